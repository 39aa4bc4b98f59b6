"""Which file an address means, in the many ways that site generators write one."""

import os
import re
from collections.abc import Iterable
from functools import cached_property, lru_cache
from pathlib import Path
from urllib.parse import unquote

from ..files import File

_FOLDER_PAGES = ("index", "_index", "readme")
_ELSEWHERE = re.compile(r"[a-z][\w+.-]*://|//|mailto:", re.IGNORECASE)
_EXTENSION = re.compile(r"(?:\.[a-z]{2}(?=\.md))?\.[a-z]{2,9}$", re.IGNORECASE)
_OWN_ADDRESS = re.compile(r"""^(?:slug|id|permalink|url|uid) ?[:=] *["']?([^\s"']+)""", re.MULTILINE)
_ORDER = re.compile(r"^(?:\d{4}-\d\d-\d\d-|\d+[-_.])(?=.)")  # Docusaurus and Jekyll leave it out of the address.


class Addresses:
    def __init__(self, files: Iterable[File]) -> None:
        self._files = sorted(files, key=lambda file: file.path)

    def file(self, address: str, source: File) -> File | None:
        """The file at that path, or else the nearest whose path ends most like it. Other sites have none."""
        if _ELSEWHERE.match(address):
            return None
        # Antora's "module:page.adoc" and "partial$page.adoc", and an attribute for a folder.
        path = re.sub(r"\{[^{}]*\}|[:$]", "/", unquote(address.partition("?")[0]))
        if not path:
            return source
        for folder in (source.path.parent, source.path.with_suffix("")):  # "a.md" may be published as "a/".
            whole = Path(os.path.normpath(folder / path))
            same = (file for file in self._by_name.get(_parts(str(whole))[-1], ()) if file[1] == _parts(str(whole)))
            if found := [file for file, _ in same if not path.startswith("/")]:
                return max(found, key=lambda file: file.path == whole)
        parts = tuple(part for part in _parts(path) if part not in ("", ".", ".."))
        if not parts:
            return next(filter(None, (self._front_page(folder) for folder in reversed(source.path.parents))), None)
        likeness = {
            file: (_shared(own[::-1], parts[::-1]), _shared(file.path.parts, source.path.parts))
            for file, own in self._by_name.get(parts[-1], ())
        }
        return max(likeness, key=likeness.__getitem__, default=None)

    def _front_page(self, folder: Path) -> File | None:
        parts = _parts(str(folder / "index"))
        return next((file for file, own in self._by_name.get(parts[-1], ()) if own == parts), None)

    @cached_property
    def _by_name(self) -> dict[str, list[tuple[File, tuple[str, ...]]]]:
        named: dict[str, list[tuple[File, tuple[str, ...]]]] = {}
        for file in self._files:
            front_matter = file.text[:2000].partition("\n" + file.text[:3])[0] if file.text[:3] in "---+++" else ""
            own = (str(file.path.parent / name.lstrip("/")) for name in _OWN_ADDRESS.findall(front_matter))
            for parts in map(_parts, (str(file.path), *own)):
                named.setdefault(parts[-1], []).append((file, parts))
        return named


def nearness(one: File, other: File) -> int:
    return _shared(one.path.parts, other.path.parts)


@lru_cache(4096)
def _parts(path: str) -> tuple[str, ...]:
    parts = [_ORDER.sub("", part) for part in re.split(r"[/\\]", _EXTENSION.sub("", path.rstrip("/")).lower())]
    return tuple(parts[:-1] if parts[-1] in _FOLDER_PAGES and len(parts) > 1 else parts)


def _shared(one: tuple[str, ...], other: tuple[str, ...]) -> int:
    return next((n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other)))
