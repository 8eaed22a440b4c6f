import pyte
from hypothesis import given
from hypothesis import strategies as st

from anyangle.tui.terminal.frame_diff import FrameDiff
from tests.terminal import Terminal

STYLES = ["", "31", "1;31", "7;38;5;9", "38;5;31;48;5;1", "4;97;104", "38;2;1;0;7;48;2;4;0;1", "44"]
STYLES += ["1;38;2;255;215;0;48;2;18;18;18", "38;2;95;135;175;48;2;238;238;238", "1"]
RUNS = st.tuples(st.sampled_from(STYLES), st.text("ab  ⠶→", min_size=1, max_size=5))
LINES = st.tuples(st.integers(1, 3), st.integers(1, 6), st.lists(RUNS, max_size=3))


def as_textual_writes(lines):
    return "\n".join(
        f"\x1b[{row};{column}H" + "".join(f"\x1b[{style}m{text}\x1b[0m" for style, text in runs)
        for row, column, runs in lines
    )


def seen(screen):
    """The colour of a plain space's ink does not show."""
    cells = [screen.buffer[y][x] for y in range(screen.lines) for x in range(screen.columns)]
    return [
        cell if cell.data != " " or cell.reverse or cell.underscore else cell.bg for cell in cells
    ]


@given(st.lists(st.lists(LINES, min_size=1, max_size=4), min_size=5, max_size=20))
def test_a_terminal_shows_the_same_with_the_diff_as_without(frames):
    plain, compress, frame_diff = pyte.Screen(22, 4), pyte.Screen(22, 4), FrameDiff()
    for frame in map(as_textual_writes, frames):
        pyte.Stream(plain).feed(frame)
        pyte.Stream(compress).feed(frame_diff.compress(frame))
        assert seen(compress) == seen(plain)


def test_only_the_difference_is_sent():
    frame_diff, frame = FrameDiff(), "\x1b[2;1H\x1b[31;44mexpansion {}\x1b[0m".format
    assert "expansion 12" in frame_diff.compress(frame(12))
    assert (
        frame_diff.compress("\x1b[?2026h") == "\x1b[?2026h" and frame_diff.compress(frame(12)) == ""
    )
    assert frame_diff.compress(frame(13)) == "\x1b[31;44m\x1b[2;12H3\x1b[m"


def test_palette_colours_and_bold_are_sent_in_short_codes():
    frame = as_textual_writes([(1, 1, [("1;38;2;255;215;0", "a"), ("38;2;255;215;0", "b")])])
    assert FrameDiff().compress(frame) == "\x1b[1;38;5;220m\x1b[1;1Ha\x1b[22mb\x1b[m"


def test_what_it_cannot_follow_is_sent_whole():
    for odd in "\x1b[?1049h", "\x1b[2J", "\x1b[1;1H地図", "\x1b[1;1He\u0301", "words":
        frame_diff = FrameDiff()
        frame_diff.compress("\x1b[1;1Habcd")
        assert frame_diff.compress(odd).endswith(odd)
        assert "abcd" in frame_diff.compress("\x1b[1;1Habcd")


def type_slowly(terminal, keys):
    for key in keys:
        terminal.send(key)
        terminal.pause(0.1)


def open_and_close(terminal, key, text):
    """A stalled program would read Escape and the next key as one, so wait for the screen."""
    terminal.send(key)
    terminal.wait_for(text)
    terminal.send("\x1b")
    terminal.wait_for(text, to_go=True)


def test_a_step_on_a_large_figure_sends_less_than_4_kb():
    arguments = "figure-1", "--algo", "theta"
    with Terminal(*arguments, size=(160, 50), COLORTERM="truecolor") as terminal:
        terminal.wait_for("q quit")
        terminal.pause(0.3)
        for text in "A4 had", "B3 had", "C2 tied", "Path of length":
            terminal.received = b""
            terminal.send("n")
            terminal.wait_for(text)
            terminal.pause(0.1)
            assert len(terminal.received) < 4000


def test_after_many_keys_a_repaint_changes_nothing():
    with Terminal("rooms", "--algo", "theta", size=(100, 30)) as terminal:
        terminal.wait_for("The open list holds")
        type_slowly(terminal, "nnnznnLJ")
        open_and_close(terminal, "?", "Esc closes")
        type_slowly(terminal, "zvnbe")
        terminal.wait_for("true shortest")
        open_and_close(terminal, "a", "Esc cancels")
        terminal.pause(0.5)
        before = seen(terminal.emulator)
        terminal.stream.feed(b"\x1b[2J")
        terminal.send("\x0c")
        terminal.wait_for("q quit")
        assert seen(terminal.emulator) == before
