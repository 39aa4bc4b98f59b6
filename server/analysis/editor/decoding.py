"""Turns the network's labels into corrections.

The network judges each place alone. So the likeliest edits are made, and it reads the sentence again. That tells two
ways to mend one fault ("can be removed" or "can remove") from two edits that belong together ("step-by-step"), and
shows a fault that another one hid.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, groupby
from math import prod

from ..text import Edit, Kind, Prose, Span, edited
from .labels import OTHER, RESPELL, gap_edits, word_edits
from .respelling import respellings
from .results import Correction, Doubt, Proofreading, Query, Remedy
from .scores import Place, Scorer, Scores
from .words import Word, words_of

FAINT = 0.1  # No rule wants a fainter correction, and each costs a second reading.
LIKELY = 0.5
REACH = 2  # Words. Nearer places may be one fault.
NUMBER_REACH = 7  # A subject and its verb: either can change to agree with the other.
_NUMBER = ("form:s", "form:bare", "insert:a", *(f"replace:{w}" for w in ("is", "are", "has", "have", "was", "were")))
_SPLICES = ({"replace:;", "insert:,"}, {"replace:.", "insert:,"})  # ", however" needs both to become "; however,".
_MARKS = ("insert:,", "hyphen", "unhyphen", "case:")


@dataclass
class _Site:
    place: Place
    remedies: list[Remedy]
    rivals: list["_Site"] = field(default_factory=list)  # Less likely places, that may be the same fault.
    trust: float = 1.0  # What the second reading leaves of its probability.

    @property
    def doubt(self) -> float:
        """That one of its remedies is what a proofreader would do."""
        return min(1.0, sum(remedy.probability for remedy in self.remedies))

    @property
    def best(self) -> Remedy:
        return self.remedies[0]

    @property
    def is_mark(self) -> bool:
        return self.best.label.startswith(_MARKS)

    def reaches(self, other: "_Site") -> bool:
        is_number = self.best.label in _NUMBER and other.best.label in _NUMBER
        return abs(self.place.position - other.place.position) <= (NUMBER_REACH if is_number else REACH)


def _remedies(words: Sequence[Word], place: Place, kind: Kind, score: Scorer) -> Iterator[Remedy]:
    index = place.number
    at = words[index - 1].end if index else words[0].start
    span = Span(at, at) if place.is_gap else words[index].span
    for label, probability in place.labels:
        if label == RESPELL and probability >= FAINT and not words[index].is_name:
            for text, share in respellings(words, index, kind, score):
                yield Remedy(label, span, (Edit(span, text),), round(probability * share, 4))
        elif edits := (gap_edits if place.is_gap else word_edits)(words, index, label):
            yield Remedy(label, span, edits, probability)


def _sites(words: Sequence[Word], places: Iterable[Place], kind: Kind, score: Scorer) -> list[_Site]:
    """Likeliest first."""
    sites = []
    for place in places:
        alike: dict[tuple[Edit, ...], Remedy] = {}
        for remedy in _remedies(words, place, kind, score):
            same = alike.get(remedy.edits, remedy._replace(probability=0))
            alike[remedy.edits] = same._replace(probability=same.probability + remedy.probability)
        if alike:
            sites.append(_Site(place, sorted(alike.values(), key=lambda r: -r.probability)))
    return sorted(sites, key=lambda site: -site.best.probability)


def _apart(sites: Iterable[_Site]) -> list[_Site]:
    """The likeliest site of each neighbourhood, with the others as its rivals."""
    chosen: list[_Site] = []
    for site in sites:
        if near := next((other for other in chosen if other.reaches(site)), None):
            near.rivals.append(site)
        elif site.best.probability >= FAINT:
            chosen.append(site)
    return chosen


def _clash(edits: Iterable[Edit]) -> bool:
    return any(a.span.overlaps(b.span) or a.span == b.span for a, b in combinations(edits, 2))


def _moved_back(span: Span, made: Sequence[Edit]) -> Span | None:
    """From the corrected sentence to the one that was written. None if it lies in words that an edit put there."""
    shift = 0
    for edit in sorted(made, key=lambda edit: edit.span):
        start = edit.span.start + shift
        if span.end <= start:
            break
        if span.start < start + len(edit.text) or (span.start < start and not edit.text):
            return None
        shift += len(edit.text) - (edit.span.end - edit.span.start)
    return Span(span.start - shift, span.end - shift)


def _written(site: _Site, made: Sequence[Edit]) -> _Site | None:
    """A site of the corrected sentence, as one of the written sentence."""
    remedies = []
    for remedy in site.remedies:
        place, *spans = (_moved_back(span, made) for span in (remedy.place, *(edit.span for edit in remedy.edits)))
        if place and all(spans):
            edits = tuple(Edit(span, edit.text) for span, edit in zip(spans, remedy.edits, strict=True) if span)
            remedies.append(remedy._replace(place=place, edits=edits))
    return _Site(site.place, remedies) if remedies and remedies[0].label == site.best.label else None


def _distance(words: Sequence[Word], first: Span, second: Span) -> int:
    """The words between two places."""
    return sum(
        min(first.end, second.end) <= word.start and word.end <= max(first.start, second.start) for word in words
    )


def _belongs(words: Sequence[Word], site: _Site, later: _Site) -> bool:
    """Whether the later edit only finishes the first: a second hyphen, a second comma, or "has" after "is"."""
    between = _distance(words, site.best.place, later.best.place)
    if {site.best.label, later.best.label} in _SPLICES:
        return between <= 1
    if site.is_mark or later.is_mark:
        return site.best.label == later.best.label and between <= 1
    is_own = any(rival.best.edits == later.best.edits and rival.doubt >= LIKELY for rival in site.rivals)
    return between <= (0 if is_own else 1)


def _made(sites: Iterable[_Site]) -> list[Edit]:
    return [edit for site in sites for edit in site.best.edits]


def _needs_second_reading(sites: Sequence[_Site]) -> bool:
    """A comma, a hyphen or a capital that has no rival changes nothing else."""
    is_plain = all(site.is_mark and not any(rival.doubt >= FAINT for rival in site.rivals) for site in sites)
    return not is_plain and not _clash(_made(sites))


def _revised(
    words: Sequence[Word], sites: list[_Site], after: Sequence[Word], scores: Scores, kind: Kind, score: Scorer
) -> list[_Site]:
    """Finishes and weighs the sites by the scores of the corrected words, and gives the ones that it finds besides."""
    made = _made(sites)
    places = [place for place in scores.edits if place.doubt >= FAINT]
    found, mendable = [], {site.place: site for site in _sites(after, places, kind, score)}
    for place in places:
        later = _written(mendable[place], made) if place in mendable else None
        at = after[min(place.number, len(after) - 1)].start
        offset = next(filter(None, (_moved_back(Span(o, o), made) for o in range(at, -1, -1))))
        near = min(sites, key=lambda site: abs(site.best.place.start - offset.start))
        if later is None:
            if _distance(words, near.best.place, offset) <= 0:  # It still doubts what it wrote.
                near.trust *= 1 - place.doubt
            continue
        near = min(sites, key=lambda site: _distance(words, site.best.place, later.best.place))
        if later.best.probability >= (FAINT if later.best.label == "unhyphen" else LIKELY) and _belongs(
            words, near, later
        ):
            edits = (*near.best.edits, *later.best.edits)
            if not _clash(edits):
                near.remedies[0] = near.best._replace(edits=edits)
        else:
            is_seen = any(rival.best.edits == later.best.edits for site in sites for rival in site.rivals)
            later.trust = 1 if is_seen else near.doubt
            found.append(later)
        for site in sites:
            site.rivals = [rival for rival in site.rivals if rival.best.place != later.best.place]
    return _apart(sorted(found, key=lambda site: -site.best.probability))


def _correction(site: _Site) -> Correction:
    """The rivals that the best edit made needless are other ways to mend the same fault."""
    rivals = [rival for rival in site.rivals if rival.is_mark == site.is_mark]
    others = sorted(
        (r for each in (site, *rivals) for r in each.remedies if r != site.best), key=lambda r: -r.probability
    )
    probability = site.trust * (1 - prod(1 - each.doubt for each in (site, *rivals)))
    return Correction((site.best, *others[:2]), round(probability, 4), site.place.must >= LIKELY)


def _queries(words: Sequence[Word], places: Sequence[Place]) -> Iterator[Query]:
    """Each run of words with one kind of query."""
    asked = [place for place in places if place.labels and place.labels[0][1] >= FAINT / 3]
    for (_, kind), run in groupby(enumerate(asked), lambda each: (each[1].number - each[0], each[1].labels[0][0])):
        inside = [place for _, place in run]
        peak = max(inside, key=lambda place: place.labels[0][1])
        inside = [place for place in inside if place.labels[0][1] >= peak.labels[0][1] / 2]
        span = Span(words[inside[0].number].start, words[inside[-1].number].end)
        yield Query(kind, span, words[peak.number].span, peak.labels[0][1])


def _doubts(words: Sequence[Word], places: Iterable[Place]) -> Iterator[Doubt]:
    for place in places:
        slips = (p for label, p in place.labels if label.startswith((RESPELL, OTHER, "replace", "form", "split")))
        if not place.is_gap and (probability := round(sum(slips), 4)):
            yield Doubt(words[place.number].span, probability)


def proofread(passages: Sequence[tuple[Prose, Kind]], score: Scorer) -> list[Proofreading]:
    written = [(words_of(prose), kind) for prose, kind in passages]
    first = score(written)
    sites = [_apart(_sites(words, each.edits, kind, score)) for (words, kind), each in zip(written, first, strict=True)]
    corrected = {
        number: (words_of(edited(prose, _made(sites[number]))), kind)
        for number, (prose, kind) in enumerate(passages)
        if _needs_second_reading(sites[number])
    }
    for (number, (after, kind)), second in zip(corrected.items(), score([*corrected.values()]), strict=True):
        sites[number] += _revised(written[number][0], sites[number], after, second, kind, score)
    return [
        Proofreading(
            tuple(sorted(map(_correction, found), key=lambda correction: correction.remedies[0].place)),
            tuple(_doubts(words, scores.edits)),
            tuple(_queries(words, scores.queries)),
        )
        for (words, _), scores, found in zip(written, first, sites, strict=True)
    ]
