"""The decisions file on disk. Each change reads it afresh under a lock, so two processes lose nothing."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from ...analysis.decisions.decision import Decision
from ...readers import Decoded, ReadError, decode
from ..disk.writing import ChangedError, write_atomically
from ..settings.inputs import InputError, read_bytes
from .contents import Contents, changed_lines, read_contents, refusal

NAME = "concordant.decisions"
_MAX_BYTES = 8 << 20  # Some 50,000 decisions.
_LOCK_SECONDS = 15  # A change takes milliseconds, so a longer wait means that the holder is stuck.
_ATTEMPTS = 5  # An editor or git takes no lock, and may save between our reading and our writing.


class DecisionsError(InputError):
    """Nothing was changed."""


class DecisionsFile:
    def __init__(self, root: Path) -> None:
        self.path = root / NAME

    def read(self) -> Contents:
        """Never raises: what is wrong is in the result's problems."""
        try:
            return read_contents(self._load()[1].text)
        except InputError as error:
            return refusal(error.cause)

    def record(self, *decisions: Decision, replacing: Callable[[Decision], bool] = lambda _: False) -> list[Decision]:
        """Adds the decisions, and returns the earlier answers that they replace."""
        latest = {decision.subject: decision for decision in decisions}
        return self._change([*latest.values()], lambda old: old.subject in latest or replacing(old))

    def remove(self, unwanted: Callable[[Decision], bool]) -> list[Decision]:
        """Returns the decisions that went."""
        return self._change((), unwanted) if os.path.lexists(self.path) else []

    def _change(self, add: Sequence[Decision], drop: Callable[[Decision], bool]) -> list[Decision]:
        try:
            with self._locked():
                for _ in range(_ATTEMPTS - 1):
                    with suppress(ChangedError):
                        return self._rewrite(add, drop)
                return self._rewrite(add, drop)
        except InputError as error:
            raise DecisionsError(self.path, error.cause) from None

    def _rewrite(self, add: Sequence[Decision], drop: Callable[[Decision], bool]) -> list[Decision]:
        data, decoded = self._load()
        contents = read_contents(decoded.text)
        if contents.refused:
            raise InputError(self.path, contents.problems[0].message)
        dropped = list(filter(drop, contents.written))
        if add or dropped:
            line_end = re.search(r"\r\n|\r|\n", decoded.text)
            lines = changed_lines(contents, add, set(dropped).__contains__)
            text = "".join(line + (line_end[0] if line_end else "\n") for line in lines)
            # A guessed code page may lack the new line's characters, and could be guessed otherwise next time.
            new = text.encode("utf-8", "surrogateescape") if decoded.guessed else decoded.encode(text)
            if len(new) > _MAX_BYTES:
                raise InputError(self.path, f"would pass the limit of {_MAX_BYTES >> 20} MB. Prune it first")
            write_atomically(self.path, new, expected=data)
        return dropped

    def _load(self) -> tuple[bytes | None, Decoded]:
        if not os.path.lexists(self.path):
            return None, Decoded("", "utf-8")
        if not Path(os.path.realpath(self.path)).is_relative_to(os.path.realpath(self.path.parent)):
            raise InputError(self.path, "is a link that leads out of the manual, and was not followed")
        data = read_bytes(self.path, _MAX_BYTES)
        try:
            return data, decode(data, "text")
        except ReadError as error:
            raise InputError(self.path, f"cannot be read: {error}") from None

    @contextmanager
    def _locked(self) -> Iterator[None]:
        from filelock import SoftFileLock, Timeout  # It loads asyncio, which a run that only reads can do without.

        # Beside the file, where every user and container sees it. This kind leaves nothing behind to be committed.
        lock = SoftFileLock(self.path.with_name(f".{NAME}.lock"), timeout=_LOCK_SECONDS)
        try:
            lock.acquire(poll_interval=0.01)
        except Timeout:
            advice = f"If no other Concordant is running, delete .{NAME}.lock"
            raise InputError(self.path, f"is locked by another process. {advice}") from None
        except OSError as error:
            raise InputError(self.path, f"cannot be written: {error.strerror}") from None
        try:
            yield
        finally:
            lock.release()
