"""Small test maps, each designed to expose one common bug in A* or Theta*."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from anyangle.core.problem import Grid, Problem

Corner = tuple[int, int]

UNROTATED = (0,)
HALF_TURN = (0, 2)
ALL_ROTATIONS = (0, 1, 2, 3)
ALL_ORIENTATIONS = tuple(range(8))


@dataclass(frozen=True)
class Trap:
    name: str
    rows: str
    """The map's rows, separated by spaces."""
    start: Corner
    goal: Corner
    orientations: tuple[int, ...] = UNROTATED
    """The orientations to test, in quarter turns. Values from 4 to 7 also transpose the map."""

    def problem(self, orientation: int, name: str) -> Problem:
        walls = np.array([[cell == "#" for cell in row] for row in self.rows.split()])
        ends = [self.start, self.goal]
        for _ in range(orientation % 4):
            ends = [(y, walls.shape[1] + 2 - x) for x, y in ends]
            walls = np.rot90(walls)
        if orientation >= 4:
            walls, ends = walls.T, [(y, x) for x, y in ends]
        return Problem(Grid(walls, origin=1), ends[0], ends[1], name)


# No map equals its transpose, so output in (row, column) order can be told from (x, y).
TRAPS = (
    # This map tests a heading in every octant. Octile and Euclidean distances differ on it.
    Trap("heading", "...... ...#.. ...... ......", (2, 2), (6, 4), ALL_ORIENTATIONS),
    # A false shortcut runs between a wall and the map's edge. The opposite side is free, which
    # exposes an index of -1 that wraps round.
    Trap("border-wall", "..#. ..#. ....", (1, 1), (5, 1), ALL_ROTATIONS),
    Trap("border-walk", ".... .#..", (1, 1), (5, 1), ALL_ROTATIONS),
    Trap("border-seal", ".#.. .#..", (1, 2), (5, 1), (0, 1)),
    Trap("gap", "..#.. ..#.. ...#. ...#. .....", (1, 4), (6, 2), (0, 1)),
    Trap("only-gap", "..#. .#.. .#..", (1, 1), (5, 4), (0, 1)),
    Trap("seam", "..... ..#.. ..#.. .....", (1, 3), (6, 3), ALL_ROTATIONS),
    Trap("graze", "...... .##... ...#.. ......", (1, 3), (7, 3), (0, 3)),
    # Lines of sight on this map cross a wall, touch its corner, or just miss it.
    Trap("sight", "....... ..#.... ....#.. .#...#. .......", (1, 1), (8, 5), ALL_ORIENTATIONS),
    # Backing out of a dead end, a search reaches many vertices again by a shorter path.
    Trap("cup", "........ ..####.. .....#.. .....#.. .....#.. ...###.. ........", (2, 4), (9, 5),
         HALF_TURN),
    Trap("hook", "........ .#####.. .....#.. ..#..#.. ..#..#.# ..####.. ........ ...#....",
         (4, 5), (9, 8), (0, 5)),
    # With no path, every vertex is expanded, and the open list grows as long as it can.
    Trap("no-path", "........ ..#..... .....#.. .#...... ....#... ........ ..#...## ......#.",
         (3, 2), (9, 9), (0, 6)),
    Trap("pocket", "........ ........ ...#.... ........ .###.... .#.#..#. .###.... ........",
         (7, 3), (3, 7), (0, 1)),
    # A Manhattan heuristic, underpriced diagonals or a stale heap key make these paths too long.
    Trap("lure", ".... .#.. ....", (2, 3), (3, 1)),
    Trap("zigzag", ".#.. ....", (5, 2), (2, 1)),
    Trap("second-way", "..... .##.. ...#. .....", (5, 4), (2, 1), HALF_TURN),
    Trap("neighbours", "... ..#", (2, 1), (3, 2)),
)  # fmt: skip


def traps() -> list[Problem]:
    """Return every test map in each of its orientations. None has more than 64 cells."""
    return [
        trap.problem(orientation, f"{trap.name}-{number}")
        for trap in TRAPS
        for number, orientation in enumerate(trap.orientations, 1)
    ]
