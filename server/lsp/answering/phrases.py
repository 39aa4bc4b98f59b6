"""A sentence as an outline of its phrases, which a writer takes in faster than a link from every word."""

from collections.abc import Collection
from itertools import groupby
from typing import Any

from ...analysis.english.messages import quoted
from ...analysis.parser.parse import ROOT, Parse
from ...analysis.syntax.trees import Tokens, ancestors, extent, span_of
from ...analysis.text import Prose
from .grammar import role_towards

SHORTEST_ROW = 4
WHOLE_WORDS = 10  # A phrase of no more words is left in one piece.
_PHRASES = frozenset(
    {"nsubj", "csubj", "obj", "iobj", "obl", "nmod", "advcl", "acl", "ccomp", "xcomp", "conj", "parataxis", "appos"}
)


def phrases(prose: Prose, parse: Parse, wanted: Collection[int]) -> list[dict[str, Any]]:
    """In the sentence's order. Each of the `wanted` words heads a phrase, however small."""
    tokens = parse.tokens
    heads = {index for index in range(len(tokens)) if index in wanted or _heads_phrase(tokens, index)}
    owners: list[int] = []
    for index, token in enumerate(tokens):
        is_closing = token.pos == "PUNCT" and index and tokens[index - 1].end == token.start
        owners.append(owners[-1] if is_closing else next(i for i in (index, *ancestors(tokens, index)) if i in heads))
    rows = []
    for head, group in groupby(range(len(tokens)), owners.__getitem__):
        run = [*group]
        if head not in run:
            role = f"goes with {quoted(tokens[head].text)}"
        else:
            role = "main part" if tokens[head].modifiee == ROOT else role_towards(parse, head)
        depth = len(heads.intersection(ancestors(tokens, head)))
        text = prose.at(span_of(tokens, run[0], run[-1]))
        rows.append({"first": run[0], "last": run[-1], "text": text, "role": role, "depth": depth})
    return rows


def _heads_phrase(tokens: Tokens, index: int) -> bool:
    token = tokens[index]
    if token.modifiee == ROOT:
        return True
    if token.relation.partition(":")[0] not in _PHRASES or token.relation == "nmod:poss":
        return False
    words = extent(tokens, index)
    if tokens[token.modifiee].modifiee == ROOT:
        return tokens[words.start].lower != "of"
    # Further down, only a clause or a listed part of some length is worth a row.
    is_large = token.pos == "VERB" or token.relation == "conj"
    return is_large and len(words) >= SHORTEST_ROW and len(extent(tokens, token.modifiee)) > WHOLE_WORDS
