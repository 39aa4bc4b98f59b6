"""British or American, decided once for the manual over all its words."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import permutations, product

from ....english.dialects import Dialect, Spelling, spelling_of
from ....english.inflection import plural
from ....english.messages import quoted
from ....findings import Variant
from ....sentence import ParsedSentence, RawFinding
from ....store.evidence import NO_USES, ManualView, Uses, shared
from ....store.keywords import may_be_keyword
from ....syntax.trees import is_quoted
from ....text import Kind
from .departure import Departure, raw_finding
from .shapes import is_proper, stands_in_prose

# The ratio of votes that decides a manual. One that only leans decides just the words for which it has a habit.
CLEAR, LEANING = 3.0, 1.2
LEAST_VOTES = 1.4  # Two uses.
WORD_HABIT = 3.0  # The ratio of a word's uses in the two spellings.
_VERB_IN_BOTH = ("license", "licenses")  # Beside the British noun "licence".


def _votes(uses: Uses, side: tuple[Dialect, bool]) -> float:
    """A word's uses count by their square root, so that one busy word does not speak for the manual."""
    counts = Counter(
        word
        for record, _ in uses
        for index, word in enumerate(record.words)
        if (spelling := spelling_of(word))
        and spelling.is_telling
        and (spelling.dialect, spelling.is_ize) == side
        and stands_in_prose(record.parse.tokens, index)
    )
    return math.fsum(map(math.sqrt, counts.values()))


@shared
def _winning_uses(manual: ManualView, is_ize: bool, ratio: float) -> Uses:
    """The uses of the dialect that words of this kind should follow. There are none if the manual is split."""
    uses = {side: manual.dialect(*side) for side in product(Dialect, (False, True))}
    votes = {side: _votes(found, side) for side, found in uses.items()}
    for winner, loser in permutations(Dialect):
        won, lost = (votes[dialect, False] + votes[dialect, True] for dialect in (winner, loser))
        if winner is Dialect.BRITISH and not is_ize:
            lost -= votes[loser, True]  # Oxford writes "colour" and "organize".
        if won >= max(LEAST_VOTES, ratio * lost) and votes[winner, is_ize] >= votes[loser, is_ize]:
            return uses[winner, is_ize] or uses[winner, not is_ize]
    return NO_USES


def _dialect_of(uses: Uses) -> Dialect | None:
    spellings = (spelling_of(record.words[places[0]]) for record, places in uses)
    return next((spelling.dialect for spelling in spellings if spelling), None)


@shared
def _word_uses(manual: ManualView, word: str) -> Uses:
    uses = manual.form(word) | manual.form(plural(word))
    return uses.where(lambda record, at: word not in _VERB_IN_BOTH or record.parse.tokens[at[0]].pos == "NOUN")


def _departure(sentence: ParsedSentence, index: int, spelling: Spelling) -> RawFinding | None:
    tokens, manual, word, named = sentence.tokens, sentence.manual, sentence.words[index], sentence.dialect
    leaning = _winning_uses(manual, spelling.is_ize, LEANING)
    wanted = named or _dialect_of(leaning)
    if wanted in (None, spelling.dialect) or not stands_in_prose(tokens, index) or is_quoted(tokens, index):
        return None
    if is_proper(tokens, index, index) or may_be_keyword(manual, tokens, index):
        return None
    if word in _VERB_IN_BOTH and tokens[index].pos != "NOUN":
        return None
    base = spelling_of(lemma := tokens[index].lemma)
    variant = Variant(lemma, base.other) if base and word == plural(lemma) else Variant(word, spelling.other)
    here, usual = _word_uses(manual, variant.used), _word_uses(manual, variant.preferred)
    # "cancelled" is American too, and "organize" British, so those need the manual's habit as well.
    is_allowed = not spelling.is_telling or (spelling.is_ize and _dialect_of(leaning) is Dialect.AMERICAN is not wanted)
    if tokens[index].text.istitle() and (not usual or (index and sentence.kind is not Kind.HEADING)):
        return None  # A name keeps its owner's spelling: "Lustre", "the Computing Centre".
    is_decided = not is_allowed and (named or _winning_uses(manual, spelling.is_ize, CLEAR))
    if not is_decided and len(usual) < WORD_HABIT * (len(here) + 1):
        return None
    source = "The settings ask for" if named else "The manual uses"
    message = (
        f"{source} {str(wanted).title()} spelling, which has {quoted(variant.preferred)} for {quoted(variant.used)}."
    )
    evidence = usual or (leaning if _dialect_of(leaning) is wanted else NO_USES)
    return raw_finding(sentence, Departure(index, index, spelling.other, variant, here, evidence), message=message)


def check(sentence: ParsedSentence) -> Iterator[RawFinding]:
    for index, word in enumerate(sentence.words):
        if (spelling := spelling_of(word)) and (found := _departure(sentence, index, spelling)):
            yield found
