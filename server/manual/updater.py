"""Keeps a manual up to date with the disk, from a thread that sleeps while nothing changes."""

import logging
import os
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path

from ..analysis.discourse import load_tables
from .disk.discovery import STEERING_NAMES
from .disk.git import work_tree
from .disk.watcher import Watcher
from .manual import Manual

log = logging.getLogger(__name__)

QUIET_SECONDS = 0.1  # An atomic save or a branch switch is taken as one change, once it has paused for this long.
LONGEST_WAIT_SECONDS = 3.0  # A tool that never stops writing must not stop the updates.
POLL_SECONDS = 2.0


class Stopped(Exception):
    """Raised from a progress callback, to leave a load in the middle."""


class Updater:
    """`refreshed` is called after each look at the disk, and `warn` with what the writer should know."""

    def __init__(
        self, manual: Manual, refreshed: Callable[[], None], warn: Callable[[str], None], alone: bool = False
    ) -> None:
        self.stopped = False
        self.polling = False
        self.failure = ""  # Why the latest look failed.
        self._manual = manual
        self._refreshed = refreshed
        self._warn = warn
        self._alone = alone
        self._watcher = Watcher(self._heard)
        self._watched: set[Path] = set()
        self._git_index: Path | None = None  # It says which of the ignored files are tracked.
        self._watching: object = None  # What the watcher was started for. None: it has to start again.
        self._touched: set[Path] = set()
        self._lock = threading.Lock()
        self._wake = threading.Event()

    def start(self) -> None:
        threading.Thread(target=self._run, name="updater", daemon=True).start()

    def stop(self) -> None:
        self.stopped = True
        self._wake.set()

    def touch(self, path: Path) -> None:
        """Says that a file may have changed. Paths that cannot matter are dropped here, at little cost."""
        self._heard(path, os.path.isdir(path))

    def _heard(self, path: Path, is_folder: bool) -> None:
        if path in self._touched or self._matters(path, is_folder):
            with self._lock:
                self._touched.add(path)
                if is_folder:
                    # On Linux each folder needs a watch of its own. One that is moved in gets none, and a failure
                    # to add one goes unreported.
                    self._watching = None
            self._wake.set()

    def _matters(self, path: Path, is_folder: bool) -> bool:
        finder, root = self._manual.pages.disk.finder, self._manual.root
        if path in (root, self._git_index) or any(watched.is_relative_to(path) for watched in self._watched):
            return True
        if path.name in STEERING_NAMES:
            return finder.covers(path.parent.parent) or root.is_relative_to(path.parent)
        if self._alone or not path.is_relative_to(root):
            return False
        if is_folder:
            return finder.covers(path)
        if finder.member(path) or self._manual.file(path) or path.name in self._manual.pages.disk.included.missing:
            return True
        # Windows reports a deleted folder as a file.
        return (
            not os.path.lexists(path)
            and finder.covers(path)
            and any(file.is_relative_to(path) for file in self._manual.pages.disk.sources)
        )

    def _run(self) -> None:
        try:
            while not self.stopped:
                with self._lock:
                    touched, self._touched = self._touched, set()
                self._look(touched)
                if self._wake.wait(None if self._watching and not self.polling else POLL_SECONDS):
                    deadline = time.monotonic() + LONGEST_WAIT_SECONDS
                    self._wake.clear()
                    while self._wake.wait(QUIET_SECONDS) and time.monotonic() < deadline:
                        self._wake.clear()
        finally:
            self._watcher.stop()
            self._manual.close()

    def _look(self, touched: set[Path]) -> None:
        try:
            self._manual.reload_settings(touched)
            load_tables()
            self._watch()  # Before the scan, so that no change falls between the two.
            self._manual.refresh(touched - self._watched)
            self.failure = ""
        except Stopped:
            return
        except Exception as error:
            log.exception("Failed to read the manual in %s", self._manual.root)
            before, self.failure = self.failure, f"Concordant could not read the manual in {self._manual.root}: {error}"
            if self.failure != before:
                self._warn(self.failure)
        self._refreshed()

    def _watch(self) -> None:
        root = self._manual.root
        self._watched = self._manual.settings.watched()
        tree = None if self._alone else root
        folders = {path.parent for path in self._watched if not (tree and path.is_relative_to(tree))}
        if tree and (top := work_tree(tree)):
            self._git_index = top / ".git" / "index"
            if top != tree:
                folders.add(self._git_index.parent)
        if tree and sys.platform == "linux":
            folders.add(tree.parent)  # Or a move of the root itself would go unheard.
        wanted = tree, set(filter(os.path.isdir, folders))
        if tree and not os.path.isdir(tree):  # A switch of branch may remove it for a while.
            self._watcher.stop()
            self._watching = None
        elif self._watching != wanted and not self.polling:
            self._watching = wanted
            try:
                self._watcher.start(*wanted)
            except (FileNotFoundError, NotADirectoryError):  # A folder went while the watches were being set.
                self._watching = None
            except OSError as error:
                self.polling = True
                self._warn(
                    f"Concordant cannot watch {root} ({error.strerror or error}), "
                    f"so it looks for changes every {POLL_SECONDS:g} seconds."
                )
