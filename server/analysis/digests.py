"""Digests of the package's own code and data, by content. They key whatever is cached."""

import hashlib
import json
import os
from collections.abc import Iterable
from pathlib import Path

RECORD = "digests.json"  # Beside large files. `python -m training.digests` writes it.
LARGE_BYTES = 2_000_000  # Reading the models at each start would take as long as a whole check from the cache.


def digest_of(root: Path, names: Iterable[str]) -> str:
    """Of these files, and of all in these folders. A name that is missing raises, and never counts as empty."""
    digest = hashlib.sha256()
    for name in names:
        for path in files_at(root / name):
            digest.update(f"{path.relative_to(root).as_posix()} {_recorded(path) or content_digest(path)}\n".encode())
    return digest.hexdigest()[:32]


def files_at(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    found: list[Path] = []
    for folder, folders, names in os.walk(path):
        folders[:] = sorted(set(folders) - {"__pycache__"})
        found += (Path(folder, name) for name in sorted(names) if not name.startswith("."))
    return found


def content_digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _recorded(path: Path) -> str | None:
    """None for a file that has to be read: a small one, or one that the record does not describe."""
    size, record = path.stat().st_size, path.with_name(RECORD)
    if size < LARGE_BYTES or not record.exists():
        return None
    entry = json.loads(record.read_bytes()).get(path.name)
    return str(entry["sha256"]) if entry and entry["bytes"] == size else None
