"""The parser as a second witness. It has learned from made-up damage alone, so it needs the editor or the manual."""

from collections.abc import Iterator

from ....editor.results import Correction, Remedy
from ....sentence import ParsedSentence
from ....syntax.breaks import REACH, doubt_near
from ....syntax.rewrite import insert
from ....text import Kind, Span
from .faults import GRAMMAR
from .repair import Repair

CLEAR = 0.7  # The parser's probability.


def parser_doubt(repair: Repair) -> float:
    return doubt_near(repair.sentence.parse.breaks, repair.index) if repair.fault.rule == GRAMMAR else 0.0


def misses_same_word(repair: Repair) -> bool:
    near = (each for each in repair.sentence.parse.breaks if abs(each.index - repair.index) <= REACH)
    return (
        sum(p for each in near if each.kind == "missing" for word, p in each.remedies if word == repair.missing)
        >= CLEAR
    )


def missing_words(sentence: ParsedSentence) -> Iterator[Correction]:
    """Those that only the parser misses. The editor's probability for them is nil."""
    tokens = sentence.tokens
    for each in sentence.parse.breaks if sentence.kind is Kind.PARAGRAPH else ():
        if each.kind == "missing" and each.index and each.remedies and each.remedies[0][1] >= CLEAR:
            word, at = each.remedies[0][0], tokens[each.index - 1].end
            yield Correction(
                (Remedy(f"insert:{word}", Span(at, at), insert(tokens, each.index, word), 0.0),), 0.0, False
            )
