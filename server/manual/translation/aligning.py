"""Parses both sides of a memory, through the cache, and aligns them."""

import inspect
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from importlib.metadata import version
from pathlib import Path

from ...analysis.decisions.decision import Link
from ...analysis.digests import digest_of
from ...analysis.glossary import Glossary
from ...analysis.text import Prose
from ...analysis.translation.aligning.alignment import Aligned, align
from ...analysis.translation.aligning.pairs import Passages, joined, split
from ...analysis.translation.languages.choosing import language_for
from ...analysis.translation.languages.english import english_tree
from ...analysis.translation.languages.language import Language, missing_extra, primary
from ...analysis.translation.tree import Tree
from ..runtime import memo
from ..runtime.cache import Cache, key
from ..runtime.parsing import CachingParser
from ..runtime.progress import Progress, silent

ALIGNING = "Aligning"
MAX_TARGET_CHARS = 4_000  # Beyond what is aligned anyway, and within what the Japanese word splitter takes.


def align_memory(
    entries: Iterable[Passages],
    store: Cache,
    glossary: Glossary = (),
    links: Sequence[Link] = (),
    progress: Progress = silent,
) -> dict[str, list[Aligned]]:
    """Each language's pairs, in the order of the files and without copies. One that lacks its extra is left out."""
    by_language: dict[str, dict[Passages, None]] = defaultdict(dict)
    for entry in entries:
        by_language[entry.language].update(dict.fromkeys(split(entry)))
    aligned = {}
    for code in sorted(by_language):
        if missing_extra(code):
            continue
        pairs = [pair for pair in by_language[code] if len(joined(pair.target)[0].text) <= MAX_TARGET_CHARS]
        language = language_for(code)
        sources = _english_trees(pairs, store, progress)
        targets = _target_trees([joined(pair.target)[0] for pair in pairs], code, language, store, progress)
        corrections = [
            link for link in links if link.language in (code, primary(code))
        ]  # Once, "sr" took in "sr@latin".
        aligned[code] = align(
            list(zip(sources, targets, strict=True)), language, prescribed(glossary, code), corrections
        )
        store.flush()
    return aligned


def prescribed(glossary: Glossary, code: str) -> list[tuple[str, str]]:
    """The glossary's terms with their translations. Those for "pt" serve "pt-BR", and its own come last."""
    from ...readers.memory.language import normal_code, without_region

    return [
        (entry.preferred, translation)
        for wanted in dict.fromkeys((without_region(code), code))
        for entry in glossary
        for language, translation in entry.translations
        if normal_code(language) == wanted
    ]


def _english_trees(pairs: Sequence[Passages], store: Cache, progress: Progress) -> list[Tree]:
    parses = CachingParser(store).parse_many((prose for pair in pairs for prose in pair.source), progress)
    trees = []
    for pair in pairs:
        whole, starts = joined(pair.source)
        parsed = [(start, parses[prose]) for start, prose in zip(starts, pair.source, strict=True) if prose in parses]
        trees.append(english_tree(whole.text, parsed))
    return trees


def _target_trees(proses: list[Prose], code: str, language: Language, store: Cache, progress: Progress) -> list[Tree]:
    if primary(code) != "ja":  # Only a parser is slower than the cache.
        return list(language.trees(proses))
    keys = {prose: key("tree", _japanese_version(), repr(prose)) for prose in proses}
    trees = {prose: tree for prose in keys if (tree := memo.recall(store, keys[prose], Tree))}
    missing = [prose for prose in keys if prose not in trees]
    for prose, tree in zip(missing, language.trees(missing), strict=True):
        trees[prose] = tree
        memo.remember(store, keys[prose], tree)
        progress(ALIGNING, len(trees), len(keys))
    return [trees[prose] for prose in proses]


@cache
def _japanese_version() -> str:
    sources = ("languages/japanese.py", "languages/unspaced.py", "tree.py")
    code = digest_of(Path(inspect.getfile(Tree)).parent, sources)
    return key(code, *map(version, ("ginza", "ja-ginza", "sudachidict-core"))).hex()
