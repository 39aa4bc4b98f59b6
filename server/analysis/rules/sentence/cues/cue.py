"""A place where a cue is left out, and what the finders of each kind share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ....english.inflection import base_form
from ....english.messages import quoted
from ....parser.parse import Parse
from ....store.evidence import ManualView, Uses, shared
from ....store.facts import Places
from ....store.record import Record
from ....syntax.rewrite import Edits, Rewrite
from ....syntax.trees import Tokens, ancestors, children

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


def coordinated(tokens: Tokens, first: int, end: int | None = None) -> list[int] | None:
    """The participles that "and" or "or" joins to this one, which must change with it. None if that is in doubt.

    The parser often gives the second one another place, so the words are asked too.
    """
    joined, after_commas = children(tokens, first, "conj"), []
    for index in range(first + 2, end or len(tokens)):
        token, before = tokens[index], tokens[index - 1 - (tokens[index - 1].pos == "ADV")]
        if token.text in ";:" or (token.tag in ("VBZ", "VBP", "MD") and first not in ancestors(tokens, index)):
            break
        if token.tag != "VBN" and not (token.lower.endswith("ing") and base_form(token.lower, "VERB") != token.lower):
            continue
        if before.text == ",":
            after_commas.append(index)
        elif before.pos == "CCONJ" and index not in joined:
            if token.pos != "VERB" or token.relation in ("amod", "compound") or tokens[token.modifiee].tag == "VBG":
                return None
            joined += [*after_commas, index]
    return sorted(set(joined)) if all(tokens[index].tag == tokens[first].tag for index in joined) else None
