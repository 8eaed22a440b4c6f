"""The table of bundled examples, which `load` opens by name.

Most are stored as text files in this folder, in which `#` is a wall and a digit is a cost.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from anyangle.core.problem import Grid, Point, Problem
from anyangle.maps.generators import generate


@dataclass(frozen=True)
class FileExample:
    """An example whose map is stored in the text file of the same name."""

    summary: str
    start: Point
    goal: Point
    on_cells: bool = False
    """Whether the endpoints are cells counted from 0, rather than corners counted from 1."""

    def problem(self, name: str) -> Problem:
        rows = Path(__file__).with_name(f"{name}.txt").read_text("ascii").split()
        if rows[0].isdigit():
            costs = Grid.from_costs([[int(cell) for cell in row] for row in rows], origin=1)
            return Problem(costs, self.start, self.goal, name)
        blocked = [[cell == "#" for cell in row] for row in rows]
        if self.on_cells:
            return Problem(Grid(blocked), self.start, self.goal, name, "cell4", "closed")
        return Problem(Grid(blocked, origin=1), self.start, self.goal, name)


@dataclass(frozen=True)
class GeneratedExample:
    """An example that is generated from a fixed seed. Its name selects the generator."""

    summary: str
    settings: dict[str, Any]

    def problem(self, name: str) -> Problem:
        return replace(generate(name, solvable=True, **self.settings), name=name)


EXAMPLES: dict[str, FileExample | GeneratedExample] = {
    "figure-1": FileExample("the assignment's worked trace", (4, 1), (1, 3)),
    "figure-6": FileExample("the assignment's file example", (2, 4), (2, 1)),
    "figure-7": FileExample("the assignment's exercise", (4, 1), (1, 3)),
    "islands": FileExample("open water, where Theta* cuts the corners of A*", (2, 15), (23, 2)),
    "trap": FileExample("a pocket that the heuristic walks into", (3, 8), (22, 9)),
    "gaps": FileExample("a diagonal fence: try both gap rules", (3, 4), (17, 10)),
    "rooms": FileExample("an office floor", (3, 3), (46, 27)),
    "spiral": FileExample("a corridor where the heuristic is no help", (1, 1), (8, 11)),
    "marsh": FileExample("traversal costs: round the marsh, or through it", (2, 4), (23, 5)),
    "fog-figure-2": FileExample(
        "the replanning text's worked example", (2, 4), (4, 4), on_cells=True
    ),
    "fog-figure-8": FileExample("why the first move is east", (1, 4), (4, 4), on_cells=True),
    "fog-figure-9": FileExample("what the tie rule does", (0, 0), (4, 4), on_cells=True),
    "cubes": GeneratedExample(
        "three dimensions", {"width": 16, "height": 12, "depth": 8, "seed": 3}
    ),
    "triangles": GeneratedExample("a triangular grid", {"width": 8, "height": 6, "blocked": 25}),
    "hexagons": GeneratedExample("a hexagonal grid", {"width": 7, "height": 3, "blocked": 28}),
    "navmesh": GeneratedExample("convex polygons", {"width": 6, "height": 4}),
    "waypoints": GeneratedExample("overlapping circles", {"width": 8, "height": 5}),
}
