"""The files that pages include. Each is read once, in its own file, and in the markup of the page that includes it."""

import json
import os
import re
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from ...readers import reader_version
from ..files import File
from ..results import Position, Problem
from ..runtime.cache import Cache, key
from .discovery import Finder
from .reading import Source

# Most pages have none of these, and need not be read to know that they include nothing.
_MARK = re.compile(
    rb"include::|8<-|\{!|[!#@{%<]-?\s{0,9}(?:include|partial|readfile)"
    rb"|\\(?:input|include|sub(?:file|import)|import)",
    re.IGNORECASE,
)
_URL = re.compile(r"[A-Za-z][\w+.-]+://")
# What stands for a folder that only the build knows: "/", Learn's "~/", "{partialsdir}/" and Antora's "partial$".
_BASE = re.compile(r"~?/|\{[\w-]+\}/?|(?:[\w.-]*[@:]){0,3}[a-z]+\$")
_USUAL_FOLDERS = ("", "_includes", "includes", "partials", "_partials", "snippets", "docs", "source")
_ASSETS = (".css", ".js", ".svg")  # Nobody expects these to be checked.
_NOT_PROSE = re.compile(
    r"\.(?:c|cc|cfg|conf|cpp|cs|csv|go|h|hpp|ini|java|json|jsx|kt|php|properties|py|rb|rs|sh|sql|toml|ts|tsv"
    r"|tsx|xml|ya?ml)$",
    re.IGNORECASE,
)

Written = tuple[str, str, int, int]  # The target, the format that the include names, and its line and column.


@dataclass(slots=True)
class Included:
    formats: dict[Path, str] = field(default_factory=dict)  # Of the files that are read as they are only for this.
    by: dict[Path, list[Path]] = field(default_factory=dict)  # Those files, by the page that includes them.
    missing: set[str] = field(default_factory=set)  # The names of files that pages would include if they existed.
    notes: list[Problem] = field(default_factory=list)  # On the includes that were not followed.

    def closure(self, pages: tuple[Path, ...]) -> tuple[Path, ...]:
        """The pages, and what they include however deeply."""
        found, waiting = set(pages), list(pages)
        while waiting:
            new = set(self.by.get(waiting.pop(), ())) - found
            found |= new
            waiting += new
        return tuple(sorted(found))


class Includes:
    """Remembers each page's includes by its bytes, here and in the cache."""

    def __init__(self, root: Path, cache: Cache, read: Callable[[Source], File]) -> None:
        self._root, self._cache, self._read = root, cache, read
        self._known: dict[Path, tuple[Source, list[Written]]] = {}

    def follow(self, pages: Mapping[Path, Source], finder: Finder, fetch: Callable[[Path, str], Source]) -> Included:
        included = Included()
        waiting = deque((source, source.path) for source in pages.values())
        while waiting:
            source, page = waiting.popleft()
            for target, named, line, column in self._written(source):
                path = self._resolve(target, source.path, page, included)
                if cause := self._objection(path):
                    message = f'includes "{target}", which {cause}, and was not read'
                    included.notes.append(Problem(source.path, message, Position(line, column)))
                elif path and path not in included.formats and finder.may_include(path):
                    # A page has its own markup, but any markup may be saved as ".txt".
                    own = finder.configured_format(path) if path.suffix.lower() == ".txt" else finder.format_of(path)
                    if not own or path not in pages:
                        included.formats[path] = own or named or source.format
                        waiting.append((fetch(path, included.formats[path]), page))
                if path in included.formats:
                    included.by.setdefault(source.path, []).append(path)
        return included

    def _written(self, source: Source) -> list[Written]:
        old, written = self._known.get(source.path, (None, []))
        if old == source:
            return written
        written = []
        if source.format != "text" and _MARK.search(source.data.replace(b"\0", b"")):  # It may be UTF-16.
            name = key("includes", reader_version(), source.format, repr(source.blocks), source.digest)
            if (data := self._cache.get(name)) is None:
                file = self._read(source)
                includes = file.document.includes if file.document else ()
                data = json.dumps([(*each[1:], *file.position(each.offset)) for each in includes]).encode()
                self._cache.put(name, data)
            written = [(target, named, line, column) for target, named, line, column in json.loads(data)]
        self._known[source.path] = source, written
        return written

    def _resolve(self, target: str, includer: Path, page: Path, included: Included) -> Path | None:
        """A file of the manual if there is one, or else the place outside it that the path leads to."""
        target = unquote(target).replace("\\", "/")
        if _URL.match(target) or not target.isprintable() or target.lower().endswith(_ASSETS):
            return None
        base = _BASE.match(target)
        rest = target[base.end() :] if base else target
        for folder in self._folders(includer, page, is_relative=not base):
            path = Path(os.path.normpath(folder / rest))
            if path.is_relative_to(self._root) and os.path.isfile(path):
                return Path(os.path.realpath(path))
        direct = Path(os.path.normpath(includer.parent / target))
        if not direct.is_relative_to(self._root) and (not base or base[0] == "/"):
            return direct
        included.missing.add(direct.name)
        return None

    def _folders(self, includer: Path, page: Path, is_relative: bool) -> Iterator[Path]:
        """Toolchains count from the file, from the page, or from a folder that their own settings name."""
        if is_relative:
            yield from (includer.parent, page.parent)
        for above in includer.parents:
            yield from (above / usual for usual in _USUAL_FOLDERS)
            if not above.is_relative_to(self._root):  # MkDocs counts from the folder that holds "docs".
                return

    def _objection(self, path: Path | None) -> str:
        if path and not path.is_relative_to(self._root):
            return "is outside the manual"
        return "is a program or data" if path and _NOT_PROSE.search(path.name) else ""
