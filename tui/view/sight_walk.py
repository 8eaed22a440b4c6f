"""Steps through a successor's line-of-sight checks one cell test at a time.

The search records only the outcome of each check, so the cell tests are recomputed here.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from anyangle.core.analysis.bresenham import CellTest, cell_tests
from anyangle.tui.view.elements import Box, Mark, Role, Segments

if TYPE_CHECKING:
    from anyangle.core.problem import Grid, Point
    from anyangle.core.step import Namer, Sight, Update
    from anyangle.tui.view.scene import Scene


@dataclass(frozen=True)
class SightWalk:
    """The cell tests behind one successor's line-of-sight checks, and which test is shown."""

    tests: list[tuple[Sight, CellTest]]
    position: int = 0

    @classmethod
    def of(cls, grid: Grid, offer: Update) -> SightWalk:
        sights = offer.sights
        return cls([(s, test) for s in sights for test in cell_tests(grid, s.source, s.target)])

    def at(self, position: int) -> SightWalk | None:
        """Return a copy that shows the test at `position`, or None if there is no such test."""
        return replace(self, position=position) if 0 <= position < len(self.tests) else None

    @property
    def variables(self) -> dict[str, int]:
        return self.tests[self.position][1].variables

    @property
    def surroundings(self) -> list[Point]:
        """Two corners of a box that contains the line and the cells on both sides of it."""
        sight = self.tests[self.position][0]
        left, top, right, bottom = Box.around([sight.source, sight.target])
        return [(left - 1, top - 1), (right + 1, bottom + 1)]

    @property
    def _is_last_test_of_line(self) -> bool:
        following = self.tests[self.position + 1 :]
        return not following or following[0][0] is not self.tests[self.position][0]

    def apply_to(self, scene: Scene) -> Scene:
        """Add the tested cells to a scene, and hide the check's outcome until its last test."""
        sight, test = self.tests[self.position]
        earlier = [each for its, each in self.tests[: self.position] if its is sight]
        marks = [
            Mark((x + 0.5, y + 0.5), role, meaning)
            for tests, role, meaning in (
                (earlier, Role.TESTED_CELL, "tested"),
                ([test], Role.CELL_IN_TEST, "this test"),
            )
            for each in tests
            for x, y in each.cells
        ]
        if not self._is_last_test_of_line:
            others = [s for s in scene.segments if s.role not in (Role.IN_SIGHT, Role.HIDDEN)]
            line = Segments(Role.LINE_IN_TEST, "line of sight", [sight.source], [sight.target])
            scene = replace(scene, segments=[*others, line], blockers=())
        return replace(scene, marks=[*marks, *scene.marks])

    def sentence(self, name: Namer) -> str:
        sight, test = self.tests[self.position]
        cells = " and ".join(
            f"cell {name(c)}" if c in test.on_the_map else "the outside" for c in test.cells
        )
        if len(test.cells) == 1:
            found = f"{cells}: {'blocked' if test.blocked else 'free'}"
        else:
            found = f"{cells}: {'both' if test.blocked else 'not both'} blocked"
        said = (
            f"Can {name(sight.source)} see {name(sight.target)}? "
            f"{test.condition}, so it tests {found}."
        )
        if not self._is_last_test_of_line:
            return said
        if sight.blocked_by is None:
            return f"{said} That was the last: it can."
        return f"{said} It cannot." if test.blocked else f"{said} But a closed gap is in the way."
