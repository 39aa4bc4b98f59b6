"""The language server's latency, memory and idle CPU, as a real client sees them.

python benchmarks/live.py MANUAL [--cache FOLDER] [--edits 5000]
"""

import argparse
import asyncio
import os
import random
import re
import sys
import tempfile
import time
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import asynccontextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from unittest.mock import patch

import psutil
from lsprotocol import types
from pygls.lsp.client import LanguageClient

from concordant.analysis.text import Span
from concordant.lsp.features.sync import DEBOUNCE_SECONDS
from concordant.lsp.wire.positions import Positions
from concordant.manual.files import File
from concordant.manual.manual import Manual
from concordant.manual.settings.config import load_config
from concordant.readers.lines import Lines

WORDS = ("new", "large", "local", "first", "default", "small", "remote", "current", "main", "other", "empty", "next")
IDLE_SECONDS = 10
POSITIONS = Positions("utf-32")


class Client(LanguageClient):
    def __init__(self) -> None:
        super().__init__("benchmark", "1")
        self.chance = random.Random(0)
        self.ready = False
        self.published: dict[str, int | None] = {}
        self.texts: dict[str, str] = {}
        self.version = self.edited = 0
        self.peak = self.changed_at = 0.0
        self.diagnostics: Sequence[types.Diagnostic] = ()
        self.news = asyncio.Event()

        @self.feature("concordant/status")
        def status(params) -> None:
            self.ready = params.state == "ready" and params.files > 0
            self.news.set()

        @self.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        def diagnostics(params: types.PublishDiagnosticsParams) -> None:
            self.published[params.uri] = params.version
            if params.diagnostics != self.diagnostics:
                self.diagnostics, self.changed_at = params.diagnostics, time.perf_counter()
            self.news.set()

    @property
    def process(self) -> psutil.Process:
        return psutil.Process(self._server.pid)

    def cpu(self) -> float:
        return sum(sum(process.cpu_times()[:2]) for process in (self.process, *self.process.children()))

    def megabytes(self) -> float:
        total = 0
        for process in (self.process, *self.process.children(recursive=True)):
            with suppress(psutil.Error):
                total += process.memory_info().rss
        self.peak = max(self.peak, total / 1e6)
        return total / 1e6

    async def until(self, condition: Callable[[], object]) -> None:
        while not condition():
            self.news.clear()
            await self.news.wait()

    def open(self, file: File) -> str:
        uri = file.path.as_uri()
        self.texts[uri] = file.text
        self.text_document_did_open(types.DidOpenTextDocumentParams(types.TextDocumentItem(uri, "", 0, file.text)))
        return uri

    def replace(self, uri: str, start: int, end: int, new: str) -> types.TextDocumentContentChangePartial:
        text, lines = self.texts[uri], Lines(self.texts[uri])
        range = types.Range(POSITIONS.position(lines, start), POSITIONS.position(lines, end))
        self.texts[uri] = text[:start] + new + text[end:]
        return types.TextDocumentContentChangePartial(range, new)

    def word(self, file: File) -> int:
        """Where a random lower-case word of the prose starts."""
        while True:
            sentence = self.chance.choice(file.sentences)
            if words := list(re.finditer(r"(?<= )[a-z]{4,}", sentence.prose.text)):
                return sentence.source_span(Span(*self.chance.choice(words).span())).start

    def underlines(self, uri: str, line: int) -> bool:
        return self.published[uri] == self.version and any(
            each.range.start.line == line and each.message.startswith('"be"') for each in self.diagnostics
        )

    def edit(self, file: File) -> types.Position:
        return self.change(file, self.word(file), " ".join(self.chance.sample(WORDS, 2)) + " ")

    def change(self, file: File, at: int, new: str) -> types.Position:
        """Takes back the last edit and makes one more sentence new, so that the text does not grow."""
        uri, changes = file.path.as_uri(), []
        if extra := len(self.texts[uri]) - len(file.text):
            changes.append(self.replace(uri, self.edited, self.edited + extra, ""))
        self.edited, self.version = at, self.version + 1
        changes.append(self.replace(uri, self.edited, self.edited, new))
        identifier = types.VersionedTextDocumentIdentifier(version=self.version, uri=uri)
        self.text_document_did_change(types.DidChangeTextDocumentParams(identifier, changes))
        return changes[-1].range.start

    async def hover(self, file: File) -> float:
        position = POSITIONS.position(file.lines, self.word(file))
        start = time.perf_counter()
        await self.text_document_hover_async(
            types.HoverParams(types.TextDocumentIdentifier(file.path.as_uri()), position)
        )
        return time.perf_counter() - start

    async def settle(self, file: File) -> None:
        await self.until(lambda: self.ready and file.path.as_uri() in self.published)

    async def quiet(self) -> None:
        """Until the server has no work left."""
        before = -1.0
        while (now := self.cpu()) - before > 0.02:
            before = now
            await asyncio.sleep(1)


