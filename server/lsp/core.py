"""What the features share: the parts of the server's state, joined up."""

import asyncio
import logging
import os
from collections.abc import Coroutine
from typing import Any, NoReturn

from .state.events import Events
from .state.manuals import Manuals
from .state.publisher import Publisher
from .state.session import Session
from .state.status import Status

log = logging.getLogger(__name__)


class Server(Session):
    def __init__(self) -> None:
        super().__init__()
        events = Events(
            findings_changed=lambda: self.publisher.wake(),
            files_changed=lambda: self.manuals.reconsider(),
            documents_unplaced=lambda: self.publisher.wake(interrupt=False),
            status_changed=lambda: self.status.update(),
        )
        self.manuals: Manuals = Manuals(self, events)
        self.publisher: Publisher = Publisher(self, self.manuals, events)
        self.status: Status = Status(self, self.manuals, self.publisher)
        self._tasks: set[asyncio.Task[None]] = set()

    def spawn(self, work: Coroutine[Any, Any, None]) -> None:
        async def logged() -> None:
            try:
                await work
            except Exception:
                log.exception("A background task failed")

        task = asyncio.create_task(logged())
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)

    def stop_work(self) -> None:
        self.is_shut_down = True
        for task in self._tasks:
            task.cancel()
        for live in self.manuals.live.values():
            live.stop()

    def shutdown(self) -> None:
        """pygls calls this when the input ends."""
        self.exit()

    def exit(self) -> NoReturn:
        """Ends the process at once. Python would wait for the threads, and one is blocked on the input."""
        try:
            for live in list(self.manuals.live.values()):
                live.updater.stop()
                live.manual.close()
        finally:
            os._exit(0 if self.is_shut_down else 1)
