"""The manual's terms, each with its spelling and its count. Whatever shows a term takes both from `term_of`."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import log
from os.path import commonprefix
from typing import NamedTuple

from ..english.dialects import other_dialect
from ..english.inflection import plural
from ..english.spelling import splits
from ..english.wordlist import EVERY_WORD, commonness, in_dictionary
from ..english.words import word_set
from ..findings import Evidence
from ..parser.parse import Parse, Token
from ..syntax.collocations import Lemma
from ..syntax.noun_phrases import TRADE_MARKS, noun_phrases
from ..syntax.trees import NOUNS, Tokens, is_plural, span_of, touches
from ..syntax.whole_words import JOINT, whole_words
from ..text import Span
from .evidence import ManualView
from .record import Record
from .terms import TERM_USES
from .usage import STORED_POS, lemma_for

LISTED_USES, LISTED_WORD_USES = 3, 5  # As a whole phrase: for several words, and for one.
NAME_SHARE = 0.7  # A plain word keeps its capital in a term if it has it so often.
HABIT = 3  # Any other word keeps the capitals that it has in so many sentences, as in `inconsistent-term`.
TYPICAL = 1.5  # A plain word is a term if it is e^1.5 times as common here as in other technical prose.
LONGEST = 6  # Tokens.
_GENERAL = word_set(
    """example set way thing number time case part kind type use lot note step section chapter page order result end
    list information detail default following amount addition purpose reason problem fact instance need change"""
)
_NUMBERED = word_set("table figure step section chapter example line page")
_JOINTS = str.maketrans("", "", f" -\xa0{TRADE_MARKS}")
_PART = re.compile(r"[^\s-]+")


@dataclass(frozen=True, slots=True)
class Term:
    text: str
    count: int  # The different sentences that have it, in any form and spelling, alone or in a longer term.
    variants: tuple[tuple[str, int], ...]  # Its other spellings, each with its share of that count.
    example: Evidence


class Use(NamedTuple):
    record: Record
    run: range  # Of its tokens.

    @property
    def tokens(self) -> Tokens:
        return self.record.parse.tokens[self.run.start : self.run.stop]

    @property
    def span(self) -> Span:
        return span_of(self.record.parse.tokens, self.run[0], self.run[-1])

    @property
    def evidence(self) -> Evidence:
        return Evidence(self.record.prose, (self.span,))


def _bare(text: str) -> str:
    return text.lower().translate(_JOINTS)


def _runs(tokens: Tokens, targets: set[str]) -> Iterator[range]:
    """Runs of words that spell a target, whatever their spaces, hyphens, trade marks and last word's inflection."""
    initials = {target[:1] for target in targets}
    for first, opener in enumerate(tokens):
        if (opener.lower[0] not in initials and opener.lemma not in targets) or opener.text in ("-", "a"):
            continue
        front = ""
        for last in range(first, len(tokens)):
            token, bare = tokens[last], _bare(tokens[last].text)
            if token.is_name:
                break
            singular = bare.removesuffix("s") if token.tag in ("NNS", "NNPS") else bare
            if bare and not targets.isdisjoint((front + _bare(token.lemma), front + bare, front + singular)):
                is_marked = touches(tokens, last) and tokens[last + 1].text in TRADE_MARKS
                yield range(first, last + 1 + is_marked)
                break
            front += bare
            if not any(target.startswith(front) for target in targets):
                break


