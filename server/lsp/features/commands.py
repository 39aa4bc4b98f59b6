"""Commands on a whole manual."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams

from ...manual.disk.writing import WriteError
from ...manual.results import Result, Summary
from ...manual.runtime.cache import cache_folder, key
from ...manual.runtime.progress import Progress
from ...reports.plain import counted
from ..core import Server
from ..state.live import LiveManual
from ..state.work import ProgressBar, Throttle, in_thread, stoppable
from ..wire.uris import file_uri

REQUEST_FAILED = -32803


def register(server: Server) -> None:
    @server.command("concordant.checkManual")
    async def check_manual(uri: str | None = None) -> dict[str, object]:
        results, unchecked = [], []
        with _bar(server, "Checking the manual") as progress:
            for live in await manuals_at(server, uri):
                await ready(server, live)
                before, generation = dict(live.manual.index.places.files), live.manual.index.generation
                results.append(result := await _check(live, progress))
                live.checked_whole = True
                unchecked += live.not_checked()
                same = (file for file in result.files if before.get(file.path) is live.manual.file(file.path))
                await server.publisher.publish_unopened(lambda: None, same, generation)
                server.publisher.wake(interrupt=False)  # The writer may have gone on typing.
        summary = Summary.total(result.summary for result in results)
        findings = sum(len(result.findings) for result in results)
        extent = f"{counted(summary.sentences, 'sentence')} in {counted(summary.files, 'file')}"
        message = f"Checked {extent}: {counted(findings, 'finding') if findings else 'no findings'}."
        if unchecked:
            message += f" Not checked: {unchecked[0]}" + (
                f" (and {len(unchecked) - 1:,} more)" if unchecked[1:] else ""
            )
        return {"files": summary.files, "sentences": summary.sentences, "findings": findings, "message": message}

    @server.command("concordant.writeReport")
    async def write_report(uri: str | None = None) -> dict[str, object]:
        with _bar(server, "Writing the report") as progress:
            live = (await manuals_at(server, uri))[0]
            await ready(server, live)
            await _check(live, progress)  # The long part, with progress. The report finds it remembered.
            path = await in_thread(_write_report, live)
        root = server.uri_of(live.manual.root)
        return {"uri": file_uri(str(path)), "root": root, "message": f"The report is in {path}."}

    @server.command("concordant.setStrict")
    async def set_strict(uri: str, strict: bool) -> None:
        for live in await manuals_at(server, uri):
            live.level = strict
        server.publisher.wake()
        server.status.update()


@contextmanager
def _bar(server: Server, title: str) -> Iterator[Progress]:
    """Gives a callback for a thread. The writer can cancel the current request from the bar."""
    task, loop, throttle = asyncio.current_task(), asyncio.get_running_loop(), Throttle()
    bar = ProgressBar(server, title, task.cancel if task else None)

    def progress(stage: str, done: int, total: int) -> None:
        if throttle.allows():
            loop.call_soon_threadsafe(bar.report, f"{done:,} of {total:,} sentences", 100 * done // total)

    try:
        yield progress
    finally:
        bar.end()


async def manuals_at(server: Server, uri: object) -> list[LiveManual]:
    if not isinstance(uri, str | None):
        raise JsonRpcInvalidParams("The argument must be the URI of a file or folder.")
    document = server.document(uri) if uri else next(reversed(server.documents.values()), None)
    if document and (home := await server.manuals.place(document)):
        return [home.live]
    if uri and (path := server.path_of(uri)):
        return [await server.manuals.at(path)]
    if latest := server.latest_manual():
        return [latest]
    if not server.folders:
        raise JsonRpcException("Open a file or folder of the manual first.", REQUEST_FAILED)
    return list({await server.manuals.at(folder): None for folder in list(server.folders)})


async def ready(server: Server, live: LiveManual, *, ends_typing: bool = True) -> None:
    live.pinned = True
    for document in list(server.documents.values()):
        if ends_typing:
            server.publisher.end_typing(document, document.version)
        await server.manuals.sync(document)
    await live.indexed.wait()
    if live.updater.failure:
        raise JsonRpcException(live.updater.failure, REQUEST_FAILED)


async def _check(live: LiveManual, progress: Progress) -> Result:
    def check(tick: Callable[[], None]) -> Result:
        def step(stage: str, done: int, total: int) -> None:
            tick()
            progress(stage, done, total)

        return live.manual.check(strict=live.strict, progress=step)

    return await stoppable(check)


def _write_report(live: LiveManual) -> Path:
    from ...reports.html import write_report

    root = live.manual.root
    path = cache_folder() / "reports" / key(str(root)).hex()[:12] / f"{root.name or 'manual'}-report.html"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_report(live.manual, path, strict=live.strict)
    except (OSError, WriteError) as error:
        raise JsonRpcException(f"The report could not be written: {error}", REQUEST_FAILED) from None
    # The Microsoft Store's Python writes into a private copy of AppData, where no other program would look.
    return path.resolve()
