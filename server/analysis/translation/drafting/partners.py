"""Which inline of an entry's translation stands for which of its source. They also show which words belong together."""

from collections.abc import Callable

from .marking import Inline, Markup
from .patterns import Pattern


def partners_in(pattern: Pattern, source: Markup, target: Markup) -> dict[int, int]:
    """The number of the source's inline for that of each of the target's, but for the translator's own."""
    ours = {number: each for number, each in enumerate(source.inlines) if not each.is_unseen}
    theirs = {number: each for number, each in enumerate(target.inlines) if not each.is_unseen}

    def is_copy(one: Inline, other: Inline) -> bool:
        return pattern.source.text[slice(*one.span)] == pattern.target.text[slice(*other.span)]

    def is_linked(one: Inline, other: Inline) -> bool:
        linked = pattern.targets(pattern.source.content(pattern.source.inside(one.span)))
        return not set(linked).isdisjoint(pattern.target.inside(other.span))

    def is_alike(one: Inline, other: Inline) -> bool:
        """As two links are, of which one leads to the translated page."""
        return (one.before + (one.written or ""))[:1] == (other.before + (other.written or ""))[:1]

    def is_last(one: Inline, other: Inline, test: Callable[[Inline, Inline], bool]) -> bool:
        rivals = sum(test(each, other) for each in ours.values()), sum(test(one, each) for each in theirs.values())
        return test(one, other) and rivals == (1, 1)

    def is_same(one: Inline, other: Inline) -> bool:
        return one.marks == other.marks

    tests: tuple[Callable[[Inline, Inline], bool], ...] = (  # The surest first.
        lambda one, other: is_same(one, other) and is_copy(one, other),
        lambda one, other: is_same(one, other) and is_linked(one, other),
        lambda one, other: is_last(one, other, is_same),
        lambda one, other: is_alike(one, other) and (is_copy(one, other) or is_linked(one, other)),
        lambda one, other: is_last(one, other, is_alike),
    )
    partners = {}
    for test in tests:
        for number, other in list(theirs.items()):
            if (found := next((key for key, one in ours.items() if test(one, other)), None)) is not None:
                partners[number] = found
                del ours[found], theirs[number]
    return partners


def anchored(pattern: Pattern, source: Markup, target: Markup, partners: dict[int, int]) -> Pattern:
    """The words in **Save** stand for those in **Speichern** and no others, whatever the counts say."""
    links, sure = set(pattern.links), set()
    for theirs, ours in partners.items():
        one, other = source.inlines[ours], target.inlines[theirs]
        rows, columns = pattern.source.inside(one.span), pattern.target.inside(other.span)
        if one.is_loose or other.is_loose:
            continue
        links = {(row, column) for row, column in links if (row in rows) == (column in columns)}
        open_rows = [row for row in pattern.source.content(rows) if all(link[0] != row for link in links)]
        open_columns = [each for each in pattern.target.content(columns) if all(link[1] != each for link in links)]
        if len(rows) == 1:
            links |= {(rows[0], column) for column in columns}
        else:
            links |= {(row, column) for row in open_rows for column in open_columns}
        if len(rows) == 1 or (rows and pattern.source.whole(rows[0]) == range(rows[0], rows[-1] + 1)):  # One label.
            sure.update(rows)
    doubtful = tuple(index for index in pattern.doubtful if index not in sure)
    return pattern._replace(links=tuple(sorted(links)), doubtful=doubtful, anchored=tuple(sorted(sure)))
