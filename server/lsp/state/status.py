"""The `concordant/status` notification."""

from ...manual.files import File
from ...reports.plain import counted
from .live import LiveManual
from .manuals import Manuals
from .publisher import Publisher, Report
from .session import Session

METHOD = "concordant/status"
_MOST_NOTES = 6  # A tooltip does not scroll.


class Status:
    def __init__(self, server: Session, manuals: Manuals, publisher: Publisher) -> None:
        self._server = server
        self._manuals = manuals
        self._publisher = publisher
        self._sent: dict[str, object] = {}

    def update(self) -> None:
        status = self._current()
        if status != self._sent and not self._server.is_shut_down:
            self._sent = status
            self._server.protocol.notify(METHOD, status)

    def _current(self) -> dict[str, object]:
        """The numbers cover every manual. The words are about the one that the writer is in."""
        server, publisher = self._server, self._publisher
        manuals = list(self._manuals.live.values())
        files = [file for live in manuals for file in _documents(live)]
        latest = server.latest_manual() or next(iter(manuals), None)
        strict = latest.strict if latest else bool(server.strict)
        percentage = min((live.percentage for live in manuals if self._is_reading(live)), default=None)
        text, *lines = self._words(latest)
        lines.append(f"The strict level, for text that will be translated, is {'on' if strict else 'off'}.")
        if any(live.updater.polling for live in manuals):
            lines.append("Files cannot be watched here, so changes on disk are noticed a little later.")
        unchecked = [line for live in manuals for line in live.not_checked()]
        lines += ["Not checked:", *unchecked[:_MOST_NOTES]] if unchecked else []
        if len(unchecked) > _MOST_NOTES:
            lines.append(f"The report lists {len(unchecked) - _MOST_NOTES:,} more.")
        lines += (live.updater.failure for live in manuals if live.updater.failure)
        return {
            "state": "ready" if percentage is None else "indexing",
            "percentage": percentage,
            "files": len(files),
            "sentences": sum(len(file.sentences) for file in files),
            "findings": sum(len(each.findings) for each in (*publisher.reports.values(), *publisher.unopened.values())),
            "strict": strict,
            "text": text,
            "message": "\n".join(lines),
        }

    def _is_reading(self, live: LiveManual) -> bool:
        """Also until the open files' held findings are out."""
        is_held = any(report and not report.whole for report in self._open_reports(live))
        return not live.indexed.is_set() or (is_held and live.manual.index.loaded)

    def _open_reports(self, live: LiveManual) -> list[Report | None]:
        documents = (each for each in self._server.documents.values() if each.home and each.home.live is live)
        return [self._publisher.reports.get(document) for document in documents]

    def _words(self, live: LiveManual | None) -> list[str]:
        """The text for a status bar, and then the lines of its tooltip."""
        active = next(reversed(self._server.documents.values()), None)
        if active and not active.home:
            if active in self._publisher.reports:
                return ["Not checked", "This file is part of no manual."]
            return ["Reading", "Concordant is looking for this file's manual."]
        if live is None:
            return ["No manual", "Open a page of a manual."]
        if self._is_reading(live):
            later = "Findings that compare usage appear when it has finished."
            return [f"Reading {live.percentage}%", f"Concordant is reading the manual. {later}"]
        opened, files, name = self._open_reports(live), _documents(live), live.manual.root.name
        sentences = counted(sum(len(file.sentences) for file in files), "sentence")
        read = f"Concordant has read {sentences} in {counted(len(files), 'file')} of {name}."
        unopened = [report for path, report in self._publisher.unopened.items() if live.manual.file(path)]
        reports = [report for report in (*opened, *unopened) if report and report.strict == live.strict]
        if len(reports) < len(opened) + len(unopened):
            return ["Checking", read]
        if not opened and not live.checked_whole:
            return ["No page open", read]
        findings = sum(len(report.findings) for report in reports)
        skipped = sum(len(report.diagnostics) for report in reports) - findings
        scope = "the whole manual" if live.checked_whole else "open files"
        text = f"{counted(findings, 'finding')} in {scope}" + (f", {skipped:,} not checked" if skipped else "")
        return [f"{text} ({name})" if len(self._manuals.live) > 1 else text, read, f"It has {text}."]


def _documents(live: LiveManual) -> list[File]:
    return [file for file in list(live.manual.index.places.files.values()) if file.is_document]
