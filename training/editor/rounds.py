"""What each round of training holds. Made-up damage comes first, and proofread sentences have the last word."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from concordant.analysis.english.wordlist import in_dictionary
from concordant.analysis.text import Edit, Kind, Prose, Span, edited
from concordant.manual.runtime.cache import Cache
from concordant.manual.runtime.parsing import CachingParser

from .damage import Damager
from .examples import Change, Example
from .sources import Sources, is_held_out


@dataclass(frozen=True)
class Stage:
    """The counts are of sentences in a round."""

    rounds: int
    proofread: int
    damaged_share: float  # Of the proofread ones, those that are given more faults.
    edited: int  # All damaged, or run together.
    corrected: int
    rates: tuple[float, float]  # The learning rate at its start and its end, as shares of the highest.


STAGES = (
    Stage(rounds=12, proofread=2000, damaged_share=0.7, edited=1400, corrected=350, rates=(1.0, 1.0)),
    Stage(rounds=18, proofread=3650, damaged_share=0.18, edited=300, corrected=0, rates=(1.0, 0.5)),
    Stage(rounds=15, proofread=4100, damaged_share=0.07, edited=80, corrected=0, rates=(0.5, 0.0)),
)
RUN_TOGETHER = 0.04  # Of the edited sentences.


def _share(items: Sequence[Example], size: int, number: int) -> list[Example]:
    """Rounds go through the items in turn, so that each is seen as often as any other."""
    return [items[place % len(items)] for place in range(number * size, (number + 1) * size)]


def _run_together(first: Prose, second: Prose, random: Random) -> Example | None:
    opening = second.text.split()[0]
    if not (first.text.endswith(".") and opening.istitle() and in_dictionary(opening.lower())):
        return None
    joint, stop = random.choice(("", "", ",")), len(first.text) - 1
    text = f"{first.text[:-1]}{joint} {second.text}"
    start = stop + len(joint) + 1
    both = Prose(text, (*first.names, *(Span(name.start + start, name.end + start) for name in second.names)))
    if joint or random.random() < 0.5:
        both = edited(both, [Edit(Span(start, start + 1), opening[0].lower())])
    return Example(both, Kind.PARAGRAPH, (Change(stop, start + len(opening), f". {opening}", True),))


class Rounds:
    def __init__(self, sources: Sources, seed: int) -> None:
        self._seed, self._cache = seed, Cache()
        proofread = sources.proofread()
        self.held_out = [example for example in proofread if is_held_out(example)]
        self.proofread = [example for example in proofread if not is_held_out(example)]
        self._corrected = [example for example in sources.corrected if not is_held_out(example)]
        self._edited = [each for each in sources.edited if 4 <= len(each.prose.text.split()) <= 30]
        self._damager = Damager(self._edited, self.proofread)

    def examples(self, stage: Stage, number: int) -> list[Example]:
        """`number` counts the stage's own rounds."""
        order, random = Random(f"{self._seed} {stage}"), Random(f"{self._seed} {stage} {number}")
        proofread = _share(order.sample(self.proofread, len(self.proofread)), stage.proofread, number)
        corrected = _share(order.sample(self._corrected, len(self._corrected)), stage.corrected, number)
        sound = [each for each in random.sample(self._edited, stage.edited) if not is_held_out(each)]
        cut = int(len(proofread) * stage.damaged_share)
        to_damage = [*proofread[:cut], *sound]
        parses = CachingParser(self._cache).parse_many(example.prose for example in to_damage)
        self._cache.flush()
        damaged = [self._damager.damage(e, parses[e.prose].tokens, random) for e in to_damage if e.prose in parses]
        short = [example.prose for example in sound if 5 <= len(example.prose.text.split()) <= 15]
        joined = (_run_together(*random.sample(short, 2), random) for _ in range(int(RUN_TOGETHER * len(sound))))
        return [*proofread[cut:], *corrected, *damaged, *filter(None, joined)]
