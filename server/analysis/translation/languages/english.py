"""The English side: parses become trees of content words."""

import re
from collections.abc import Iterable, Sequence

from ...parser.parse import ROOT, Parse, Token
from ...text import Span
from ..tree import Join, Node, Run, Tree, node_modifiees

_POS = {"NOUN": "NOUN", "PROPN": "NOUN", "X": "NOUN", "VERB": "VERB", "ADJ": "ADJ", "ADV": "ADV", "NUM": "NUM"}
_FUNCTION_WORDS = frozenset(  # Although they are tagged as verbs, adverbs or adjectives.
    "be do have when where how why also then so as well there here not only just very such more most".split()  # noqa: SIM905
)
_LINKS = frozenset({"case", "mark", "cc"})
_ORDINAL = re.compile(r"(?<=\d)(?:st|nd|rd|th)$")
_ENDING = re.compile(r"(?<=\w{4})(?:ation|ion|ment|ly|al)$|(?<=\w{3})(?:ing|ed|e)$")
_PLURAL = re.compile(r"(?:(?<=ss)|(?<=x)|(?<=ch)|(?<=sh))e?s$|(?<=[^s\W])s$")


def english_tree(text: str, sentences: Iterable[tuple[int, Parse]]) -> Tree:
    """The tree of a text, from the offset and the parse of each of its sentences."""
    nodes: list[Node] = []
    for offset, parse in sentences:
        tokens, base = parse.tokens, len(nodes)
        kept = [index for index, token in enumerate(tokens) if _is_node(token)]
        for index, modifiee in zip(kept, node_modifiees([token.modifiee for token in tokens], kept), strict=True):
            token = tokens[index]
            span = Span(offset + token.start, offset + token.end)
            pos = "NAME" if token.is_name else _POS[token.pos]
            adjacent = len(nodes) > base and text[nodes[-1].span.end : span.start] in ("", " ", "-", " - ")
            joined = adjacent and not {pos, nodes[-1].pos} & {"NAME", "NUM"}
            lemma = token.text if token.is_name else token.lemma
            nodes.append(
                Node(
                    span,
                    _ORDINAL.sub("", lemma.casefold()),
                    lemma,
                    pos,
                    Join.ADJACENT if joined else Join.APART,
                    ROOT if modifiee == ROOT else base + modifiee,
                    " ".join(other.lower for other in tokens if other.modifiee == index and other.relation in _LINKS),
                )
            )
    return Tree(text, tuple(nodes))


def _is_node(token: Token) -> bool:
    is_word = token.pos in _POS and any(map(str.isalnum, token.text))
    return token.is_name or (is_word and token.lemma not in _FUNCTION_WORDS)


def singular(word: str) -> str:
    """A form that a noun shares with its regular plural. It need not be a word."""
    return word[:-3] + "y" if word.endswith("ies") and len(word) > 4 else _PLURAL.sub("", word)


def squashed(text: str) -> str:
    return text.casefold().replace(" ", "").replace("-", "")


def term_key(text: str) -> str:
    """Equal for the singular and the plural of a term, written closed, open or with hyphens."""
    return singular(squashed(text))


def stem(text: str) -> str:
    """Equal for "connect" and "connections", since a translation seldom keeps the part of speech."""
    return "".join(_ENDING.sub("", singular(word)) for word in re.split(r"[\s-]+", text.casefold()))


def english_phrase(tree: Tree, runs: Sequence[Run]) -> str:
    """As written: "was created" has no dictionary form."""
    return tree.phrase(runs).removesuffix(tree.citation(runs[-1])) + tree.surface(runs[-1])


def is_noun_phrase(tree: Tree, run: Run) -> bool:
    """Whether the run is a noun with words that modify it."""
    inside = run.indexes
    return tree.nodes[run.last].pos == "NOUN" and all(
        tree.nodes[index].modifiee in inside and tree.nodes[index].pos != "ADV" for index in inside[:-1]
    )
