"""One manual that the server follows. It carries the news of other threads to the protocol's loop."""

import asyncio
import gc
import logging
from pathlib import Path

from ...manual.manual import Manual
from ...manual.results import Problem
from ...manual.runtime.parsing import parse_in_another_process
from ...manual.runtime.progress import COUNTING, PARSING, READING
from ...manual.settings.config import Config, ConfigError, load_config
from ...manual.updater import Stopped, Updater
from ...reports.plain import counted
from ..wire.connection import Connection
from .events import Events
from .work import ProgressBar, Throttle

log = logging.getLogger(__name__)

# Where each stage starts and ends on the bar: about their shares of a first run.
STAGES = {READING: (0, 15), PARSING: (15, 90), COUNTING: (90, 100)}
FILES_FOR_A_BAR = 20  # A change to fewer is over before a bar could be read.


def open_config(root: Path) -> Config:
    try:
        return load_config(root)
    except ConfigError:
        return Config(root)  # The manual meets the error again, and reports it.


class LiveManual:
    def __init__(self, server: Connection, events: Events, config: Config, alone: bool) -> None:
        parse_in_another_process()
        self.manual = Manual(config, progress=self._progress, background=True, alone=alone)
        self.alone = alone
        self.indexed = asyncio.Event()  # Set while no large change is being read.
        self.percentage = 0
        self.checked_whole = False  # Whether files that are not open have diagnostics too.
        self.pinned = False  # A command asked for it, so it stays though none of its files is open.
        self.level: bool | None = None  # The strict level, if it was set for this manual alone.
        self._server = server
        self._events = events
        self._soon = asyncio.get_running_loop().call_soon_threadsafe
        self._throttle = Throttle()
        self._large = True
        self._bar: ProgressBar | None = ProgressBar(server, "Reading the manual")
        self._told: set[Problem] = set()
        self.updater = Updater(self.manual, self._refreshed, self._warn, alone)
        self.manual.on_change = self._changed
        self.updater.start()

    @property
    def strict(self) -> bool:
        return next(
            (level for level in (self.level, self._server.strict) if level is not None), self.manual.config.strict
        )

    def label(self, path: Path) -> str:
        root = self.manual.root
        return path.relative_to(root).as_posix() if root in path.parents else str(path)

    def describe(self, problem: Problem) -> str:
        return f"{self.label(problem.path)}{f':{problem.position.line}' if problem.position else ''}: {problem.message}"

    def not_checked(self) -> list[str]:
        """All that the command line would say was left out."""
        if not self.manual.pages.listed:
            return []
        files = list(self.manual.index.places.files.values())
        lost = (problem for file in files for problem in file.problems)
        lines = [self.describe(problem) for problem in (*self.manual.pages.notes(files), *lost)]
        foreign = sum(file.foreign for file in files)
        return [f"{counted(foreign, 'passage')} not in English", *lines] if foreign else lines

    def stop(self) -> None:
        self.updater.stop()
        self._finish()
        if not self.alone:
            gc.unfreeze()

    # From other threads.

    def _progress(self, stage: str, done: int, total: int) -> None:
        if self.updater.stopped:
            raise Stopped
        self._large |= stage == READING and total >= FILES_FOR_A_BAR
        if self._large and stage in STAGES and self._throttle.allows():
            start, end = STAGES[stage]
            unit = "sentences" if stage != READING else "files"
            self._soon(self._report, f"{done:,} of {total:,} {unit}", start + (end - start) * done // max(total, 1))

    def _changed(self) -> None:
        self._soon(self._events.findings_changed)
        self._soon(self._tell, self.manual.problems())

    def _refreshed(self) -> None:
        if self._large:
            self._large = False
            gc.freeze()  # Or each full collection would walk the whole manual, and stall whatever came next.
            self._soon(self._finish)
            self.manual.loader.save()
        self._soon(self._tell, self.manual.problems())
        self._soon(self._events.files_changed)

    def _warn(self, message: str) -> None:
        self._soon(self._server.warn, message)

    # On the loop.

    def _report(self, message: str, percentage: int) -> None:
        if self.updater.stopped:
            return
        if self._bar is None:
            self._bar, self.percentage = ProgressBar(self._server, "Reading the manual"), 0
            self.indexed.clear()
        self.percentage = max(self.percentage, percentage)
        self._bar.report(message, self.percentage)
        self._events.status_changed()

    def _finish(self) -> None:
        if self._bar:
            self._bar.end()
            self._bar = None
        self.indexed.set()

    def _tell(self, problems: list[Problem]) -> None:
        new, self._told = [problem for problem in problems if problem not in self._told], set(problems)
        texts = list(map(self.describe, new))
        for text in texts[1:]:
            log.warning("%s", text)
        if texts and not self.updater.stopped:
            self._server.warn(texts[0] + (f" (and {len(texts) - 1} more in the log)" if texts[1:] else ""))
