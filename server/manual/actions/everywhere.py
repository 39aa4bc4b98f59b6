"""One change of wording, in all the places where it is due."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from ...analysis.text import Edit, Prose
from ..files import File
from ..manual import Manual
from ..references.carrying import Carried, carry_most
from ..results import LocatedFinding, LocatedFix


class Change(NamedTuple):
    """Fixes as one set of edits, with the references that follow them."""

    carried: Carried
    places: int

    def titled(self, title: str) -> str:
        files = len(self.carried.edits)
        extent = f"{self.places:,} place{'' if self.places == 1 else 's'} in {files:,} file{'' if files == 1 else 's'}"
        return self.carried.titled(f"{title} ({extent})")


def as_change(manual: Manual, fixes: Mapping[File, Sequence[LocatedFix]]) -> Change:
    """Two fixes in one heading give it one new name, so references are worked out for all of them at once."""
    edits = ((file, [Edit(edit.span, edit.text) for edit in fix.edits]) for file in fixes for fix in fixes[file])
    return Change(*carry_most(manual.index.places.links(), edits))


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
