"""Every pair of some memories with its links, for `concordant align` and `concordant review --links`."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from ...analysis.decisions.decision import Link
from ...analysis.translation.aligning.alignment import Aligned
from ...analysis.translation.languages.language import missing_extra
from ...analysis.translation.terms.collecting import collect
from ...analysis.translation.terms.vocabulary import Vocabulary
from ...readers.memory.language import UNKNOWN
from ..decisions.file import DecisionsFile
from ..disk.discovery import absolute, find_root
from ..results import Position, Problem
from ..runtime.cache import Cache
from ..runtime.progress import Progress, silent
from ..settings.config import Config, Memory, load_config
from ..settings.glossaries.gathering import load_glossary
from ..settings.inputs import InputError
from .aligning import align_memory, prescribed
from .files import memory_files, read_memories


class Alignment(NamedTuple):
    pairs: dict[str, list[Aligned]]  # By language.
    vocabularies: dict[str, Vocabulary]
    problems: list[Problem]


def align_files(paths: Sequence[Path], language: str | None = None, progress: Progress = silent) -> Alignment:
    """With no path, the memories of the manual here. Raises InputError."""
    here = load_config(find_root(Path.cwd()))
    if not paths:
        return align_manual(here, [Memory(each.pattern, language or each.language) for each in here.memories], progress)
    config = load_config(find_root(paths[0]))
    config = config if config.source or not here.source else here  # A memory may be kept outside its manual.
    settled = dict(memory_files(config.root, config.memories))
    named = [Memory(str(path), language or settled.get(path)) for path in map(absolute, paths)]
    return align_manual(config, named, progress)


def align_manual(config: Config, memories: Sequence[Memory], progress: Progress = silent) -> Alignment:
    """The manual supplies the glossary and the corrected links. Raises InputError."""
    if not memories:
        raise InputError(
            config.source or config.root, 'has no translation memory. List some under "memories" in concordant.toml.'
        )
    glossary, faults = load_glossary(config)
    file = DecisionsFile(config.root)
    decisions = file.read()
    links = [decision for decision in decisions.decisions if isinstance(decision, Link)]
    with closing(Cache()) as cache:
        contents = read_memories(memory_files(config.root, memories), cache)
        entries = [entry for each in contents.entries.values() for entry in each]
        pairs = align_memory(entries, cache, glossary, links, progress)

    problems = [*contents.problems, *(Problem(*fault) for fault in faults)]
    problems += [
        Problem(file.path, each.message, Position(each.line, 1) if each.line else None) for each in decisions.problems
    ]
    for path, each in contents.entries.items():
        codes = sorted({entry.language for entry in each})
        problems += [Problem(path, message) for message in map(missing_extra, codes) if message]
        if UNKNOWN in codes:
            problems.append(Problem(path, "it does not say which language it is in. Give --language.", Position(1, 1)))
        elif not codes:
            problems.append(Problem(path, "it holds no finished translation", Position(1, 1)))
    return Alignment(pairs, {code: collect(each, prescribed(glossary, code)) for code, each in pairs.items()}, problems)
