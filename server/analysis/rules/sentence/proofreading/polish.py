"""punctuation, wrong-word, and the spellings that no other rule has seen. None of them breaks the sentence."""

from collections.abc import Iterator

from ....sentence import ParsedSentence, RawFinding
from .faults import GRAMMAR
from .weighing import findings


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    return findings(sentence, lambda fault: fault.rule != GRAMMAR)
