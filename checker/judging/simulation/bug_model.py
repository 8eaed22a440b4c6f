"""Ways in which a program can differ from the algorithm. The defaults are the right ones."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class BugModel:
    # Where it can move and see. A side is one of the letters NSWE.
    free_sides: str = ""
    """The outside counts as free there."""
    wrapped_sides: str = ""
    """The outside counts as the opposite row or column, as with an index of -1."""
    border_in: str = "moves and lines"
    """What those two apply to."""
    shut_sides: str = ""
    """The outermost vertices are never generated there."""
    other_gaps: str = ""
    """Where it uses the other gap rule: "moves", "lines" or both."""
    diagonals: str | None = None
    """On cell8, the rule that it uses there."""
    moves: str = "right"
    missing_step: tuple[int, int] | None = None
    sight: str = "right"
    wall_shift: tuple[int, int] = (0, 0)
    """It looks for a cell this far from where it is, in lines and perhaps in moves."""

    # Arithmetic
    h: str | None = None
    key_h: str | None = None
    """The h in the key, if that is not the one that is printed."""
    h_root_two: float | None = None
    h_decimals: int | None = None
    length: str | None = None
    root_two: float | None = None
    g_decimals: int | None = None
    key_decimals: int | None = None
    truncates: bool = False
    """It drops decimals, and does not round them."""
    path_two: str = "right"

    # The loop
    replaces: str = "better"
    """Which routes replace an open vertex's. With "parents", a worse one replaces only that."""
    key: str = "new"
    """An updated vertex's key: the "new" one, the "old" one, or the "least" of them.

    Or every key is made wrongly: from "h alone", or with the "h of s", the vertex that is expanded.
    """
    old_entries: str = ""
    """Which offers leave an entry behind that is popped later: "better" ones, or "all"."""
    closed: str = "skipped"
    """A closed vertex is "skipped", "improved" by a better route, or "new" to every route."""
    stops_early: bool = False
    """It takes the goal as soon as that is generated."""
