"""The part of a hover that shows how earlier translations put a term or a phrase."""

from collections.abc import Iterator

from ...analysis.english.messages import quoted, times
from ...analysis.text import Span
from ...manual.translation.extension import Translations
from ...reports.plain import marked
from ..wire.markup import Bold, Item, Line, Piece
from .hovered import Hovered

RENDERINGS = 3
CONTEXT = 45  # Characters on either side of the words in an example.


def translations(hovered: Hovered) -> Iterator[Line]:
    spot = hovered.spot
    vocabularies = spot.manual.extension(Translations).vocabularies(wait=False)
    if not vocabularies or not hovered.token:
        return
    from ...analysis.translation.languages.english import english_tree
    from ...analysis.translation.terms.vocabulary import look_up
    from ...readers.memory.language import language_name

    tree = english_tree(spot.sentence.prose.text, [(0, spot.parse)])
    for code, vocabulary in vocabularies.items():
        found = look_up(vocabulary, tree, hovered.token.span)
        if not found:
            continue
        said = (
            f"{quoted(entry.text)} is "
            + ", ".join(f"{each.text} ({times(each.uses)})" for each in entry.renderings[:RENDERINGS])
            for entry in found
        )
        yield [Bold(f"{language_name(code)}:"), " " + "; ".join(said)]
        example = found[0].renderings[0].example
        source, target = (
            _excerpt(example.source.text, example.source_words),
            _excerpt(example.target, example.target_words),
        )
        yield Item([*source, " → ", *target])


def _excerpt(text: str, words: tuple[Span, ...]) -> list[Piece]:
    pieces = list(marked(text, words))
    before, after = pieces[0][0], pieces[-1][0]
    return [
        before if len(before) <= CONTEXT else "…" + before[-CONTEXT:],
        *(Bold(piece) if inside else piece for piece, inside in pieces[1:-1]),
        after if len(after) <= CONTEXT else after[:CONTEXT] + "…",
    ]
