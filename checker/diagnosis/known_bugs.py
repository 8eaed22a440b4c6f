"""The faults that are known: each is a change of habits, which a run can bear out or refute."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from anyangle.checker.judging.simulation.faulty_graph import is_square
from anyangle.checker.judging.simulation.simulator import RULES
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.options import DIAGONAL_RULES

if TYPE_CHECKING:
    from anyangle.core.solving.query import Query

WHERE_TO_LOOK = {
    "border": "how cells outside the map are tested (they are blocked, and an index of -1 does "
    "not fail), and the bounds on vertices, which reach one further than those on cells",
    "queue-order": "the heap: sifting up and down, and above all taking an entry out of its "
    "middle, after which a heapq list needs heapify; "
    "and the key that is pushed, which must be f",
    "stale-key": "UpdateVertex: an open vertex that gets a better g must be taken out and put in "
    "again, since changing a value does not move it in a heap",
    "duplicate-entry": "the main loop: skip a popped vertex that is already closed, or remove its "
    "old entry when it is improved",
    "no-closed-list": "the loop over successors: a closed one must be skipped, and the test for "
    "that must compare coordinates, not objects",
    "heuristic": "the function for h, and the key with which a vertex enters the open list",
    "edge-cost": "c(s, s') and the sums in UpdateVertex: a length is the straight line between its "
    "two ends, added to the g of the end that becomes the parent",
    "rounding": "constants such as 1.414, and calls of round or int: round only for printing",
    "g-overwritten": "UpdateVertex: g and the parent may change only if the new g is smaller, and "
    "an open vertex's g must not be set to infinity again",
    "line-of-sight": "the test of which cells a line or a move crosses: the signs and offsets of "
    "the cell's index, and the case of a line along an edge, which needs one free side; "
    "and the two vertices that it is given",
    "gap-rule": "what happens where two blocked cells touch at a corner. If the other rule is "
    "meant, say so with --gaps",
    "not-shortest": "the heuristic, the costs, the heap, and where parents are set",
    "closed-list-as-path": "how the path is made: follow the parents from the goal to the start",
    "wrong-total": "how the total is added up and printed",
}
HARMLESS = {"duplicate-entry"}


def where_to_look(kind: str, query: Query) -> str:
    if kind == "gap-rule" and (rule := query.options.diagonals):
        others = " or ".join(f"--diagonals {each}" for each in DIAGONAL_RULES if each != rule)
        return (
            "the test of the two cells beside a diagonal. "
            f"If another rule than {rule} is meant, say so with {others}"
        )
    return WHERE_TO_LOOK[kind]


@dataclass(frozen=True, eq=False)
class KnownBug:
    kinds: tuple[str, ...]
    says: str
    """It completes "the program ..."."""
    habits: Mapping[str, Any]
    is_unusual: bool = False
    """It is not held against a usual fault that explains as much."""


def fault(kinds: str, says: str, is_unusual: bool = False, **habits: Any) -> KnownBug:
    return KnownBug(tuple(kinds.split()), says, habits, is_unusual)


SIDES = {
    "NSWE": "the map",
    "NW": "the top and left sides",
    "SE": "the bottom and right sides",
    "NS": "the top and bottom sides",
    "WE": "the left and right sides",
    "N": "the top side",
    "S": "the bottom side",
    "W": "the left side",
    "E": "the right side",
}
ESTIMATES = {
    "zero": "h = 0",
    "euclidean": "the euclidean heuristic",
    "octile": "the octile heuristic",
    "manhattan": "the manhattan heuristic",
    "chebyshev": "the larger of dx and dy as h",
    "squared": "the squared distance as h",
    "doubled": "twice the octile distance as h",
    "octile without its last term": "an octile h that does not subtract min(dx, dy)",
    **{
        f"{name} without abs{how}": f"{article} {name} h with no abs"
        for article, name, hows in (
            ("an", "octile", ("", ", from the goal", " on x", " on y")),
            ("a", "manhattan", ("", ", from the goal")),
        )
        for how in hows
    },
}
LENGTHS = {
    "one": "adds 1 to g for every move or line, or cuts the sum down to that",
    "manhattan": "adds |dx| + |dy| as the length",
    "one and a half": "counts a diagonal as 1.5",
    "swapped": "counts a diagonal move as 1 and a straight one as the square root of 2",
    "root two": "counts the square root of 2 for every move",
}
LENGTHS_WITH_LINES = {
    "chebyshev": "counts a diagonal as 1",
    "squared": "adds the squared length",
    "octile": "measures a straight line by the octile distance",
    "diagonal move one": "counts a diagonal move as 1",
    "diagonal move two": "counts a diagonal move as 2",
}
DIRECTIONS = {
    (dx, dy): f"{down}-{across}".strip("-")
    for dy, down in ((-1, "north"), (0, ""), (1, "south"))
    for dx, across in ((-1, "west"), (0, ""), (1, "east"))
    if dx or dy
}
ROOTS = (1.414, 1.41, 1.4, 1.4142)


def faults_for(query: Query) -> list[KnownBug]:
    """Where two explain as much, the earlier is the one that is described."""
    has_lines = RULES[query.algorithm.name] != "moves"
    faults = list(_of_the_loop(has_lines))
    if is_square(query):
        faults += _of_arithmetic(str(query.options.heuristic), has_lines)
        faults += faults_of_the_ground(query, has_lines)
    return faults


def faults_of_the_ground(query: Query, has_lines: bool) -> list[KnownBug]:
    on_corners = GRAPHS[query.graph].on_corners
    gaps, diagonals = str(query.options.gaps), query.options.diagonals
    own = _on_corners(gaps, has_lines) if on_corners else _on_cells(diagonals, has_lines)
    return [*own, *_of_any_square_graph(has_lines)]


def _of_the_loop(has_lines: bool) -> Iterator[KnownBug]:
    again = "leaves the old entry of an updated vertex in the open list, and expands that too"
    yield fault("duplicate-entry", again, old_entries="better")
    yield fault("duplicate-entry", again, old_entries="all")
    yield fault(
        "no-closed-list",
        "opens a closed vertex again when it finds a better route",
        closed="improved",
    )
    yield fault("no-closed-list", "generates closed vertices again", closed="new")
    yield fault(
        "stale-key", "gives an open vertex a better g, but leaves it its old key", key="old"
    )
    overwrites = "gives an open vertex the latest route, even if that is longer"
    for key in "new", "least", "old":
        yield fault("g-overwritten", overwrites, replaces="all", key=key)
    if has_lines:
        keeps_g = "changes an open vertex's parent even when the new route is no better"
        yield fault("unknown", keeps_g, replaces="parents")
        yield fault("g-overwritten", f"{overwrites}, on Path 1", replaces="all moves")
        yield fault("g-overwritten", f"{overwrites}, on Path 2", replaces="all lines")
        yield fault(
            "edge-cost",
            "adds c(s, s') to the g of the parent on Path 2",
            path_two="length of the move",
        )
        yield fault(
            "edge-cost",
            "adds the line from the parent to g(s) on Path 2",
            path_two="g of the vertex",
        )
        yield fault("edge-cost", "gives Path 2 the g of Path 1", path_two="all of the vertex")
        yield fault("unknown", "takes s as the parent on Path 2 too", path_two="parent of Path 1")
    yield fault("unknown", "never improves a vertex that is already open", replaces="none")
    yield fault(
        "unknown",
        "stops as soon as it generates the goal, and not when it pops it",
        stops_early=True,
    )
    yield fault("unknown", "orders its open list by h alone, and not by g + h", key="h alone")
    yield fault("heuristic", "has h(s) in the key of a successor s', not h(s')", key="h of s")
    for truncates, verb in (False, "rounds"), (True, "cuts"):
        for decimals in (0, 1, 2, 3, 4)[: 3 if truncates else 5]:
            how = f"to {decimals} decimals" if decimals else "to a whole number"
            for what, habits in (
                ("g", {"g_decimals": decimals}),
                ("h", {"h_decimals": decimals}),
                ("g and h", {"g_decimals": decimals, "h_decimals": decimals}),
                ("the key", {"key_decimals": decimals}),
            ):
                yield KnownBug(
                    ("rounding",),
                    f"{verb} {what} {how}",
                    {"truncates": truncates, **habits},
                    is_unusual=decimals == 0,
                )


def _of_arithmetic(right_h: str, has_lines: bool) -> Iterator[KnownBug]:
    for name, words in ESTIMATES.items():
        if name != right_h:
            yield fault("heuristic", f"uses {words}, not the {right_h} one", h=name)
    for name in "zero", "euclidean", "octile", "manhattan", "doubled":
        if name != right_h:
            yield fault("heuristic", f"has {ESTIMATES[name]} in its key", key_h=name)
    for name, says in (LENGTHS | LENGTHS_WITH_LINES if has_lines else LENGTHS).items():
        yield fault("edge-cost", says, length=name)
    for root in ROOTS:
        says = f"takes the square root of 2 as {root}"
        yield fault("rounding", says, root_two=root)
        if right_h == "octile":
            yield fault("rounding", says, h_root_two=root)
            yield fault("rounding", says, root_two=root, h_root_two=root)
        else:
            both = f"uses the octile heuristic, not the {right_h} one, and {says}"
            yield fault("heuristic rounding", both, h="octile", h_root_two=root)


def _on_corners(gaps: str, has_lines: bool) -> Iterator[KnownBug]:
    for use in ("moves and lines", "moves", "lines") if has_lines else ("moves and lines",):
        where = "" if use == "moves and lines" else f", for its {use}"
        for sides, words in SIDES.items():
            says = f"takes what lies outside {words} as free{where}"
            yield fault("border", says, free_sides=sides, border_in=use)
        for sides in "NW", "N", "W":
            says = f"reads the opposite row or column for cells outside {SIDES[sides]}{where}"
            yield fault("border", says, wrapped_sides=sides, border_in=use)
        other = "open" if gaps == "closed" else "closed"
        yield fault("gap-rule", f"takes the diagonal gaps as {other}{where}", other_gaps=use)
    shut = "never moves along the edge of the map"
    yield fault("border", shut, moves="off the border", sight="off the border")
    if has_lines:
        yield fault("border", f"{shut}, though it sees along it", moves="off the border")
    for habit, says in {
        "unchecked edges": "moves along an edge without testing the cells beside it",
        "unchecked diagonals": "moves diagonally without testing the cell that it crosses",
    }.items():
        yield fault("line-of-sight", says, is_unusual=True, moves=habit)
    for edges in "edge", "row", "column":
        says = f"needs both cells beside any {edges} that it follows to be free"
        for outside in "", " and the border":
            habit = f"off walls{outside} in any {edges}"
            yield fault("line-of-sight", says, moves=habit, sight=habit)
    for habit, says in (
        {
            "along any edge": "sees along an edge between two blocked cells",
            "along any row": "sees along a row between two blocked cells",
            "along any column": "sees along a column between two blocked cells",
            "off walls in any edge": "cannot see along the side of a wall",
            "off corners": "cannot see past the corner of a wall that a line only touches",
            "without f >=": "acts as if it did not test the cell that a line leaves (f >= dx)",
            "without f !=": "acts as if it did not test the cell that a line is in (f != 0)",
        }.items()
        if has_lines
        else ()
    ):
        yield fault("line-of-sight", says, sight=habit)


def _on_cells(diagonals: str | None, has_lines: bool) -> Iterator[KnownBug]:
    if diagonals is None:
        return
    for use in ("moves and lines", "moves", "lines") if has_lines else ("moves and lines",):
        where = "" if use == "moves and lines" else f", for its {use}"
        for rule, when in {
            "any": "whatever the two cells beside the move",
            "one-side": "if one of the cells beside the move is free",
            "both-sides": "only if both cells beside the move are free",
        }.items():
            if rule != diagonals:
                verb = "sees" if use == "lines" else "moves"
                says = f"{verb} diagonally {when} (--diagonals {rule}{where})"
                yield fault("gap-rule", says, other_gaps=use, diagonals=rule)


def _of_any_square_graph(has_lines: bool) -> Iterator[KnownBug]:
    for sides in "SE", "NW", "NSWE", "S", "E", "N", "W":
        yield fault(
            "border", f"never generates the outermost vertices of {SIDES[sides]}", shut_sides=sides
        )
    yield fault("line-of-sight", "moves through walls", is_unusual=True, moves="through walls")
    yield fault("unknown", "never moves diagonally", moves="no diagonals")
    for step, direction in DIRECTIONS.items():
        yield fault("unknown", f"never moves {direction}", missing_step=step)
    if has_lines:
        yield fault("line-of-sight", "takes every line as clear", sight="always")
        yield fault("line-of-sight", "takes no line as clear, and so is A*", sight="never")
    for shift in (1, 1), (-1, -1), (1, 0), (0, 1), (-1, 0), (0, -1):
        says = "tests the cell next to the one that it should"
        yield fault("line-of-sight", says, is_unusual=True, wall_shift=shift, moves="shifted")
        if has_lines:
            yield fault("line-of-sight", f"{says}, in its lines", is_unusual=True, wall_shift=shift)
