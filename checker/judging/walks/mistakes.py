"""A wrong move or expansion of an agent, and the message that explains it to the user."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from anyangle.checker.judging.cases import Case
from anyangle.checker.judging.verdicts import Cause, CauseKind, StepUnit
from anyangle.core.problem import Point

DEBUGGING_HINTS = {
    CauseKind.SEES_TOO_MUCH: (
        "which map the search reads: it must be the agent's own, in which a cell is free until "
        "the agent has seen that it is blocked"
    ),
    CauseKind.SEES_TOO_LITTLE: (
        "where the agent looks around: at all its neighbours, before the first search and after "
        "every move, into one map of walls that lasts for the whole walk"
    ),
    CauseKind.ADAPTIVE_UNUSED: (
        "the end of each search: every expanded cell s gets h(s) = g(goal) - g(s), in a table "
        "that outlives the search and that the next one reads for its keys"
    ),
    CauseKind.BORDER: (
        "the test of whether a neighbour is on the map: 0 <= x < width and 0 <= y < height"
    ),
    CauseKind.HEURISTIC: ("the function for h, and the key with which a cell enters the open list"),
    CauseKind.DUPLICATE_ENTRY: (
        "the main loop: skip a popped cell that is already closed, or remove its old entry when "
        "it is improved"
    ),
    CauseKind.WRONG_TOTAL: ("how the total is added up over the searches, and printed"),
}
"""The part of a program to inspect for each kind of bug. Each text follows "Look at"."""


@dataclass(frozen=True)
class AgentMistake:
    """One wrong step. `line` is its line in the output; `walls` and `lines` are for a picture."""

    step: int
    reason: str
    kind: CauseKind = CauseKind.UNKNOWN
    """The kind of bug that this step shows without any other evidence."""
    line: int = 0
    walls: Sequence[Point] = ()
    lines: Sequence[tuple[Point, Point]] = ()

    def cause(self, case: Case, unit: StepUnit, kind: CauseKind, description: str = "") -> Cause:
        """Report this mistake as a cause. `description` follows "The program"."""
        if kind in DEBUGGING_HINTS:
            advice = f"Look at {DEBUGGING_HINTS[kind]}."
        else:
            advice = (
                "The evidence does not say why. Try more mazes with `anyangle test`, "
                "or print each search's expansions with g, h and f."
            )
        return Cause(
            kind,
            self.step,
            case.query.problem.name,
            self.walls,
            self.lines,
            bug=description,
            observation=self.reason,
            unit=unit,
            advice=advice,
        )
