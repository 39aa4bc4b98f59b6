"""All the correspondences of one language's pairs."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...decisions.decision import Link
from ...decisions.signature import key_of
from ..languages.language import Language
from ..tree import Run, Tree
from .candidates import Candidate, Origin, find_candidates
from .phrases import PhraseLink, link_phrases
from .words import WordLink, link_words

MAX_NODES = 150  # A longer paragraph holds most words several times, and its cost grows with the square.


class Aligned(NamedTuple):
    source: Tree
    target: Tree
    words: tuple[WordLink, ...]
    phrases: tuple[PhraseLink, ...]


def align(
    pairs: Sequence[tuple[Tree, Tree]],
    language: Language,
    glossary: Iterable[tuple[str, str]] = (),
    corrections: Iterable[Link] = (),
) -> list[Aligned]:
    """Each pair is evidence for the others, so pass the whole memory. A pair that is too long gets no links."""
    by_sentences = defaultdict(list)
    for link in corrections:
        by_sentences[link.source.key, link.target.key].append(link)
    fitting = [index for index, pair in enumerate(pairs) if all(len(tree.nodes) <= MAX_NODES for tree in pair)]
    candidates = dict(
        zip(fitting, find_candidates([pairs[index] for index in fitting], language, glossary), strict=True)
    )

    aligned = []
    for index, (source, target) in enumerate(pairs):
        right: list[Candidate] = []
        wrong: list[tuple[Run, Run]] = []
        for link in by_sentences.get((key_of(source.text), key_of(target.text)), ()) if by_sentences else ():
            one, other = source.run_at(link.source.locate(source.text)), target.run_at(link.target.locate(target.text))
            if one and other and link.right:
                right.append(Candidate(one, other, Origin.DECISION))
            elif one and other:
                wrong.append((one, other))
        words = link_words(source, target, right + candidates.get(index, []), wrong)
        aligned.append(Aligned(source, target, words, link_phrases(source, target, words)))
    return aligned
