"""How a memory translates each term and phrase. It is small, so an editor can hold it."""

from collections.abc import Iterator
from typing import NamedTuple

from ...parser.parse import ROOT
from ...text import Prose, Span
from ..languages.english import is_noun_phrase, term_key
from ..tree import Run, Tree

LONGEST_TERM = 4


class Example(NamedTuple):
    source: Prose
    target: str
    source_words: tuple[Span, ...]
    target_words: tuple[Span, ...]


class Rendering(NamedTuple):
    """One translation of a term."""

    text: str
    uses: int  # Pairs, each counted once.
    example: Example


class Translated(NamedTuple):
    text: str
    renderings: tuple[Rendering, ...]  # Commonest first.
    competing: tuple[int, ...] = ()  # The renderings that make the term inconsistent.
    prescribed: str = ""  # The glossary's translation.


class Vocabulary(NamedTuple):
    terms: dict[str, Translated]  # By `key_of_term`.
    phrases: dict[str, Translated]  # By `key_of_phrase`.


def term_runs(tree: Tree) -> Iterator[Run]:
    """Nouns with the words before them that modify them, and words that are not part of a compound."""
    for run in tree.runs(LONGEST_TERM):
        pos = tree.nodes[run.last].pos
        if run.first < run.last:
            if is_noun_phrase(tree, run):
                yield run
        elif pos in ("VERB", "ADJ") or (pos == "NOUN" and not _is_in_compound(tree, run)):
            yield run


def _is_in_compound(tree: Tree, word: Run) -> bool:
    head = tree.nodes[word.first].modifiee
    return any(
        tree.nodes[other].pos == "NOUN" and (other > word.first and head > word.first or other in tree.modifiers(word))
        for other in tree.neighbours(word)
    )


def key_of_term(tree: Tree, run: Run) -> str:
    node = tree.nodes[run.last]
    return term_key(tree.surface(run)) if node.pos == "NOUN" else f"{node.pos} {node.key}"


def key_of_phrase(tree: Tree, runs: tuple[Run, ...]) -> str:
    """The words in sentence order, with the prepositions between them."""
    inside = {index for run in runs for index in run.indexes}
    nodes = [tree.nodes[index] for index in sorted(inside)]
    return " ".join(f"{node.link} {node.key}".strip() if node.modifiee in inside else node.key for node in nodes)


def look_up(vocabulary: Vocabulary, tree: Tree, place: Span) -> list[Translated]:
    """The longest translated term at a place in a sentence, and then the commonest translated phrase around it."""
    word = tree.run_at([place])
    if word is None:
        return []
    runs = sorted((run for run in term_runs(tree) if run.holds(word)), key=lambda run: run.first - run.last)
    term = next((run for run in (*runs, word) if key_of_term(tree, run) in vocabulary.terms), None)
    found = [vocabulary.terms[key_of_term(tree, term)]] if term else []

    phrases = []
    for run in dict.fromkeys((term or word, word)):
        for other in (tree.nodes[tree.head(run)].modifiee, *tree.modifiers(run)):
            if other != ROOT and other not in (term or word).indexes:
                phrases.append(key_of_phrase(tree, (run, Run(other, other))))
    known = [vocabulary.phrases[key] for key in phrases if key in vocabulary.phrases]
    return found + sorted(known, key=lambda phrase: -phrase.renderings[0].uses)[:1]
