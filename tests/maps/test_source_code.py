"""Matrices pasted from source code, and micromouse mazes."""

import pytest

from anyangle.core.errors import InputError
from anyangle.maps import load

WALLS = [[0, 1, 0], [0, 0, 1]]
LOGIC = "".join(f"step({n});\n" for n in range(9))


@pytest.fixture
def opened(tmp_path):
    def open_text(text, **options):
        (tmp_path / "file").write_text(text)
        return load(tmp_path / "file", **options)

    return open_text


@pytest.mark.parametrize(
    "text",
    [
        "#define H 2\n#define W 3\nint m[H][W] = {\n{0, 1, 0}, /* a, b */\n{0, 0, 1}, // 1\n};",
        "static const uint8_t maze[2][3] = {0, 1, 0, 0, 0, 0x01};",
        "#define W 1\nint maze[][3] = {{0, W, 0}, {0, 0, W}};",
        'char maze[2][4] = {".#.", "..#"};',
        'const char *rows[] = {\n".#.",\n"..#"\n};',
        "std::vector<std::vector<int>> grid{{0, 1, 0}, {0, 0, 1}};",
        "vector<vector<bool>> g = {{false, true, false}, {false, false, true}};",
        "class A {\n  int[][] a = new int[][]{\n{0, 1, 0},\n{0, 0, 1}};\n}",
        "char[][] maze = {{'.', '#', '.'}, {'.', '.', '#'}};",
        'char[][] maze = {".#.".toCharArray(), "..#".toCharArray()};',
        "List<List<Integer>> grid = List.of(List.of(0, 1, 0), Arrays.asList(0, 0, 1));",
        "float[,] map = new float[2, 3]\n{\n{0f, 1.0f, 0f},\n{0f, 0f, 1f}\n};",
        "var map = new int[][] { new int[] {0, 1, 0}, new[] {0, 0, 1} };",
        "std::array<std::array<int, 3>, 2> maze = {{ {{0, 1, 0}}, {{0, 0, 1}} }};",
        "grid := [][]int{{0, 1, 0}, {0, 0, 1}}",
        "export const maze: number[][] = [\n[0, 1, 0], // it's [1]\n[0, 0, 1],\n];",
        "const level = {width: 3, grid: [[0, 1, 0], [0, 0, 1]]};",
        "const maze = `\n.#.\n..#\n`;",
        "let grid: Vec<Vec<u8>> = vec![vec![0u8, 1, 0], vec![0, 0, 1]];",
        "const MAZE: [[u8; 3]; 2] = [\n[0, 1, 0],\n[0, 0, 1],\n];",
        "vec![\nvec![0, 1, 0],\nvec![0, 0, 1],\n]",
        "% walls\nA = [0 1 0;\n     0 0 1];",
        "map = logical([0, 1, ...\n 0 % top\n 0, 0, 1]);",
        "map = [ ...\n0 1 0; ...\n0 0 1];",
        "[0 1 0; 0 0 1]",
        "{0,1,0},\n{0,0,1},\n",
        "new int[][]{{0,1,0},{0,0,1}}",
        "import numpy as np\nmaze = np.array([[0, 1, 0],  # top\n [0, 0, 1]], dtype=np.int8)",
        "moves = [(0, 1), (1, 0)]\nmaze = ((0, 1, 0), (0, 0, 1))\n" + LOGIC,
        "m = [[0, 1, 0], [0, 0, 1]]\n" + LOGIC,
        "maze = [list('.#.'), list('..#')]",
        'maze = """\n.#.\n..#\n"""',
        "grid = [[0] * 3 for _ in range(2)]\nmaze = [[0, 1, 0], [0, 0, 1]]",
    ],
)
def test_every_language_gives_the_same_map(opened, text):
    assert opened(text).world.blocked.tolist() == WALLS


@pytest.mark.parametrize(
    "text",
    [
        f"maze = {WALLS}\nstart = (2, 0)\ndef f():\n    start = (0, 0)",
        f"maze = {WALLS}\nstart, goal = (2, 0), (1, 1)\ndef f(start=(0, 0)): pass",
        f"start = 2, 0\nmaze = {WALLS}",
        "int maze[2][3] = {{0,1,0},{0,0,1}};\nint startX = 2, startY = 0;",
        "int[][] maze = {{0,1,0},{0,0,1}};\nPoint start = new Point(2, 0);",
        f"const maze = {WALLS};\nconst start = {{row: 0, col: 2}};",
    ],
)
def test_variables_give_the_start(opened, text):
    assert opened(text).start == (2, 0)


