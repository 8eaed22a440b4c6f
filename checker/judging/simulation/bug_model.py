"""Describe the bugs of a search program as data, so that the simulator can imitate them.

Each field of `BugModel` is one way in which a program can differ from the algorithm. As in the
Theta* papers, s is the vertex being expanded and s' is a successor. Path 1 reaches s' by a move
from s, and Path 2 by a straight line from the parent of s.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, Flag, auto

from anyangle.core.support.enums import StrEnum


class MapSide(Flag):
    """A set of the sides of a rectangular map."""

    NONE = 0
    TOP = auto()
    BOTTOM = auto()
    LEFT = auto()
    RIGHT = auto()
    ALL = TOP | BOTTOM | LEFT | RIGHT


class BugScope(Flag):
    """The tests that a bug affects. Programs often have separate code for the two."""

    NONE = 0
    MOVES = auto()
    """The test of a move to a neighbour."""
    LINES = auto()
    """The line-of-sight test."""
    BOTH = MOVES | LINES


class GridAxis(Flag):
    """The direction of a move or a line that runs along cell edges."""

    NONE = 0
    ROW = auto()
    COLUMN = auto()
    BOTH = ROW | COLUMN


class MoveBug(Enum):
    """A bug in deciding which neighbours a vertex has."""

    NONE = auto()
    THROUGH_WALLS = auto()
    """Every move is allowed."""
    UNCHECKED_EDGES = auto()
    """Every horizontal or vertical move is allowed."""
    UNCHECKED_DIAGONALS = auto()
    """Every diagonal move is allowed."""
    NO_DIAGONALS = auto()
    """No diagonal move is allowed."""
    AVOIDS_BORDER = auto()
    """No move along the border of the map is allowed."""
    AVOIDS_WALLS = auto()
    """A move along `BugModel.axes` needs free cells on both sides."""
    SHIFTED_WALLS = auto()
    """`BugModel.wall_shift` applies to moves as well as to lines."""


class SightBug(Enum):
    """A bug in the line-of-sight test."""

    NONE = auto()
    ALWAYS_CLEAR = auto()
    NEVER_CLEAR = auto()
    UNCHECKED_EDGES = auto()
    """Every line along `BugModel.axes` is clear."""
    AVOIDS_BORDER = auto()
    """Every line along the border of the map is blocked."""
    AVOIDS_WALLS = auto()
    """A line along `BugModel.axes` needs free cells on both sides."""
    AVOIDS_CORNERS = auto()
    """A line that only touches the corner of a wall is blocked."""
    SKIPS_CELL_LEFT = auto()
    """The published test lacks its check of the cell that the line leaves (f >= dx)."""
    SKIPS_CELL_INSIDE = auto()
    """The published test lacks its check of the cell that the line is in (f != 0)."""


class Formula(StrEnum):
    """A formula for a heuristic or a length. The first five have the names of our heuristics."""

    ZERO = "zero"
    EUCLIDEAN = "euclidean"
    OCTILE = "octile"
    MANHATTAN = "manhattan"
    CHEBYSHEV = "chebyshev"
    SQUARED = "squared"
    """The Euclidean distance without its square root."""
    DOUBLED = "doubled"
    """Twice the octile distance."""
    OCTILE_NO_SUBTRACTION = "octile-no-subtraction"
    """The octile distance without its last term, which subtracts min(dx, dy)."""
    # These omit abs(). The reversed ones subtract the vertex from the goal.
    OCTILE_SIGNED = "octile-signed"
    OCTILE_SIGNED_REVERSED = "octile-signed-reversed"
    OCTILE_SIGNED_X = "octile-signed-x"
    OCTILE_SIGNED_Y = "octile-signed-y"
    MANHATTAN_SIGNED = "manhattan-signed"
    MANHATTAN_SIGNED_REVERSED = "manhattan-signed-reversed"
    # These are wrong lengths of moves.
    ALWAYS_ONE = "always-one"
    ALWAYS_ROOT_TWO = "always-root-two"
    SWAPPED = "swapped"
    """A diagonal move costs 1, and a straight move the square root of 2."""
    DIAGONAL_ONE_AND_A_HALF = "diagonal-one-and-a-half"
    DIAGONAL_MOVE_ONE = "diagonal-move-one"
    """A single diagonal move costs 1. Longer lines have their true length."""
    DIAGONAL_MOVE_TWO = "diagonal-move-two"
    """A single diagonal move costs 2. Longer lines have their true length."""


class PathTwoBug(Enum):
    """A bug in Theta*'s Path 2, whose correct g is g(parent) + c(parent, s')."""

    NONE = auto()
    MOVE_LENGTH = auto()
    """The g is g(parent) + c(s, s')."""
    VERTEX_G = auto()
    """The g is g(s) + c(parent, s')."""
    PATH_ONE_G = auto()
    """The g is g(s) + c(s, s')."""
    PATH_ONE_PARENT = auto()
    """The g is correct, but s becomes the parent."""


class UpdateRule(Enum):
    """When a new route replaces the route of an open vertex."""

    IF_BETTER = auto()
    ALWAYS = auto()
    ALWAYS_ON_PATH_ONE = auto()
    """A move always replaces the route. A line does so only if it is better."""
    ALWAYS_ON_PATH_TWO = auto()
    """A line always replaces the route. A move does so only if it is better."""
    PARENT_ALWAYS = auto()
    """A worse route replaces the parent, but not the g."""
    NEVER = auto()


class KeyRule(Enum):
    """Which key a vertex has in the open list."""

    CURRENT = auto()
    """The key is g + h, and changes whenever g does."""
    FIRST = auto()
    """The vertex keeps the key with which it was opened."""
    LEAST = auto()
    """The vertex keeps the least key that it has had."""
    H_ONLY = auto()
    """The key is h, without g."""
    H_OF_EXPANDED = auto()
    """The key of s' is g(s') + h(s)."""


class DuplicateRule(Enum):
    """Which new routes to an open vertex add a second entry, which is later expanded too."""

    NEVER = auto()
    IF_BETTER = auto()
    ALWAYS = auto()


class ReopenRule(Enum):
    """Which new routes to a closed vertex open it again."""

    NEVER = auto()
    IF_BETTER = auto()
    ALWAYS = auto()


@dataclass(frozen=True, kw_only=True)
class BugModel:
    """The bugs of one program. The defaults describe a correct program."""

    # Moves and lines of sight
    free_sides: MapSide = MapSide.NONE
    """The cells beyond these sides count as free."""
    wrapped_sides: MapSide = MapSide.NONE
    """The cells beyond these sides are read from the opposite side, as with an index of -1."""
    border_scope: BugScope = BugScope.BOTH
    """The tests that `free_sides` and `wrapped_sides` affect."""
    skipped_sides: MapSide = MapSide.NONE
    """The outermost vertices on these sides are never generated."""
    gap_scope: BugScope = BugScope.NONE
    """The tests that use the opposite gap rule, or on cell8 the rule in `diagonals`."""
    diagonals: str | None = None
    """A value of the `diagonals` option."""
    moves: MoveBug = MoveBug.NONE
    missing_step: tuple[int, int] | None = None
    """The (dx, dy) of a move that is never made."""
    sight: SightBug = SightBug.NONE
    axes: GridAxis = GridAxis.BOTH
    """The directions that `AVOIDS_WALLS` and `SightBug.UNCHECKED_EDGES` affect."""
    avoids_outside: bool = False
    """`AVOIDS_WALLS` treats the outside of the map as a wall too."""
    wall_shift: tuple[int, int] = (0, 0)
    """The line-of-sight test reads the cell at this offset from the correct cell."""

    # Arithmetic. None means the correct formula, the exact constant or no rounding.
    h: Formula | None = None
    key_h: Formula | None = None
    """The heuristic in the key, if it differs from the printed one."""
    weight: float | None = None
    """The factor on h in the key, if it differs from the weight in the options."""
    h_root_two: float | None = None
    """The approximation to the square root of 2 in the heuristic."""
    h_decimals: int | None = None
    length: Formula | None = None
    root_two: float | None = None
    """The approximation to the square root of 2 in lengths."""
    g_decimals: int | None = None
    key_decimals: int | None = None
    truncates: bool = False
    """Values are truncated to their number of decimals, not rounded."""
    path_two: PathTwoBug = PathTwoBug.NONE

    # The main loop
    updates: UpdateRule = UpdateRule.IF_BETTER
    key: KeyRule = KeyRule.CURRENT
    duplicates: DuplicateRule = DuplicateRule.NEVER
    reopens: ReopenRule = ReopenRule.NEVER
    stops_early: bool = False
    """The search stops when it generates the goal, not when it pops it."""