def uses_of(text: str, manual: ManualView) -> list[Use]:
    """Each use, in any inflection or spelling."""
    words = re.findall(r"[^\s/-]+/?", re.sub(f"[{TRADE_MARKS}]", " ", text.lower()))
    if not words:
        return []
    front, last = "".join(words[:-1]), words[-1]
    lemma = lemma_for(last, manual)
    lemma = lemma if in_dictionary(lemma) or not manual.form(last) or manual.form(lemma) else last  # "ROS"
    heads = {lemma, last, *(other_dialect(lemma) or ())[:1]}
    targets = {front + head for head in heads}
    # To find "toolbar", "tool bar" and "tool-bar", it is enough to look up "toolbar" and "bar".
    parts = {*heads, *targets, *(second for target in targets for _, second in splits(target))}
    parts |= {f"{first}-{second}" for target in targets for first, second in splits(target)}
    if not last.isalpha():  # The store has no numbers, so "TurtleBot 4" is found by "TurtleBot".
        parts |= {*re.findall(r"[^\W\d]+", " ".join(words[-2:]))[-1:], *words[-2:-1], "".join(words[-2:])}
    records: set[Record] = set()
    for part in parts:
        lemmas = (manual.lemma(Lemma(part, pos)) for pos in STORED_POS)
        records.update(
            record for found in (manual.form(part), manual.form(plural(part)), *lemmas) for record, _ in found
        )
    likely = sorted((each for each in records if front in _bare(each.prose.text)), key=lambda each: each.prose)
    return [Use(record, run) for record in likely for run in _runs(record.parse.tokens, targets)]


def occurrences(text: str, manual: ManualView) -> list[Evidence]:
    return [use.evidence for use in uses_of(text, manual)]


def _uninflected(word: Token) -> str:
    """With its capitals. The parser takes "ROS" for a plural, and "LED" for a form of "lead"."""
    if not word.text[1:].islower() or not in_dictionary(word.lemma.rpartition("-")[2]):
        return word.text.removesuffix("s") if is_plural(word) else word.text
    same = len(commonprefix([word.lower, word.lemma]))
    return word.text[:same] + word.lemma[same:]


class _Written(NamedTuple):
    use: Use
    text: str  # Less the ending of its last word.
    shows_capitals: bool  # They are its own, and not those of a title or of the start of a sentence.


def _written(use: Use) -> _Written:
    tokens, start, last = use.record.parse.tokens, use.run.start, use.tokens[-1]
    others = (token for index, token in enumerate(tokens) if index not in use.run and token.is_content)
    shows = start > 0 and tokens[start - 1].text[0].isalpha() and any(token.text.islower() for token in others)
    return _Written(use, use.record.prose.text[tokens[start].start : last.start] + _uninflected(last), shows)


def _usual_word(casings: Sequence[tuple[str, bool]]) -> str:
    """From each use of one word, with whether it shows its capitals."""
    lower = casings[0][0].lower()
    shown = Counter(word for word, shows in casings if shows or word.islower() or not word[1:].islower())
    best = min(shown.keys() - {lower}, key=lambda word: (-shown[word], word), default=None)
    if best is None:
        return lower if shown or in_dictionary(lower) else min(word for word, _ in casings)
    if not in_dictionary(lower):
        return best if shown[best] >= HABIT or shown[best] > shown[lower] else lower
    return best if shown[best] >= NAME_SHARE * shown.total() else lower


def _by_capitals(same: Sequence[_Written]) -> dict[str, list[Use]]:
    """The usual ones first. Others count only in a word that is no plain English: "RViz", but not "Side Panel"."""
    rows = [[(word, each.shows_capitals) for word in _PART.findall(each.text)] for each in same]
    usual = [_usual_word(column) for column in zip(*rows, strict=True)]
    template = _PART.sub("{}", same[0].text)
    found: dict[str, list[Use]] = {template.format(*usual): []}
    for row, each in zip(rows, same, strict=True):
        words = (
            best if in_dictionary(best.lower()) or (not shows and best.islower() and word.istitle()) else word
            for (word, shows), best in zip(row, usual, strict=True)
        )
        found.setdefault(template.format(*words), []).append(each.use)
    return {text: uses for text, uses in found.items() if uses}


