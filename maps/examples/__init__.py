"""The bundled maps. Each is drawn in a text file beside this one: `#` is a wall, a digit a cost."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from anyangle.core.problem import Grid, Point, Problem
from anyangle.maps.generators import generate


@dataclass(frozen=True)
class Example:
    summary: str
    start: Point
    goal: Point
    on_cells: bool = False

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
class Generated:
    """The first map of a seeded set, of the kind that has its name."""

    summary: str
    settings: dict[str, Any]

    def problem(self, name: str) -> Problem:
        return replace(generate(name, solvable=True, **self.settings), name=name)


EXAMPLES: dict[str, Example | Generated] = {
    "figure-1": Example("the assignment's worked trace", (4, 1), (1, 3)),
    "figure-6": Example("the assignment's file example", (2, 4), (2, 1)),
    "figure-7": Example("the assignment's exercise", (4, 1), (1, 3)),
    "islands": Example("open water, where Theta* cuts the corners of A*", (2, 15), (23, 2)),
    "trap": Example("a pocket that the heuristic walks into", (3, 8), (22, 9)),
    "gaps": Example("a diagonal fence: try both gap rules", (3, 4), (17, 10)),
    "rooms": Example("an office floor", (3, 3), (46, 27)),
    "spiral": Example("a corridor where the heuristic is no help", (1, 1), (8, 11)),
    "marsh": Example("traversal costs: round the marsh, or through it", (2, 4), (23, 5)),
    "fog-figure-2": Example("the replanning text's worked example", (2, 4), (4, 4), on_cells=True),
    "fog-figure-8": Example("why the first move is east", (1, 4), (4, 4), on_cells=True),
    "fog-figure-9": Example("what the tie rule does", (0, 0), (4, 4), on_cells=True),
    "cubes": Generated("three dimensions", {"width": 16, "height": 12, "depth": 8, "seed": 3}),
    "triangles": Generated("a triangular grid", {"width": 8, "height": 6, "blocked": 25}),
    "hexagons": Generated("a hexagonal grid", {"width": 7, "height": 3, "blocked": 28}),
    "navmesh": Generated("convex polygons", {"width": 6, "height": 4}),
    "waypoints": Generated("overlapping circles", {"width": 8, "height": 5}),
}
