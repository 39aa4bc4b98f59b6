"""A place where a cue is left out, and what the finders of each kind share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ....english.messages import quoted
from ....parser.parse import Parse
from ....store.evidence import ManualView, Uses, shared
from ....store.facts import Places
from ....store.record import Record
from ....syntax.rewrite import Edits, Rewrite
from ....syntax.trees import Tokens

Shape = Callable[[Tokens, int], Places | None]  # The tokens of a written cue that has one of its words here.


@dataclass(frozen=True, slots=True)
class Cue:
    first: int  # The tokens to underline.
    last: int
    modifier: int  # The head of the phrase whose place the cue shows.
    reading: str  # How the sentence reads, in a writer's words.
    wording: str  # The words with the cue, such as "sure that".
    rewrite: Rewrite
    is_needed: bool = True  # False where an editor would let it be, or the reading is in doubt: it is only offered.


@dataclass(frozen=True, slots=True)
class CueKind:
    find: Callable[[Parse, ManualView], Iterator[Cue]]
    words: tuple[str, ...]  # A sentence that has the cue has one of these,
    shape: Shape  # in this shape.


@shared
def written(manual: ManualView, kind: CueKind) -> Uses:
    """The sentences that have this kind of cue."""
    found: dict[Record, Places] = {}
    for word in kind.words:
        for record, _ in manual.form(word):
            for index, each in enumerate(record.words):
                if each == word and (places := kind.shape(record.parse.tokens, index)):
                    found[record] = places
    return Uses(found)


def with_cue(wording: str, edits: Edits, at: int, added: int, modifier: int, modifiee: int) -> Rewrite:
    """A rewrite that puts `added` words before the token `at`. It stands only if the parser then reads it as meant."""

    def reads_as_intended(parse: Parse) -> bool:
        word, head = (index + added * (index >= at) for index in (modifier, modifiee))
        return word < len(parse.tokens) and parse.tokens[word].modifiee == head

    return Rewrite(f"Write {quoted(wording)}", edits, reads_as_intended=reads_as_intended)
