"""Lists the other standard rules for diagonal moves, under which a program may be correct."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from anyangle.checker.running.runs import ProgramRun
from anyangle.core.options import DIAGONAL_RULES, GAP_RULES
from anyangle.core.solving.query import Query


class MovementRule(NamedTuple):
    """A value of --diagonals or --gaps."""

    option: str
    value: str

    def applied(self, run: ProgramRun) -> ProgramRun:
        """Return the same run, to be judged by this rule."""
        given = run.map.query
        changes = {"gaps": None, self.option: self.value}
        query = Query(given.problem_without_margin, given.options.but(**changes))
        case = run.case and replace(run.case, query=query)
        return replace(run, map=replace(run.map, query=query), case=case)


def other_rules(query: Query) -> list[MovementRule]:
    if query.graph == "cell8":
        option, values = "diagonals", tuple(DIAGONAL_RULES)
    elif query.graph in ("corner8", "corner4"):
        option, values = "gaps", GAP_RULES
    else:
        return []
    return [MovementRule(option, each) for each in values if each != getattr(query.options, option)]
