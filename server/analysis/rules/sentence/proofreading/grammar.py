"""completed-parse and incomplete-parse: a word is missing, extra or in the wrong form."""

from collections.abc import Iterator

from ....sentence import ParsedSentence, RawFinding
from .faults import GRAMMAR
from .weighing import findings


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    return findings(sentence, lambda fault: fault.rule == GRAMMAR)
