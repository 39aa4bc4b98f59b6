"""One change of wording, in all the places where it is due."""

import re
from collections.abc import Callable

from ...analysis.text import Prose
from ..files import File
from ..manual import Manual
from ..results import LocatedFinding, LocatedFix


def fixes_everywhere(
    manual: Manual, model: LocatedFinding, strict: bool, tick: Callable[[], None]
) -> dict[File, list[LocatedFix]]:
    """The first fix of each finding of the same variant. Only findings change, so switches and decisions hold."""
    variant = model.variant
    proses = _candidates(manual, model.prose, variant.used) if variant else set()
    fixes: dict[File, list[LocatedFix]] = {}
    for prose in sorted(proses):
        tick()
        with manual.lock:
            for file, sentence in manual.copies(prose) if prose in manual.discourse else ():
                taken: list[LocatedFix] = []
                for finding in manual.checker.sentence(file, sentence, strict)[1]:
                    if not sentence.is_certain and (finding.path, finding.span) != (model.path, model.span):
                        continue  # It may be code, and the writer is not looking at it.
                    if finding.variant == variant and finding.fixes and not _clashes(finding.fixes[0], taken):
                        taken.append(finding.fixes[0])
                if taken:
                    fixes.setdefault(file, []).extend(taken)
    return {file: fixes[file] for file in sorted(fixes, key=lambda file: file.path)}


def _candidates(manual: Manual, model: Prose, form: str) -> set[Prose]:
    """The sentences with the form, or with all its words apart, as in "save the file into"."""
    words = set(form.lower().split())
    small = words & {token.lower for token in manual.parser.parse(model).tokens if not token.is_content}

    def having(text: str) -> set[Prose]:
        with manual.lock:
            return {use.prose for use in manual.discourse.occurrences(text)}

    apart = set.intersection(*map(having, words - small)) if words - small else set()
    return having(form) | {prose for prose in apart if small <= set(re.findall(r"\w+", prose.text.lower()))}


def _clashes(fix: LocatedFix, others: list[LocatedFix]) -> bool:
    spans = [edit.span for other in others for edit in other.edits]
    return any(edit.span == span or edit.span.overlaps(span) for edit in fix.edits for span in spans)
