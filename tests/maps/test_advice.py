"""Follow each piece of advice that a message gives, and check that the right map results."""

import ast
import gzip
import io
import json
import pickle
import re
import sys
import zipfile
from collections import namedtuple
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from scipy.io import savemat
from shapely import Polygon

import anyangle.maps
from anyangle.core import Grid, Problem, solve
from anyangle.maps import load, load_all, save
from anyangle.maps.formats import FORMATS
from anyangle.maps.formats.unsupported import Unsupported

WALLS = np.array([[0, 1, 0, 0], [0, 1, 0, 1], [0, 0, 0, 0]])
STACK = np.array([WALLS, WALLS[::-1]])
DEEP_STACK = np.tile(STACK, 2)
MARKS = np.array([[2, 0, 3, 0], [0, 0, 0, 0], [0, 0, 0, 0]])
LETTERS = ".#..\n.#.#\n....\n"
MOVING_AI = "type {}\nheight 3\nwidth 4\nmap\n.@..\n.@.@\n....\n"
ASSIGNMENT = "0 0\n4 3\n4 3\n1 1 1\n3 1 1\n"
SQUARE = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))\n"
TWO_SQUARES = SQUARE + "POLYGON ((4 0, 8 0, 8 4, 4 4, 4 0))\n"
PROGRAM = """int pattern[3][4] = {{0, 1, 0, 0}, {0, 1, 0, 1}, {0, 0, 0, 0}};
int identity[2][2] = {{1, 0}, {0, 1}};
"""
MICROMOUSE = "o---o---o\n| G   G |\no   o---o\n| S     |\no---o---o\n"
MAZE = np.array([[cell == "#" for cell in row] for row in (
    "#.#######",
    "#...#...#",
    "###.#.#.#",
    "#...#.#.#",
    "#.###.#.#",
    "#.....#.#",
    "#######.#",
)])  # fmt: skip


def text(table, separator=" ", row="{}\n"):
    return "".join(row.format(separator.join(map(str, cells))) for cells in table)


def written(write):
    stream = io.BytesIO()
    write(stream)
    return stream.getvalue()


def npy(array):
    return written(lambda stream: np.save(stream, array))


def picture(greys, kind="PNG", dtype=np.uint8):
    return written(lambda stream: Image.fromarray(greys.astype(dtype)).save(stream, kind))


def drawing(walls, side=1):
    return np.kron(255 - 255 * walls, np.ones((side, side)))


def zipped(members, method=zipfile.ZIP_STORED):
    def write(stream):
        with zipfile.ZipFile(stream, "w", method) as archive:
            for name, data in members.items():
                archive.writestr(name, data)

    return written(write)


def npy_header(dtype, shape):
    header = {"descr": dtype, "fortran_order": False, "shape": shape}
    return written(lambda stream: np.lib.format.write_array_header_1_0(stream, header))


def with_cell(table, value):
    """Return a copy in which cell (2, 0) has another value."""
    changed = table.copy()
    changed[0, 2] = value
    return changed


def run_quoted_code(start, **names):
    """Return a step that runs the Python at the end of the message, which writes maze.npy."""

    def follow(message):
        code = message[message.index(start) :]
        exec(code, {"np": np, "numpy": np, "pickle": pickle, "FILE": "before", **names})
        return Path("maze.npy").read_bytes()

    return follow


def free_area():
    mesh = json.loads(Path("out.json").read_text())
    corners = np.array(mesh["vertices"])
    free = (each for n, each in enumerate(mesh["polygons"]) if n not in mesh["blocked"])
    return sum(Polygon(corners[each]).area for each in free)


def advice(says, before, after=None, add="", given="", walls=WALLS, **expected):
    """Describe one row of the table.

    The file `before`, opened with the flags `given`, causes a message that contains `says`. The
    user changes the file to `after` and adds the flags `add`. The map must then have these `walls`
    and whatever else is `expected`.
    """
    return Advice(says, before, after or before, given, add, {"walls": walls, **expected})


