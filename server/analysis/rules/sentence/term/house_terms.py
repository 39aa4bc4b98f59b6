"""inconsistent-term, where the glossary speaks: it outranks the manual's counts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ....english.dialects import other_dialect
from ....english.inflection import inflect, plural
from ....english.messages import quoted
from ....english.spelling import PARTICLES, squashed
from ....findings import Finding, Severity, Variant
from ....glossary import Glossary
from ....sentence import ParsedSentence, RawFinding
from ....syntax.rewrite import Rewrite, substitute
from ....syntax.trees import span_of
from .shapes import is_open_term, modifies_noun, regroups, stands_alone

RULE = "inconsistent-term"


@dataclass
class _Index:
    allowed: dict[str, set[str]] = field(default_factory=dict)  # Spellings in lower case, by squashed form.
    preferred: dict[str, str] = field(default_factory=dict)  # For each variant and banned term, by squashed form.
    banned: set[str] = field(default_factory=set)  # As written, in lower case.
    words: set[str] = field(default_factory=set)  # Of every term, in lower case.
    capitals: dict[str, str] = field(default_factory=dict)  # Preferred terms such as "GitHub", by their lower case.
    fronts: set[str] = field(default_factory=set)  # Every beginning of a squashed form, to end a search early.


_latest: list[tuple[Glossary, _Index]] = []  # By identity: hashing a large glossary for each sentence would be slow.


def _index(glossary: Glossary) -> _Index:
    if found := next((index for known, index in _latest if known is glossary), None):
        return found
    index = _Index()
    for entry in glossary:
        for term in (entry.preferred, *entry.synonyms):
            index.allowed.setdefault(squashed(term), set()).add(term.lower())
        *front, last = re.split(r"[ -]", entry.preferred.lower())
        respelled = ["".join(front) + other for other in (other_dialect(last) or ("",))[:1] if other]
        index.preferred |= {squashed(term): entry.preferred for term in (entry.preferred, *respelled, *entry.banned)}
        index.words.update(re.split(r"[ -]", " ".join((entry.preferred, *entry.synonyms, *entry.banned)).lower()))
        if not entry.preferred[1:].islower() and entry.preferred != entry.preferred.lower():
            index.capitals[entry.preferred.lower()] = entry.preferred
        index.banned |= {term.lower() for term in entry.banned}
    index.fronts = {key[:end] for key in index.preferred for end in range(1, len(key))}
    _latest[:] = [(glossary, index), *_latest[:7]]
    return index


def has_word(glossary: Glossary, word: str) -> bool:
    return word in _index(glossary).words


def capitals_of(glossary: Glossary, word: str) -> str | None:
    return _index(glossary).capitals.get(word)


def is_settled(sentence: ParsedSentence, variant: Variant) -> bool:
    index = _index(sentence.glossary)
    return any(
        key in index.allowed or key in index.preferred for key in map(squashed, (variant.used, variant.preferred))
    )


def _longest_match(sentence: ParsedSentence, index: _Index, first: int) -> tuple[int, str] | None:
    """The last token of the longest glossary term that starts here, and the term as written but uninflected."""
    tokens, front, best = sentence.tokens, "", None
    for last in range(first, len(tokens)):
        token = tokens[last]
        if token.is_name or (last == first and token.text == "-"):
            break
        for ending in dict.fromkeys((token.lemma, token.lower)):
            key = front + squashed(ending)
            if token.text != "-" and (key in index.preferred or key in index.allowed):
                best = last, sentence.prose.text[tokens[first].start : token.start].lower() + ending
        front += squashed(token.text)
        if front not in index.fronts:
            break
    return best


def _is_variant(sentence: ParsedSentence, first: int, last: int, written: str, preferred: str) -> bool:
    """Grammar, not spelling, makes "back up" of "backup" and "long-term" of "long term"."""
    tokens = sentence.tokens
    if squashed(written) != squashed(preferred):
        return True
    if tokens[first].pos == "VERB" and written.endswith(tuple(PARTICLES)) and not modifies_noun(tokens, first, last):
        return False
    if " " in written and last == first + 1 and not is_open_term(tokens, first):
        return False
    hyphen_only = written.replace("-", " ") == preferred.lower().replace("-", " ")
    return not hyphen_only or modifies_noun(tokens, first, last) == ("-" in preferred)


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    if not sentence.glossary:
        return
    index, tokens, done = _index(sentence.glossary), sentence.tokens, -1
    for first in range(len(tokens)):
        if first <= done or not (match := _longest_match(sentence, index, first)):
            continue
        last, written = match
        done, key = last, squashed(written)
        if written in index.allowed.get(key, ()) or key not in index.preferred or not stands_alone(tokens, first, last):
            continue
        preferred = index.preferred[key]
        if not _is_variant(sentence, first, last, written, preferred) and written not in index.banned:
            continue
        yield _raw_finding(sentence, first, last, Variant(written, preferred))


def _raw_finding(sentence: ParsedSentence, first: int, last: int, variant: Variant) -> RawFinding:
    head, words = sentence.tokens[last], variant.preferred
    if not variant.used.endswith(head.lower):
        parts = words.split(" ")
        place = 0 if head.pos == "VERB" else -1
        parts[place] = inflect(parts[place], head.tag) if parts[place].islower() else plural(parts[place])
        words = " ".join(parts)
    edits = substitute(sentence.prose, sentence.tokens, first, last, words)
    message = f"The glossary has {quoted(variant.preferred)}, not {quoted(variant.used)}."
    evidence = sentence.manual.phrase(variant.preferred.lower().replace("-", " - ").split()).examples()
    span = span_of(sentence.tokens, first, last)
    finding = Finding(
        RULE, Severity.WARNING, message, span, evidence, variant=variant, pattern="glossary", needs_counts=False
    )
    only_spelling = squashed(variant.used) == squashed(variant.preferred) and not regroups(variant)
    return RawFinding(finding, (Rewrite(f"Write {quoted(edits[-1].text)}", edits, safe=only_spelling),))
