"""Gives a term another name, in every place that has it."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ...analysis.store.term_list import Use, uses_of
from ...analysis.syntax.renaming import renamed
from ...analysis.syntax.rewrite import Edits
from ...analysis.syntax.trees import is_plural, touches
from ...analysis.text import Prose, Span
from ..files import File
from ..manual import Manual
from ..references.carrying import carry_most
from .everywhere import Change


class Renaming(NamedTuple):
    change: Change
    left: int  # The places that the markup, or a reference that could not follow, keeps as they are.


def _is_verb(use: Use) -> bool:
    """As in "Log variables to a file". The first word of "sampling rate" only looks like one."""
    first, last = use.tokens[0], use.tokens[-1]
    verbs = (token for token in (first, last) if token.pos == "VERB" and token.relation not in ("amod", "compound"))
    return any(verbs) and not any(character in "®™" for character in use.record.prose.at(use.span))


def _is_part(use: Use) -> bool:
    """As "time" is of "real-time"."""
    tokens, start = use.record.parse.tokens, use.run.start
    return touches(tokens, start - 1) and tokens[start - 1].text in "-_." and touches(tokens, start - 2)


def _tag(use: Use) -> str:
    last = use.tokens[-1]
    if _is_verb(use):
        return last.tag if last.pos == "VERB" else use.tokens[0].tag
    return "NNS" if is_plural(last) and not last.text.isupper() else "NN"


def places_of(manual: Manual, name: str, are_verbs: bool = False) -> list[Use]:
    with manual.lock:
        uses = uses_of(name, manual.discourse.manual())
    return [use for use in uses if _is_verb(use) == are_verbs and not _is_part(use)]


def is_verb_at(manual: Manual, prose: Prose, span: Span) -> bool:
    return any((use.record.prose, use.span) == (prose, span) for use in places_of(manual, prose.at(span), True))


def _rewrites(manual: Manual, names: Iterable[str], new: str, are_verbs: bool) -> Iterator[tuple[Prose, Edits]]:
    """The longest name first, so that no place is changed twice. "Pi" stays as it is inside "Raspberry Pi"."""
    done: dict[Prose, list[Span]] = defaultdict(list)
    right: dict[Prose, list[Span]] = defaultdict(list)
    for use in places_of(manual, new, are_verbs):
        right[use.record.prose].append(use.span)
    for name in sorted(names, key=len, reverse=True):
        with manual.lock:
            term = manual.discourse.term(name)
        for use in places_of(manual, name, are_verbs):
            prose, span = use.record.prose, use.span
            longer = (each for each in right[prose] if each.end - each.start > span.end - span.start)
            if term and not any(map(span.overlaps, (*longer, *done[prose]))):
                done[prose].append(span)
                if edits := renamed(prose, span, _tag(use), term.text, new):
                    yield prose, edits


def rename(
    manual: Manual,
    names: Iterable[str],
    new: str,
    *,
    are_verbs: bool = False,
    within: Container[Path] | None = None,
) -> Renaming:
    """Code, labels and text that may be code keep the old name. A noun's renaming leaves the verb alone."""
    fixes: list[tuple[File, Edits]] = []
    due = 0
    for prose, edits in _rewrites(manual, names, new, are_verbs):
        for file, sentence in manual.copies(prose):
            if within is None or file.path in within:
                due += 1
                made = sentence.source_edits(edits, file.text) if sentence.is_certain else None
                fixes += [(file, made)] if made else []
    change = Change(*carry_most(manual.index.places.links(), dict.fromkeys(fixes)))
    return Renaming(change, due - change.places)
