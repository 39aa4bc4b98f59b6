"""What the manual says about a repair. A phrase is evidence only if it has the word that calls for the repair."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...english.messages import quoted, times
from ...english.words import BE
from ...findings import Evidence
from ...parser.parse import Break
from ...sentence import ParsedSentence
from ...store.completion import HEURISTIC, PART_OF_SPEECH, Change, Completion, complete
from ...store.evidence import NO_USES, ManualView, Uses, shared
from ...store.facts import Places
from ...store.record import Record
from ...syntax.breaks import GAP_KINDS
from ...syntax.collocations import PASSIVE, STATE
from ...syntax.trees import NAME, Tokens, children, plain_words
from .repairs import Repair
from .suspects import is_description, lacks_verb

LONGEST_PHRASE = 4
INDEFINITE = frozenset({"a", "an"})
BARE_HABIT = 3  # The uses of a noun with no article that show it to need none.


@dataclass(frozen=True, slots=True)
class Support:
    count: int = 0
    says: str = ""  # For the message.
    evidence: tuple[Evidence, ...] = ()


def completion_at(sentence: ParsedSentence, cuts: Sequence[int]) -> Completion:
    inside = [cut for cut in cuts if 0 < cut < len(sentence.tokens)]
    return complete(sentence.parse, inside, sentence.manual, sentence.reparse)


def _holds_together(record: Record, places: Places) -> bool:
    return not any(places[0] <= each.index <= places[-1] and each.probability > 0.5 for each in record.parse.breaks)


@shared
def _sound_phrase(manual: ManualView, words: tuple[str, ...]) -> Uses:
    return manual.phrase(words).where(_holds_together)


def _cue(repaired: Tokens, repair: Repair) -> int:
    """The word that calls for the repaired one: a verb's subject, a participle's "be", a preposition's verb."""
    index, token = repair.index, repaired[repair.index]
    head = token.modifiee
    if repair.kind == "extra":
        return index - 1
    if repair.group == "number" and token.pos in ("VERB", "AUX"):
        subjects = children(repaired, head if token.pos == "AUX" else index, "nsubj", "nsubj:pass")
        return next(iter(subjects), -1)
    if repair.kind == "form":
        return max(children(repaired, index, "aux", "aux:pass", "mark", "det", "nummod"), default=head)
    return repaired[head].modifiee if token.relation in ("case", "mark") else head


def _repeated_phrase(sentence: ParsedSentence, repair: Repair, repaired: Tokens) -> Support:
    """The longest phrase of the repaired sentence that the manual repeats."""
    if repair.index >= len(repaired) or (cue := _cue(repaired, repair)) < 0:
        return Support()
    words, (first, last) = plain_words(repaired), sorted((cue, repair.index))
    for before, after in ((1, 1), (0, 1), (1, 0), (0, 0)):
        places = range(max(0, first - before), min(last + after + 1, len(words)))
        phrase = words[places.start : places.stop]
        if len(phrase) > LONGEST_PHRASE or not all(map(str.isalpha, phrase)):
            continue
        if any(repaired[place].is_content for place in places):
            uses = _sound_phrase(sentence.manual, phrase)
            if uses:
                says = f"The manual says {quoted(' '.join(phrase))} {times(len(uses))}."
                return Support(len(uses), says, uses.examples())
    return Support()


def _names_word(change: Change, word: str) -> bool:
    """The relation that joins two pieces names the missing word."""
    names = change.relation == word or (change.relation in (PASSIVE, STATE) and word in BE)
    return names and change.level not in (HEURISTIC, PART_OF_SPEECH)


def support_for(sentence: ParsedSentence, repair: Repair, repaired: Tokens) -> Support:
    if repair.kind in ("run-on", "splice"):
        return Support()
    support = _repeated_phrase(sentence, repair, repaired)
    if not support.count and repair.kind == "missing" and repair.group != "article":
        for change in completion_at(sentence, [repair.index]).changes:
            if _names_word(change, repair.word):
                return Support(change.count, change.description, change.evidence)
    return support


@shared
def descriptions(manual: ManualView, participle: str) -> Uses:
    """Sentences with that word and no verb, such as "The token used by the client."."""
    return manual.form(participle).where(lambda record, _: is_description(record.parse.tokens))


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


def goes_bare(sentence: ParsedSentence, repair: Repair, repaired: Tokens) -> bool:
    """Whether the manual mostly leaves bare the noun that the repair gives "a", and so does not count it."""
    if (
        repair.kind != "missing"
        or repair.word not in INDEFINITE
        or (noun := repaired[repair.index].modifiee) <= repair.index
    ):
        return False
    words = plain_words(repaired)[max(repair.index + 1, noun - 1) : noun + 1]
    if NAME in words:
        return False
    bare = len(_noun_phrases(sentence.manual, words, True))
    return bare >= BARE_HABIT and bare > len(_noun_phrases(sentence.manual, words, False))


def as_written(sentence: ParsedSentence, each: Break) -> Uses:
    """Other sentences that have the same words at this place, and hold together."""
    start, stop = max(0, each.index - 1), each.index + (1 if each.kind in GAP_KINDS else 2)
    tokens = sentence.tokens[start:stop]
    if not any(token.is_content for token in tokens):
        start, stop = max(0, start - 1), stop + 1
    elif len(tokens) == 2 and not all(token.is_content for token in tokens):  # One function word says little.
        start, stop = (start, stop + 1) if tokens[0].is_content else (max(0, start - 1), stop)
    phrase = sentence.words[start:stop]
    return NO_USES if len(phrase) < 2 or NAME in phrase else _sound_phrase(sentence.manual, phrase)
