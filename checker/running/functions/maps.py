"""Builds the test maps for a function, which all have their endpoints in cells."""

from __future__ import annotations

import random
from dataclasses import replace

import numpy as np

from anyangle.checker.running.fixed_size import GridSize, fit_traps, pad
from anyangle.checker.running.maps import MapUnderTest
from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.problem import Grid, Problem
from anyangle.core.solving.query import Query
from anyangle.maps.generators.trap_mazes import TrapMaze
from anyangle.maps.generators.traps import ALL_ROTATIONS, HALF_TURN
from anyangle.maps.saving import WRITERS

AND_TRANSPOSED = (0, 4)
TRAPS = (
    TrapMaze("open", "A... .... ...T ....", ALL_ROTATIONS),
    TrapMaze("neighbours", "... AT. .#."),
    # These tell the corner rules apart: a diagonal past one wall, on each side, and between two.
    TrapMaze("corner", "A#. .T. ...", tuple(range(8))),
    TrapMaze("squeeze", ".... .A#. .#T. ....", ALL_ROTATIONS),
    TrapMaze("diagonal-wall", "A..# ..#. .#.. #..T", (0, 1)),
    # An index of -1 wraps round, and finds a false shortcut.
    TrapMaze("border-wall", "A.#.T ..#.. ..#.. ..#.. .....", ALL_ROTATIONS),
    TrapMaze("cup", "....... ....... .####.. ....#.. A...#.T ....#.. .####..", HALF_TURN),
    TrapMaze("split", "..#.. ..#.. A.#.T ..#.. ..#..", (0, 1)),
    TrapMaze("sealed-goal", "A.... ..... ..... ...## ...#T"),
    TrapMaze("sealed-start", "A#. ##. ..T"),
    # These expose a width that is taken for the height.
    TrapMaze("oblong", "A.... ....T", (0, 2, 4, 6)),
    TrapMaze("oblong-wall", "A.#...T ..#.#.. ....#..", AND_TRANSPOSED),
)
RANDOM_SIZES = [(8, 8, 25), (9, 6, 20), (6, 9, 30), (10, 10, 20)] * 7 + [
    *((16, 16, 25), (16, 16, 30), (20, 14, 25), (14, 20, 20), (20, 20, 30), (20, 20, 15))
]
"""Each is (width, height, percent blocked). Some heap bugs show only on the larger maps."""


def function_test_maps(options: Options, size: GridSize | None = None) -> list[MapUnderTest]:
    if options.start or options.goal or options.prefer or options.radius:
        raise InputError("--start, --goal, --prefer and --radius need --maps")
    problems = [
        trap.problem(turn, f"{trap.name}-{number}" if trap.orientations[1:] else trap.name)
        for trap in TRAPS
        for number, turn in enumerate(trap.orientations, 1)
    ]
    if size:
        problems = fit_traps(problems, size)
    for number, (width, height, blocked) in enumerate(RANDOM_SIZES, 1):
        shape = GridSize(*map(min, (width, height), size or (width, height)))
        problem = _random_problem(number, shape, blocked)
        problems.append(pad(problem, size) if size else problem)
    return [replace(as_matrix(each, options), has_fixed_size=bool(size)) for each in problems]


def as_matrix(problem: Problem, options: Options) -> MapUnderTest:
    """Make a test map that is saved as a matrix, whatever format it came from."""
    problem = replace(problem, graph="cell4")
    write = WRITERS["matrix"].write
    return MapUnderTest(Query(problem, options), write(problem), write)


def _random_problem(number: int, size: GridSize, blocked: int) -> Problem:
    """Scatter walls, and put the endpoints near opposite corners, in each direction by turns."""
    draw = random.Random(number).random
    walls = np.array(
        [[100 * draw() < blocked for _ in range(size.width)] for _ in range(size.height)]
    )
    x, y = (int(draw() * side / 3) for side in size)
    start, goal = (x, y), (size.width - 1 - int(draw() * size.width / 3), size.height - 1 - y)
    for column, row in start, goal:
        walls[row, column] = False
    if draw() < 0.5:
        walls = walls[::-1]
        start, goal = ((column, size.height - 1 - row) for column, row in (start, goal))
    if draw() < 0.5:
        start, goal = goal, start
    return Problem(Grid(walls), start, goal, f"random-{number}", graph="cell4")
