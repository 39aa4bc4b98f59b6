"""Hears of changes under a manual's root, through the system's own notifications."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from watchdog import events
from watchdog.observers import Observer
from watchdog.observers.api import BaseObserver

# Opens and reads are left out: most would be our own.
_CHANGES: list[type[events.FileSystemEvent]] = [
    events.FileCreatedEvent,
    events.FileModifiedEvent,
    events.FileDeletedEvent,
    events.FileMovedEvent,
    events.DirCreatedEvent,
    events.DirDeletedEvent,
    events.DirMovedEvent,
    events.EventsLostEvent,  # The system's queue overflowed. It names the watched folder, which is then scanned again.
]


class Watcher(events.FileSystemEventHandler):
    """Calls `heard` with a path and whether it is a folder, from a thread of its own."""

    def __init__(self, heard: Callable[[Path, bool], None]) -> None:
        self._heard = heard
        self._observer: BaseObserver | None = None

    def start(self, tree: Path | None, folders: Iterable[Path]) -> None:
        """Watches a whole tree, and some single folders. Raises OSError if the system has no watches left."""
        self.stop()
        self._observer = Observer()
        try:
            if tree:
                self._observer.schedule(self, str(tree), recursive=True, event_filter=_CHANGES)
            for folder in folders:
                self._observer.schedule(self, str(folder), event_filter=_CHANGES)
            self._observer.start()
        except OSError:
            self.stop()
            raise

    def stop(self) -> None:
        observer, self._observer = self._observer, None
        if observer:
            with suppress(OSError, RuntimeError):
                observer.stop()

    def on_any_event(self, event: events.FileSystemEvent) -> None:
        for name in filter(None, (event.src_path, event.dest_path)):
            self._heard(Path(os.fsdecode(name)), event.is_directory)
