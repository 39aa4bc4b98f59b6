"""Finds a manual's root and its files."""

import os
import re
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from ..settings.config import CONFIG_NAMES, Config, config_file
from ..settings.patterns import Patterns
from .git import work_tree
from .ignoring import Ignores
from .optional import GLANCE_BYTES, OPTIONAL, format_on_disk, is_named
from .unread import unread_format

# A change to a file of one of these names can change which files belong to the manual.
STEERING_NAMES = frozenset({*CONFIG_NAMES, ".gitignore"})
REPORT_MARK = '<meta name="generator" content="Concordant'
SEAL_LABEL = b"Concordant checksum: "
# How the text of `check` and `draft` begins, and how that of `terms` ends.
_TEXT_REPORT = re.compile(
    rb"(?:\xff\xfe|\xef\xbb\xbf)?(?:.+:\d+:\d+: (?:(?:warning|information|hint)\[|\d+% match|no match)"
    rb"|No (?:new )?findings in [\d,]+ sentence)"
)
_TERMS_END = re.compile(rb"in any (?:form and spelling, alone or|spelling, and not) in a longer term\.")

_NEVER_SOURCE = frozenset(
    {"node_modules", "bower_components", "site-packages", "__pycache__", "_build", "_site", "_book", "_freeze"}
)
# Files that tools leave in the folders that they generate.
_GENERATED_MARKS = ("pyvenv.cfg", "CACHEDIR.TAG", ".buildinfo", "CMakeCache.txt", "conda-meta")
# "site" may be a chapter. It is taken for build output only beside a file such as mkdocs.yml.
_OUTPUT_BESIDE = {
    "build": ("package.json", "pyproject.toml", "setup.py", "Makefile", "CMakeLists.txt", "build.gradle"),
    "dist": ("package.json", "pyproject.toml", "setup.py"),
    "site": ("mkdocs.yml", "mkdocs.yaml"),
    "public": ("hugo.toml", "hugo.yaml", "config.toml", "package.json"),
    "out": ("package.json",),
    "target": ("Cargo.toml", "pom.xml"),
    "book": ("book.toml",),
    "Output": ("Project/Targets",),  # MadCap Flare's.
}
_OUTPUT_AT_ROOT = frozenset({"build", "dist"})
_NOT_PROSE = Patterns(
    ["*requirements*.txt", "constraints*.txt", "cmakelists.txt", "robots.txt", "llms*.txt", "license.txt", "copying.*"]
)


@dataclass(slots=True)
class Listing:
    files: dict[Path, str] = field(default_factory=dict)  # Each with its format, sorted by path.
    nested: list[Path] = field(default_factory=list)  # The roots of other manuals inside this one.
    problems: list[tuple[Path, str]] = field(default_factory=list)  # Folders that could not be listed.
    notes: list[tuple[Path, str]] = field(default_factory=list)  # What was left out on a guess.
    unread: list[Path] = field(default_factory=list)  # Documents in formats that no reader knows.
    optional: dict[Path, str] = field(default_factory=dict)  # Documents that the settings would have to ask for.


def absolute(path: str | os.PathLike[str]) -> Path:
    """The spelling that a manual knows a path by: links to folders are resolved, and a file keeps its name."""
    path = Path(path)
    return Path(os.path.realpath(path)) if os.path.isdir(path) else Path(os.path.realpath(path.parent), path.name)


def find_root(path: Path, workspace: Path | None = None) -> Path:
    """The root of the manual that a file or folder belongs to.

    It is the folder of the nearest settings. With none, it is the workspace folder if that holds the path,
    or the folder itself; for a file, its git work tree or else its folder.
    """
    path = absolute(path)
    folder = path if os.path.isdir(path) else path.parent
    for above in (folder, *folder.parents):
        if config_file(above):
            return above
    if workspace is not None and path.is_relative_to(absolute(workspace)):
        return absolute(workspace)
    return folder if folder == path else work_tree(folder) or folder


