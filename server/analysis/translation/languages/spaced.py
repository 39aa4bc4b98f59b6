"""Any language that puts spaces between its words. There is no parser and no dictionary."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from importlib import import_module
from itertools import groupby

from ...text import Prose, Span
from ..tree import Join, Node, Tree

MIN_STEM = 3  # "Pads" must reach "Pad".
MIN_PART = 4  # Shorter words turn up inside unrelated ones.

_ENDINGS = "aeiouynrsm" + "аеиоуыэюяьмхв"  # The letters of most European inflections.
_COMPOUNDING = frozenset({"da", "de", "et", "fi", "hu", "is", "nb", "nl", "nn", "no", "sv"})
_ROMANCE = frozenset({"ca", "es", "fr", "gl", "it", "pt", "ro"})
_JOINT = re.compile("[ -]")
_ROMANCE_JOINT = re.compile("[ -]| d(?:'|[aeiou][sl]? )")  # "barre d'outils"


@lru_cache(maxsize=100_000)
def _stem(word: str) -> str:
    folded = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", word.casefold()))
    return folded[: max(MIN_STEM, len(folded.rstrip(_ENDINGS)))]


def _function_words(code: str) -> frozenset[str]:
    try:
        return frozenset(import_module(f"spacy.lang.{code}.stop_words").STOP_WORDS)
    except ImportError:
        return frozenset()


class Spaced:
    def __init__(self, code: str) -> None:
        self._code = code
        self._function_words = _function_words(code)
        self._joint = _ROMANCE_JOINT if code in _ROMANCE else _JOINT

    def trees(self, sentences: Sequence[Prose]) -> Iterator[Tree]:
        """Compounds are cut into words that the sentences also use alone, so pass the whole memory."""
        words = [list(self._words(prose)) for prose in sentences]
        alone: set[str] = set()
        if self._code in _COMPOUNDING:
            for prose, spans in zip(sentences, words, strict=True):
                alone.update(prose.at(span).lower() for span in spans if span not in prose.names)
        for prose, spans in zip(sentences, words, strict=True):
            yield self._tree(prose, spans, alone)

    def glosses(self, word: str) -> tuple[str, ...]:
        return ()

    def _words(self, prose: Prose) -> Iterator[Span]:
        text = prose.text
        for name in prose.names:
            text = text[: name.start] + " " * (name.end - name.start) + text[name.end :]
        spans, start = list(prose.names), 0
        for is_word, letters in groupby(text, lambda letter: unicodedata.category(letter)[0] in "LMN"):
            word = "".join(letters)
            # spaCy's German list holds nouns such as "Beispiel" and "Zeit".
            is_noun = self._code == "de" and word.istitle() and word != "Sie" and text[:start].rstrip()[-1:].isalpha()
            is_noun = is_noun and not word.startswith("Ihr")
            if is_word and (is_noun or not {word.lower(), word.lower() + "'"} & self._function_words):
                spans.append(Span(start, start + len(word)))
            start += len(word)
        yield from sorted(spans)

    def _tree(self, prose: Prose, spans: list[Span], alone: set[str]) -> Tree:
        nodes: list[Node] = []
        for span in spans:
            word = prose.at(span)
            if span in prose.names or word.isdigit():
                nodes.append(Node(span, word.casefold(), word, "NAME" if span in prose.names else "NUM"))
                continue
            between = prose.text[nodes[-1].span.end : span.start] if nodes and nodes[-1].pos == "WORD" else ""
            join = Join.CLOSED if between == "-" else Join.ADJACENT if self._joint.fullmatch(between) else Join.APART
            start = span.start
            for part in _parts(word, alone):
                nodes.append(Node(Span(start, start + len(part)), _stem(part), part, "WORD", join))
                start, join = start + len(part), Join.CLOSED
        return Tree(prose.text, tuple(nodes), parsed=False)


def _parts(word: str, alone: set[str]) -> list[str]:
    for cut in range(MIN_PART, len(word) - MIN_PART + 1):
        first, rest = word[:cut].lower(), word[cut:].lower()
        # The first part may end in a linking letter, and the last in an inflection.
        if (first in alone or (first[-1] in "sn" and first[:-1] in alone)) and (
            rest in alone or rest.rstrip("ns") in alone or rest + "n" in alone
        ):
            return [word[:cut], *_parts(word[cut:], alone)]
    return [word]
