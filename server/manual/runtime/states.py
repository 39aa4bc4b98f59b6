"""One file for each manual, with its store and results as the last check left them.

It is replaced whole and has a checksum, so a run finds either a state that was once true, or none.
"""

import logging
import os
import struct
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from xxhash import xxh3_64

from . import memo
from .cache import MAX_BYTES, key

log = logging.getLogger(__name__)

_NUMBER = struct.Struct("<Q")


class StateFile:
    def __init__(self, cache_folder: Path, root: Path) -> None:
        self.path = cache_folder / "states" / key(str(root)).hex()

    def read(self) -> list[bytes] | None:
        """None unless this same code wrote it."""
        parts, checksum = [], xxh3_64(memo.code_version().encode())
        try:
            with self.path.open("rb") as file:
                expected, left = file.read(_NUMBER.size), os.fstat(file.fileno()).st_size
                while header := file.read(_NUMBER.size):
                    parts.append(file.read(min(_NUMBER.unpack(header)[0], left)))
                    checksum.update(header)
                    checksum.update(parts[-1])
        except (OSError, struct.error):
            return None
        return parts if parts and checksum.digest() == expected else None

    def write(self, parts: Sequence[bytes]) -> None:
        pieces = [piece for part in parts for piece in (_NUMBER.pack(len(part)), part)]
        checksum, draft = xxh3_64(memo.code_version().encode()), None
        for piece in pieces:
            checksum.update(piece)
        try:
            self.path.parent.parent.mkdir(mode=0o700, parents=True, exist_ok=True)  # It holds the writer's text.
            self.path.parent.mkdir(mode=0o700, exist_ok=True)
            with tempfile.NamedTemporaryFile(dir=self.path.parent, delete=False) as file:
                draft = Path(file.name)
                file.writelines([checksum.digest(), *pieces])
            draft.replace(self.path)
            self._prune()
        except OSError as error:
            log.info("Cannot save the state %s, so going on without it: %s", self.path, error)
        finally:
            with suppress(OSError):
                if draft:
                    draft.unlink()

    def _prune(self) -> None:
        """Deletes the oldest files beyond the size limit, including temporary ones that a killed run left."""
        room = MAX_BYTES
        for entry in sorted(os.scandir(self.path.parent), key=lambda entry: -entry.stat().st_mtime):
            room -= entry.stat().st_size
            if room < 0 and entry.name != self.path.name:
                os.unlink(entry)
