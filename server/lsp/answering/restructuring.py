"""Rewrites that mend no fault, as code actions and in hover. They need no finding, and no strict level."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from lsprotocol import types

from ...analysis.findings import CUES, Evidence
from ...analysis.syntax.trees import extent
from ...analysis.text import Edit
from ...manual.decisions.extension import Decisions
from ...manual.files import File
from ...manual.manual import Manual
from ...manual.offers import needed_cues, offers
from ...readers import Sentence
from ...reports.plain import counted
from ..core import Server
from ..wire.edits import previewed, workspace_edit
from .spot import Spot

REWRITE = types.CodeActionKind.RefactorRewrite
ADD_CUES = "source.addCues"
EXAMPLES = 2


def refactorings(server: Server, manual: Manual, file: File, sentence: Sentence) -> Iterator[types.CodeAction]:
    for finding in offers(manual, file, sentence):
        for fix in finding.fixes:
            if edits := sentence.source_edits(fix.edits, file.text):
                yield types.CodeAction(fix.title, REWRITE, edit=workspace_edit(server, {file: edits}))


def source_actions(server: Server, manual: Manual, file: File, tick: Callable[[], None]) -> Iterator[types.CodeAction]:
    """One for each kind of cue that the file lacks. Switches and decisions hold."""
    places: dict[str, list[tuple[Edit, ...]]] = {kind: [] for kind in CUES}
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
            if edits := sentence.source_edits(finding.fixes[0].edits, file.text):
                places[finding.pattern].append(edits)
    for kind, found in places.items():
        if found:
            title = f"Add {CUES[kind]} in this file ({counted(len(found), 'place')})"
            edit = workspace_edit(server, {file: [edit for edits in found for edit in edits]})
            yield types.CodeAction(title, f"{ADD_CUES}.{kind}", edit=previewed(server, edit, title))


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