Advice = namedtuple("Advice", "says before after given add expected")
MEASURES = {
    "walls": lambda problem: problem.grid.blocked,
    "costs": lambda problem: problem.grid.costs[~problem.grid.blocked],
    "start": lambda problem: problem.start,
    "goal": lambda problem: problem.goal,
    "area": lambda problem: free_area(),
    "count": lambda problem: len(load_all("out.json")),
}
AS_STACK = {"add": "--input-format npy-mazes", "count": 2}
GREY = with_cell(drawing(WALLS), 128)
NOISE = np.random.RandomState(0).rand(30, 40) < 0.3
SPECKLED = np.where(NOISE, 255 - drawing(WALLS, 10), drawing(WALLS, 10))
OCCUPANCY = text(with_cell(100 * WALLS, -1))
TERRAIN = np.array([[1, 0, 2, 2], [1, 0, 5, 0], [1, 1, 5, 1]])

FLAGS = [
    advice("(--unknown free makes them free)", picture(GREY), add="--unknown free"),
    advice(" changes that", OCCUPANCY, add="--unknown free"),
    advice(" changes that", OCCUPANCY, given="--unknown free", add="--unknown blocked",
           walls=with_cell(WALLS, 1)),
    advice("--cell-size auto reads it that way", picture(drawing(MAZE, 10)),
           add="--cell-size auto", walls=MAZE),
    advice("give --cell-size in pixels", picture(SPECKLED),
           given="--cell-size auto", add="--cell-size 10"),
    # The box round the obstacles leaves a quarter of their longer side on each side.
    advice("--polygons obstacles does the opposite", SQUARE, add="--polygons obstacles",
           walls=None, area=6 * 6 - 4 * 4),
    advice("--polygons free takes them", TWO_SQUARES, add="--polygons free", walls=None, area=32),
    advice("--scenario-map names another", "version 1\n0 lost.map 4 3 0 0 3 0 7\n",
           add="--scenario-map other.map", goal=(3, 0)),
    advice("took it as cubes [z, y, x]; --input-format npy-mazes", npy(DEEP_STACK),
           walls=DEEP_STACK[0], **AS_STACK),
    advice("and if a stack, give --input-format npy-mazes", npy(STACK), **AS_STACK),
    advice("or give --input-format npy-mazes for a stack", npy(STACK + MARKS), goal=(2, 0),
           **AS_STACK),
    advice("must hold 0 and 1; --input-format npy-mazes", npy(np.where(STACK, "#", ".")),
           **AS_STACK),
    advice("could not read ", json.dumps({"maze": WALLS.tolist(), "start": "top"}),
           add="--start 2,0", start=(2, 0)),
    advice(" is there, give --", json.dumps({"maze": WALLS.tolist(), "cheese": [2, 0]}),
           add="--goal 2,0", goal=(2, 0)),
    advice("which could be x, y or row, column", "start: 2, 1\n" + text(WALLS),
           add="--start 2,1", start=(2, 1)),
    advice("since MATLAB counts from 1", "map = [0 1 0 0; 0 1 0 1; 0 0 0 0];\nstart = [2 3];\n",
           add="--start 2,1 --goal 0,2", start=(2, 1), goal=(0, 2)),
    advice("--goal X,Y chooses another", MICROMOUSE, add="--goal 6,1", goal=(6, 1),
           walls=[[cell not in " SG" for cell in row] for row in MICROMOUSE.splitlines()]),
    advice("or give --input-format code", PROGRAM, add="--input-format code"),
    advice("--costs needs a matrix", LETTERS, text(TERRAIN), given="--costs"),
    advice("--cell-size needs a picture", LETTERS, picture(drawing(WALLS, 10)),
           given="--cell-size 10"),
    advice("--polygons needs GeoJSON or WKT", LETTERS, SQUARE, given="--polygons free",
           walls=None, area=16),
    advice("both endpoints are blocked; if 1 means free", text(1 - WALLS), add="--costs"),
    advice("; if 255 means free, give --costs", text(255 - 255 * WALLS), add="--costs"),
    advice("costs and 0 is a wall, give --costs", text(TERRAIN), add="--costs",
           costs=TERRAIN[TERRAIN > 0]),
    advice("if -1 is a wall among costs", text(np.where(WALLS, -1, TERRAIN), ","), add="--costs",
           costs=TERRAIN[TERRAIN > 0]),
    advice("If 0 is free, write 1 for each wall", text(7 * WALLS), text(WALLS)),
]  # fmt: skip

