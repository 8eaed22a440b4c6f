"""A file opens as a map only if every line of it is accounted for."""

import sysconfig
from contextlib import suppress
from pathlib import Path

import pytest

from anyangle.core import InputError
from anyangle.maps import load

ROWS = "0 1 0\n0 0 0\n1 0 0\n"
WALLS = [[0, 1, 0], [0, 0, 0], [1, 0, 0]]


def opened(text, **reading):
    Path("file").write_text(text)
    return load("file", **reading)


def test_the_standard_library_holds_no_map():
    root = Path(sysconfig.get_path("stdlib"))
    sources = sorted([*root.glob("*.py"), *root.glob("*/*.py"), *root.glob("*/*/*.py")])
    own = [path for path in sources if not {"site-packages", "test"} & set(path.parts)]
    smallest = sorted(own, key=lambda path: path.stat().st_size)[:300]
    assert len(smallest) == 300
    maps = []
    for path in smallest:
        with suppress(InputError):
            maps.append(load(path).name)
    assert maps == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("first: " + ROWS, "line 1: 'first' is not a number"),
        (ROWS + "last row 0 0 1\n", "line 4: 'last' is not a number"),
        ("first S..#\n.#..\n...G\n", "line 1: 'first' is not a cell"),
        ("cell 2 1 1\n1 1\n2 2\n2 2\n1 1 0\n", "line 1: expected the start"),
        ("# 0 = wall\n1 1\n2 2\n2 2\n1 1 0\n", "line 1: '0 = wall' changes"),
        ("Release notes\n=============\n\nNothing has changed.\n", "no kind of map"),
        ("Port number\n8\nis the usual one\n", "no kind of map"),
        ("##########\n# Settings\n##########\n", "no kind of map"),
        ("% --------\n% A flag\n% --------\nbegin here\n", "no kind of map"),
        ("one line of prose\n" * 30 + "0 0 0 0 0 0 0 0 0\n" * 9, "no kind of map"),
    ],
)
def test_a_line_that_matters_is_never_a_title(text, message):
    with pytest.raises(InputError, match=message):
        opened(text)


@pytest.mark.parametrize("setting", ["0 = wall", "# free: 1", "1 is open", "NODATA_value 0"])
def test_a_setting_is_refused_and_the_advice_works(setting):
    with pytest.raises(InputError, match=r"line 1: .* Write 1 for a wall and 0 for a free cell"):
        opened(f"{setting}\n1 0 1\n1 1 1\n0 1 1\n")
    assert opened(ROWS).grid.blocked.tolist() == WALLS


def test_a_setting_above_costs_is_refused_and_the_advice_works():
    with pytest.raises(InputError, match="Write 0 for a wall"):
        opened("wall = 99\n2 99 2\n2 3 2\n99 2 2\n", costs=True)
    assert opened("2 0 2\n2 3 2\n0 2 2\n", costs=True).grid.blocked.tolist() == WALLS


@pytest.mark.parametrize("text", ["0 = free, 1 = wall", "wall: 1 free: 0", "Maze 1 (3 x 3)"])
def test_text_that_changes_nothing_is_skipped(text):
    for content in f"{text}\n{ROWS}", f"{ROWS}{text}\n":
        problem = opened(content)
        assert problem.grid.blocked.tolist() == WALLS and text in problem.notices[0]


@pytest.mark.parametrize("maze", ["Sx.\n...\nx.G\n", "S#.\n...\n#.G\n"])
def test_a_count_above_a_maze(maze):
    problem = opened("12\n" + maze)
    assert problem.grid.blocked.tolist() == WALLS and "is a count" in problem.notices[0]


def test_a_count_above_a_drawn_maze():
    assert opened("7\nxxxx\nS  G\n").grid.blocked.tolist() == [[1] * 4, [0] * 4]
