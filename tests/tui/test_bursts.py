"""Keys that arrive in one read do what they do one at a time."""

import random
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

from anyangle.maps import load, save
from tests.terminal import Terminal

ESC, ENTER, TAB, BACKSPACE, PALETTE, F12 = "\x1b", "\r", "\t", "\x7f", "\x10", "\x1b[24~"
UP, DOWN, RIGHT, LEFT = ARROWS = [f"\x1b[{letter}" for letter in "ABCD"]


class Reporting(Terminal):
    def __init__(self, *arguments, **environment):
        script = Path(__file__).with_name("reporting.py")
        super().__init__(script, *arguments, program=sys.executable, **environment)
        self.asked = 0

    def press(self, *reads):
        for keys in reads:
            self.asked += 1
            self.send(keys + F12)
            deadline = time.monotonic() + 60
            while self.emulator.title != str(self.asked):
                assert time.monotonic() < deadline, self.text
                self.read(0.1)

    def click_on(self, text):
        y, line = next(row for row in enumerate(self.emulator.display, 1) if text in row[1])
        return "".join(f"\x1b[<0;{line.index(text) + 1};{y}{end}" for end in "Mm")

    @property
    def picture(self):
        """A space shows no ink, so what it was sent with does not count."""
        cells = (self.emulator.buffer[y][x] for y in range(24) for x in range(80))
        return [(c.data, c.bg, c.reverse, c.data != " " and c.fg) for c in cells]


@contextmanager
def started(*arguments, **environment):
    with Reporting(*arguments, **environment) as terminal:
        terminal.wait_for("open list holds")
        terminal.press("")
        yield terminal


def bursts(seed):
    """Every screen is opened, and gets keys that may close it early. Nothing plays or quits."""
    rng = random.Random(seed)

    def some(keys, most):
        return rng.choices(keys, k=rng.randint(1, most))

    def stray():
        return some([*ARROWS, *"nb1", TAB, BACKSPACE, ENTER, ENTER, ESC], 5)

    def edits():
        return ["m", *some([*ARROWS, *"dxuSG", ENTER], 6), RIGHT, ENTER]

    def name():
        return rng.choice(["copy.txt", "own.txt", "b.json"])

    main = [*ARROWS, *"nnnbNBer123zZvtuP", TAB, ENTER, ESC]
    visits = [
        some(main, 20),
        [":", *rng.choice(["3,2", "goal", "99,1"]), ENTER, *some(main, 5)],
        ["a", *rng.choice(["lazy", "dijk", "theta"]), *stray(), ENTER],
        ["a", TAB, *stray(), ENTER],
        ["c", *stray(), ENTER, *some(main, 5)],
        ["p", *stray(), ENTER],
        ["e", "y", *stray()],
        ["T", *some([UP, DOWN], 3), ENTER, ENTER],
        ["E", *some([UP, DOWN], 3), ESC, "n"],
        ["?", *"zoom", *stray()],
        [PALETTE, *rng.choice(["light", "to the end", "go to"]), ENTER, *stray()],
        ["x", *"t.txt", ENTER, "x", *"t.txt", ENTER, *stray()],
        [*edits(), "s", *name(), ENTER, *some([RIGHT, ENTER], 3)],
        [*edits(), "n", RIGHT, ENTER, "6", TAB, "4", ENTER, *stray()],
        [*edits(), "m", "o", RIGHT, ENTER, *"ow", TAB, ENTER, ENTER],
    ]
    rng.shuffle(visits)
    visits.append(["o", RIGHT, ENTER, ESC, "g", TAB, "2", UP, UP, *"set", ENTER, "]", "n"])
    return [[ESC, ESC, ESC, *keys] for keys in visits]


def files_in(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}


@pytest.mark.parametrize("seed", [1])
def test_random_bursts_do_what_their_keys_do_singly(seed, tmp_path, monkeypatch):
    def start_in(name):
        (tmp_path / name).mkdir()
        monkeypatch.chdir(tmp_path / name)
        save(load("figure-6"), "own.txt")
        return started("own.txt", XDG_CONFIG_HOME=str(tmp_path / name))

    with start_in("singly") as singly, start_in("together") as together:
        for keys in bursts(seed):
            singly.press(*keys)
            together.press("".join(keys))
            assert together.text == singly.text, keys
            assert together.picture == singly.picture, keys
            assert files_in(tmp_path / "together") == files_in(tmp_path / "singly"), keys


def test_enter_does_not_overtake_the_name_of_a_copy():
    save(load("figure-1"), "own.txt")
    before = Path("own.txt").read_bytes()
    with started("own.txt") as terminal:
        terminal.press("m scopy.txt\r")
    assert Path("own.txt").read_bytes() == before != Path("copy.txt").read_bytes()


def test_right_enter_discards():
    with started("figure-1") as terminal:
        terminal.send(f"m q{RIGHT}\r")
        assert terminal.wait_for_exit() == 0
    assert not Path("figure-1.txt").exists()


def test_two_enters_or_a_double_click_close_a_dialog_once():
    with started("figure-1") as terminal:
        for opening, line in ("ey", "opened"), ("T", "Dijkstra"), (f"o{DOWN}", "figure-6"):
            terminal.press(opening, "\r\r")
            assert "q quit" in terminal.text and "Esc c" not in terminal.text
            terminal.press(opening)
            terminal.press(2 * terminal.click_on(line))
            assert "q quit" in terminal.text and "Esc c" not in terminal.text


def test_two_enters_on_the_lists_of_a_study():
    with started("figure-1") as terminal:
        terminal.press("E\r\r")
        if "q quit" in terminal.text:  # The study was done before the second, which opened a run.
            terminal.press("E")
        terminal.wait_for("Enter opens a run", 120)
        terminal.press("\r\r")
        assert "q quit" in terminal.text


def test_a_vertex_and_an_algorithm_typed_ahead():
    with started("rooms") as terminal:
        terminal.press(":30,17\r")
        assert "(30, 17)" in terminal.text and "Go to" not in terminal.text
        terminal.press("alazy\r\x10to the end\r")
        assert "Lazy Theta*" in terminal.text and "Path of length" in terminal.text


def test_escape_and_ctrl_c_in_a_burst_of_the_plain_program():
    with Terminal("figure-1") as terminal:
        terminal.wait_for("open list holds")
        terminal.send(f"?{ESC}e")
        terminal.wait_for("Path of length")
        terminal.send("a\x03")
        assert terminal.wait_for_exit() == 0
