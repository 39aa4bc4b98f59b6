"""Faults that two neighbouring words show by themselves: a doubled word, and "a" for "an"."""

from collections.abc import Iterator
from itertools import pairwise

from ...english.messages import quoted
from ...english.sounds import article_for
from ...english.wordlist import in_dictionary
from ...english.words import FUNCTION_WORDS, word_set
from ...findings import Finding, Severity
from ...sentence import ParsedSentence, RawFinding
from ...store.evidence import Uses
from ...store.keywords import is_emphasised
from ...syntax.breaks import sites
from ...syntax.rewrite import Rewrite, delete, substitute
from ...syntax.trees import NOUNS, Tokens, children, is_joined, is_label, is_plural, is_quoted, span_of, touches
from ...text import Edit, edited
from .counts import HABIT

DOUBTED = 0.6  # The break that a word needs, if good English can repeat it.
LOPSIDED = 4  # Where speakers differ, the manual's "an" needs this many times the uses.
_MAY_REPEAT = ("that", "had", "is", "in", "on", "do", "very", "so", "no")
_MAY_BE_ANOTHER = ("it", "if", "or", "as", "at", "up", "not", "we")  # The second is often a slip for another word.
_VALUES = ("all", "any", "on", "off", "no", "yes", "none")  # As in "host all all".
_PREPOSITIONS = word_set("to at for with from of by about in on into")
# Each can follow a preposition, also its own: "touches it at at least one point".
_SET_PHRASES = frozenset(
    f"{preposition} {word}"
    for preposition, words in {
        "at": "least most best once all",
        "for": "example instance",
        "of": "course",
        "by": "default",
    }.items()
    for word in words.split()
)
_UNCOUNTED = word_set("information equipment advice evidence software hardware firmware access usage feedback data")


def _raw_finding(
    sentence: ParsedSentence, first: int, message: str, pattern: str, uses: Uses, rewrite: Rewrite
) -> RawFinding:
    rule, span = "completed-parse" if uses else "incomplete-parse", span_of(sentence.tokens, first, first + 1)
    # Where the rewrite is safe, the fault is one in any manual.
    finding = Finding(
        rule, Severity.WARNING, message, span, uses.examples(), pattern=pattern, needs_counts=not rewrite.safe
    )
    return RawFinding(finding, (rewrite,))


def _has_fronted_noun(tokens: Tokens, verb: int) -> bool:
    """Whether a preposition after the verb could belong to a noun before it."""
    while tokens[verb].relation == "xcomp":
        verb = tokens[verb].modifiee
    is_asked = any(token.tag in ("WP", "WDT") for token in tokens[:verb])
    return is_asked or tokens[verb].relation in ("acl", "acl:relcl") or bool(children(tokens, verb, "aux:pass"))


def _is_stranded(tokens: Tokens, first: int) -> bool:
    """As in "the host that you connect to to fetch it"."""
    verb = tokens[first - 1]
    if not first or tokens[first].lower not in _PREPOSITIONS or verb.pos != "VERB":
        return False
    has_own_subject = any(tokens[each].tag not in ("WP", "WDT") for each in children(tokens, first - 1, "nsubj"))
    return verb.relation == "acl:relcl" and has_own_subject and not children(tokens, first - 1, "obj")


def _meant_for_first(sentence: ParsedSentence, first: int) -> str | None:
    """In "send it the the robot", to delete a copy would leave a gap. The word that belongs there was meant."""
    single = sentence.parser.parse(edited(sentence.prose, delete(sentence.tokens, first + 1)))
    gaps = (each for each in single.breaks if (each.kind, each.index) == ("missing", first))
    return next((word for gap in gaps for word, likelihood in gap.remedies[:1] if likelihood >= DOUBTED), None)


def _doubled_word(sentence: ParsedSentence, first: int) -> RawFinding | None:
    """The break head cannot tell which copy is the extra one, and need not be asked."""
    tokens, words, word = sentence.tokens, sentence.words, sentence.words[first]
    if not (word.isalpha() and tokens[first + 1].text.islower()) or is_joined(tokens, first + 1):
        return None
    if {word, *words[first + 2 : first + 3]} == {"and", "or"}:  # "the operators and and or"
        return None
    is_fragment = not tokens[0].text[0].isupper()  # It may be a line of settings that nobody marked as code.
    if is_fragment and word in _VALUES:
        return None
    if " ".join(words[first + 1 : first + 3]) in _SET_PHRASES or _is_stranded(tokens, first):
        return None
    follows_verb = first > 0 and tokens[first - 1].pos == "VERB" and word in _PREPOSITIONS  # "It is looked at at boot."
    is_doubtful = (
        (follows_verb and _has_fronted_noun(tokens, first - 1))
        or word in _MAY_REPEAT
        or tokens[first].is_content
        or tokens[first + 1].is_content
    )
    if is_doubtful and not any(abs(site.main.index - first - 1) <= 1 for site in sites(sentence.parse, DOUBTED)):
        return None
    message = f"{quoted(word)} is written twice."
    if meant := _meant_for_first(sentence, first):
        uses = sentence.manual.phrase((meant, *words[first + 1 : first + 3]))
        rewrite = Rewrite(f"Write {quoted(f'{meant} {word}')}", (Edit(tokens[first].span, meant),))
        return _raw_finding(sentence, first, f"{message} The first may be {quoted(meant)}.", "doubled", uses, rewrite)
    mended = (*words[max(first - 1, 0) : first + 1], *words[first + 2 : first + 3])
    uses = sentence.manual.phrase(mended) or sentence.manual.phrase(mended[-2:])
    rewrite = Rewrite(
        f"Delete {quoted(word)}",
        delete(tokens, first + 1),
        safe=not (is_doubtful or is_fragment) and word not in (*_MAY_BE_ANOTHER, *_VALUES),
    )
    return _raw_finding(sentence, first, message, "doubled", uses, rewrite)


def _another(sentence: ParsedSentence, first: int) -> RawFinding | None:
    tokens, written = sentence.tokens, sentence.text(first, first + 1).lower()
    if not tokens[first + 1].text.islower() or is_plural(tokens[tokens[first].modifiee]):
        return None
    rewrite = Rewrite('Write "another"', substitute(sentence.prose, tokens, first, first + 1, "another"))
    message = f'{quoted(written)} is one word, "another".'
    return _raw_finding(sentence, first, message, "a-an", sentence.manual.form("another"), rewrite)


def _wrong_article(sentence: ParsedSentence, first: int) -> RawFinding | None:
    tokens, manual, article = sentence.tokens, sentence.manual, sentence.tokens[first]
    last = first + 1 + (sentence.words[first + 1] in "\"'" and touches(tokens, first + 1))
    following = tokens[last]
    if following.lower in ("another", "other") and article.pos == "DET" and not is_joined(tokens, last):
        return _another(sentence, first) if last == first + 1 else None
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
    # "an important files" and "an information" would be no better.
    is_counted = head.pos in NOUNS and not is_plural(head) and head.lower not in _UNCOUNTED
    is_counted &= first == 0 or tokens[first - 1].pos != "DET" or tokens[first - 1].tag == "PDT"
    right = other.title() if article.text[0].isupper() else other
    rewrite = Rewrite(
        f"Write {quoted(other)}", (Edit(article.span, right),), safe=is_word and said is not None and is_counted
    )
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