EDITS = [
    advice("list a cell at 0, as `0 0 0`", ASSIGNMENT, ASSIGNMENT + "0 0 0\n", start=(0, 0),
           walls=[[0, 0, 0, 0], [0, 1, 0, 1], [0, 0, 0, 0]]),
    advice("Write #, %, x, @ or B for blocked", "S?..\n.?.?\n..G.\n", "S#..\n.%-@\n..G.\n",
           goal=(2, 2)),
    advice("write T or G if it is the goal", "S#X.\n.#.#\n....\n", "S#T.\n.#.#\n....\n",
           goal=(2, 0)),
    advice("and delete this line", "0 = wall\n" + text(1 - WALLS), text(WALLS)),
    advice("Write 0 for a wall", "9 = wall\n" + text(np.where(WALLS, 9, TERRAIN)), text(TERRAIN),
           given="--costs", costs=TERRAIN[TERRAIN > 0]),
    advice("Write one line for each row", "x,y,wall\n0,0,0\n1,0,1\n0,1,0\n1,1,0\n", "0,1\n0,0\n",
           walls=[[0, 1], [0, 0]]),
    advice("n corridors need 2n + 1 cells", "cell,E,W,N,S\n1,1,0,0,0\n2,0,1,0,0\n",
           "1,1,1,1,1\n1,0,0,0,1\n1,1,1,1,1\n", walls=np.pad([[0, 0, 0]], 1, constant_values=1)),
    advice("name it maze", PROGRAM, PROGRAM.replace("pattern", "maze")),
    advice("write out the cells that", "let maze = [\n[0, 1, 0, 0],\n[0, 1, 0, 1],\n[0; 4],\n];\n",
           "let maze = [\n[0, 1, 0, 0],\n[0, 1, 0, 1],\n[0, 0, 0, 0],\n];\n"),
    advice("Fill it in", "0,1,0,0\n0,1,,1\n0,0,0,0\n", text(WALLS, ",")),
    advice("write . for free and # for blocked", ". # . .\n. #   #\n. . . .\n", LETTERS),
    advice("delete it if it is a header", "0 1 2 3\n" + text(TERRAIN), text(TERRAIN),
           given="--costs"),
    advice("delete that column if it", "0,0,1,0,0\n1,0,1,0,1\n2,0,0,0,0\n3,0,0,0,0\n",
           text(WALLS, ",")),
    advice("write decimals with a point", "1,500 0 1 1\n1 0 1 0\n1 1 1 1\n",
           "1.5 0 1 1\n1 0 1 0\n1 1 1 1\n", given="--costs"),
    advice("Write `type octile`", MOVING_AI.format("hex"), MOVING_AI.format("octile")),
    advice("Save it as `type octile`", MOVING_AI.format("octile-corner"),
           MOVING_AI.format("octile")),
    advice("is not a terrain: use", MOVING_AI.format("octile").replace("@", "?"),
           MOVING_AI.format("octile")),
    advice("seems to be a highway map", "0 0\n3 2\n1022\na0b0\naab1\n", "1022\n1020\n1121\n",
           add="--costs", costs=[1, 2, 2, 1, 2, 1, 1, 2, 1]),
    advice("for each cell that begins with a", "1,0,2,2\na1,0,b2,0\na1,a1,b2,1\n",
           "1,0,2,2\n1,0,2,0\n1,1,2,1\n", add="--costs", costs=[1, 2, 2, 1, 2, 1, 1, 2, 1]),
]  # fmt: skip

