"""The base class of Angle-Propagation Theta* and Phi*, which keep an angle range per vertex.

The angles are at the vertex's parent, in degrees from the ray through the vertex. As in the
paper, they are positive anticlockwise.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from anyangle.core.search.theta import Theta
from anyangle.core.support.buffers import floats
from anyangle.core.support.tolerances import NEGLIGIBLE

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.spaces.corners import CornerSpace


class BoundedTheta(Theta):
    def __init__(self, space: CornerSpace, options: Options) -> None:
        Theta.__init__(self, space, options)
        self.grid = space
        self.lower = self.workspace.extra("lower", floats)
        self.upper = self.workspace.extra("upper", floats)

    def angle(self, vertex: int, other: int) -> float:
        return self.grid.angle(vertex, self.parent[vertex], other)

    def is_within_bounds(self, vertex: int, other: int) -> bool:
        return (
            self.lower[vertex] - NEGLIGIBLE
            <= self.angle(vertex, other)
            <= self.upper[vertex] + NEGLIGIBLE
        )

    def bound(self, vertex: int, lower: float, upper: float) -> None:
        self.lower[vertex], self.upper[vertex] = lower, upper
        self.note(vertex, lower, upper)

    def note_names(self) -> tuple[str, ...]:
        return "lb°", "ub°"
