"""The `concordant/status` notification."""

from ...reports.plain import counted
from .manuals import Manuals
from .publisher import Publisher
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
        server = self._server
        manuals = list(self._manuals.live.values())
        files = [file for live in manuals for file in list(live.manual.index.places.files.values()) if file.is_document]
        sentences = sum(len(file.sentences) for file in files)
        reports = (*self._publisher.reports.values(), *self._publisher.unopened.values())
        findings = sum(len(report.findings) for report in reports)
        latest = server.latest_manual() or next(iter(manuals), None)
        strict = latest.strict if latest else bool(server.strict)
        # Not ready until the open files' held findings are out.
        held = {doc.home.live for doc, report in self._publisher.reports.items() if doc.home and not report.whole}
        reading = (live for live in manuals if not live.indexed.is_set() or (live in held and live.manual.index.loaded))
        percentage = min((live.percentage for live in reading), default=None)
        if percentage is None:
            scope = "the manual" if any(live.checked_whole for live in manuals) else "the open files"
            text = f"{counted(sentences, 'sentence')}, {counted(findings, 'finding')}"
            lines = [
                f"Concordant has read {counted(sentences, 'sentence')} in {counted(len(files), 'file')}.",
                f"It has {counted(findings, 'finding')} in {scope}.",
            ]
        else:
            text = f"Reading {percentage}%"
            lines = ["Concordant is reading the manual. Findings that compare usage appear when it has finished."]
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
            "sentences": sentences,
            "findings": findings,
            "strict": strict,
            "text": text,
            "message": "\n".join(lines),
        }
