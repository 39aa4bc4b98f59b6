"""Every word and mark of a sentence. A tree holds only the content words, and a draft needs the others too."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...parser.parse import ROOT
from ...text import Span
from ..languages.unspaced import WIDE
from ..tree import Join, Tree

FUNCTION, MARK = "", "MARK"  # In place of a part of speech.

_PAIRS = ("()", "[]", "<>", "{}", '""', "''", "``", "「」", "『』", "«»", "《》", "【】")
PAIRED = frozenset("".join(_PAIRS))
STEPS = frozenset(">→⇒➔➜▸▶►›‣")  # Between the items of a menu path.

_LETTER = rf"(?:(?![{WIDE}])[\w\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0900-\u0963\u0966-\u0eff])"
_SPACED_WORD = rf"{_LETTER}+(?:\.{_LETTER}+|'(?:t|ll|re|ve|d|m)\b)*|(?<=\w)'s\b"
_WORD = re.compile(rf"{_SPACED_WORD}|[ぁ-ゖ]+|[ァ-ヺー]+|(?:(?!的)[\u3400-\u9fff]){{1,2}}|\S")
_WHOLE = re.compile(rf"[{WIDE}]")
_PARTICLE = re.compile("から|まで|[をにはがのへとも]|で(?![きす])")


class Word(NamedTuple):
    span: Span
    key: str  # Inflections share it.
    pos: str  # A node's, FUNCTION or MARK.
    head: int = ROOT  # The word that it modifies. The words of one node all have that node's.
    link: str = ""  # The function words that tie it to its head.
    continues: bool = False  # It and the word before it are parts of one name or one closed compound.

    @property
    def is_content(self) -> bool:
        return self.pos not in (FUNCTION, MARK)


def words_of(tree: Tree) -> tuple[Word, ...]:
    words: list[Word] = []
    lasts = []
    done = 0
    # A word splitter cuts "test.xml" in three, and the English parser does not.
    dotted = {
        offset: Span(*found.span())
        for found in _WORD.finditer(tree.text)
        if "." in found[0][1:]
        for offset in range(*found.span())
    }
    for node in tree.nodes:
        start, end = node.span
        start, end = max(done, dotted.get(start, node.span).start), dotted.get(end - 1, node.span).end
        words += _between(tree.text, done, start)
        is_whole = start < end and node.pos != "NAME" and _WHOLE.search(tree.text, start, end)
        # One reader takes for a name what another takes for words, so a name is cut as they would be.
        spans = (
            [Span(start, end)] if is_whole else [Span(*each.span()) for each in _WORD.finditer(tree.text, start, end)]
        )
        for place, span in enumerate(spans):
            key = node.key if span == node.span and node.pos != "NAME" else plain(tree.text[slice(*span)])
            words.append(Word(span, key, node.pos, node.modifiee, node.link, place > 0 or node.join is Join.CLOSED))
        lasts.append(len(words) - 1)
        done = end
    words += _between(tree.text, done, len(tree.text))
    words = [word if word.head == ROOT else word._replace(head=lasts[word.head]) for word in words]
    return tuple(
        word._replace(head=_host(words, index)) if word.pos == FUNCTION else word for index, word in enumerate(words)
    )


def _host(words: list[Word], function: int) -> int:
    """The later content word that a function word belongs to: the one that it links, or else the next noun."""
    later = (index for index in range(function + 1, len(words)) if words[index].is_content)
    host = next(later, ROOT)
    while host != ROOT and words[function].key not in words[host].link.split():
        above = words[host].head
        if above <= host or (words[above].pos not in ("NOUN", "NAME") and not words[above].link):
            break
        host = above
    return host


def plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().replace("。", ".")


def unpaired(words: Sequence[str]) -> list[int]:
    """The brackets and quotes among the words that lack their partner."""
    alone: list[int] = []
    for number, word in enumerate(words):
        if alone and words[alone[-1]] + word in _PAIRS:
            alone.pop()
        elif word in PAIRED:
            alone.append(number)
    return alone


def _between(text: str, start: int, end: int) -> Iterator[Word]:
    for found in _WORD.finditer(text, start, end):
        cut = particle.end() if (particle := _PARTICLE.match(text, *found.span())) else found.start()
        for span in (Span(found.start(), cut), Span(cut, found.end())):
            if word := text[slice(*span)]:
                yield Word(span, plain(word), FUNCTION if word[-1].isalnum() or len(word) > 1 else MARK)
