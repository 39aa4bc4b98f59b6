"""A word that is written in two parts, "with out", and two words that pass for one, "maybe"."""

from collections.abc import Container, Iterator

from ....english.messages import quoted, times
from ....english.wordlist import commonness, in_dictionary
from ....english.words import ARTICLES, word_set
from ....findings import Finding, Severity, Variant
from ....sentence import ParsedSentence, RawFinding
from ....syntax.rewrite import Rewrite, substitute
from ....syntax.trees import NOUNS, is_label, is_quoted, span_of, touches
from ..term.shapes import stands_alone

COMMON = 9  # Two pieces make a rarer word by chance.
# Most words that fall into two others can be meant either way: "a round", "in secure", "for giving". These cannot.
_NEVER_APART = word_set(
    """with+out with+in an+other along+side through+out where+as where+by further+more straight+forward in+stead
    it+self them+selves your+self any+thing every+thing other+wise never+theless on+going when+ever
    how+ever what+ever which+ever mean+while before+hand some+what some+how else+where any+where every+where
    some+where there+after there+by over+ride over+ridden over+write over+written"""
)


def _raw_finding(sentence: ParsedSentence, first: int, last: int, right: str) -> RawFinding:
    written, uses = sentence.text(first, last), sentence.manual.phrase(right.split())
    edits = substitute(sentence.prose, sentence.tokens, first, last, right)
    message = f"{quoted(written)} seems to be a slip for {quoted(edits[-1].text)}."
    message += f" The manual has {quoted(right)} {times(len(uses))}." if uses else ""
    span, variant = span_of(sentence.tokens, first, last), Variant(written.lower(), right)
    finding = Finding("misspelling", Severity.WARNING, message, span, uses.examples(), variant=variant, pattern="space")
    return RawFinding(finding, (Rewrite(f"Write {quoted(edits[-1].text)}", edits),))


def _last_part(sentence: ParsedSentence, first: int, unknown: Container[int]) -> int | None:
    """The token that completes the word which starts here."""
    tokens, (front, back, after) = sentence.tokens, (*sentence.words, "", "")[first : first + 3]
    if touches(tokens, first) or not back.isalpha():
        return None
    if front.endswith("-") and front[:-1].isalpha():  # From the end of a line: "pat- tern", but not "pre- and post-".
        is_cut = in_dictionary(front[:-1] + back) and back not in ("and", "or", "to") and not commonness(front + back)
        return first + 1 if is_cut else None
    if f"{front}+{back}" in _NEVER_APART:
        is_phrase = after == "of" or (back == "in" and front == "with" and after not in ARTICLES)
        return None if is_phrase or commonness(f"{front} {back}") >= COMMON else first + 1
    is_piece = (first in unknown or first + 1 in unknown) and front.isalpha()
    return first + 1 if is_piece and in_dictionary(front + back) and commonness(front + back) >= COMMON else None


def _is_verb(sentence: ParsedSentence, index: int) -> bool:
    """Whether "maybe" stands between a subject and what is said of it."""
    tokens = sentence.tokens
    if not 0 < index < len(tokens) - 1 or tokens[index - 1].pos not in (*NOUNS, "PRON"):
        return False
    return tokens[index + 1].tag in ("VBN", "VBD", "JJ") or tokens[index + 1].lower in ARTICLES


def check(sentence: ParsedSentence, unknown: Container[int]) -> Iterator[RawFinding]:
    tokens, words = sentence.tokens, sentence.words
    for first, word in enumerate(words):
        if word == "maybe" and _is_verb(sentence, first):
            yield _raw_finding(sentence, first, first, "may be")
        last = _last_part(sentence, first, unknown)
        if last and stands_alone(tokens, first, last) and not is_label(tokens, last) and not is_quoted(tokens, first):
            yield _raw_finding(sentence, first, last, word.removesuffix("-") + words[last])
