"""The kinds of event that a search records, and the states in which they leave a vertex."""

from enum import IntEnum


class Event(IntEnum):
    """Each event has a vertex, another vertex `via`, and a g."""

    OPENED = 0
    """The vertex enters the open list, with `via` as its parent."""
    IMPROVED = 1
    """An open vertex gets a shorter route."""
    KEPT = 2
    """The route through `via`, of length g, is no shorter than the one that the vertex has."""
    EXPANDED = 3
    """The vertex leaves the open list, and its successors follow."""
    REACHED = 4
    """The goal leaves the open list."""
    EXHAUSTED = 5
    """The open list is empty. The vertex is the goal."""
    SEEN = 6
    """There is a line of sight from `via` to the vertex."""
    HIDDEN = 7
    """The line of sight from `via` to the vertex is blocked."""
    RAISED = 8
    """An open vertex loses its route, and has to take a longer one."""
    SETTLED = 9
    """The vertex is closed without an expansion of its own."""
    FORGOTTEN = 10
    """The vertex loses its route, and has no other."""
    RECALLED = 11
    """An earlier search closed the vertex, and this one keeps its values."""
    NOTED = 12
    """The algorithm reports a value of its own for the vertex. `via` is its index, and g holds it.
    """
    REOPENED = 13
    """A closed vertex gets a shorter route."""
    CONFIRMED = 14
    """A lazy search checks the parent of the vertex that it popped, and keeps that parent."""
    REPAIRED = 15
    """A lazy search checks the parent of the vertex that it popped, and replaces it."""
    DEFERRED = 16
    """The vertex leaves the open list without being expanded."""
    SHORTCUT = 17
    """After the search, smoothing tries a straight line from `via` to the vertex."""


class Status(IntEnum):
    """The state of a vertex at one moment of a replay."""

    UNSEEN = 0
    OPEN = 1
    CLOSED = 2
    EARLIER = 4
    """An earlier search of the same agent closed the vertex."""
    OPEN_FROM_GOAL = 8
    """This and the next are used only in pictures, for the backward half of a bidirectional search.
    """
    CLOSED_FROM_GOAL = 16


STATUS_AFTER = {
    Event.OPENED: Status.OPEN,
    Event.IMPROVED: Status.OPEN,
    Event.EXPANDED: Status.CLOSED,
    Event.REACHED: Status.CLOSED,
    Event.REOPENED: Status.OPEN,
    Event.REPAIRED: Status.CLOSED,
    Event.DEFERRED: Status.UNSEEN,
    Event.RAISED: Status.OPEN,
    Event.SETTLED: Status.CLOSED,
    Event.FORGOTTEN: Status.UNSEEN,
    Event.RECALLED: Status.EARLIER,
}
BEGINS_A_STEP = {Event.EXPANDED, Event.REACHED, Event.EXHAUSTED, Event.DEFERRED, Event.SHORTCUT}
SIGHT_TESTS = {Event.SEEN, Event.HIDDEN}
SHOWN_WITH_NEXT_EVENT = {*SIGHT_TESTS, Event.NOTED}
"""Events that are shown together with the event that follows them."""
