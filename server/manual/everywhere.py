"""One change of wording, in all the places where it is due."""

from collections.abc import Callable

from ..analysis.findings import Variant
from .files import File
from .judging import judge_sentence
from .manual import Manual
from .results import LocatedFix


def fixes_everywhere(
    manual: Manual, variant: Variant, strict: bool, tick: Callable[[], None]
) -> dict[File, list[LocatedFix]]:
    """The first fix of each finding of the variant. Only findings are changed, so switches and decisions hold."""
    with manual.lock:
        proses = {
            use.prose
            for text in (variant.used, *variant.used.split()[:1])
            for use in manual.discourse.occurrences(text)
        }
    fixes: dict[File, list[LocatedFix]] = {}
    for prose in sorted(proses):
        tick()
        with manual.lock:
            for file, sentence in manual.copies(prose) if prose in manual.discourse else ():
                taken: list[LocatedFix] = []
                for finding in judge_sentence(manual, file, sentence, strict)[1]:
                    if finding.variant == variant and finding.fixes and not _clashes(finding.fixes[0], taken):
                        taken.append(finding.fixes[0])
                if taken:
                    fixes.setdefault(file, []).extend(taken)
    return {file: fixes[file] for file in sorted(fixes, key=lambda file: file.path)}


def _clashes(fix: LocatedFix, others: list[LocatedFix]) -> bool:
    spans = [edit.span for other in others for edit in other.edits]
    return any(edit.span == span or edit.span.overlaps(span) for edit in fix.edits for span in spans)
