"""A progress bar on one line of standard error. It needs no escapes and no thread, so any console can show it."""

import shutil
import sys
import time
from contextlib import suppress

DELAY_SECONDS = 0.5  # Shorter work is over before a bar could be read.
REDRAW_SECONDS = 0.1
WIDTH = 30


class Bar:
    def __init__(self) -> None:
        self._due = 0.0
        self._drawn = 0

    def restart(self) -> None:
        self._due = time.monotonic() + DELAY_SECONDS

    def update(self, stage: str, done: int, total: int) -> None:
        if done >= total:
            self.clear()
        elif (now := time.monotonic()) >= self._due:
            self._due = now + REDRAW_SECONDS
            filled = "#" * (WIDTH * done // total)
            line = f"{stage:<8} [{filled:-<{WIDTH}}] {done:,}/{total:,}"[: shutil.get_terminal_size().columns - 1]
            self._drawn = max(self._drawn, len(line))  # First, as Ctrl-C may come at any moment.
            self._draw(f"\r{line:<{self._drawn}}")

    def clear(self) -> None:
        if self._drawn:
            self._draw(f"\r{'':<{self._drawn}}\r")
            self._drawn = 0

    def _draw(self, text: str) -> None:
        with suppress(OSError):
            print(text, end="", file=sys.stderr, flush=True)