def is_report(path: Path) -> bool:
    """Whether Concordant wrote this page. It quotes the manual's faults, so it must never count as evidence."""
    try:
        if not os.path.isfile(path):
            return False
        with open(path, "rb") as file:
            head = file.read(512).replace(b"\0", b"")  # Windows PowerShell redirects output as UTF-16.
            file.seek(max(0, os.path.getsize(path) - 128))
            tail = file.read().replace(b"\0", b"")
    except OSError:
        return False
    if head.startswith(b"PK\x03\x04"):  # A reviewed copy, until Word saves it again.
        return SEAL_LABEL in tail
    return REPORT_MARK.encode() in head or bool(_TEXT_REPORT.match(head)) or bool(_TERMS_END.search(tail))


def holds_everything(root: Path) -> bool:
    """A folder that a file merely happens to be in. To read all of it would take hours, and teach nothing."""
    return root == root.parent or root in (absolute(os.path.expanduser("~")), absolute(tempfile.gettempdir()))


class Finder:
    """Tells which files make up a manual. It keeps what git ignores: make a new one when that changes."""

    def __init__(self, config: Config) -> None:
        self._root = config.root
        self._include = Patterns(config.include) if config.include else None
        self._named = config.include
        self._exclude = Patterns(config.exclude)
        self._formats = [(Patterns([pattern]), name) for pattern, name in reversed(config.formats)]
        # What `include` names outright is wanted, though it would be skipped by default.
        self._wanted = {part for pattern in config.include if pattern[0] != "!" for part in pattern.split("/")}
        self._ignores = Ignores(config.root)
        self.included: dict[Path, str] = {}  # The formats of the files that pages include, once they are known.

    def scan(self, folder: Path | None = None) -> Listing:
        """Lists the whole manual, or one folder of it, which is entered even if it would be skipped."""
        listing = Listing()
        folders = [folder or self._root]
        while folders:
            folder = folders.pop()
            try:
                with os.scandir(folder) as found:
                    entries = [(folder / entry.name, entry.is_dir(follow_symlinks=False)) for entry in found]
            except (FileNotFoundError, NotADirectoryError):  # It has just gone, as in a git checkout.
                continue
            except OSError as error:
                listing.problems.append((folder, f"cannot be listed: {error.strerror}"))
                continue
            for path, is_folder in entries:
                if is_folder:
                    if self._enters(path, listing):
                        folders.append(path)
                elif (name := self._takes(path, listing)) and os.path.isfile(path):
                    listing.files[path] = name
                elif self._is_unread(path):
                    listing.unread.append(path)
                elif os.path.isdir(path) and not self._is_left_out(path, is_folder=True) and self._leads_out(path):
                    listing.notes.append((path, "is a link to a folder outside the manual, and was not followed"))
        listing.files = dict(sorted(listing.files.items()))
        listing.nested.sort()
        listing.unread.sort()
        for top, cause in self._ignores.failures():
            listing.notes.append((top, f"all that .gitignore matches is left out, even if it is tracked: {cause}"))
        listing.notes.sort()
        return listing

    def member(self, path: Path) -> str | None:
        """The format of a file of this manual, which need not exist. None for any other path."""
        if path in self.included:
            return self.included[path]
        return (
            self._takes(path, Listing())
            if path.is_relative_to(self._root) and self._glance(path) and self.covers(path.parent)
            else None
        )

    def covers(self, folder: Path) -> bool:
        """Whether a scan of the manual enters this folder."""
        if not folder.is_relative_to(self._root):
            return False
        steps = (folder, *folder.parents)[: len(folder.relative_to(self._root).parts)]
        return all(self._enters(step, Listing()) for step in reversed(steps))

    def format_of(self, path: Path) -> str | None:
        """The format that a file is read in, whether or not it belongs to the manual."""
        return self.configured_format(path) or format_on_disk(path)

    def may_include(self, path: Path) -> bool:
        """Whether a page can bring this file into the manual. Snippets are often kept in a hidden folder."""
        parts = self._relative(path)
        if path.name.startswith(".") or ".git" in parts or not _NEVER_SOURCE.isdisjoint(parts):
            return False
        is_left_out = self._exclude.cover(parts) or self._ignores.cover(path, is_folder=False)
        return not is_left_out and not any(map(config_file, path.parents[: len(parts) - 1]))

    def configured_format(self, path: Path) -> str | None:
        if self._formats and path.is_relative_to(self._root):
            for pattern, name in self._formats:
                if pattern.cover(self._relative(path)):
                    return name
        return None

    def excludes(self, path: Path) -> bool:
        """Whether `include` and `exclude` leave out a file under the root. They hold even if it is named."""
        parts = self._relative(path)
        return self._exclude.cover(parts) or (self._include is not None and not self._include.cover(parts))

    def admits(self, path: Path, format: str | None) -> bool:
        """Whether a file that is named or opened is read on request, though `include` does not ask for it."""
        return format in OPTIONAL and not self._exclude.cover(self._relative(path))

    def _glance(self, path: Path) -> str | None:
        """As `format_of`, but quick enough for every file of a scan."""
        if is_named(self._relative(path), self._named):
            return self.format_of(path)
        return self.configured_format(path) or format_on_disk(path, GLANCE_BYTES)

    def _enters(self, folder: Path, listing: Listing) -> bool:
        if self._is_left_out(folder, is_folder=True) or Path(os.path.realpath(folder)) != folder:
            return False
        if config_file(folder):
            if not self._exclude.cover(self._relative(folder), True):
                listing.nested.append(folder)
            return False
        if folder.name in self._wanted:
            return True
        if any(os.path.exists(folder / mark) for mark in _GENERATED_MARKS):
            return False
        if self._looks_built(folder):
            if self._include is None:
                listing.notes.append((folder, 'was skipped as build output. To check it, name it in "include".'))
            return False
        return True

    def _looks_built(self, folder: Path) -> bool:
        return folder.name in _OUTPUT_BESIDE and (
            (folder.parent == self._root and folder.name in _OUTPUT_AT_ROOT)
            or os.path.exists(folder / "index.html")
            or any(os.path.exists(folder.parent / tool) for tool in _OUTPUT_BESIDE[folder.name])
        )

    def _takes(self, path: Path, listing: Listing) -> str | None:
        name = None if self.excludes(path) else self._glance(path)
        if name is None or self._is_left_out(path, is_folder=False) or (name == "word" and is_report(path)):
            return None
        if name in OPTIONAL and not self.configured_format(path) and not is_named(self._relative(path), self._named):
            listing.optional[path] = name
            return None
        if path.name not in self._wanted and _NOT_PROSE.cover([path.name.lower()]):
            return None
        if os.path.islink(path):
            target = Path(os.path.realpath(path))
            if not target.is_relative_to(work_tree(self._root) or self._root) or ".git" in target.parts:
                listing.notes.append((path, "is a link to a file outside the manual, and was not followed"))
                return None
            if not os.path.lexists(target):
                listing.notes.append((path, "is a link to a file that does not exist"))
                return None
            if os.path.islink(target) or self.member(target):  # A loop, or a second name of one file.
                return None
        return None if name in ("html", "text", "markdown") and is_report(path) else name

    def _is_unread(self, path: Path) -> bool:
        if not unread_format(path.name) or self.format_of(path) or self.excludes(path):
            return False
        return not self._is_left_out(path, is_folder=False)

    def _is_left_out(self, path: Path, *, is_folder: bool) -> bool:
        name = path.name
        # "~$" and "." also begin the lock files that editors keep beside an open file.
        is_clutter = name.startswith((".", "~$")) or name in _NEVER_SOURCE or name.endswith(".egg-info")
        return (
            (is_clutter and name not in self._wanted)
            or (is_folder and not self._exclude.has_exceptions and self._exclude.cover(self._relative(path), True))
            or self._ignores.cover(path, is_folder=is_folder)
        )

    def _leads_out(self, link: Path) -> bool:
        target = Path(os.path.realpath(link))
        return not target.is_relative_to(self._root) and not self._root.is_relative_to(target)

    def _relative(self, path: Path) -> tuple[str, ...]:
        return path.parts[len(self._root.parts) :]