@asynccontextmanager
async def serving(root: Path) -> AsyncIterator[Client]:
    client = Client()
    await client.start_io(sys.executable, "-m", "concordant", "serve")
    capabilities = types.ClientCapabilities(general=types.GeneralClientCapabilities(position_encodings=["utf-32"]))
    await client.initialize_async(types.InitializeParams(capabilities, os.getpid(), root_uri=root.as_uri()))
    client.initialized(types.InitializedParams())
    try:
        yield client
    finally:
        await client.shutdown_async(None)
        client.exit(None)
        await client.stop()


def row(name: str, value: str) -> None:
    print(f"| {name} | {value} |", flush=True)


def spread(seconds: list[float]) -> str:
    ranked = sorted(seconds)
    median, high, most = (1000 * ranked[int(share * (len(ranked) - 1))] for share in (0.5, 0.95, 1))
    return f"p95 {high:.0f} ms (median {median:.0f}, most {most:.0f}, n = {len(ranked)})"


async def indexing(root: Path, file: File, cache: str) -> None:
    start = time.perf_counter()
    async with serving(root) as client:
        client.open(file)
        hovers = []
        while not client.ready:
            hovers.append(await client.hover(file))
            client.megabytes()
            await asyncio.sleep(0.1)
        row(f"Hover while indexing, {cache} cache", spread(hovers))
        row(f"Indexing while hovering, {cache} cache", f"{time.perf_counter() - start:.1f} s")
        row(f"Peak memory with workers, {cache} cache", f"{client.peak:.0f} MB")
        await client.quiet()


async def first_finding(root: Path, file: File) -> None:
    """With an empty cache, and a doubled word in the open page."""
    at, start = file.sentences[-1].span.start, time.perf_counter()
    with tempfile.TemporaryDirectory() as empty, patch.dict(os.environ, CONCORDANT_CACHE_DIR=empty):
        async with serving(root) as client:
            client.open(replace(file, text=f"{file.text[:at]}Open the the file. {file.text[at:]}"))
            await client.until(lambda: client.diagnostics)
            row("Start to a finding that needs no counts, cold cache", f"{time.perf_counter() - start:.1f} s")


async def after_a_change(root: Path, file: File) -> None:
    start = time.perf_counter()
    async with serving(root) as client:
        at = file.sentences[-1].span.start
        client.open(replace(file, text=f"{file.text[:at]}Restart the server after this. {file.text[at:]}"))
        await client.settle(file)
        row("Start to settled diagnostics, warm cache, one file changed", f"{time.perf_counter() - start:.1f} s")


async def editing(client: Client, file: File, name: str, count: int) -> None:
    uri, waits, cpu = file.path.as_uri(), [], client.cpu()
    for _ in range(count):
        client.edit(file)
        start = time.perf_counter()
        await client.until(lambda: client.published[uri] == client.version)
        waits.append(time.perf_counter() - start - DEBOUNCE_SECONDS)
    each = 1000 * (client.cpu() - cpu) / count
    row(f"Edit to diagnostics beyond the debounce, {name}", f"{spread(waits)}; {each:.0f} ms of CPU each")


