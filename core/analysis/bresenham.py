"""The Bresenham-style line-of-sight test, one cell at a time, for the app to step through.

It follows Algorithm 3 of the any-angle assignment. The searches use `CornerSpace.obstacle` instead,
which gives the same answer when diagonal gaps are open and also supports closed gaps.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from anyangle.core.problem import Grid, Point


@dataclass(frozen=True)
class CellTest:
    """One check of the grid, with the algorithm's variables at that moment."""

    variables: dict[str, int]
    condition: str
    """The condition in the pseudocode that led to this check."""
    cells: tuple[Point, ...]
    """The cell that is checked, or the two cells on either side of an edge."""
    on_the_map: tuple[Point, ...]
    blocked: bool


def cell_tests(grid: Grid, source: Point, target: Point) -> Iterator[CellTest]:
    """Yield the checks along the line, stopping after the first one that is blocked."""
    for test in every_test(grid, source, target):
        yield test
        if test.blocked:
            return


def every_test(grid: Grid, source: Point, target: Point) -> Iterator[CellTest]:
    """Yield every check along the line, continuing past blocked cells.

    The pseudocode has one branch for shallow lines and one for steep lines. They are merged here:
    `long` is the axis along which the line travels further.
    """
    at = [int(value) for value in source]
    d = [abs(int(end) - begin) for begin, end in zip(at, target, strict=True)]
    s = [-1 if end < begin else 1 for begin, end in zip(at, target, strict=True)]
    long, short = (0, 1) if d[0] >= d[1] else (1, 0)
    f = 0

    def test(condition: str, *shifts: int) -> CellTest:
        """Check the next cells along the long axis, at these offsets along the short axis."""
        cells = []
        for shift in shifts:
            cell = list(at)
            cell[long] += (s[long] - 1) // 2
            cell[short] += shift
            cells.append(tuple(cell))
        variables = dict(
            zip(("x0", "y0", "dx", "dy", "sx", "sy", "f"), (*at, *d, *s, f), strict=True)
        )
        inside = tuple(cell for cell in cells if _is_inside(grid, cell))
        blocked = all(grid.blocked[grid.index(cell)] for cell in inside)
        return CellTest(variables, condition, tuple(cells), inside, blocked)

    while at[long] != target[long]:
        f += d[short]
        if f >= d[long]:
            yield test(f"f >= d{'xy'[long]}", (s[short] - 1) // 2)
            at[short] += s[short]
            f -= d[long]
        if f != 0:
            yield test("f != 0", (s[short] - 1) // 2)
        if d[short] == 0:
            yield test(f"d{'xy'[short]} = 0", 0, -1)
        at[long] += s[long]


def _is_inside(grid: Grid, cell: Point) -> bool:
    row, column = grid.index(cell)
    return 0 <= row < grid.height and 0 <= column < grid.width