def spellings_of(text: str, manual: ManualView) -> dict[str, list[Use]]:
    """The usual one first, and the rest by their counts. Each with a use from each sentence, the clearest first."""
    uses = {use.record: use for use in uses_of(text, manual)}.values()
    by_letters: dict[str, list[_Written]] = defaultdict(list)
    for each in map(_written, uses):
        by_letters[each.text.lower()].append(each)

    def rank(letters: str) -> tuple[int, str]:
        """ "Back up the disk" is no reason to spell the noun "back up"."""
        return -sum(each.use.tokens[0].pos != "VERB" for each in by_letters[letters]), letters

    spellings = [each for letters in sorted(by_letters, key=rank) for each in _by_capitals(by_letters[letters]).items()]
    spellings[1:] = sorted(spellings[1:], key=lambda spelling: (-len(spelling[1]), spelling[0]))
    return {text: sorted(own, key=lambda use: use.record.rank) for text, own in spellings}


def term_of(text: str, manual: ManualView) -> Term | None:
    """None if the manual does not have it."""
    if not (spellings := spellings_of(text, manual)):
        return None
    counts = [(spelling, len(uses)) for spelling, uses in spellings.items()]
    usual = counts[0][0]
    return Term(usual, sum(count for _, count in counts), tuple(counts[1:]), spellings[usual][0].evidence)


def _candidates(parse: Parse) -> Iterator[Tokens]:
    tokens = whole_words(parse).tokens
    for phrase in noun_phrases(tokens):
        if len(phrase) > 1 or len(tokens[phrase[0]].text) > 1:
            yield tokens[phrase.start : phrase.stop]
        # A hyphenation, and a name with its number, are terms even where they describe another word.
        for index in phrase[:-1]:
            if tokens[index].pos in NOUNS and JOINT.search(tokens[index].text):
                yield tokens[index : index + 1]
            elif index > phrase.start and tokens[index].pos == "NUM":
                yield tokens[phrase.start : index + 1]


def _is_typical(term: Term, words: int) -> bool:
    word = term.text
    if not in_dictionary(word) or word != word.lower():
        return True
    return word not in _GENERAL and log(term.count / words) + EVERY_WORD - commonness(word) >= TYPICAL


def terms_of(manual: ManualView) -> list[Term]:
    """The phrases that keep standing whole, and the nouns that are typical of this manual. Commonest first."""
    found: dict[str, list[str]] = defaultdict(list)
    words = 0
    for record in manual.store.records.values():
        words += len(record.parse.tokens)
        runs = (run for run in _candidates(record.parse) if run[0].lower not in _NUMBERED or run[-1].pos != "NUM")
        for text in {" ".join([*(token.text for token in run[:-1]), _uninflected(run[-1])]).lower() for run in runs}:
            other, is_american = other_dialect(key := _bare(text)) or (key, False)
            found[other if is_american else key].append(text)
    terms = set()
    for texts in found.values():
        is_one_word = len(set(texts)) == 1 and " " not in texts[0]
        if len(texts) >= (LISTED_WORD_USES if is_one_word else LISTED_USES):
            term = term_of(max(set(texts), key=lambda text: (len(text), text)), manual)
            if term and _is_typical(term, words):
                terms.add(term)
    unique = {term.text: term for term in sorted(terms, key=lambda term: (term.count, term.variants))}
    return sorted(unique.values(), key=lambda term: (-term.count, term.text))


def term_at(parse: Parse, offset: int, manual: ManualView) -> Span | None:
    """The longest part of the phrase there that other sentences have too, or else the word."""
    words = whole_words(parse)
    tokens, index = words.tokens, words.token_at(offset)
    if index is None:
        return None
    phrase = next((phrase for phrase in noun_phrases(tokens) if index in phrase), range(0))
    runs = [range(first, last + 1) for first in phrase for last in phrase if first <= index <= last and first < last]
    for run in sorted(runs, key=lambda run: (-len(run), -run.start)):
        span = span_of(tokens, run[0], run[-1])
        if tokens[run[0]].text[0].isalpha() and len(run) <= LONGEST:
            text = " ".join(token.text for token in tokens[run.start : run.stop])
            if len({use.record for use in uses_of(text, manual)}) > TERM_USES:
                return span
    return tokens[index].span if tokens[index].is_content else None
