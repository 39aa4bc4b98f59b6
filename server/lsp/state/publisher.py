"""Keeps the client's diagnostics equal to the manual's findings, newest document first."""

import asyncio
import logging
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from lsprotocol import types

from ...manual.checker import SentenceResults
from ...manual.files import File
from ...manual.results import FileResult, LocatedFinding
from ...manual.updater import Stopped
from ..wire.conversion import diagnostic, problem_diagnostic
from .document import OpenDocument
from .events import Events
from .live import LiveManual
from .manuals import Manuals
from .session import Session
from .unfinished import Cursor, finished
from .work import in_thread

log = logging.getLogger(__name__)

SWEEP_SECONDS = 1.0  # Files that are not open are judged again only when the writer has paused for this long.
TYPING_SECONDS = 3.0  # After this long without a key, an unfinished sentence is judged as it stands.
FEW_SENTENCES = 50  # After an edit to a file with more, the changed sentences are published before the rest is judged.


@dataclass(frozen=True, slots=True)
class Report:
    """What the client is told of one file."""

    basis: object  # All that it depends on. While that is the same, the file is not judged again.
    version: int | None = None
    findings: tuple[LocatedFinding, ...] = ()
    diagnostics: tuple[types.Diagnostic, ...] = ()
    whole: bool = True  # False while findings that depend on counts are held.
    strict: bool = False
    results: SentenceResults = field(default_factory=dict)