def test_matlab_endpoints_are_not_counted_from_zero(opened):
    problem = opened("map = [0 1 0; 0 0 0];\nstart = [1 1];")
    assert problem.start == (0, 0) and "counts from 1" in problem.notices[0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("int maze[2][2] = {\n{0, 1},\n{0, WALL}};", "line 3: the value of 'WALL'"),
        ("int maze[2][2] = {\n{0, 1},\n{0, 0}", "line 3: a bracket is never closed"),
        ("maze = np.array([[0, 1], [0, 0]]).T", "line 1: code goes on"),
        ("map = [0 1; 0 0]';", "line 1: code goes on"),
        ("[[0 1 ... 0]\n [0 0 ... 0]]", "left out"),
        ("{0, 1, 0},\n{0, 0},", "row 1: it has 2 cells"),
    ],
)
def test_what_cannot_be_read_exactly_is_refused(opened, text, cause):
    with pytest.raises(InputError, match=cause):
        opened(text)


@pytest.mark.parametrize("above", ["#pragma once\n", LOGIC])
def test_a_table_in_a_program_is_a_map_only_if_the_user_says_so(opened, above):
    text = above + "int identity[2][3] = {{0, 1, 0}, {0, 0, 1}};"
    with pytest.raises(InputError, match="name it maze or give --input-format code"):
        opened(text)
    assert opened(text, input_format="code").world.blocked.tolist() == WALLS
    assert opened(text.replace("identity", "maze")).world.blocked.tolist() == WALLS


MOUSE = """\
o---o---o---o
|     G   G |
o   o---o   o
|   |       |
o   o---o   o
| S |       |
o---o---o---o
"""


def test_micromouse(opened):
    problem = opened(MOUSE)
    assert problem.world.blocked.tolist() == [
        [c in "o-|" for c in row] for row in MOUSE.split("\n")[:-1]
    ]
    assert (problem.start, problem.goal) == ((2, 5), (6, 1))
    assert opened(f"maze = {MOUSE.splitlines()}").goal == (6, 1)
    unmarked = opened(MOUSE.replace("G", " ").replace("S", " "))
    assert (unmarked.start, unmarked.goal) == ((2, 5), (6, 3))


@pytest.mark.parametrize(
    "change",
    ["grid[1][1] = 1", "grid[1] = [1, 1, 1]", "grid[0, :] = 1", "grid[p[0]][1] += 1"],
)
@pytest.mark.parametrize("between", ["# grid[0][0] = 1", "print(grid[0][0] == 1)"])
def test_an_assignment_into_the_table_gets_a_notice(opened, between, change):
    problem = opened(f"grid = {WALLS}\n{between}\n{change}")
    assert problem.world.blocked.tolist() == WALLS
    assert any("line 3: skipped an assignment into" in each for each in problem.notices)


@pytest.mark.parametrize(
    "text",
    [
        f"steps = [(0, 1), (1, 0), (0, -1), (-1, 0)]\nfloormap = {WALLS}\n" + LOGIC,
        f"steps = [(0, 1), (1, 0), (0, -1), (-1, 0)]\nfloor = {WALLS}",
        "int seen[2][3] = {{0}};\nint a[2][3] = {{0, 1, 0}, {0, 0, 1}};",
        f"grid_cost = [[1, 1, 1, 1], [1, 1, 1, 1]]\nmaze = {WALLS}",
        f"small_maze = [[0, 0], [0, 0]]\nbig_maze = {WALLS}",
    ],
)
def test_the_table_most_like_a_map_is_chosen(opened, text):
    assert opened(text).world.blocked.tolist() == WALLS


def test_a_colormap_is_no_map(opened):
    with pytest.raises(InputError, match="this is source code"):
        opened("colormap = [[255, 0, 0], [0, 128, 0]]\n" + LOGIC)
