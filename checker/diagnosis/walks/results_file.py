"""Whether right agents could have given the rows of a results file.

Ties change every number in it, so only what holds for all right agents is asked.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from anyangle.checker.diagnosis.causes import first_of_each_kind
from anyangle.checker.judging.verdicts import Cause, Judgement
from anyangle.checker.judging.walks.knowledge import Belief, Eyes, SightModel, refuse_costs
from anyangle.checker.judging.walks.mistakes import WHERE_TO_LOOK
from anyangle.core.catalog import AGENTS
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.options import Options
from anyangle.core.problem import Problem
from anyangle.core.solving.no_path import blocked_endpoint
from anyangle.core.solving.query import Query
from anyangle.core.solving.solve import solve


@dataclass(frozen=True)
class ResultRow:
    """One agent on one maze. None is for what the file leaves out."""

    maze: int
    agent: str
    """As the file calls it, such as `fwd`."""
    found: bool
    length: float | None = None
    expanded: int | None = None
    replans: int | None = None


class Maze:
    def __init__(self, problem: Problem, options: Options) -> None:
        self.query = query = Query(problem, options.but(agent="forward", heuristic=None, weight=1))
        refuse_costs(query)
        if query.graph != "cell4":
            raise InputError(f"{problem.name}: a results file is for cell4, not {query.graph}")
        self.shortest = solve(query.problem, query.options).length
        first_walls = Eyes(query, SightModel()).walls(query.start)
        self.first_plan = Belief(query, first_walls).distance(query.start)

    def is_odd(self, row: ResultRow) -> bool | None:
        """All walks between two cells have the same parity, as on a chessboard."""
        if not row.found or row.length is None or self.shortest is None:
            return None
        return (row.length - self.shortest) % 2 == 1

    def fault(self, row: ResultRow, counts_cells: bool) -> tuple[str, str] | None:
        """Its kind, and what is wrong."""
        if blocked_endpoint(self.query):
            return None
        if self.shortest is None:
            return ("unknown", "reaches a target that walls cut off") if row.found else None
        if not row.found:
            return "unknown", f"finds no path, but there is one of length {self.shortest:g}"
        moves = self.shortest if row.length is None else row.length - counts_cells
        stated = f"states a length of {moves + counts_cells:g}"
        if moves < self.shortest:
            return "unknown", f"{stated}, but the shortest path has {self.shortest:g} moves"
        if (moves - self.shortest) % 2:
            parity = "odd" if self.shortest % 2 else "even"
            return (
                "unknown",
                f"{stated}, but every walk to the target has an {parity} number of moves",
            )
        if row.replans == 0 and row.length is not None and moves != self.first_plan:
            kind = "sees-too-much" if moves == self.shortest else "unknown"
            return kind, (
                f"{stated} with no replanning, but the walls in sight of the start leave a "
                f"first plan of {self.first_plan:g} moves"
            )
        repairs = row.agent in AGENTS and AGENTS[row.agent].repairs
        if row.expanded is not None and row.expanded < moves - 1 and not repairs:
            return "wrong-total", (
                f"states {counted(row.expanded, 'expansion')} for {moves:g} moves, but its "
                "searches expand every cell that it moves through"
            )
        if row.length is not None and (row.replans or 0) > moves + 1:
            return "unknown", f"states {row.replans} replans, but makes only {moves:g} moves"
        return None


def judge_results(
    rows: Sequence[ResultRow], problems: Sequence[Problem], options: Options
) -> Judgement:
    numbers = {row.maze for row in rows}
    first = int(0 not in numbers and len(problems) in numbers)
    notes = ["took maze_id as counting from 1"] if first else []
    if strays := [each for each in numbers if each - first not in range(len(problems))]:
        given = counted(len(problems), "maze")
        raise InputError(f"the results name maze {min(strays)}, but the maps hold {given}")
    mazes = {number: Maze(problems[number - first], options) for number in numbers}
    parities = [mazes[row.maze].is_odd(row) for row in rows]
    if counts_cells := parities.count(True) > parities.count(False):
        notes.append("took path_length as counting cells, one more than the moves")

    reasons, causes = [], []
    for step, row in enumerate(rows, 1):
        if fault := mazes[row.maze].fault(row, counts_cells):
            kind, said = fault
            reasons.append(f"on maze {row.maze}, {row.agent} {said}")
            advice = "Its walk on that maze would say why: check it with --agent and --path."
            advice = f"Look at {WHERE_TO_LOOK[kind]}." if kind in WHERE_TO_LOOK else advice
            name = mazes[row.maze].query.problem.name
            causes.append(Cause(kind, f"O{reasons[-1][1:]}. {advice}", step, name))
    if not causes:
        return Judgement(details={"rows": len(rows)}, notes=notes)
    notes.append(f"{len(causes)} of {counted(len(rows), 'row')} cannot be right")
    details = {"rows": len(rows), "wrong_rows": len(causes)}
    return Judgement(
        reasons[0], causes[0].step, details, causes=first_of_each_kind(causes), notes=notes
    )
