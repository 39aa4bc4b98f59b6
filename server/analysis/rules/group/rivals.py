"""What the group rules share: a vote between the ways to write one thing, and the finding that reports it."""

from collections.abc import Callable, Iterable, Sequence

from ...english.messages import quoted, times
from ...findings import Evidence, Fix, Variant
from ...groups import Mention
from ...store.evidence import EXAMPLES
from ...text import Edit, Prose, edited

Camp = list[Mention]  # The mentions that are written in one way.


def votes(mentions: Iterable[Mention]) -> int:
    """Copies of one sentence count once."""
    return len({mention.occurrence.prose for mention in mentions})


def camps(mentions: Iterable[Mention], way: Callable[[Mention], str]) -> list[Camp]:
    """The largest first. A tie goes by the alphabet, so that the order of the files decides nothing."""
    found: dict[str, Camp] = {}
    for mention in mentions:
        found.setdefault(way(mention), []).append(mention)
    return [found[each] for each in sorted(found, key=lambda each: (-votes(found[each]), each))]


def departures(ranked: Sequence[Camp]) -> list[tuple[Camp, Camp]]:
    """Each camp to flag, with the one to offer it. Where none leads, the first is asked about too."""
    pairs = [(camp, ranked[0]) for camp in ranked[1:]]
    if pairs and votes(ranked[0]) == votes(ranked[1]):
        pairs.insert(0, (ranked[0], ranked[1]))
    return pairs


def evidence(mentions: Iterable[Mention]) -> tuple[Evidence, ...]:
    spans = {mention.occurrence.prose: mention.span for mention in mentions}
    shortest = sorted(spans, key=lambda prose: (len(prose.text), prose))[:EXAMPLES]
    return tuple(Evidence(prose, (spans[prose],)) for prose in shortest)


def verdict(variant: Variant, own_votes: int, usual_votes: int, habit: str) -> str:
    """The message, which is a question where the manual has no majority for the change."""
    used, wanted = quoted(variant.used), quoted(variant.preferred)
    if usual_votes > own_votes:
        return f"{habit} Here it has {used}."
    counts = f"the first way {times(own_votes)}, and the second {times(usual_votes)}"
    if own_votes == usual_votes:
        counts = f"each way {times(own_votes)}"
    return f"Should this be {used} or {wanted}? The manual has {counts}."


def replacement(prose: Prose, edit: Edit, shown: str = "") -> Fix:
    """Never safe: only the writer knows that both forms mean the same."""
    return Fix(f"Change to {quoted(shown or edit.text)}", (edit,), edited(prose, (edit,)).text)
