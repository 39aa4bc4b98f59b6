"""Sorts the paths that a user names into the manuals that they belong to."""

import os
from collections.abc import Collection, Iterable
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from ..results import Problem
from ..runtime.cache import Cache
from ..settings.config import Config, load_config
from .casing import as_on_disk
from .discovery import Finder, Listing, absolute, find_root, holds_everything
from .optional import optional_notes
from .saved import Disk
from .unread import unread_format, unread_note


@dataclass(frozen=True, slots=True)
class Target:
    config: Config
    files: tuple[Path, ...]  # The ones to report on, sorted. Evidence comes from the whole manual.


@dataclass(slots=True)
class Targets:
    manuals: list[Target] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)  # What was asked for and cannot be checked.
    notes: list[Problem] = field(default_factory=list)  # What was left out on purpose.


def find_targets(paths: Iterable[str | os.PathLike[str]]) -> Targets:
    """A folder includes the manuals nested in it. Raises ConfigError."""
    search = _Search()
    folders: list[Path] = []
    for path in sorted(as_on_disk(map(absolute, paths))):  # A folder sorts before what it holds.
        holder = next((folder for folder in folders if path.is_relative_to(folder)), None)
        if os.path.isdir(path):
            folders.append(path)
            if not search.add_folder(path, find_root(path, holder)):
                search.targets.errors.append(Problem(path, search.why_empty(find_root(path, holder))))
        elif os.path.isfile(path):
            search.add_file(path, find_root(path, holder))
        else:
            search.targets.errors.append(
                Problem(path, "is not a file or a folder" if os.path.exists(path) else "no such file or folder")
            )
    for root, files in sorted(search.files.items()):
        if files:
            search.targets.manuals.append(Target(search.configs[root], tuple(sorted(files))))
    if unread := sorted(search.unread):
        search.targets.notes.append(Problem(unread[0], unread_note(unread)))
    chosen = {path for files in search.files.values() for path in files}
    search.targets.notes += optional_notes({path: name for path, name in search.optional.items() if path not in chosen})
    # `docs/*` names the images too, which is no mistake.
    (search.targets.notes if search.targets.manuals else search.targets.errors).extend(search.unknown)
    return search.targets


class _Search:
    def __init__(self) -> None:
        self.targets = Targets()
        self.configs: dict[Path, Config] = {}
        self.files: dict[Path, set[Path]] = {}
        self.unknown: list[Problem] = []
        self.unread: set[Path] = set()
        self.optional: dict[Path, str] = {}
        self._inclusions: dict[Path, Collection[Path]] = {}
        self._finders: dict[Path, Finder] = {}

    def add_folder(self, folder: Path, root: Path) -> bool:
        """Whether it holds any document."""
        listing = self._finder(root).scan(folder)
        self.files[root].update(listing.files)
        self._tell(listing)
        found = [self.add_folder(nested, nested) for nested in listing.nested]
        return bool(listing.files) or any(found)

    def add_file(self, path: Path, root: Path) -> None:
        """A named file is checked even where a scan would skip it, unless the settings exclude it."""
        finder = self._finder(root)
        if (finder.excludes(path) or not finder.format_of(path)) and path in self._included(root):
            self.files[root].add(path)
        elif finder.excludes(path) and not finder.admits(path, finder.format_of(path)):
            self.targets.notes.append(Problem(path, f"is left out by {self._settings(root)}"))
        elif finder.format_of(path) is None and unread_format(path.name):
            self.unknown.append(Problem(path, unread_note([path])))
        elif finder.format_of(path) is None:
            advice = 'Give it one under "formats" in concordant.toml.'
            self.unknown.append(Problem(path, f"is not of a format that Concordant knows. {advice}"))
        elif os.path.islink(path) and self._is_inside(finder, target := Path(os.path.realpath(path)), root):
            self.files[root].add(target)
        elif not os.path.islink(path) or finder.member(path):
            self.files[root].add(path)
        else:
            self.targets.notes.append(Problem(path, "is a link to a file outside the manual, and was not followed"))

    def why_empty(self, root: Path) -> str:
        config = self.configs[root]
        if any(path.is_relative_to(root) for path in self.optional):
            return "has only documents that are read on request"
        if config.include or config.exclude:
            return f'has no documents that "include" and "exclude" in {self._settings(root)} allow'
        return "has no documents in Markdown, MDX, reStructuredText, AsciiDoc, DITA, DocBook, HTML or plain text"

    def _is_inside(self, finder: Finder, path: Path, root: Path) -> bool:
        return bool(finder.member(path)) or (path.is_relative_to(root) and finder.admits(path, finder.format_of(path)))

    def _finder(self, root: Path) -> Finder:
        if root not in self._finders:
            self.configs[root] = load_config(root)
            self.files[root] = set()
            self._finders[root] = Finder(self.configs[root])
        return self._finders[root]

    def _included(self, root: Path) -> Collection[Path]:
        if root not in self._inclusions:
            with closing(Cache()) as cache:
                disk = Disk(
                    self.configs[root], cache, (), alone=holds_everything(root) and not self.configs[root].source
                )
                disk.scan(self.configs[root])
            self._inclusions[root] = disk.included.formats
        return self._inclusions[root]

    def _settings(self, root: Path) -> str:
        return (self.configs[root].source or root).name

    def _tell(self, listing: Listing) -> None:
        self.targets.errors += (Problem(*problem) for problem in listing.problems)
        self.targets.notes += (Problem(*note) for note in listing.notes)
        self.unread.update(listing.unread)
        self.optional |= listing.optional
