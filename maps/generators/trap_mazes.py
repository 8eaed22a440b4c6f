"""Small test mazes, each designed to expose one common bug in a replanning agent."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from anyangle.core.problem import Grid, Problem
from anyangle.maps.generators.traps import ALL_ROTATIONS, HALF_TURN, UNROTATED


@dataclass(frozen=True)
class TrapMaze:
    name: str
    rows: str
    """The maze's rows, separated by spaces. A is the agent and T is its target."""
    orientations: tuple[int, ...] = UNROTATED
    """The orientations to test, in quarter turns. Values from 4 to 7 also transpose the maze."""

    def problem(self, orientation: int, name: str) -> Problem:
        cells = np.rot90(np.array([list(row) for row in self.rows.split()]), orientation % 4)
        cells = cells.T if orientation >= 4 else cells
        start, goal = (tuple(np.argwhere(cells == mark)[0, ::-1].tolist()) for mark in "AT")
        return Problem(Grid(cells == "#"), start, goal, name, graph="cell4")


# Every maze is square, because many programs require that. When both endpoints are in one row, the
# first plan is the only shortest one, so no tie-breaking rule can avoid the trap.
TRAP_MAZES = (
    # This maze has no walls. It tests each sign of dx and dy, and the last row and column.
    TrapMaze("open", "A... .... ...T ....", ALL_ROTATIONS),
    # The dead end is hidden from its entrance, so only an agent that sees too much avoids it.
    TrapMaze("dead-end", "...... ...... ...... .####. A...#T ######", ALL_ROTATIONS),
    # These also catch seeing too much: the key walls are two cells away or diagonally adjacent.
    TrapMaze("far-wall", "..... ..... ..... .#... A.#.T", (0, 5)),
    TrapMaze("diagonal", "A.... .#... ..... .T... .....", (0, 5)),
    TrapMaze("funnel", "..... ..##. A..#T ..##. .....", (0, 1)),
    # One wall is visible before the first move. Another is beside the planned path, not on it.
    TrapMaze("first-look", ".... A#.T .... ....", ALL_ROTATIONS),
    TrapMaze("side-wall", "..... ..#.. A..#T ..... ..#..", (0, 2, 4, 6)),
    # The next plan depends on walls that the agent only walked past, so it must record those too.
    TrapMaze("passed-walls", "T...#A #####. ...... ...#.. ..#... ..##.#", (0, 5)),
    TrapMaze("passed-corner", "A.#..# ...### .#..#. #..#.# T##.#. ......", HALF_TURN),
    # The way out of the cup leads away from the target: an agent that forgets turns back in.
    TrapMaze("cup", "....... ....... .####.. ....#.. A...#.T ....#.. .####..", HALF_TURN),
    # Several searches expand the same dead end, unless the agent learns better h-values.
    TrapMaze("pocket", "..... ..#.. ..##. ..##. .A.#T", (0, 5)),
    TrapMaze("comb", "........ ....#... ...#..#. ..#..#.. ...#.#.. ...#.#.. ...#.#.. ..A#.#.T",
             (0, 6)),
    # A search first reaches some cells by a detour, and must lower their g and their keys later.
    TrapMaze("second-route",
             "........ .#...... ..#..... .A##.... ....#... .##..#.. ....#... ...#T...",
             (0, 1, 2, 3)),
    TrapMaze("late-shortcut",
             ".....A.. #...#... .#.#..#. .#....#. ..#.##.. ...#.... .T...... ........",
             (0, 2, 5, 7)),
    # The same happens here after Adaptive A* has learned its h-values.
    TrapMaze("learned-detour",
             "...A.... ..#..... ..##.... T#...... .#..#... .#...... .#...... #.......",
             (0, 1, 2, 3)),
    # An agent that leaves the maze, or wraps round through an index of -1, finds a false shortcut.
    TrapMaze("border-wall", "A.#.T ..#.. ..#.. ..#.. .....", ALL_ROTATIONS),
    # There is no path. The agent must report that, but only once it has seen enough walls.
    TrapMaze("split", "..#.. ..#.. A.#.T ..#.. ..#..", (0, 1)),
    TrapMaze("sealed-target", "...... ...... ....#. A..#T# ....#. ......", HALF_TURN),
    TrapMaze("sealed-agent", ".#.. A.#T .#.. #..."),
    TrapMaze("neighbours", "... AT. .#."),
)  # fmt: skip


def trap_mazes() -> list[Problem]:
    """Return every test maze in each of its orientations. None has more than 64 cells."""
    return [
        maze.problem(orientation, f"{maze.name}-{number}")
        for maze in TRAP_MAZES
        for number, orientation in enumerate(maze.orientations, 1)
    ]
