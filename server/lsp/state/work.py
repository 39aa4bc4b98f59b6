"""Long work: off the protocol's loop, with progress, and cancellable."""

import asyncio
import threading
import time
import uuid
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from ...manual.updater import Stopped

REPORT_SECONDS = 0.25  # A bar that moves more often tells no more.
THREADS = 16  # Never the limit, so that a hover does not queue behind long work.

Answer = TypeVar("Answer")

_threads = ThreadPoolExecutor(THREADS, "work")


async def in_thread(function: Callable[..., Answer], *arguments: object) -> Answer:
    return await asyncio.get_running_loop().run_in_executor(_threads, function, *arguments)


async def stoppable(function: Callable[[Callable[[], None]], Answer]) -> Answer:
    """Runs in a thread. The function gets a `tick` to call often, which raises once the caller is cancelled."""
    abandoned = threading.Event()

    def tick() -> None:
        if abandoned.is_set():
            raise Stopped

    try:
        return await in_thread(function, tick)
    finally:
        abandoned.set()


class Throttle:
    def __init__(self) -> None:
        self._next = 0.0

    def allows(self) -> bool:
        now = time.monotonic()
        if now < self._next:
            return False
        self._next = now + REPORT_SECONDS
        return True


class ProgressBar:
    """Work-done progress, where the client shows it. The work never waits for the client's answer."""

    def __init__(self, server: LanguageServer, title: str, cancel: Callable[[], object] | None = None) -> None:
        self._progress = server.work_done_progress
        self._token = str(uuid.uuid4())
        self._begun = self._ended = False
        self._percentage = 0
        window = server.client_capabilities.window
        if window and window.work_done_progress:
            self._beginning = asyncio.create_task(self._begin(title, cancel))

    def report(self, message: str, percentage: int) -> None:
        self._percentage = max(self._percentage, percentage)
        if self._begun and not self._ended:
            self._progress.report(
                self._token, types.WorkDoneProgressReport(message=message, percentage=self._percentage)
            )

    def end(self) -> None:
        self._ended = True
        if self._begun and self._token in self._progress.tokens:
            del self._progress.tokens[self._token]
            self._progress.end(self._token, types.WorkDoneProgressEnd())

    async def _begin(self, title: str, cancel: Callable[[], object] | None) -> None:
        with suppress(JsonRpcException):
            await self._progress.create_async(self._token)
            self._progress.begin(
                self._token, types.WorkDoneProgressBegin(title=title, percentage=0, cancellable=cancel is not None)
            )
            self._begun = True
            if cancel:
                self._progress.tokens[self._token].add_done_callback(lambda _: cancel())
            if self._ended:
                self.end()
