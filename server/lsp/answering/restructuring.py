"""Rewrites that mend no fault, as code actions and in hover. They need no finding, and no strict level."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from lsprotocol import types

from ...analysis.findings import CUES, Evidence
from ...analysis.syntax.trees import extent
from ...analysis.text import Edit, Span
from ...manual.decisions.extension import Decisions
from ...manual.disk.writing import apply_edits
from ...manual.files import File
from ...manual.manual import Manual
from ...manual.offers import needed_cues, offers
from ...manual.references.carrying import carry
from ...readers import Sentence
from ...reports.plain import counted
from ..core import Server
from ..wire.edits import previewed, whole_edit, workspace_edit
from .spot import Spot

REWRITE = types.CodeActionKind.RefactorRewrite
ADD_CUES = "source.addCues"
EXAMPLES = 2
_REFUSALS = (
    ("missing-cue", 'Add a cue, such as "that"', "none is clearly missing"),
    ("long-sentence", "Split the sentence", "no cut leaves two whole sentences that say the same"),
)


def refactorings(server: Server, manual: Manual, file: File, sentence: Sentence) -> Iterator[types.CodeAction]:
    """Those that cannot be made come last, disabled, with the reason."""
    found = offers(manual, file, sentence)
    refused = {title: reason for rule, title, reason in _REFUSALS if all(each.rule != rule for each in found)}
    for finding in found:
        for fix in finding.fixes:
            edits = sentence.source_edits(fix.edits, file.text)
            carried = edits and carry(manual.index.places.links(), {file: edits})
            if carried and (edit := whole_edit(server, carried)):
                words = sentence.prose.at(finding.span)
                yield types.CodeAction(carried.titled(fix.title), REWRITE, edit=edit, data=words)
            else:
                refused[fix.title] = "it would break a link" if edits else "the markup is in the way"
    for title, reason in refused.items():  # VS Code shows only the title.
        yield types.CodeAction(f"{title}: {reason}", REWRITE, disabled=types.CodeActionDisabled(reason))


def source_actions(server: Server, manual: Manual, file: File, tick: Callable[[], None]) -> Iterator[types.CodeAction]:
    """One for each kind of cue that the file lacks. Switches and decisions hold."""
    places: dict[str, list[Edit]] = {kind: [] for kind in CUES}
    for sentence in file.sentences:
        tick()
        if sentence.silences("missing-cue") or not (findings := needed_cues(manual, sentence)):
            continue
        with manual.lock:
            if sentence.prose not in manual.discourse:
                continue
            analysis = replace(manual.index.analysis(sentence, False), findings=tuple(findings))
            result = manual.extension(Decisions).review(file, sentence, analysis, True)
        for finding in result.findings:
            edits, earlier = sentence.source_edits(finding.fixes[0].edits, file.text), places[finding.pattern]
            # Any box of the preview can be cleared, which must not leave a reference without its target.
            if edits and (carried := carry(manual.index.places.links(), {file: edits})) and not carried.renames:
                whole = _as_one(file, edits)
                earlier += [] if any(whole.span.overlaps(other.span) for other in earlier[-3:]) else [whole]
    for kind, found in places.items():
        if found:
            title = f"Add {CUES[kind]} in this file ({counted(len(found), 'place')})"
            edit = workspace_edit(server, {file: found})
            yield types.CodeAction(title, f"{ADD_CUES}.{kind}", edit=previewed(server, edit, title))


def _as_one(file: File, edits: Sequence[Edit]) -> Edit:
    """A preview has a tick box for each edit, and half a rewrite is a broken sentence."""
    start, end = edits[0].span.start, edits[-1].span.end
    return Edit(Span(start, end), apply_edits(file.text[:end], edits)[start:])


def structure(spot: Spot) -> tuple[str, tuple[Evidence, ...]] | None:
    """How the innermost phrase here that could take a cue reads, with the manual's sentences that have the cue."""
    if spot.analysis is None or spot.index is None:
        return None
    from ...analysis.rules.sentence.cues.rule import (  # Slow to import, and the server starts without it.
        cues,
        evidence_for,
    )

    view, around = spot.manual.discourse.manual(spot.sentence.prose), []
    for name, cue in cues(spot.parse, view):
        if cue.first <= spot.index <= max(cue.last, extent(spot.parse.tokens, cue.modifier)[-1]):
            around.append((name, cue))
    if not around:
        return None
    name, cue = max(around, key=lambda each: (each[1].first, each[1].is_needed))
    uses, says = evidence_for(name, cue, view)
    return f"{cue.reading} {says}".strip(), uses.examples(EXAMPLES)
