"""Groups the parser's breaks into sites: one fault often spreads over neighbouring words."""

from dataclasses import dataclass

from ..parser.parse import Break, Parse

BROKEN = 0.8  # A sentence with a site this likely is no evidence for grammar.
GAP_KINDS = frozenset({"missing", "run-on", "splice"})
REACH = 2  # "must | replaced" is a missing "be" or a wrong form, and "is | also | used" has two gaps.


@dataclass(frozen=True, slots=True)
class Site:
    breaks: tuple[Break, ...]  # Likeliest first.

    @property
    def main(self) -> Break:
        return self.breaks[0]

    @property
    def probability(self) -> float:
        """The sum of its breaks, capped: two breaks of 0.5 may be one doubt counted twice, and are no certainty."""
        rest = sum(other.probability for other in self.breaks[1:])
        return max(self.main.probability, min(self.main.probability + rest, 0.9 + 0.08 * self.main.probability))


def sites(parse: Parse, least: float) -> list[Site]:
    """Sites of at least that probability, left to right."""
    found = []
    left = sorted(parse.breaks, key=lambda each: -each.probability)
    while left:
        near = tuple(each for each in left if abs(each.index - left[0].index) <= REACH)
        left = [each for each in left if each not in near]
        found.append(Site(near))
    return sorted((site for site in found if site.probability >= least), key=lambda site: site.main.index)


def is_broken(parse: Parse) -> bool:
    """Whether a likely fault makes the parse unreliable. A missing article does not."""
    return any(each.probability >= BROKEN and not lacks_article(each) for each in parse.breaks)


def lacks_article(each: Break) -> bool:
    return each.kind == "missing" and bool(each.remedies) and each.remedies[0][0] in ("the", "a")


def doubt_near(breaks: tuple[Break, ...], index: int) -> float:
    return min(1.0, sum(each.probability for each in breaks if abs(each.index - index) <= REACH))
