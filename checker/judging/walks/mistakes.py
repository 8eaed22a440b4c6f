"""A place where an agent goes wrong, and how to say so."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.verdicts import Cause
from anyangle.core.problem import Point

WHERE_TO_LOOK = {
    "sees-too-much": "which map the search reads: it must be the agent's own, in which a cell is "
    "free until the agent has seen that it is blocked",
    "sees-too-little": "where the agent looks around: at all its neighbours, before the first "
    "search and after every move, into one map of walls that lasts for the whole walk",
    "adaptive-unused": "the end of each search: every expanded cell s gets h(s) = g(goal) - g(s), "
    "in a table that outlives the search and that the next one reads for its keys",
    "border": "the test of whether a neighbour is on the map: 0 <= x < width and 0 <= y < height",
    "heuristic": "the function for h, and the key with which a cell enters the open list",
    "queue-order": "the heap: its keys, sifting up and down, and taking an entry out of its middle",
    "duplicate-entry": "the main loop: skip a popped cell that is already closed, or remove its "
    "old entry when it is improved",
    "wrong-total": "how the total is added up over the searches, and printed",
}


@dataclass(frozen=True)
class Slip:
    step: int
    reason: str
    kind: str = "unknown"
    """What this alone shows."""
    line: int = 0
    walls: Sequence[Point] = ()
    lines: Sequence[tuple[Point, Point]] = ()

    def cause(self, case: Case, unit: str, kind: str, says: str = "") -> Cause:
        """`unit` is what its steps are. `says` follows "The program"."""
        message = f"The program {says}. " if says else ""
        message += f"At {unit} {self.step}, {self.reason}. "
        if kind in WHERE_TO_LOOK:
            message += f"Look at {WHERE_TO_LOOK[kind]}."
        else:
            message += "The evidence does not say why. More mazes may tell, and so may each "
            message += "search's expansions with g, h and f; `anyangle test` tries many."
        return Cause(kind, message, self.step, case.query.problem.name, self.walls, self.lines)