async def faults(client: Client, file: File, count: int) -> None:
    """Until the underline of a new sentence that only the editor can find a fault in."""
    uri, waits, at = file.path.as_uri(), [], file.sentences[-1].span.start
    for _ in range(count):
        text = f"The {' '.join(client.chance.sample(WORDS, 2))} table can deleted after the query. "
        client.change(file, at, text)
        start, line = time.perf_counter(), POSITIONS.position(file.lines, at).line
        await client.until(partial(client.underlines, uri, line))
        waits.append(time.perf_counter() - start - DEBOUNCE_SECONDS)
        await client.quiet()
    row("Edit to a finding that needs the editor, beyond the debounce", spread(waits))


async def endurance(client: Client, file: File, edits: int) -> None:
    """A request for the sentence's parse makes the server take each edit in and judge it, without the debounce."""
    uri, sizes = file.path.as_uri(), []
    for done in range(edits + 1):
        if done % max(edits // 5, 1) == 0:
            sizes.append(client.megabytes())
        position = client.edit(file)
        await client.protocol.send_request_async(
            "concordant/parse", {"textDocument": {"uri": uri}, "position": position}
        )
        if done % 50 == 0:
            await client.until(lambda: client.published[uri] == client.version)
    row(f"Memory at each fifth of {edits:,} edits", ", ".join(f"{size:.0f}" for size in sizes) + " MB")


async def measure(root: Path, is_cold: bool, samples: int, edits: int) -> None:
    with tempfile.TemporaryDirectory() as scratch, Manual(load_config(root)) as manual:
        manual.cache.path = Path(scratch, "cache")  # Choosing the files must not warm the server's cache.
        files = sorted(manual.read(), key=lambda file: len(file.sentences))
        manual.cache.close()
    counts = [file for file in files for _ in file.sentences]
    typical, largest = counts[len(counts) // 2], files[-1]
    print(f"{len(counts):,} sentences in {len(files)} files. The debounce is {1000 * DEBOUNCE_SECONDS:.0f} ms.")
    for name, file in (("The typical file (that of the median sentence)", typical), ("The largest", largest)):
        print(f"{name}: {file.path.name}, {len(file.sentences):,} sentences, {len(file.text) // 1000} kB.")
    print("\n| Measure | Result |\n|---|---|")
    await first_finding(root, typical)
    if is_cold:
        await indexing(root, typical, "cold")
    await indexing(root, typical, "warm")
    await after_a_change(root, typical)
    start = time.perf_counter()
    async with serving(root) as client:
        client.open(typical)
        await client.settle(typical)
        loaded, cpu = time.perf_counter() - start, sum(client.process.cpu_times()[:2])
        await client.quiet()
        row("Start to settled diagnostics, warm cache, nothing changed", f"{client.changed_at - start:.1f} s")
        row("Start to the manual loaded, warm cache", f"{loaded:.1f} s; {cpu:.1f} s of CPU in the main process")
        row("Hover", spread([await client.hover(typical) for _ in range(2 * samples)]))
        await editing(client, typical, "typical file", samples)
        await faults(client, typical, samples // 5)
        if edits:
            await endurance(client, typical, edits)
        client.open(largest)
        await client.settle(largest)
        await client.quiet()
        await editing(client, largest, "largest file", samples)
        await client.quiet()
        row("Memory at the end", f"{client.megabytes():.0f} MB")
        cpu = client.cpu()
        await asyncio.sleep(IDLE_SECONDS)
        row(f"CPU in {IDLE_SECONDS} idle seconds", f"{1000 * (client.cpu() - cpu):.0f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("manual", type=Path)
    parser.add_argument("--cache", help="a cache that is already warm; the cold run is left out")
    parser.add_argument("--samples", type=int, default=100, help="timed edits in each file")
    parser.add_argument("--edits", type=int, default=5000, help="edits for the memory figure")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as empty:
        os.environ["CONCORDANT_CACHE_DIR"] = options.cache or empty
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed package is compiled.
        asyncio.run(measure(options.manual.resolve(), not options.cache, options.samples, options.edits))


if __name__ == "__main__":
    main()
