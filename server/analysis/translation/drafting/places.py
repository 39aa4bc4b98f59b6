"""Where in an entry's translation a phrase stands, and where a new one belongs."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from rapidfuzz.distance import Levenshtein

from ...parser.parse import ROOT
from .patterns import Pattern, Side
from .pieces import Piece
from .words import FUNCTION, MARK, PAIRED, Word, unpaired

LONGEST_BRIDGE = 3  # Unlinked words between two parts of a phrase, which go with it.


def places_of(pattern: Pattern, old: range, spent: Collection[int]) -> list[range]:
    """The stretches of the translation that stand for these words alone."""
    source, words = pattern.source, pattern.target.words

    def is_free(index: int) -> bool:
        return 0 <= index < len(words) and index not in spent and not pattern.sources([index])

    others = (index for index, word in enumerate(source.words) if word.is_content and index not in old)
    own = set(pattern.targets(old)).difference(spent, pattern.targets(others))
    for index in old:
        if source.words[index].is_content and not pattern.targets([index]):  # It is likely to be beside its neighbour.
            beside = (near + step for near in pattern.targets([index - 1, index + 1]) for step in (-1, 1))
            own.update(other for other in beside if is_free(other) and words[other].is_content)
    for index in sorted(own):
        after, before = index + 1, index
        while is_free(after) and words[after].continues:
            after += 1
        while is_free(before - 1) and words[before].continues:
            before -= 1
        own.update(range(before, after))

    places: list[range] = []
    for index in sorted(own):
        if places and index - places[-1].stop <= LONGEST_BRIDGE and all(map(is_free, range(places[-1].stop, index))):
            places[-1] = range(places[-1].start, index + 1)
        else:
            places.append(range(index, index + 1))
    has_marks = any(source.words[index].pos == MARK for index in old)
    return [part for place in places for part in _whole_pairs(pattern.target, place, has_marks) if part]


def _whole_pairs(target: Side, place: range, has_marks: bool) -> Iterator[range]:
    """A bracket or a quote goes only with its partner, and a mark at the edge only for a mark."""
    start = place.start
    alone = [place[number] for number in unpaired([*map(target.word, place)])]
    for stop in (*alone, place.stop):
        inside = [
            index
            for index in range(start, stop)
            if has_marks or target.words[index].pos != MARK or target.word(index) in PAIRED
        ]
        yield range(inside[0], inside[-1] + 1) if inside else range(0)
        start = stop + 1


def with_joint(target: Side, place: range, spent: Collection[int], is_spaced: bool) -> range:
    """A modifier that goes takes with it what tied it to the next word: a hyphen, or a particle such as の."""
    after = place.stop
    if after + 1 >= len(target.words) or after in spent or not target.words[after + 1].is_content:
        return place
    is_joint = target.word(after) in "-・" or (not is_spaced and target.words[after].pos == FUNCTION)
    is_alone = place.start == 0 or not target.words[place.start - 1].is_content
    return range(place.start, after + 1) if is_joint and is_alone else place


def shared_out(
    pattern: Pattern, old: range, places: Sequence[range], sentence: Side, pieces: Sequence[Piece]
) -> list[list[Piece]]:
    """The pieces for each place: a verb goes where the verb was, and a modifier goes with its head."""
    olds = [
        (pattern.source.words[index], number)
        for index in old
        for number, place in enumerate(places)
        if any(target in place for target in pattern.targets([index]))
    ]
    tops = [sentence.words[sentence.head_of(piece.words)] for piece in pieces]
    homes: dict[int | None, int] = {
        block.dest_start + step: olds[block.src_start + step][1]
        for block in Levenshtein.opcodes([_kind(word) for word, _ in olds], [*map(_kind, tops)])
        if block.tag == "equal"
        for step in range(block.src_end - block.src_start)
    }
    sizes = [sum(pattern.target.words[index].is_content for index in place) for place in places]
    owners = {index: number for number, piece in enumerate(pieces) for index in piece.words}
    shares: list[list[Piece]] = [[] for _ in places]
    for number, (piece, top) in enumerate(zip(pieces, tops, strict=True)):
        shares[homes.get(number, homes.get(owners.get(top.head), sizes.index(max(sizes))))].append(piece)
    return shares


def _kind(word: Word) -> str:
    return "NOUN" if word.pos in ("NAME", "NUM") else word.pos


def place_for(pattern: Pattern, sentence: Side, new: range, same: Mapping[int, int], leads: Mapping[str, bool]) -> int:
    """The word of the translation that added words go before. `same` maps the sentence's other words to the entry's."""

    def targets(part: Iterable[int]) -> list[int]:
        return pattern.targets(same[index] for index in part if index in same)

    if new.start == 0 and sentence.word(new[-1]) in ",:":  # A lead-in, such as "Note:".
        return 0
    top = sentence.head_of(new)
    head = sentence.words[top].head
    if head != ROOT and targets([head]):
        if leads.get(sentence.role(top), top < head):
            return targets(range(new.stop if top < head else _phrase_start(sentence, head), head + 1))[0]
        return targets(range(head, max(new.start, head + 1)))[-1] + 1
    below = [
        index for index, word in enumerate(sentence.words) if word.head in new and word.is_content and targets([index])
    ]
    if below:  # The new words are a head.
        leading = targets(index for index in below if leads.get(sentence.role(index), index < top))
        return max(leading + targets(range(below[0], new.start))) + 1 if leading else targets(below)[0]
    if new.start and all(word.pos == MARK for word in sentence.words[new.stop :]):
        return len(pattern.target.words) - (pattern.target.words[-1].pos == MARK)
    return next((found[-1] + 1 for index in reversed(range(new.start)) if (found := targets([index]))), 0)


def _phrase_start(sentence: Side, head: int) -> int:
    """Where the words begin that make a noun's phrase. A verb stands alone."""
    start, words = head, sentence.words
    while (
        words[head].pos != "VERB" and start and words[start - 1].is_content and start <= words[start - 1].head <= head
    ):
        start -= 1
    return start