CONVERSIONS = [
    advice("this is a Python pickle", pickle.dumps(WALLS.tolist()), run_quoted_code("numpy.save")),
    advice("save it as numbers", npy(WALLS.astype(object)),
           run_quoted_code("np.save", maze=WALLS.astype(object))),
    advice("not numbers or letters; save it as int", npy(WALLS.astype(complex)), npy(WALLS)),
    advice("save it as int8", npy_header("<U99", (8000, 8000)), npy(WALLS.astype(np.int8))),
    advice("save array[:, :, 0]", npy(WALLS[:, :, None]), npy(WALLS)),
    advice("save a picture as PNG", npy(np.dstack([0.9 - 0.8 * WALLS] * 3)),
           picture(np.dstack([230 - 204 * WALLS] * 3))),
    advice("stack them into one", zipped({f"{n}.npy": b"" for n in range(10_001)}),
           written(lambda stream: np.savez(stream, STACK)), **AS_STACK),
    advice("save it with np.savez", zipped({"maze.npy": npy(WALLS)}, zipfile.ZIP_BZIP2),
           written(lambda stream: np.savez(stream, maze=WALLS))),
    advice("save it with 8 or 16 bits", picture(1 - WALLS, "TIFF", np.float32),
           picture(drawing(WALLS), "TIFF")),
    advice("save it with 8 or 16 bits", picture(1 - WALLS, "TIFF", np.float32),
           picture(257 * drawing(WALLS), "TIFF", np.uint16)),
    advice("every pixel is dark", picture(1 - WALLS), picture(drawing(WALLS))),
    advice("Arrays.toString(row)", b"\xac\xed\x00\x05ur\x00\x03[[I", text(WALLS, ", ", "[{}]\n")),
    # A spreadsheet leaves out the cells in which nothing was typed.
    advice("Save the sheet as CSV", zipped({"xl/workbook.xml": ""}),
           "\ufeff,1,,\r\n,1,,1\r\n1,,,\r\n", walls=[[0, 1, 0, 0], [0, 1, 0, 1], [1, 0, 0, 0]]),
    advice("this is an old Office file", b"\xd0\xcf\x11\xe0\xa1\xb1", text(WALLS, ";", "{}\r\n")),
    advice("(writematrix)", written(lambda stream: savemat(stream, {"maze": WALLS})),
           text(WALLS, ",")),
    advice("(writematrix)", b"\x89HDF\r\n\x1a\n", npy(WALLS)),
    advice("Unpack it", gzip.compress(LETTERS.encode()), LETTERS),
    advice("Save it as PNG", '<svg xmlns="http://www.w3.org/2000/svg"/>', picture(drawing(WALLS))),
    advice("this is an LDtk project", '{"__header__": {"app": "LDtk"}}',
           "0,1,0,0,\n0,1,0,1,\n0,0,0,0"),
    advice("this is XML or HTML", '<?xml version="1.0"?>\n<grid/>', text(WALLS, "")),
    advice("this is YAML, but not a ROS map", "level:\n  name: one\n", text(WALLS)),
    advice("Save a view from above as PNG", "v 0 0 0\nv 4 0 0\nv 4 4 0\nf 1 2 3\n",
           picture(drawing(WALLS))),
    advice("this is a Wavefront OBJ model", "v 0 0 0\nv 4 0 0\nv 4 4 0\nf 1 2 3\n", SQUARE,
           walls=None, area=16),
    advice("this is a 3D model", "ply\nformat ascii 1.0\n", SQUARE, walls=None, area=16),
    advice("this is a Tiled map", '<map version="1.10" tilewidth="16"></map>',
           text(np.where(WALLS, 17, -1), ",")),
]  # fmt: skip
TABLE = FLAGS + EDITS + CONVERSIONS


def convert(cli, name, content, flags):
    """Write a file and convert it to out.json. Return the status and the messages."""
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    status, out, err = cli("convert", name, "out.json", "--force", *flags.split())
    return status, " ".join((out + err).split())


@pytest.mark.parametrize("row", TABLE, ids=lambda row: row.says.strip())
def test_following_the_advice_gives_the_right_map(cli, row):
    Path("other.map").write_text(MOVING_AI.format("octile"))
    _, message = convert(cli, "before", row.before, row.given)
    assert row.says in message
    assert all(flag in message for flag in re.findall(r"--[a-z-]+", row.add))

    after = row.after(message) if callable(row.after) else row.after
    status, message = convert(cli, "after", after, f"{row.given} {row.add}")
    assert status == 0, message
    problem = load("out.json#0")
    for name, value in row.expected.items():
        if value is not None:
            np.testing.assert_array_equal(MEASURES[name](problem), value, name)


