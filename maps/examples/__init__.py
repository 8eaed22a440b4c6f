"""The table of bundled examples, which `load` opens by name.

Most are stored as text files in this folder, in which `#` is a wall and a digit is a cost.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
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


Example = FileExample | GeneratedExample

EXAMPLES: dict[str, Example] = {
    "rooms": FileExample("The search spreads through an office, room by room", (3, 3), (46, 27)),
    "islands": FileExample(
        "Open water, where Theta* finds a shorter path than A*", (2, 15), (23, 2)
    ),
    "trap": FileExample("The heuristic leads the search into a dead end", (3, 8), (22, 9)),
    "spiral": FileExample("A winding corridor, where the heuristic barely helps", (1, 1), (8, 11)),
    "gaps": FileExample("A diagonal fence that only open gaps let a path cross", (3, 4), (17, 10)),
    "marsh": FileExample("Costly cells make the long way round the cheaper one", (2, 4), (23, 5)),
    "ford": FileExample("Every path pays to cross a river, least at the ford", (1, 2), (15, 2)),
    "figure-1": FileExample("A tiny grid with a worked trace of A* and Theta*", (4, 1), (1, 3)),
    "figure-6": FileExample("A tiny grid that shows the assignment's file format", (2, 4), (2, 1)),
    "figure-7": FileExample("A tiny grid to trace by hand, as an exercise", (4, 1), (1, 3)),
    "fog-figure-2": FileExample(
        "In fog, an agent finds a wall and has to plan again", (2, 4), (4, 4), on_cells=True
    ),
    "fog-figure-8": FileExample(
        "In fog, why the agent's first move is east", (1, 4), (4, 4), on_cells=True
    ),
    "fog-figure-9": FileExample(
        "An empty grid where the tie rule triples the work", (0, 0), (4, 4), on_cells=True
    ),
    "cubes": GeneratedExample(
        "A search in three dimensions, shown layer by layer",
        {"width": 16, "height": 12, "depth": 8, "seed": 3},
    ),
    "triangles": GeneratedExample(
        "A search along the edges of a grid of triangles", {"width": 8, "height": 6, "blocked": 25}
    ),
    "hexagons": GeneratedExample(
        "A search between the corners of a grid of hexagons",
        {"width": 7, "height": 3, "blocked": 28},
    ),
    "navmesh": GeneratedExample(
        "A navigation mesh of convex polygons, as in games", {"width": 6, "height": 4}
    ),
    "waypoints": GeneratedExample(
        "A graph of waypoints, linked where circles overlap", {"width": 8, "height": 5}
    ),
}
"""The examples, in the order in which the app pages through them. It opens on the first.

A summary has at most 54 characters, so that it fits beside its name in 80 columns.
"""


def example_loaders() -> list[Callable[[], Problem]]:
    """Return a loader for each example, even where a local file or folder has the same name."""
    return [partial(example.problem, name) for name, example in EXAMPLES.items()]