class Publisher:
    def __init__(self, server: Session, manuals: Manuals, events: Events) -> None:
        self.pulled = False  # The client asks for the diagnostics of open documents.
        self.reports: dict[OpenDocument, Report] = {}
        self.unopened: dict[Path, Report] = {}
        self.news = asyncio.Event()  # Set, and replaced, whenever a report is made.
        self._server = server
        self._manuals = manuals
        self._events = events
        self._wake = asyncio.Event()
        self._round = 0
        # A client that pulls asks only about what it shows, and another extension can open a page without a tab.
        # After a check of the whole manual, such a page's findings go on being pushed.
        self._asked_about: set[OpenDocument] = set()
        self._pushed_unasked: dict[OpenDocument, tuple[types.Diagnostic, ...]] = {}

    def wake(self, interrupt: bool = True) -> None:
        if interrupt:
            self.interrupt()
        self._wake.set()

    def interrupt(self) -> None:
        """Abandons what is being judged. The caller wakes the publisher later."""
        self._round += 1

    def end_typing(self, document: OpenDocument, version: int) -> None:
        """Shows what was held back, unless the writer has typed on since that version."""
        if document.cursor and document.version == version:
            document.cursor = None
            self.wake(interrupt=False)

    def hand_over(self, document: OpenDocument) -> None:
        """The client pulls this document's diagnostics, so pushed ones would show twice."""
        self._asked_about.add(document)
        if self._pushed_unasked.pop(document, None):
            self._push(document.uri, Report(None))

    def forget(self, document: OpenDocument) -> None:
        self.hand_over(document)
        self._asked_about.remove(document)
        if self.reports.pop(document, None) and not self.pulled:
            self._push(document.uri, Report(None))
        self._announce()
        self.wake()

    async def run(self) -> None:
        while True:
            self._wake.clear()
            try:
                await self._publish_open()
                await self._manuals.prune()
                self._events.status_changed()
                if self.unopened or any(live.checked_whole for live in self._manuals.live.values()):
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

    async def publish_unopened(
        self, tick: Callable[[], None], checked: Iterable[FileResult] = (), generation: int = 0
    ) -> None:
        """`checked` are results that have just been made, at that generation of their manual."""
        server = self._server
        results = {result.path: result for result in checked}
        manuals = {
            live: dict(live.manual.index.places.files) for live in self._manuals.live.values() if live.checked_whole
        }
        for path in [*self.unopened]:
            if server.document_at(path) or not any(path in files for files in manuals.values()):
                self._withdraw(path)
        for live, files in manuals.items():
            for path, file in files.items():
                if server.document_at(path) or not live.manual.index.settled:
                    continue
                old, basis = self.unopened.get(path, Report(None)), ((file, live.strict), live.manual.index.generation)
                if path in results:
                    report: Report | None = self._report(live, file, (basis[0], generation), results[path], None)
                elif old.basis == basis:
                    continue
                else:
                    report = await in_thread(self._judge, live, file, basis, None, tick, {})
                if report and not server.document_at(path):
                    self.unopened[path] = replace(report, strict=basis[0][1], results={})
                    if report.diagnostics != old.diagnostics:
                        self._push(server.uri_of(path), report)
        self._events.status_changed()

    async def _publish_open(self) -> None:
        tick = self._ticker()
        documents = [document for document in reversed(self._server.documents.values()) if not document.debounce]
        for document in documents:  # All first: each is evidence for the others.
            try:
                await self._manuals.sync(document)
            except Exception:
                log.exception("Failed to take in %s", document.uri)
        for document in documents:
            tick()
            if document.home and document.home.path in self.unopened:
                self._withdraw(document.home.path)
            await self._publish(document, tick)
            self._push_unasked(document)

    def _push_unasked(self, document: OpenDocument) -> None:
        report = self.reports.get(document)
        if not self.pulled or report is None or document in self._asked_about:
            return
        wanted = report.diagnostics if document.home and document.home.live.checked_whole else ()
        if wanted != self._pushed_unasked.get(document, ()):
            self._pushed_unasked[document] = wanted
            self._push(document.uri, replace(report, diagnostics=wanted))

    async def _publish(self, document: OpenDocument, tick: Callable[[], None]) -> None:
        old, home, file, version = self.reports.get(document), document.home, document.file, document.version
        if home is None:
            self._deliver(document, version, Report(None))
            return
        live, manual, cursor = home.live, home.live.manual, document.cursor
        if file is None or file.text != document.text or (manual.index.loaded and not manual.index.settled):
            return  # Whatever is under way wakes the publisher when it ends.
        basis = file, version, cursor, live.strict, manual.index.generation if manual.index.loaded else None
        if old and old.basis == basis:
            return
        is_edit = old and old.whole and old.version != version and old.strict == live.strict
        if old and is_edit and len(old.results) > FEW_SENTENCES:
            kept = {key: result for key, result in old.results.items() if key[0] in file.copies}
            self._deliver(document, version, await in_thread(self._judge, live, file, None, cursor, tick, kept))
        self._deliver(document, version, await in_thread(self._judge, live, file, basis, cursor, tick, {}))

    def _deliver(self, document: OpenDocument, version: int, report: Report | None) -> None:
        if report is None or document.closed or document.version != version:
            return
        old = self.reports.get(document)
        report = self.reports[document] = replace(report, version=version)
        self._announce()
        if document.cursor:
            asyncio.get_running_loop().call_later(TYPING_SECONDS, self.end_typing, document, version)
        said = old.diagnostics if old else ()
        # An empty list means "nothing is wrong", which is not known until the counts are whole.
        is_answer = document.home and report.whole and (old is None or not old.whole or old.version != version)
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
        cursor: Cursor | None,
        tick: Callable[[], None],
        results: SentenceResults,
    ) -> Report | None:
        """In a thread. None if the counts changed meanwhile."""
        manual = live.manual
        generation, whole, strict = manual.index.generation, manual.index.loaded, live.strict
        if whole and not manual.index.settled:
            return None
        # Until the counts are whole, judging the rest would only slow the indexing.
        only = None if whole else manual.preparer.with_plain_findings(file)
        if whole and results:  # The first answer to an edit.
            only = manual.preparer.ready(file, results)
        result = manual.checker.file(file, strict, tick, results, only)
        if not whole:
            result = replace(result, findings=tuple(found for found in result.findings if not found.needs_counts))
        report = self._report(live, file, basis, result, cursor)
        manual.cache.flush()
        if whole and manual.index.generation != generation:
            return None
        return replace(report, whole=whole, strict=strict, results=results)

    def _report(self, live: LiveManual, file: File, basis: object, result: FileResult, cursor: Cursor | None) -> Report:
        findings = finished(result.findings, file, cursor)
        diagnostics = [diagnostic(self._server, live.manual, file, finding) for finding in findings]
        diagnostics += (problem_diagnostic(self._server, file, problem) for problem in result.problems)
        return Report(basis, None, tuple(findings), tuple(diagnostics))

    def _ticker(self) -> Callable[[], None]:
        started = self._round

        def tick() -> None:
            if self._round != started:
                raise Stopped

        return tick

    def _withdraw(self, path: Path) -> None:
        diagnostics, document = self.unopened.pop(path).diagnostics, self._server.document_at(path)
        if self.pulled and document and document not in self._asked_about:
            self._pushed_unasked[document] = diagnostics
        elif diagnostics:
            self._push(self._server.uri_of(path), Report(None))

    def _announce(self) -> None:
        self.news.set()
        self.news = asyncio.Event()

    def _push(self, uri: str, report: Report) -> None:
        self._server.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(uri, list(report.diagnostics), report.version)
        )
