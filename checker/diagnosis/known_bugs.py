"""List the bugs that the checker can recognise, and the advice for each kind.

Each known bug is a change to `BugModel`, so simulating a run can confirm or refute it. To add a
bug, give `BugModel` a way to express it and yield it from one of the functions here.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from anyangle.checker.judging.simulation.arithmetic import counts_moves
from anyangle.checker.judging.simulation.bug_model import (
    BugScope,
    DuplicateRule,
    Formula,
    GridAxis,
    KeyRule,
    MapSide,
    MoveBug,
    PathTwoBug,
    ReopenRule,
    SightBug,
    UpdateRule,
)
from anyangle.checker.judging.simulation.faulty_graph import is_square_grid
from anyangle.checker.judging.simulation.simulator import uses_lines
from anyangle.checker.judging.verdicts import CauseKind
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.options import DIAGONAL_RULES

if TYPE_CHECKING:
    from anyangle.core.solving.query import Query

WHERE_TO_LOOK = {
    CauseKind.BORDER: (
        "your bounds checks. Cells outside the map count as blocked, and in Python an index of -1 "
        "wraps around. If you search the corners of cells, there is one more row and column"
    ),
    CauseKind.QUEUE_ORDER: (
        "your open list, which must give the vertex with the smallest f. Check that it really "
        "compares entries by f, and that it stays in order when you change or remove an entry"
    ),
    CauseKind.STALE_KEY: (
        "the code that gives an open vertex a better g. Its place in the open list must change "
        "too, so push it again with its new f"
    ),
    CauseKind.DUPLICATE_ENTRY: (
        "your main loop. After you pop a vertex, skip it if you have already expanded it"
    ),
    CauseKind.NO_CLOSED_LIST: (
        "how you remember expanded vertices, including the start. Skip a neighbour that you have "
        "already expanded, and recognise it by its coordinates"
    ),
    CauseKind.HEURISTIC: (
        "your function for h, and check that the open list is ordered by f = g + h"
    ),
    CauseKind.EDGE_COST: (
        "how you compute g. It must be the parent's g plus the straight-line distance from that "
        "parent"
    ),
    CauseKind.ROUNDING: (
        "constants such as 1.414, and any conversion to an integer. Round only when you print"
    ),
    CauseKind.G_OVERWRITTEN: (
        "the code that sets a neighbour's g and parent. Change them only if the new g is smaller "
        "than the old one, and do not reset the old one first"
    ),
    CauseKind.G_NOT_UPDATED: (
        "your loop over neighbours. If a neighbour is already in the open list and the new route "
        "is shorter, give it the new g and parent"
    ),
    CauseKind.LINE_OF_SIGHT: (
        "your test of whether a line or a move is blocked. Check which cells it reads in each "
        "direction, and which two vertices you pass to it. A line along the edge of a cell needs "
        "a free cell on only one side"
    ),
    CauseKind.GAP_RULE: (
        "whether you let a path pass between two blocked cells that touch at a corner. If your "
        "rule is intended, choose it with --gaps"
    ),
    CauseKind.NOT_SHORTEST: (
        "your heuristic, the cost of each move, the order of the open list, and where parents "
        "are set"
    ),
    CauseKind.CLOSED_LIST_AS_PATH: (
        "how you build the path. Follow the parents from the goal back to the start"
    ),
    CauseKind.WRONG_TOTAL: "how you add up and print the total",
}
"""For each kind of cause, the end of the sentence "Look at ..."."""
HARMLESS = {CauseKind.DUPLICATE_ENTRY}
"""These kinds of bug waste work, but do not change the path."""
TRY_BFS = "If every move is meant to cost 1, say so with --algo bfs."


def where_to_look(kind: CauseKind, query: Query) -> str:
    if kind is CauseKind.GAP_RULE and (rule := query.options.diagonals):
        others = " or ".join(f"--diagonals {each}" for each in DIAGONAL_RULES if each != rule)
        return (
            "the test of the two cells beside a diagonal. "
            f"If another rule than {rule} is meant, say so with {others}"
        )
    if counts_moves(query) and kind in (CauseKind.QUEUE_ORDER, CauseKind.NOT_SHORTEST):
        return "the queue, which must be first in, first out, and where parents are set"
    if kind is CauseKind.EDGE_COST and is_square_grid(query) and not query.algorithm.any_angle:
        return "the cost added to g: 1 for a straight move, the square root of 2 for a diagonal"
    return WHERE_TO_LOOK[kind]


@dataclass(frozen=True, eq=False)
class KnownBug:
    kinds: tuple[CauseKind, ...]
    description: str
    """The end of the sentence "The program ..."."""
    changes: Mapping[str, Any]
    """The fields of `BugModel` that the bug sets, with their values."""
    is_unusual: bool = False
    """The bug is rare, so a common bug that explains as much is named instead."""
    is_legitimate: bool = False
    """A correct search may do this too. It is simulated, but never reported as a bug."""

    @property
    def hint(self) -> str:
        """A sentence for the user who may have meant what the bug does."""
        return TRY_BFS if self.changes.get("length") is Formula.ALWAYS_ONE else ""


def _known_bug(
    kind: CauseKind, description: str, is_unusual: bool = False, **changes: Any
) -> KnownBug:
    return KnownBug((kind,), description, changes, is_unusual)


TOP_LEFT, BOTTOM_RIGHT = MapSide.TOP | MapSide.LEFT, MapSide.BOTTOM | MapSide.RIGHT
SIDES = {
    MapSide.ALL: "the map",
    TOP_LEFT: "the top and left sides",
    BOTTOM_RIGHT: "the bottom and right sides",
    MapSide.TOP | MapSide.BOTTOM: "the top and bottom sides",
    MapSide.LEFT | MapSide.RIGHT: "the left and right sides",
    MapSide.TOP: "the top side",
    MapSide.BOTTOM: "the bottom side",
    MapSide.LEFT: "the left side",
    MapSide.RIGHT: "the right side",
}
SCOPES = {BugScope.BOTH: "", BugScope.MOVES: ", for its moves", BugScope.LINES: ", for its lines"}
AXES = {GridAxis.BOTH: "edge", GridAxis.ROW: "row", GridAxis.COLUMN: "column"}
ESTIMATES = {
    Formula.ZERO: "h = 0",
    Formula.EUCLIDEAN: "the euclidean heuristic",
    Formula.OCTILE: "the octile heuristic",
    Formula.MANHATTAN: "the manhattan heuristic",
    Formula.CHEBYSHEV: "the larger of dx and dy as h",
    Formula.SQUARED: "the squared distance as h",
    Formula.DOUBLED: "twice the octile distance as h",
    Formula.OCTILE_NO_SUBTRACTION: "an octile h that does not subtract min(dx, dy)",
    Formula.OCTILE_SIGNED: "an octile h with no abs",
    Formula.OCTILE_SIGNED_REVERSED: "an octile h with no abs",
    Formula.OCTILE_SIGNED_X: "an octile h with no abs",
    Formula.OCTILE_SIGNED_Y: "an octile h with no abs",
    Formula.MANHATTAN_SIGNED: "a manhattan h with no abs",
    Formula.MANHATTAN_SIGNED_REVERSED: "a manhattan h with no abs",
}
OVERESTIMATES = {
    Formula.OCTILE,
    Formula.MANHATTAN,
    Formula.SQUARED,
    Formula.DOUBLED,
    Formula.OCTILE_NO_SUBTRACTION,
}
"""Where one of these is not an accepted heuristic, the reason is that it is too large."""
LENGTHS = {
    Formula.ALWAYS_ONE: "adds 1 to g for every move, even a diagonal one",
    Formula.MANHATTAN: "adds |dx| + |dy| as the length, so that a diagonal costs 2",
    Formula.DIAGONAL_ONE_AND_A_HALF: "counts a diagonal as 1.5",
    Formula.SWAPPED: "counts a diagonal move as 1 and a straight one as the square root of 2",
    Formula.ALWAYS_ROOT_TWO: "counts the square root of 2 for every move",
}
LENGTHS_WITH_LINES = {
    Formula.CHEBYSHEV: "counts a diagonal as 1",
    Formula.SQUARED: "adds the squared length",
    Formula.OCTILE: "measures a straight line by the octile distance",
    Formula.DIAGONAL_MOVE_ONE: "counts a diagonal move as 1",
    Formula.DIAGONAL_MOVE_TWO: "counts a diagonal move as 2",
}
DIRECTIONS = {
    (dx, dy): f"{down}-{across}".strip("-")
    for dy, down in ((-1, "north"), (0, ""), (1, "south"))
    for dx, across in ((-1, "west"), (0, ""), (1, "east"))
    if dx or dy
}
ROOTS = (1.414, 1.41, 1.4, 1.4142)
"""Common approximations to the square root of 2."""


def known_bugs_for(query: Query, accepted: Collection[str] = ()) -> list[KnownBug]:
    """Return the bugs that are possible for a query. If two fit equally, the first is reported.

    Using one of the `accepted` heuristics is not a bug.
    """
    has_lines = uses_lines(query)
    candidates = list(_loop_bugs(has_lines))
    if is_square_grid(query):
        candidates += _heuristic_bugs(str(query.options.heuristic), accepted)
        if GRAPHS[query.graph].neighbours == 8 or has_lines:
            candidates += _length_bugs(str(query.options.heuristic), accepted, has_lines)
    if query.options.heuristic == Formula.ZERO:  # Every key would tie, which fits any order.
        candidates = [each for each in candidates if each.changes.get("key") is not KeyRule.H_ONLY]
    if counts_moves(query):  # A breadth-first search has no keys or costs to get wrong.
        candidates = [each for each in candidates if {"duplicates", "reopens"} & {*each.changes}]
    return candidates + (known_graph_bugs(query, has_lines) if is_square_grid(query) else [])


def known_graph_bugs(query: Query, has_lines: bool) -> list[KnownBug]:
    """Return the possible bugs in moves and, with `has_lines`, in lines of sight."""
    on_corners = GRAPHS[query.graph].on_corners
    gaps, diagonals = str(query.options.gaps), query.options.diagonals
    own = (
        _corner_graph_bugs(gaps, has_lines)
        if on_corners
        else _cell_graph_bugs(diagonals, has_lines)
    )
    return [*own, *_square_graph_bugs(has_lines)]


def _loop_bugs(has_lines: bool) -> Iterator[KnownBug]:
    again = "leaves the old entry of an updated vertex in the open list, and expands that too"
    yield _known_bug(CauseKind.DUPLICATE_ENTRY, again, duplicates=DuplicateRule.IF_BETTER)
    yield _known_bug(CauseKind.DUPLICATE_ENTRY, again, duplicates=DuplicateRule.ALWAYS)
    yield KnownBug(
        (CauseKind.UNKNOWN,),
        "opens a closed vertex again when it finds a better route",
        {"reopens": ReopenRule.IF_BETTER},
        is_legitimate=True,
    )
    yield _known_bug(
        CauseKind.NO_CLOSED_LIST,
        "puts expanded vertices back in the open list, even without a better route",
        reopens=ReopenRule.ALWAYS,
    )
    yield _known_bug(
        CauseKind.STALE_KEY,
        "gives an open vertex a better g, but leaves it its old key",
        key=KeyRule.FIRST,
    )
    overwrites = "gives an open vertex the latest route, even if that is longer"
    for key in KeyRule.CURRENT, KeyRule.LEAST, KeyRule.FIRST:
        yield _known_bug(CauseKind.G_OVERWRITTEN, overwrites, updates=UpdateRule.ALWAYS, key=key)
    if has_lines:
        keeps_g = "changes an open vertex's parent even when the new route is no better"
        yield _known_bug(CauseKind.UNKNOWN, keeps_g, updates=UpdateRule.PARENT_ALWAYS)
        yield _known_bug(
            CauseKind.G_OVERWRITTEN,
            f"{overwrites}, on Path 1",
            updates=UpdateRule.ALWAYS_ON_PATH_ONE,
        )
        yield _known_bug(
            CauseKind.G_OVERWRITTEN,
            f"{overwrites}, on Path 2",
            updates=UpdateRule.ALWAYS_ON_PATH_TWO,
        )
        yield _known_bug(
            CauseKind.EDGE_COST,
            "adds c(s, s') to the g of the parent on Path 2",
            path_two=PathTwoBug.MOVE_LENGTH,
        )
        yield _known_bug(
            CauseKind.EDGE_COST,
            "adds the line from the parent to g(s) on Path 2",
            path_two=PathTwoBug.VERTEX_G,
        )
        yield _known_bug(
            CauseKind.EDGE_COST, "gives Path 2 the g of Path 1", path_two=PathTwoBug.PATH_ONE_G
        )
        yield _known_bug(
            CauseKind.UNKNOWN,
            "takes s as the parent on Path 2 too",
            path_two=PathTwoBug.PATH_ONE_PARENT,
        )
    yield _known_bug(
        CauseKind.G_NOT_UPDATED,
        "never improves a vertex that is already open",
        updates=UpdateRule.NEVER,
    )
    yield _known_bug(
        CauseKind.UNKNOWN,
        "stops as soon as it generates the goal, and not when it pops it",
        stops_early=True,
    )
    yield _known_bug(
        CauseKind.UNKNOWN, "orders its open list by h alone, and not by g + h", key=KeyRule.H_ONLY
    )
    yield _known_bug(
        CauseKind.HEURISTIC,
        "has h(s) in the key of a successor s', not h(s')",
        key=KeyRule.H_OF_EXPANDED,
    )
    for truncates, verb in (False, "rounds"), (True, "cuts"):
        for decimals in (0, 1, 2, 3, 4)[: 3 if truncates else 5]:
            how = f"to {decimals} decimals" if decimals else "to a whole number"
            for what, changes in (
                ("g", {"g_decimals": decimals}),
                ("h", {"h_decimals": decimals}),
                ("g and h", {"g_decimals": decimals, "h_decimals": decimals}),
                ("the key", {"key_decimals": decimals}),
            ):
                yield KnownBug(
                    (CauseKind.ROUNDING,),
                    f"{verb} {what} {how}",
                    {"truncates": truncates, **changes},
                    is_unusual=decimals <= 1,
                )


def _heuristic_bugs(right_h: str, accepted: Collection[str]) -> Iterator[KnownBug]:
    for name, words in ESTIMATES.items():
        if name != right_h and name not in accepted:
            why = f", not the {right_h} one"
            if len(accepted) > 1:
                why = ", which can overestimate" if name in OVERESTIMATES else ""
            yield _known_bug(CauseKind.HEURISTIC, f"uses {words}{why}", h=name)
    for name in (
        Formula.ZERO,
        Formula.EUCLIDEAN,
        Formula.OCTILE,
        Formula.MANHATTAN,
        Formula.DOUBLED,
    ):
        if name != right_h:
            yield _known_bug(CauseKind.HEURISTIC, f"has {ESTIMATES[name]} in its key", key_h=name)


def _length_bugs(right_h: str, accepted: Collection[str], has_lines: bool) -> Iterator[KnownBug]:
    for name, description in (LENGTHS | LENGTHS_WITH_LINES if has_lines else LENGTHS).items():
        yield _known_bug(CauseKind.EDGE_COST, description, length=name)
    # These often come together, and neither explains the order of the expansions without the other.
    for h in Formula.MANHATTAN, Formula.SQUARED:
        if h != right_h:
            yield KnownBug(
                (CauseKind.HEURISTIC, CauseKind.EDGE_COST),
                f"uses {ESTIMATES[h]}, and {LENGTHS[Formula.ALWAYS_ONE]}",
                {"h": h, "length": Formula.ALWAYS_ONE},
                is_unusual=True,
            )
            yield KnownBug(
                (CauseKind.HEURISTIC, CauseKind.G_NOT_UPDATED),
                f"uses {ESTIMATES[h]}, and never improves a vertex that is already open",
                {"h": h, "updates": UpdateRule.NEVER},
                is_unusual=True,
            )
    if right_h == Formula.OCTILE:
        for length, root in (Formula.DIAGONAL_ONE_AND_A_HALF, 1.5), (Formula.MANHATTAN, 2.0):
            yield _known_bug(
                CauseKind.EDGE_COST,
                LENGTHS[length],
                is_unusual=True,
                length=length,
                h_root_two=root,
            )
    for root in ROOTS:
        description = f"takes the square root of 2 as {root}"
        yield _known_bug(CauseKind.ROUNDING, description, root_two=root)
        if right_h == Formula.OCTILE:
            yield _known_bug(CauseKind.ROUNDING, description, h_root_two=root)
            yield _known_bug(CauseKind.ROUNDING, description, root_two=root, h_root_two=root)
        elif Formula.OCTILE not in accepted:
            both = f"uses the octile heuristic, not the {right_h} one, and {description}"
            yield KnownBug(
                (CauseKind.HEURISTIC, CauseKind.ROUNDING),
                both,
                {"h": Formula.OCTILE, "h_root_two": root},
            )


def _corner_graph_bugs(gaps: str, has_lines: bool) -> Iterator[KnownBug]:
    for use in SCOPES if has_lines else [BugScope.BOTH]:
        where = SCOPES[use]
        for sides, words in SIDES.items():
            description = f"takes what lies outside {words} as free{where}"
            yield _known_bug(CauseKind.BORDER, description, free_sides=sides, border_scope=use)
        for sides in TOP_LEFT, MapSide.TOP, MapSide.LEFT:
            description = (
                f"reads the opposite row or column for cells outside {SIDES[sides]}{where}"
            )
            yield _known_bug(CauseKind.BORDER, description, wrapped_sides=sides, border_scope=use)
        other = "open" if gaps == "closed" else "closed"
        yield _known_bug(
            CauseKind.GAP_RULE, f"takes the diagonal gaps as {other}{where}", gap_scope=use
        )
    shut = "never moves along the edge of the map"
    yield _known_bug(
        CauseKind.BORDER, shut, moves=MoveBug.AVOIDS_BORDER, sight=SightBug.AVOIDS_BORDER
    )
    if has_lines:
        yield _known_bug(
            CauseKind.BORDER, f"{shut}, though it sees along it", moves=MoveBug.AVOIDS_BORDER
        )
    for moves, description in {
        MoveBug.UNCHECKED_EDGES: "moves along an edge without testing the cells beside it",
        MoveBug.UNCHECKED_DIAGONALS: "moves diagonally without testing the cell that it crosses",
    }.items():
        yield _known_bug(CauseKind.LINE_OF_SIGHT, description, is_unusual=True, moves=moves)
    for axes, edges in AXES.items():
        description = f"needs both cells beside any {edges} that it follows to be free"
        for outside in False, True:
            yield _known_bug(
                CauseKind.LINE_OF_SIGHT,
                description,
                moves=MoveBug.AVOIDS_WALLS,
                sight=SightBug.AVOIDS_WALLS,
                axes=axes,
                avoids_outside=outside,
            )
    if not has_lines:
        return
    for axes, edges in AXES.items():
        article = "an" if axes is GridAxis.BOTH else "a"
        description = f"sees along {article} {edges} between two blocked cells"
        yield _known_bug(
            CauseKind.LINE_OF_SIGHT, description, sight=SightBug.UNCHECKED_EDGES, axes=axes
        )
    for sight, description in {
        SightBug.AVOIDS_WALLS: "cannot see along the side of a wall",
        SightBug.AVOIDS_CORNERS: "cannot see past the corner of a wall that a line only touches",
        SightBug.SKIPS_CELL_LEFT: "acts as if it did not test the cell that a line leaves "
        "(f >= dx)",
        SightBug.SKIPS_CELL_INSIDE: "acts as if it did not test the cell that a line is in "
        "(f != 0)",
    }.items():
        yield _known_bug(CauseKind.LINE_OF_SIGHT, description, sight=sight)


def _cell_graph_bugs(diagonals: str | None, has_lines: bool) -> Iterator[KnownBug]:
    if diagonals is None:
        return
    for use in SCOPES if has_lines else [BugScope.BOTH]:
        where = SCOPES[use]
        for rule, when in {
            "any": "even if both cells beside the move are walls",
            "one-side": "if one of the cells beside the move is free",
            "both-sides": "only if both cells beside the move are free",
        }.items():
            if rule != diagonals:
                verb = "sees" if use is BugScope.LINES else "moves"
                description = f"{verb} diagonally {when} (--diagonals {rule}{where})"
                yield _known_bug(CauseKind.GAP_RULE, description, gap_scope=use, diagonals=rule)


def _square_graph_bugs(has_lines: bool) -> Iterator[KnownBug]:
    for sides in (
        BOTTOM_RIGHT,
        TOP_LEFT,
        MapSide.ALL,
        MapSide.BOTTOM,
        MapSide.RIGHT,
        MapSide.TOP,
        MapSide.LEFT,
    ):
        yield _known_bug(
            CauseKind.BORDER,
            f"never generates the outermost vertices of {SIDES[sides]}",
            skipped_sides=sides,
        )
    yield _known_bug(
        CauseKind.LINE_OF_SIGHT, "moves through walls", is_unusual=True, moves=MoveBug.THROUGH_WALLS
    )
    yield _known_bug(CauseKind.UNKNOWN, "never moves diagonally", moves=MoveBug.NO_DIAGONALS)
    for step, direction in DIRECTIONS.items():
        yield _known_bug(CauseKind.UNKNOWN, f"never moves {direction}", missing_step=step)
    if has_lines:
        yield _known_bug(
            CauseKind.LINE_OF_SIGHT, "takes every line as clear", sight=SightBug.ALWAYS_CLEAR
        )
        yield _known_bug(
            CauseKind.LINE_OF_SIGHT,
            "takes no line as clear, and so is A*",
            sight=SightBug.NEVER_CLEAR,
        )
    for shift in (1, 1), (-1, -1), (1, 0), (0, 1), (-1, 0), (0, -1):
        description = "tests the cell next to the one that it should"
        yield _known_bug(
            CauseKind.LINE_OF_SIGHT,
            description,
            is_unusual=True,
            wall_shift=shift,
            moves=MoveBug.SHIFTED_WALLS,
        )
        if has_lines:
            yield _known_bug(
                CauseKind.LINE_OF_SIGHT,
                f"{description}, in its lines",
                is_unusual=True,
                wall_shift=shift,
            )