# Each row has a part of the message, the command that causes it, and the command that follows it.
# That command writes out.json, which must have the same walls and costs as the last item.
COMMANDS = [
    ("did you mean figure-1?", "convert figure1 out.json", "convert figure-1 out.json",
     "figure-1"),
    ("json holds them", "convert costs.json out.map", "convert costs.json out.json",
     "costs.json"),
    ("those that can: npy, json", "convert cubes.npy out.png", "convert cubes.npy out.json",
     "cubes.npy"),
    ("#1 after the name picks the next", "solve mazes.json", "convert mazes.json#1 out.json",
     "second.txt"),
    ("open it with --input-format", "convert small.json out.txt",
     "convert out.txt out.json --input-format matrix", "small.json"),
]  # fmt: skip


@pytest.mark.parametrize(("says", "first", "second", "reference"), COMMANDS)
def test_the_command_that_a_message_suggests_gives_the_right_map(
    cli, says, first, second, reference
):
    save(Problem(Grid.from_costs(TERRAIN), (0, 0), (3, 2), graph="cell4"), "costs.json")
    np.save("cubes.npy", DEEP_STACK)
    Path("mazes.json").write_text(json.dumps(STACK.tolist()))
    Path("second.txt").write_text(text(STACK[1]))
    Path("small.json").write_text("[[2, 1], [1, 1], [3, 1]]")
    assert says in " ".join("".join(cli(*first.split())[1:]).split())
    assert cli(*second.split())[0] == 0
    result, expected = load("out.json").grid, load(reference).grid
    np.testing.assert_array_equal(result.blocked, expected.blocked)
    np.testing.assert_array_equal(result.costs, expected.costs)


@pytest.mark.parametrize(
    ("says", "command", "add"),
    [
        ("make it larger", "maze --width 1 --height 1", "--width 5 --height 5"),
        (
            "tries was solvable: block fewer",
            "maze --width 30 --height 30 --blocked 90",
            "--blocked 10",
        ),
        ("path joins: block fewer", "random --width 3 --height 3 --blocked 99", "--blocked 10"),
    ],
)
def test_following_a_generators_advice_gives_a_solvable_map(cli, monkeypatch, says, command, add):
    for module in "anyangle.maps.generators", "anyangle.maps.generators.scatter":
        monkeypatch.setattr(sys.modules[module], "MAX_ATTEMPTS", 3)
    command = f"generate {command} --count 1 --solvable --out made".split()
    assert says in cli(*command)[2]
    assert cli(*command, *add.split())[0] == 0
    assert solve(load(next(Path("made").iterdir()))).found


def messages_in(node):
    """Yield each string in a syntax tree except docstrings, with {} for an f-string's fields."""
    if isinstance(node, ast.JoinedStr):
        yield "".join(
            part.value if isinstance(part, ast.Constant) else "{}" for part in node.values
        )
    elif isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
        for child in ast.iter_child_nodes(node):
            yield from messages_in(child)


def is_quoted(message, says):
    """Return whether `says` is a part of a message, where a field may stand for a number."""
    return says in message or re.sub(r"[0-9]+", "{}", says) in message


QUOTES = [row[0] for row in TABLE + COMMANDS]
GIVES_ADVICE = re.compile(
    r"(?<![\w-])--[a-z{]|(?:^|[.;:,] )(?:save(?! takes)|export|convert|unpack|write|delete) [\w{]",
    re.IGNORECASE,
)


def test_every_message_that_names_a_flag_or_a_conversion_has_a_row():
    messages = {
        message
        for path in Path(anyangle.maps.__file__).parent.rglob("*.py")
        for message in messages_in(ast.parse(path.read_text("utf-8")))
        if GIVES_ADVICE.search(message)
    }
    assert len(messages) > 30
    # A row vouches for one message only, so that a new message cannot hide behind an old row.
    covered = set()
    for says in QUOTES:
        found = [each for each in messages if is_quoted(each, says)]
        covered.update(found if len(found) == 1 else [])
    missing = sorted(messages - covered)
    assert not missing, "\n".join(["Add a row for each of these messages:", *missing])


def test_every_format_that_is_refused_has_a_row():
    refusals = [each.message for each in FORMATS if isinstance(each, Unsupported)]
    unique = [says for says in QUOTES if sum(says in each for each in refusals) == 1]
    assert refusals and not [each for each in refusals if not any(says in each for says in unique)]
