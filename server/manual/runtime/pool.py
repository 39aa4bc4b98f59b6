"""Spreads a large job over the cores.

The workers are plain subprocesses, because multiprocessing's spawn runs the caller's script again in each one.
"""

import gc
import logging
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from .garbage import YOUNG_OBJECTS
from .lock import FairLock

log = logging.getLogger(__name__)

MAX_PROCESSES = 8  # Each holds a copy of the model.
MAX_BACKGROUND_PROCESSES = 2  # Beside an editor, memory matters more than the first run's speed.

Job = TypeVar("Job")
Answer = TypeVar("Answer")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_jobs(sized: Iterable[tuple[int, Job]], limit: int) -> list[list[Job]]:
    """Consecutive items whose sizes add up to the limit at most. A larger item is a job by itself."""
    jobs: list[list[Job]] = []
    room = 0
    for size, item in sized:
        if size > room:
            jobs.append([])
            room = limit
        jobs[-1].append(item)
        room -= size
    return jobs


class Pool:
    """Processes start when a job is large enough, and last until `close`.

    The caller works too, unless the pool is in the `background` of a process that has to stay responsive.
    """

    def __init__(self, background: bool = False) -> None:
        self._background = background
        self._workers: list[_Worker] = []

    def map(
        self,
        function: Callable[[Job], Answer],
        jobs: Sequence[Job],
        worth: int,
        *,
        first: tuple[Callable[[Any], None], object] | None = None,
        here: Callable[[Job], Answer] | None = None,
    ) -> Generator[tuple[Job, Answer], None, None]:
        """Answers in any order. `worth` is the most extra processes that are worth starting for these jobs.

        Each worker begins with the call `first`. The caller does its share by `here`, if that is given.
        """
        waiting = deque(jobs)
        answers: queue.SimpleQueue[tuple[Job, Answer] | None] = queue.SimpleQueue()

        def feed(worker: _Worker) -> None:
            preparation = first
            try:
                while True:
                    job = waiting.popleft()
                    try:
                        if preparation:
                            preparation = worker.call(*preparation)
                        answers.put((job, worker.call(function, job)))
                    except Exception as error:
                        log.info("A worker stopped, so its job is done here: %r", error)
                        worker.close()
                        waiting.append(job)
                        return
            except IndexError:
                return
            finally:
                answers.put(None)

        workers = self._start(worth) if worth or len(jobs) > 1 else []
        for worker in workers:
            threading.Thread(target=feed, args=(worker,), daemon=True).start()
        feeding = len(workers)
        try:
            while feeding or waiting:
                if answers.empty() and not (self._background and feeding):
                    try:
                        job = waiting.popleft()
                    except IndexError:
                        pass
                    else:
                        yield job, (here or function)(job)
                        continue
                if (answer := answers.get()) is None:
                    feeding -= 1
                else:
                    yield answer
        finally:
            waiting.clear()
            if feeding:  # Abandoned in mid-job.
                self.close()

    def shrink(self, most: int) -> None:
        workers, self._workers = self._workers[most:], self._workers[:most]
        for worker in workers:
            worker.close()

    def close(self) -> None:
        self.shrink(0)

    def _start(self, worth: int) -> list["_Worker"]:
        most = min(cores(), MAX_PROCESSES) - 1
        if self._background:
            most = max(1, min(most, MAX_BACKGROUND_PROCESSES))
        self._workers = [worker for worker in self._workers if worker.process.poll() is None]
        try:
            while len(self._workers) < min(worth, most):
                self._workers.append(_Worker())
        except OSError as error:
            log.info("Cannot start a worker: %s", error)
        return self._workers


class Resident:
    """One process that stays. If it dies another is tried, and after that the work is done here."""

    def __init__(self) -> None:
        self._worker: _Worker | None = None
        self._failures = 0
        self._lock = FairLock()

    def call(self, function: Callable[[Job], Answer], job: Job) -> Answer:
        with self._lock:
            while self._failures < 2:
                try:
                    self._worker = self._worker or _Worker()
                    answer: Answer = self._worker.call(function, job)
                except Exception as error:
                    log.info("The resident worker stopped: %r", error)
                    if self._worker:
                        self._worker.close()
                    self._worker, self._failures = None, self._failures + 1
                else:
                    self._failures = 0
                    return answer
        return function(job)


class _Worker:
    def __init__(self) -> None:
        self.process = subprocess.Popen(
            # -P: a Python file in the working directory, which may be the manual, must not shadow a library.
            [sys.executable or "", "-P", "-c", f"from {__name__} import work; work()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,  # A job that fails is done again by the caller, which reports it.
            env={
                **os.environ,
                "PYTHONPATH": os.pathsep.join(filter(None, map(str, sys.path))),
                "OMP_NUM_THREADS": "1",
                "OPENBLAS_NUM_THREADS": "1",
            },
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    def call(self, function: Callable[[Any], Any], job: Any) -> Any:
        assert self.process.stdin and self.process.stdout
        pickle.dump((function, job), self.process.stdin)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        # The input goes first: on Windows a virtual environment's Python is a launcher, with the real one beneath.
        for pipe in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                if pipe:
                    pipe.close()


def work() -> None:
    """A worker's life. It ends with its input, so it never outlives its parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    output = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # A library that prints must not garble the answers.
    gc.set_threshold(YOUNG_OBJECTS)
    with suppress(EOFError, BrokenPipeError):
        while True:
            function, job = pickle.load(sys.stdin.buffer)
            pickle.dump(function(job), output)
            output.flush()
