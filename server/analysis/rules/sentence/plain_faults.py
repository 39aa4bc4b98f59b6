"""Faults that two neighbouring words show by themselves: a doubled word, and "a" for "an"."""

from collections.abc import Iterator
from itertools import pairwise

from ...english.messages import quoted
from ...english.sounds import article_for
from ...english.wordlist import in_dictionary
from ...english.words import FUNCTION_WORDS
from ...findings import Finding, Severity
from ...sentence import ParsedSentence, RawFinding
from ...store.evidence import Uses
from ...store.keywords import is_emphasised
from ...syntax.breaks import sites
from ...syntax.rewrite import Rewrite, delete
from ...syntax.trees import is_joined, is_label, is_plural, is_quoted, span_of, touches
from ...text import Edit
from .counts import HABIT

DOUBTED = 0.6  # The break that a word needs, if good English can repeat it.
LOPSIDED = 4  # Where speakers differ, the manual's "an" needs this many times the uses.
_MAY_REPEAT = ("that", "had", "is", "in", "on", "do", "very", "so", "no")
_MAY_BE_ANOTHER = ("it", "if", "or", "as", "at", "up", "not", "we")  # The second is often a slip for another word.


def _raw_finding(
    sentence: ParsedSentence, first: int, message: str, pattern: str, uses: Uses, rewrite: Rewrite
) -> RawFinding:
    rule, span = "completed-parse" if uses else "incomplete-parse", span_of(sentence.tokens, first, first + 1)
    # Where the rewrite is safe, the fault is one in any manual.
    finding = Finding(
        rule, Severity.WARNING, message, span, uses.examples(), pattern=pattern, needs_counts=not rewrite.safe
    )
    return RawFinding(finding, (rewrite,))


def _doubled_word(sentence: ParsedSentence, first: int) -> RawFinding | None:
    """The break head cannot tell which copy is the extra one, and need not be asked."""
    tokens, words, word = sentence.tokens, sentence.words, sentence.words[first]
    if not (word.isalpha() and tokens[first + 1].text.islower()) or is_joined(tokens, first + 1):
        return None
    if {word, *words[first + 2 : first + 3]} == {"and", "or"}:  # "the operators and and or"
        return None
    is_doubtful = word in _MAY_REPEAT or tokens[first].is_content or tokens[first + 1].is_content
    if is_doubtful and not any(abs(site.main.index - first - 1) <= 1 for site in sites(sentence.parse, DOUBTED)):
        return None
    mended = (*words[max(first - 1, 0) : first + 1], *words[first + 2 : first + 3])
    uses = sentence.manual.phrase(mended) or sentence.manual.phrase(mended[-2:])
    rewrite = Rewrite(
        f"Delete {quoted(word)}", delete(tokens, first + 1), safe=not is_doubtful and word not in _MAY_BE_ANOTHER
    )
    return _raw_finding(sentence, first, f"{quoted(word)} is written twice.", "doubled", uses, rewrite)


def _wrong_article(sentence: ParsedSentence, first: int) -> RawFinding | None:
    tokens, manual, article = sentence.tokens, sentence.manual, sentence.tokens[first]
    last = first + 1 + (sentence.words[first + 1] in "\"'" and touches(tokens, first + 1))
    following = tokens[last]
    other = "an" if article.lower == "a" else "a"
    said = article_for(following.text)
    if said == article.lower or article.pos != "DET" or article.modifiee <= first:
        return None
    if not (following.text[0].isalpha() if following.is_name else following.text[0].isalnum()):
        return None
    if not following.is_name and following.lower in FUNCTION_WORDS and not is_joined(tokens, last):
        return None  # A variable called "a", or "an" for "and".
    here, usual = (manual.phrase((each, following.lower)) for each in (article.lower, other))
    is_word = not following.is_name and following.text.islower() and in_dictionary(following.text)
    if said is None and (other == "a" or len(usual) < max(HABIT, LOPSIDED * (len(here) + 1))):
        return None
    if not is_word and len(here) >= max(HABIT, len(usual)):  # The team says it that way.
        return None
    head = tokens[article.modifiee]
    if is_plural(head) and not head.is_name and (head is following or article.lower == "an"):
        return None  # Neither article is right.
    right = other.title() if article.text[0].isupper() else other
    rewrite = Rewrite(f"Write {quoted(other)}", (Edit(article.span, right),), safe=is_word and said is not None)
    return _raw_finding(sentence, first, f"{quoted(following.text)} takes {quoted(other)}.", "a-an", usual, rewrite)


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    tokens = sentence.tokens
    for first, (word, following) in enumerate(pairwise(sentence.words)):
        if word != following and word not in ("a", "an"):
            continue
        if is_joined(tokens, first) or is_label(tokens, first) or is_quoted(tokens, first):
            continue
        if not is_emphasised(sentence.manual, word):
            raw = _doubled_word(sentence, first) if word == following else _wrong_article(sentence, first)
            if raw:
                yield raw
