"""Stacks of nouns, cut into the manual's terms by longest match and frequency."""

from collections.abc import Iterator

from ..english.inflection import plural
from ..syntax.trees import NOUNS, Tokens, is_joined
from .evidence import ManualView, Uses

TERM_USES = 2  # In other sentences. Once could be a chance meeting of two words.


def stacks(tokens: Tokens) -> Iterator[range]:
    """Each run of nouns that modify a later noun of the run."""
    start = None
    for index, token in enumerate(tokens):
        if token.pos not in NOUNS or not token.is_content or is_joined(tokens, index):
            start = None
            continue
        start = index if start is None else start
        if (token.relation != "compound" or token.modifiee < index) and not _is_enclosed(tokens, start, index):
            yield range(start, index + 1)
            start = None


def _is_enclosed(tokens: Tokens, start: int, index: int) -> bool:
    """Whether the stack goes on. The parser may split "the boot disk size limit", but "the" still points to "limit"."""
    head = tokens[start - 1].modifiee if start and tokens[start - 1].relation == "det" else index
    rest = range(index + 1, head + 1)
    return bool(rest) and all(
        tokens[i].pos in NOUNS and tokens[i].is_content and not is_joined(tokens, i) for i in rest
    )


def term_uses(tokens: Tokens, run: range, manual: ManualView) -> Uses:
    *front, last = (tokens[index] for index in run)
    words = [token.lower for token in front]
    return manual.phrase([*words, last.lemma]) | manual.phrase([*words, plural(last.lemma)])


def units(tokens: Tokens, stack: range, manual: ManualView) -> list[range]:
    """Cut a stack into the manual's terms and single words: the longest term first, then the commonest."""
    for size in range(min(len(stack), 6), 1, -1):
        runs = [stack[start : start + size] for start in range(len(stack) - size + 1)]
        count, start = max((len(term_uses(tokens, run, manual)), run.start) for run in runs)
        if count >= TERM_USES:
            before, after = range(stack.start, start), range(start + size, stack.stop)
            return [*units(tokens, before, manual), range(start, start + size), *units(tokens, after, manual)]
    return [range(index, index + 1) for index in stack]
