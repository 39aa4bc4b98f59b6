"""Keeps the client's diagnostics equal to the manual's findings, newest document first."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from lsprotocol import types

from ..manual.files import File
from ..manual.following import Stopped
from ..manual.judging import judge_file
from ..manual.parsing import warm_up
from ..manual.results import LocatedFinding
from .conversion import diagnostic, problem_diagnostic
from .document import OpenDocument
from .live import LiveManual
from .unfinished import Cursor, finished
from .work import in_thread

if TYPE_CHECKING:
    from .core import Server

log = logging.getLogger(__name__)

SWEEP_SECONDS = 1.0  # Files that are not open are judged again only when the writer has paused for this long.


@dataclass(frozen=True, slots=True)
class Report:
    """What the client is told of one file."""

    basis: object  # All that it depends on. While that is the same, the file is not judged again.
    version: int | None = None
    findings: tuple[LocatedFinding, ...] = ()
    diagnostics: tuple[types.Diagnostic, ...] = ()
    whole: bool = True  # False while findings that depend on counts are held.


class Publisher:
    def __init__(self, server: "Server") -> None:
        self.pulled = False  # The client asks for the diagnostics of open documents.
        self.reports: dict[OpenDocument, Report] = {}
        self.unopened: dict[Path, Report] = {}
        self.news = asyncio.Event()  # Set, and replaced, whenever a report is made.
        self._server = server
        self._wake = asyncio.Event()
        self._round = 0

    def wake(self, interrupt: bool = True) -> None:
        if interrupt:
            self.interrupt()
        self._wake.set()

    def interrupt(self) -> None:
        """Abandons what is being judged. The caller wakes the publisher later."""
        self._round += 1

    def forget(self, document: OpenDocument) -> None:
        if self.reports.pop(document, None) and not self.pulled:
            self._push(document.uri, Report(None))
        self._announce()
        self.wake()

    async def run(self) -> None:
        while True:
            self._wake.clear()
            try:
                await self._publish_open()
                await self._server.manuals.prune()
                self._server.status.update()
                if self.unopened or any(live.checked_whole for live in self._server.manuals.live.values()):
                    tick = self._ticker()
                    with suppress(TimeoutError):
                        await asyncio.wait_for(self._wake.wait(), SWEEP_SECONDS)
                    if not self._wake.is_set():
                        await self.publish_unopened(tick)
            except Stopped:
                pass
            except Exception:
                log.exception("Failed to publish diagnostics")
            await self._wake.wait()

    async def publish_unopened(self, tick: Callable[[], None]) -> None:
        server = self._server
        files = {
            path: (live, file)
            for live in server.manuals.live.values()
            if live.checked_whole
            for path, file in list(live.manual.index.files.items())
            if not server.document_at(path)
        }
        for path in self.unopened.keys() - files.keys():
            self._withdraw(path)
        for path, (live, file) in files.items():
            old, basis = self.unopened.get(path, Report(None)), (file, live.manual.generation, live.strict)
            if old.basis == basis or not live.manual.settled:
                continue
            report = await in_thread(self._judge, live, file, basis, None, None, tick)
            if report and not server.document_at(path):
                self.unopened[path] = report
                if report.diagnostics != old.diagnostics:
                    self._push(server.uri_of(path), report)
        server.status.update()

    async def _publish_open(self) -> None:
        tick = self._ticker()
        documents = [document for document in reversed(self._server.documents.values()) if not document.debounce]
        for document in documents:  # All first: each is evidence for the others.
            try:
                await self._server.manuals.sync(document)
            except Exception:
                log.exception("Failed to take in %s", document.uri)
        for document in documents:
            tick()
            if document.home and document.home.path in self.unopened:
                self._withdraw(document.home.path)
            await self._publish(document, tick)

    async def _publish(self, document: OpenDocument, tick: Callable[[], None]) -> None:
        old, home, file, version = self.reports.get(document), document.home, document.file, document.version
        if home is None:
            report: Report | None = Report(None, version)
        elif file is None or file.text != document.text or (home.live.manual.loaded and not home.live.manual.settled):
            return  # Whatever is under way wakes the publisher when it ends.
        else:
            manual = home.live.manual
            counts = manual.generation if manual.loaded else None
            basis = file, version, document.cursor, home.live.strict, counts
            if old and old.basis == basis:
                return
            report = await in_thread(self._judge, home.live, file, basis, version, document.cursor, tick)
        if report is None or document.closed or document.version != version:
            return
        self.reports[document] = report
        self._announce()
        said = old.diagnostics if old else ()
        # An empty list means "nothing is wrong", which is not known until the counts are whole.
        is_answer = home and report.whole and (old is None or not old.whole or old.version != version)
        if not self.pulled:
            if report.diagnostics != said or is_answer or (said and old and old.version != version):
                self._push(document.uri, report)
        elif old and report.diagnostics != said and self._server.supports("workspace.diagnostics.refresh_support"):
            self._server.workspace_diagnostic_refresh(None)

    def _judge(
        self,
        live: LiveManual,
        file: File,
        basis: object,
        version: int | None,
        cursor: Cursor | None,
        tick: Callable[[], None],
    ) -> Report | None:
        """In a thread. None if the counts changed meanwhile."""
        manual = live.manual
        warm_up()  # Here, and not in the middle of a rule that holds the manual's lock.
        generation, whole = manual.generation, manual.loaded
        if whole and not manual.settled:
            return None
        result = judge_file(manual, file, live.strict, tick)
        findings = [found for found in finished(result.findings, file, cursor) if whole or not found.needs_counts]
        diagnostics = [diagnostic(self._server, manual, file, finding) for finding in findings]
        diagnostics += (problem_diagnostic(self._server, file, problem) for problem in result.problems)
        manual.cache.flush()
        if whole and manual.generation != generation:
            return None
        return Report(basis, version, tuple(findings), tuple(diagnostics), whole)

    def _ticker(self) -> Callable[[], None]:
        started = self._round

        def tick() -> None:
            if self._round != started:
                raise Stopped

        return tick

    def _withdraw(self, path: Path) -> None:
        if self.unopened.pop(path).diagnostics:
            self._push(self._server.uri_of(path), Report(None))

    def _announce(self) -> None:
        self.news.set()
        self.news = asyncio.Event()

    def _push(self, uri: str, report: Report) -> None:
        self._server.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(uri, list(report.diagnostics), report.version)
        )
