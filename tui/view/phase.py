"""The points in a step that a presenter reports, so that the pseudocode can highlight them."""

from anyangle.core.support.enums import StrEnum


class Phase(StrEnum):
    """The tags of pseudocode lines that are neither a `Step.kind` nor an `Update.outcome`."""

    BEGIN = "begin"
    DONE = "done"
    """All successors of the current vertex have been considered."""
    SEEN = "seen"
    HIDDEN = "hidden"
    MET = "met"
    """The two sides of a bidirectional search found a better meeting point."""
    MOVE = "move"
    END = "end"
