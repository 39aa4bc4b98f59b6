"""inconsistent-term, where the glossary speaks: it outranks the manual's counts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ....english.coinage import is_compound
from ....english.dialects import other_dialect
from ....english.inflection import inflect, plural
from ....english.messages import quoted
from ....english.spelling import PARTICLES, squashed
from ....english.wordlist import Standing, listed
from ....findings import Finding, Severity, Variant
from ....glossary import Glossary
from ....sentence import ParsedSentence, RawFinding
from ....store.keywords import may_be_keyword
from ....syntax.rewrite import Rewrite, substitute
from ....syntax.trees import is_quoted, span_of
from ....text import Edit
from ..counts import HABIT
from .shapes import is_open_term, modifies_noun, regroups, stands_alone

RULE = "inconsistent-term"
TITLED = 3


@dataclass
class _Index:
    allowed: dict[str, set[str]] = field(default_factory=dict)  # Spellings in lower case, by squashed form.
    preferred: dict[str, str] = field(default_factory=dict)  # For each variant and banned term, by squashed form.
    banned: set[str] = field(default_factory=set)  # As written, in lower case.
    banned_capitals: set[str] = field(default_factory=set)  # As written: "internet" beside "Internet".
    words: set[str] = field(default_factory=set)  # Of every term, in lower case.
    capitals: dict[str, str] = field(default_factory=dict)  # Preferred terms such as "GitHub", by their lower case.
    notes: dict[str, str] = field(default_factory=dict)  # By squashed form.
    fronts: set[str] = field(default_factory=set)  # Every beginning of a squashed form, to end a search early.


_latest: list[tuple[Glossary, _Index]] = []  # By identity: hashing a large glossary for each sentence would be slow.


def _index(glossary: Glossary) -> _Index:
    if found := next((index for known, index in _latest if known is glossary), None):
        return found
    index = _Index()
    # Some glossaries start every entry with a capital, which then says nothing.
    is_titled = not any(entry.preferred[:1].islower() for entry in glossary)
    is_titled &= sum(_is_plain_title(entry.preferred) for entry in glossary) >= TITLED
    for entry in sorted(glossary, key=lambda entry: bool(entry.preferred)):  # A replacement outranks a plain ban.
        for term in filter(None, (entry.preferred, *entry.synonyms)):
            index.allowed.setdefault(squashed(term), set()).add(term.lower())
        *front, last = re.split(r"[ -]", entry.preferred.lower())
        respelled = ["".join(front) + other for other in (other_dialect(last) or ("",))[:1] if other]
        keys = [squashed(term) for term in (entry.preferred, *respelled, *entry.banned) if term]
        index.preferred |= dict.fromkeys(keys, entry.preferred)
        index.notes |= dict.fromkeys(keys if entry.note else (), entry.note)
        index.words.update(re.split(r"[ -]", " ".join((entry.preferred, *entry.synonyms, *entry.banned)).lower()))
        if entry.preferred != entry.preferred.lower() and not (is_titled and _is_plain_title(entry.preferred)):
            index.capitals[entry.preferred.lower()] = entry.preferred
        index.banned_capitals |= {term for term in entry.banned if term.lower() == entry.preferred.lower()}
        index.banned |= {term.lower() for term in entry.banned}
    index.fronts = {key[:end] for key in index.preferred for end in range(1, len(key))}
    _latest[:] = [(glossary, index), *_latest[:7]]
    return index


def _is_plain_title(term: str) -> bool:
    words = re.split(r"[ -]", term)
    return term[:1].isupper() and all(word[1:] == word[1:].lower() and _is_common(word.lower()) for word in words)


def _is_common(word: str) -> bool:
    found = listed(word)
    return found.standing is not Standing.NAME if found else is_compound(word)


def has_word(glossary: Glossary, word: str) -> bool:
    return word in _index(glossary).words


def is_banned(glossary: Glossary, word: str) -> bool:
    return word in _index(glossary).banned


def capitals_of(glossary: Glossary, word: str) -> str | None:
    return _index(glossary).capitals.get(word)


def message_for(glossary: Glossary, variant: Variant) -> str:
    used, preferred = quoted(variant.used), quoted(variant.preferred)
    verdict = f"The glossary has {preferred}, not {used}." if variant.preferred else f"The glossary bans {used}."
    return f"{verdict} {_index(glossary).notes.get(squashed(variant.used), '')}".strip()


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
        if key not in index.preferred or not stands_alone(tokens, first, last):
            continue
        preferred = index.preferred[key]
        if written in index.allowed.get(key, ()):
            if (text := sentence.text(first, last)) in index.banned_capitals and not (first == 0 and text.istitle()):
                yield _replacing(sentence, first, last, preferred, Variant(text, preferred), is_safe=False)
            elif last > first and written in index.capitals:
                yield from _miscased(sentence, first, last, preferred)
        elif not preferred:
            # Only the words that are banned: a ban on "setup" says nothing of "set up".
            if written in index.banned or sentence.text(first, last).lower() in index.banned:
                yield _ban(sentence, first, last, written)
        elif written in index.banned or _is_variant(sentence, first, last, written, preferred):
            yield _raw_finding(sentence, first, last, Variant(written, preferred))


def _ban(sentence: ParsedSentence, first: int, last: int, written: str) -> RawFinding:
    message, span = message_for(sentence.glossary, Variant(written, "")), span_of(sentence.tokens, first, last)
    return RawFinding(Finding(RULE, Severity.WARNING, message, span, pattern="glossary", needs_counts=False))


def _miscased(sentence: ParsedSentence, first: int, last: int, preferred: str) -> Iterator[RawFinding]:
    """In a term of several words, those that have their capitals anywhere: "Raspberry pi", but not "UI Board"."""
    text, tokens = sentence.text(first, last), sentence.tokens
    pairs = list(zip(re.split(r"[ -]", text), re.split(r"[ -]", preferred), strict=False))
    lacking = [right for word, right in pairs if not right.islower() and not word.startswith(right)]
    uses = sentence.manual.phrase(sentence.words[first : last + 1])
    here = uses.where(lambda record, places: record.parse.tokens[places[0]].text.islower())
    is_name = not _is_plain_title(preferred) or (preferred.istitle() and len(here) < max(HABIT, len(uses) - len(here)))
    is_shouted = text.isupper() and not any(token.text.islower() for token in tokens)
    if lacking and is_name and not is_shouted and not is_quoted(tokens, first):
        words = preferred + text[len(preferred) :] if text.lower().startswith(preferred.lower()) else None
        if words and (" " in text or not may_be_keyword(sentence.manual, tokens, first)):
            yield _replacing(sentence, first, last, words, Variant(text[: len(preferred)], preferred), is_safe=False)


def _with_overlap(sentence: ParsedSentence, first: int, last: int, preferred: str) -> tuple[int, int]:
    """Takes in the neighbours that the new term has too: "UI PCBA" becomes "UI board", and not "UI UI board"."""
    tokens, parts = sentence.tokens, preferred.lower().split()
    for count in range(len(parts), 0, -1):
        before, after = tokens[max(first - count, 0) : first], tokens[last + 1 : last + 1 + count]
        if [token.lower for token in before] == parts[:count] and not any(token.is_name for token in before):
            return _with_overlap(sentence, first - count, last, " ".join(["\0"] * count + parts[count:]))
        if after and not any(token.is_name for token in after) and after[-1].pos != "VERB":
            front = [token.lower for token in after[:-1]]
            if parts[-count:] in ([*front, after[-1].lower], [*front, after[-1].lemma]):
                return first, last + count
    return first, last


def _raw_finding(sentence: ParsedSentence, first: int, last: int, variant: Variant) -> RawFinding:
    is_respelled = squashed(variant.used) == squashed(variant.preferred)
    start, end = (first, last) if is_respelled else _with_overlap(sentence, first, last, variant.preferred)
    head, words = sentence.tokens[end], variant.preferred
    if not (variant.used if end == last else variant.preferred.lower()).endswith(head.lower):
        parts = words.split(" ")
        place = 0 if head.pos == "VERB" else -1
        parts[place] = inflect(parts[place], head.tag) if parts[place].islower() else plural(parts[place])
        words = " ".join(parts)
    return _replacing(sentence, start, end, words, variant, is_respelled and not regroups(variant))


def _replacing(
    sentence: ParsedSentence, first: int, last: int, words: str, variant: Variant, is_safe: bool
) -> RawFinding:
    edits = substitute(sentence.prose, sentence.tokens, first, last, words)
    if sentence.tokens[first].text.isupper() and any(token.text.islower() for token in sentence.tokens):
        # The capitals of "PSU" are its own, and "power supply" does not inherit them.
        edits = (*edits[:-1], Edit(edits[-1].span, words if first or not words.islower() else words.capitalize()))
    evidence = sentence.manual.phrase(variant.preferred.lower().replace("-", " - ").split()).examples()
    message, span = message_for(sentence.glossary, variant), span_of(sentence.tokens, first, last)
    finding = Finding(
        RULE, Severity.WARNING, message, span, evidence, variant=variant, pattern="glossary", needs_counts=False
    )
    return RawFinding(finding, (Rewrite(f"Write {quoted(edits[-1].text)}", edits, is_safe),))
