"""Running jobs on every core, with the same results in the same order as on one."""

import atexit
import gc
import math
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

from generator.errors import InputError

Job = TypeVar("Job")
Outcome = TypeVar("Outcome")
# Called with a stage's name, how much of it is done, and how much there is.
Progress = Callable[[str, int, int], None]

MAX_WORKERS = 8
# A spawned worker takes about as long to start as this many students take to do.
_STUDENTS_PER_WORKER = 10
COLLECTOR_PACE = 1_000_000
_INTERRUPTED = threading.Event()


def no_progress(stage: str, done: int, total: int) -> None:
    """For callers that show none."""


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """A class is millions of small objects with few cycles, on which the collector's usual pace is wasted."""
    usual = gc.get_threshold()
    gc.set_threshold(COLLECTOR_PACE)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


def batches(items: Sequence[Job], size: int) -> list[Sequence[Job]]:
    return [items[start : start + size] for start in range(0, len(items), size)]


class Workers:
    """This process and a pool of others. With `count` None, the class and the machine decide how many."""

    def __init__(self, students: int, count: int | None = None) -> None:
        if count is not None and not 1 <= count <= 60:
            raise InputError(f"the number of workers must be from 1 to 60, not {count}")
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        self.count = count or max(1, min(cores, MAX_WORKERS, students // _STUDENTS_PER_WORKER))
        self._pool: ProcessPoolExecutor | None = None

    def shares(self, items: Sequence[Job], largest: int) -> list[Sequence[Job]]:
        """Batches as large as they may be, while every worker gets as many."""
        rounds = max(1, math.ceil(len(items) / (largest * self.count)))
        return batches(items, max(1, math.ceil(len(items) / (rounds * self.count))))

    def map(self, work: Callable[[Job], Outcome], jobs: Sequence[Job]) -> Iterator[Outcome]:
        if self.count == 1 or len(jobs) < 2:
            yield from map(work, jobs)
            return
        waiting, started = deque(jobs), deque[Future[Outcome]]()
        try:
            while waiting or started:
                # The others get their share of what is left, and at most one job each in reserve.
                others, theirs = self.count - 1, sum(not each.done() for each in started)
                share = min(2 * others, (theirs + len(waiting)) * others // self.count)
                if started and (started[0].done() or not waiting):
                    yield started.popleft().result()
                elif theirs < share:
                    started.append(self._handed_out(work, waiting.popleft()))
                else:
                    started.append(_done_here(work, waiting.popleft()))
        except BrokenProcessPool:
            raise InputError(
                "a worker was stopped, perhaps for lack of memory; run the command again"
            ) from None

    def _handed_out(self, work: Callable[[Job], Outcome], job: Job) -> Future[Outcome]:
        if self._pool is None:
            context = multiprocessing.get_context(_start_method())
            self._pool = ProcessPoolExecutor(self.count - 1, context, initializer=_serve_parent)
        # The pool's own thread would take turns at this with our next job, while the worker waited.
        pickled = pickle.dumps(partial(work, job))
        with _main_script_hidden():
            return self._pool.submit(_unpickled_and_done, pickled)

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *exception: object) -> None:
        if self._pool:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None


def _start_method() -> str:
    """A fork need not load everything again, but is safe only on Linux and with no other thread running."""
    threads = Path("/proc/self/task")
    alone = sys.platform == "linux" and threads.is_dir() and len(list(threads.iterdir())) == 1
    return "fork" if alone else "spawn"


def _unpickled_and_done(pickled: bytes) -> Any:
    """Ctrl-C ends a worker's job and any in reserve. Between jobs it would break the pool."""
    if _INTERRUPTED.is_set():
        raise KeyboardInterrupt
    try:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        return pickle.loads(pickled)()
    except KeyboardInterrupt:
        _INTERRUPTED.set()
        raise
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


def _done_here(work: Callable[[Job], Outcome], job: Job) -> Future[Outcome]:
    """An error waits for its turn, so that the first in the jobs' order is the one reported."""
    future = Future[Outcome]()
    try:
        future.set_result(work(job))
    except Exception as error:
        future.set_exception(error)
    return future


@contextmanager
def _main_script_hidden() -> Iterator[None]:
    """A spawned process would run the caller's script again, and few scripts guard against that."""
    main = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _serve_parent() -> None:
    """Leave Ctrl-C to the parent, and stop if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(COLLECTOR_PACE)
    gc.freeze()  # Collecting what a fork inherits would copy all its memory.
    atexit.register(gc.freeze)  # The parent waits, and a last collection would only delay it.

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
