"""What the manual says about a repair. A phrase is evidence only if it has the whole construction that was repaired."""

from collections.abc import Sequence
from dataclasses import dataclass

from ....english.messages import quoted, times
from ....english.words import ARTICLES, BE, DEMONSTRATIVES
from ....findings import Evidence
from ....parser.parse import ROOT
from ....sentence import ParsedSentence
from ....store.completion import HEURISTIC, PART_OF_SPEECH, Change, Completion, complete
from ....store.evidence import NO_USES, ManualView, Uses, shared
from ....store.facts import Places
from ....store.record import Record
from ....syntax.collocations import PASSIVE, STATE
from ....syntax.trees import NAME, Tokens, children, is_finite, plain_words
from ..counts import HABIT
from .faults import PUNCTUATION
from .repair import Repair

PHRASE, LONGEST_PHRASE = 3, 4  # Words. One "the controller" shows nothing about a sentence that has "controller".
INDEFINITE = frozenset({"a", "an"})
_LEANING = ("det", "amod", "compound", "nmod:poss", "nummod")  # A phrase that ends in such a word lacks its noun.


@dataclass(frozen=True, slots=True)
class Support:
    count: int = 0
    says: str = ""  # For the message.
    evidence: tuple[Evidence, ...] = ()
    words: int = 0  # The length of the phrase that the manual repeats.


def completion_at(sentence: ParsedSentence, cuts: Sequence[int]) -> Completion:
    inside = [cut for cut in cuts if 0 < cut < len(sentence.tokens)]
    return complete(sentence.parse, inside, sentence.manual, sentence.reparse)


def _holds_together(record: Record, places: Places) -> bool:
    return not any(places[0] <= each.index <= places[-1] and each.probability > 0.5 for each in record.parse.breaks)


@shared
def _sound_phrase(manual: ManualView, words: tuple[str, ...]) -> Uses:
    return manual.phrase(words).where(_holds_together)


def _construction(repair: Repair) -> list[int]:
    """The repaired word and those that call for it: a verb's subject, a participle's "be", a preposition's verb."""
    repaired, index = repair.tokens, repair.index
    token, head = repaired[index], repaired[index].modifiee
    if repair.fault.pattern in ("extra", "order"):
        return [index - 1, index, index + (repair.fault.pattern == "order")]
    if token.relation in ("case", "mark"):
        return [index, repaired[head].modifiee]
    if token.tag in ("VBZ", "VBP") and not repair.missing:
        return [index, *(children(repaired, head if token.pos == "AUX" else index, "nsubj", "nsubj:pass") or [ROOT])]
    if repair.fault.pattern == "form":
        return [index, max(children(repaired, index, "aux", "aux:pass", "mark", "det", "nummod"), default=head)]
    return [index, head]


def _repeated_phrase(repair: Repair) -> Support:
    """The longest phrase of the repaired sentence that the manual repeats."""
    repaired = repair.tokens
    if repair.index >= len(repaired) or min(needed := _construction(repair)) < 0:
        return Support()
    words = plain_words(repaired)
    for before, after in ((1, 1), (0, 1), (1, 0), (0, 0)):
        places = range(max(0, min(needed) - before), min(max(needed) + after + 1, len(words)))
        phrase = words[places.start : places.stop]
        if (
            len(phrase) > LONGEST_PHRASE
            or not all(map(str.isalpha, phrase))
            or repaired[places[-1]].relation in _LEANING
        ):
            continue
        if any(repaired[place].is_content for place in places) and (
            uses := _sound_phrase(repair.sentence.manual, phrase)
        ):
            if len(phrase) < PHRASE and len(uses) < HABIT:
                continue
            written = " ".join(repaired[p].text if p or not repaired[p].text.istitle() else words[p] for p in places)
            says = f"The manual says {quoted(written)} {times(len(uses))}."
            return Support(len(uses), says, uses.examples(), len(phrase))
    return Support()


def _names_word(change: Change, word: str) -> bool:
    """The relation that joins two pieces names the missing word."""
    names = change.relation == word or (change.relation in (PASSIVE, STATE) and word in BE)
    return names and change.level not in (HEURISTIC, PART_OF_SPEECH)


def support_for(repair: Repair) -> Support:
    if repair.fault.pattern in ("run-on", "splice") or repair.fault.rule == PUNCTUATION:
        return Support()
    support = _repeated_phrase(repair)
    if not support.count and repair.missing and repair.missing not in ARTICLES:
        for change in completion_at(repair.sentence, [repair.index]).changes:
            if _names_word(change, repair.missing):
                return Support(change.count, change.description, change.evidence)
    return support


def lacks_verb(tokens: Tokens) -> bool:
    return not is_finite(tokens, next(index for index, token in enumerate(tokens) if token.modifiee == ROOT))


@shared
def _noun_phrases(manual: ManualView, words: tuple[str, ...], is_bare: bool) -> Uses:
    """Full sentences in which these words end a noun phrase that is bare, or has "a". Labels drop any article."""

    def matches(record: Record, places: Places) -> bool:
        tokens, noun = record.parse.tokens, places[-1]
        openers = {record.words[index] for index in children(tokens, noun, "det", "nmod:poss", "nummod")}
        return (
            tokens[noun].relation in ("nsubj", "nsubj:pass", "obj", "obl", "nmod")
            and (not openers if is_bare else bool(openers & INDEFINITE))
            and record.prose.text.endswith(".")
            and not lacks_verb(tokens)
        )

    return manual.phrase(words).where(matches)


def goes_bare(repair: Repair) -> bool:
    """Whether the manual mostly leaves bare the noun that the repair gives "a", and so does not count it."""
    if repair.missing not in INDEFINITE or (noun := repair.tokens[repair.index].modifiee) <= repair.index:
        return False
    words = plain_words(repair.tokens)[max(repair.index + 1, noun - 1) : noun + 1]
    if NAME in words:
        return False
    bare = len(_noun_phrases(repair.sentence.manual, words, True))
    return bare >= HABIT and bare > len(_noun_phrases(repair.sentence.manual, words, False))


def _is_description(tokens: Tokens) -> bool:
    return tokens[0].lower in (*ARTICLES, *DEMONSTRATIVES) and tokens[-1].text == "." and lacks_verb(tokens)


@shared
def _descriptions(manual: ManualView, participle: str) -> Uses:
    return manual.form(participle).where(lambda record, _: _is_description(record.parse.tokens))


def described_so(repair: Repair) -> int:
    """Where the repair gives a verb to "The port used by the pump.", how many such descriptions the manual has."""
    sentence = repair.sentence
    if repair.missing not in BE or repair.index >= len(sentence.words) or not _is_description(sentence.tokens):
        return 0
    return _descriptions(sentence.manual, sentence.words[repair.index]).roughly()


def as_written(sentence: ParsedSentence, index: int, is_gap: bool) -> Uses:
    """Other sentences that have the same words at this place, and hold together."""
    start, stop = max(0, index - 1), index + (1 if is_gap else 2)
    tokens = sentence.tokens[start:stop]
    if not any(token.is_content for token in tokens):
        start, stop = max(0, start - 1), stop + 1
    elif len(tokens) == 2 and not all(token.is_content for token in tokens):  # One function word says little.
        start, stop = (start, stop + 1) if tokens[0].is_content else (max(0, start - 1), stop)
    phrase = sentence.words[start:stop]
    return NO_USES if len(phrase) < 2 or NAME in phrase else _sound_phrase(sentence.manual, phrase)
