"""The repairs of a fault, each read again as the sentence would then stand."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...parser.parse import Break, Parse
from ...second_reader.encoding import words_of
from ...sentence import ParsedSentence
from ...syntax.breaks import REACH, Site, doubt_near, group_breaks, sites
from ...text import edited
from .repairs import Repair, repairs
from .support import Support, support_for
from .suspects import clashes, is_exempt, is_suspect, is_verbless_statement

DOUBTED, FAINTLY_DOUBTED = 0.5, 0.1  # By the second reader. A faint doubt needs the parser and the manual behind it.
MENDABLE = 0.7
MOST_OPTIONS = 3
RIVAL = 0.2  # A repair with this share of the best one's probability is tried too.
MENDED = 0.5  # After a good repair, no fault this likely is left near the place.
EVIDENCE_ODDS = 2.0  # How much likelier a repair is when the manual has its words.


@dataclass(frozen=True, slots=True)
class Option:
    repair: Repair
    support: Support
    parse: Parse  # Of the repaired sentence.
    left_over: float  # The second reader's doubt of the place after the repair.

    @property
    def mends(self) -> bool:
        return self.left_over < MENDED

    @property
    def odds(self) -> float:
        return self.repair.probability * (EVIDENCE_ODDS if self.support.count else 1) * (1.01 - self.left_over) ** 2


def _options(sentence: ParsedSentence, site: Site, needs_evidence: bool) -> list[Option]:
    """Best first."""
    possible = [each for each in repairs(sentence, site) if not is_exempt(sentence, Break(each.index, each.kind, 1.0))]
    found = []
    for repair in possible[: 1 if needs_evidence else MOST_OPTIONS]:
        if repair.probability < RIVAL * max(possible[0].probability, site.main.probability / 2):
            break
        parse = sentence.parser.parse(edited(sentence.prose, repair.edits))
        support = support_for(sentence, repair, parse.tokens)
        if support.count or not needs_evidence or clashes(sentence.tokens, repair.index):
            # Two sentences look like a run-on whatever stands between them. Each is judged alone later.
            faults = () if repair.kind in ("run-on", "splice") else sentence.second_reader.read(words_of(parse.tokens))
            found.append(Option(repair, support, parse, doubt_near(faults, repair.index)))
    return sorted(found, key=lambda option: -option.odds)


def candidates(sentence: ParsedSentence) -> Iterator[tuple[Site, list[Option]]]:
    """The places that the second reader doubts in a suspect, and the breaks that the manual can mend."""
    if not is_suspect(sentence):
        return
    doubted = group_breaks(sentence.faults, DOUBTED)
    broken = [
        site
        for site in sites(sentence.parse, MENDABLE)
        if all(abs(site.main.index - other.main.index) > REACH for other in doubted)
        and (doubt_near(sentence.faults, site.main.index) >= FAINTLY_DOUBTED or is_verbless_statement(sentence))
    ]
    for site in (*doubted, *broken):
        if not is_exempt(sentence, site.main) and (found := _options(sentence, site, site in broken)):
            yield site, found
