"""A break with its possible repairs, each re-parsed, and what the manual says about them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...english.wording import quoted, times
from ...english.words import ARTICLES, BE
from ...findings import Evidence
from ...parser.parse import MAX_TOKENS, Break, Parse
from ...sentence import ParsedSentence
from ...store.completion import HEURISTIC, PART_OF_SPEECH, Change, Completion, complete
from ...store.evidence import NO_USES, Uses
from ...store.store import Places, Record
from ...syntax.breaks import GAP_KINDS, REACH, Site, sites
from ...syntax.collocations import PASSIVE, STATE
from ...syntax.trees import NAME, is_joined, is_label, is_quoted, touches
from ...text import Prose, edited
from .repairs import Repair, repairs

SUSPECT = 0.3  # Fainter sites are not worth a re-parse.
MENDED = 0.4  # After a good repair, no break this likely is left near the place.
RIVAL = 0.15  # A repair with this share of the best one's probability is tried too.
EVIDENCE_ODDS = 3.0  # How much likelier a repair is when the manual has its words.


@dataclass(frozen=True, slots=True)
class Support:
    count: int = 0
    says: str = ""  # For the message.
    evidence: tuple[Evidence, ...] = ()


@dataclass(frozen=True, slots=True)
class Option:
    repair: Repair
    support: Support
    parse: Parse  # Of the repaired sentence.
    left_over: float  # The likeliest break that remains near the repair.

    @property
    def mends(self) -> bool:
        return self.left_over < MENDED

    @property
    def odds(self) -> float:
        return self.repair.probability * (EVIDENCE_ODDS if self.support.count else 1) * (1.01 - self.left_over) ** 2


def completion_at(sentence: ParsedSentence, cuts: Sequence[int]) -> Completion:
    inside = [cut for cut in cuts if 0 < cut < len(sentence.tokens)]
    return complete(sentence.parse, inside, sentence.manual, sentence.reparse)


def holds_together(record: Record, places: Places) -> bool:
    return not any(places[0] <= each.index <= places[-1] and each.probability > 0.5 for each in record.parse.breaks)


def _repeated_phrase(sentence: ParsedSentence, repair: Repair) -> Support:
    """The longest phrase around the repair that the manual repeats."""
    words, index = repair.words_after(sentence.words), repair.index
    low, high = max(0, index - (repair.kind == "extra")), index + 1
    content = {token.lower for token in sentence.tokens if token.is_content}
    if repair.kind == "form" and sentence.tokens[index].lemma not in ("be", "have", "do"):
        content.add(repair.word)
    for before, after in ((1, 1), (2, 0), (0, 2), (0, 1), (1, 0), (0, 0)):
        phrase = words[max(0, low - before) : high + after]
        if len(phrase) < 2 or not all(word.isalpha() for word in phrase) or not content & set(phrase):
            continue
        # "to" before a verb, "of" or "the" before a noun, or "is" after one, would support anything.
        if len(phrase) == 2 and (phrase[0] in ("to", "of", *ARTICLES) or phrase[1] in (*BE, *ARTICLES)):
            continue
        if uses := sentence.manual.phrase(phrase).where(holds_together):
            return Support(
                len(uses), f"The manual says {quoted(' '.join(phrase))} {times(len(uses))}.", uses.examples()
            )
    return Support()


def _names_word(change: Change, word: str) -> bool:
    """The relation that joins two pieces names the missing word."""
    names = change.relation == word or (change.relation in (PASSIVE, STATE) and word in BE)
    return names and change.level not in (HEURISTIC, PART_OF_SPEECH)


def support_for(sentence: ParsedSentence, repair: Repair) -> Support:
    if repair.kind in ("run-on", "splice"):
        return Support()
    support = _repeated_phrase(sentence, repair)
    if not support.count and repair.kind == "missing" and repair.word not in ARTICLES and repair.probability > SUSPECT:
        for change in completion_at(sentence, [repair.index]).changes:
            if _names_word(change, repair.word):
                return Support(change.count, change.description, change.evidence)
    return support


def as_written(sentence: ParsedSentence, each: Break) -> tuple[Uses, str]:
    """Other sentences that have the same words at this place, and hold together. The phrase comes with them."""
    start, stop = max(0, each.index - 1), each.index + (1 if each.kind in GAP_KINDS else 2)
    tokens = sentence.tokens[start:stop]
    if not any(token.is_content for token in tokens):
        start, stop = max(0, start - 1), stop + 1
    elif len(tokens) == 2 and not all(token.is_content for token in tokens):  # One function word says little.
        start, stop = (start, stop + 1) if tokens[0].is_content else (max(0, start - 1), stop)
    phrase = sentence.words[start:stop]
    if len(phrase) < 2 or NAME in phrase:
        return NO_USES, ""
    return sentence.manual.phrase(phrase).where(holds_together), sentence.text(start, start + len(phrase) - 1)


def is_exempt(sentence: ParsedSentence, each: Break) -> bool:
    """No rule looks inside a quotation, a label or a joined word."""
    tokens, index = sentence.tokens, each.index
    if is_quoted(tokens, index) or len(tokens) >= MAX_TOKENS:
        return True
    if each.kind not in GAP_KINDS:
        return is_label(tokens, index) or is_joined(tokens, index)
    return index == 0 or (touches(tokens, index - 1) and tokens[index].pos != "PUNCT")


def _option(sentence: ParsedSentence, repair: Repair) -> Option:
    parse = sentence.parser.parse(edited(sentence.prose, repair.edits))
    near = [site for site in sites(parse, 0) if abs(site.main.index - repair.index) <= REACH + 1]
    # Two sentences in one parse look like a run-on whatever stands between them. Each is re-parsed alone later.
    left_over = 0.0 if repair.kind in ("run-on", "splice") else max((site.probability for site in near), default=0.0)
    return Option(repair, support_for(sentence, repair), parse, left_over)


def likely_repairs(sentence: ParsedSentence, site: Site) -> list[Repair]:
    found = repairs(sentence.prose, sentence.tokens, site)
    found = [each for each in found if not is_exempt(sentence, Break(each.index, each.kind, 1.0))]
    return [each for each in found[:3] if each.probability >= RIVAL * found[0].probability]


def repaired(sentence: ParsedSentence) -> Iterator[Prose]:
    """The repaired sentences that judging this one will probably parse."""
    for site in sites(sentence.parse, SUSPECT):
        if not is_exempt(sentence, site.main) and not as_written(sentence, site.main)[0]:
            yield from (edited(sentence.prose, each.edits) for each in likely_repairs(sentence, site))


def options(sentence: ParsedSentence, site: Site) -> list[Option]:
    """The repairs of a site, best first."""
    return sorted((_option(sentence, each) for each in likely_repairs(sentence, site)), key=lambda option: -option.odds)
