"""Japanese: words, bunsetsu and dependencies from GiNZA, and glosses from JMdict."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, cast

import spacy
from spacy.language import Language
from spacy.tokens import Doc, Token

from ...parser.parse import ROOT
from ...text import Prose
from ..tree import Join, Node, Tree, node_modifiees
from . import jmdict
from .unspaced import Squeezed, squeeze

BATCH = 32  # Larger batches are no faster, and hold more memory.

# By the start of Sudachi's tag; the first match counts.
_POS = (
    ("名詞-数詞", "NUM"),
    ("名詞-助動詞語幹", ""),
    ("形状詞-助動詞語幹", ""),
    ("名詞", "NOUN"),
    ("動詞", "VERB"),
    ("形容詞", "ADJ"),
    ("形状詞", "ADJ"),
    ("副詞", "ADV"),
    ("接頭辞", "AFFIX"),
    ("接尾辞", "AFFIX"),
    ("記号", "NOUN"),
)
_FUNCTION_RELATIONS = frozenset({"aux", "cop", "case", "mark", "fixed", "cc"})
_FORMAL_WORDS = frozenset(
    {"こと", "事", "もの", "ため", "為", "よう", "する", "いる", "ある", "なる", "できる", "ない", "御", "お"}
)
_KATAKANA = re.compile("[ァ-ヺー]{2}")


@cache
def _ginza() -> Language:
    # Sudachi's own tags serve in place of the morphologizer's. Its shortest units (mode A) match English words best.
    pipeline = spacy.load("ja_ginza", exclude=["ner", "morphologizer", "attribute_ruler"])
    cast(Any, pipeline.get_pipe("compound_splitter")).split_mode = "A"
    return pipeline


class Japanese:
    def trees(self, sentences: Sequence[Prose]) -> Iterator[Tree]:
        if not sentences:
            return
        squeezed = [squeeze(prose) for prose in sentences]
        docs = _ginza().pipe((_words(each.text) for each in squeezed), batch_size=BATCH)
        yield from map(_tree, sentences, squeezed, docs)

    def glosses(self, word: str) -> list[str]:
        return jmdict.glosses(word)


def _words(text: str) -> Doc:
    doc: Doc = _ginza().make_doc(text)
    # spaCy keeps only the hashes of the forms that GiNZA gives to the parts of a compound.
    for splits in filter(None, doc.user_data.get("sub_tokens", ())):
        for part in splits[0] or ():
            for form in (part.lemma, part.norm, part.tag):
                doc.vocab.strings.add(form)
    for token in doc[1:]:  # Left to itself, the parser also starts sentences at brackets and commas.
        token.is_sent_start = token.nbor(-1).text == "。"
    return doc


def _pos(token: Token) -> str:
    if token.dep_ in _FUNCTION_RELATIONS and not token.tag_.startswith("名詞") or token.lemma_ in _FORMAL_WORDS:
        return ""
    pos = next((pos for start, pos in _POS if token.tag_.startswith(start)), "")
    if pos == "NOUN" and token.pos_ == "VERB":  # A noun before する.
        return "VERB"
    return pos if any(map(str.isalnum, token.text)) else ""


def _tree(prose: Prose, squeezed: Squeezed, doc: Doc) -> Tree:
    starts = doc.user_data["bunsetu_bi_labels"]
    kept = [token.i for token in doc if _pos(token)]
    heads = [ROOT if token.head.i == token.i else token.head.i for token in doc]
    nodes: list[Node] = []
    for place, (index, modifiee) in enumerate(zip(kept, node_modifiees(heads, kept), strict=True)):
        token = doc[index]
        span = squeezed.span(token.idx, token.idx + len(token))
        text = prose.at(span)
        pos = "NAME" if any(map(span.overlaps, prose.names)) else _pos(token)
        inflects = token.tag_.startswith(("動詞", "形容詞"))
        key = text if pos in ("NAME", "NUM") or text.isascii() else token.norm_

        join = Join.APART
        between = doc[kept[place - 1] + 1 : index].text if place else "、"
        if between in ("", "・") and "NAME" not in (pos, nodes[-1].pos):
            if _KATAKANA.fullmatch(squeezed.text[token.idx - 1 : token.idx + 1]):
                join = Join.CLOSED
            elif starts[index] == "I" or (pos == nodes[-1].pos == "NOUN"):
                join = Join.ADJACENT

        end, limit = index + 1, kept[place + 1] if place + 1 < len(kept) else len(doc)
        while end < limit and starts[end] == "I" and doc[end].text.isalpha():
            end += 1
        tail = squeezed.span(token.idx, doc[end - 1].idx + len(doc[end - 1])).end - span.end
        key = unicodedata.normalize("NFKC", key).casefold()
        nodes.append(
            Node(span, key, token.lemma_ if inflects else text, pos, join, modifiee, doc[index + 1 : end].text, tail)
        )
    return Tree(prose.text, tuple(nodes))
