"""Check whether correct agents could have produced the rows of a results file.

Tie-breaking changes every number in the file, so a row is tested only against the bounds that hold
for all correct agents.
"""

from __future__ import annotations

from collections.abc import Sequence

from anyangle.checker.diagnosis.causes import first_of_each_kind
from anyangle.checker.judging.verdicts import Cause, CauseKind, Judgement
from anyangle.checker.judging.walks.knowledge import (
    BeliefMap,
    SightModel,
    WallSensor,
    require_uniform_costs,
)
from anyangle.checker.judging.walks.mistakes import DEBUGGING_HINTS
from anyangle.checker.parsing.results_file import ResultRow
from anyangle.core.catalog import AGENTS
from anyangle.core.errors import InputError
from anyangle.core.labels import counted
from anyangle.core.options import Options
from anyangle.core.problem import Problem
from anyangle.core.solving.no_path import blocked_endpoint
from anyangle.core.solving.query import Query
from anyangle.core.solving.solve import solve


class MazeChecker:
    """Checks the rows for one maze against its shortest path and the agent's first plan."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self.query = query = Query(problem, options.but(agent="forward", heuristic=None, weight=1))
        require_uniform_costs(query)
        if query.graph != "cell4":
            raise InputError(f"{problem.name}: a results file is for cell4, not {query.graph}")
        self.shortest = solve(query.problem, query.options).length
        first_walls = WallSensor(query, SightModel()).walls(query.start)
        self.first_plan = BeliefMap(query, first_walls).distance(query.start)

    def has_wrong_parity(self, row: ResultRow) -> bool | None:
        """Return whether the stated length has the wrong parity, or None if there is no length.

        All four-connected walks between two cells have the same parity, as on a chessboard.
        """
        if not row.found or row.length is None or self.shortest is None:
            return None
        return (row.length - self.shortest) % 2 == 1

    def check_row(self, row: ResultRow, counts_cells: bool) -> tuple[CauseKind, str] | None:
        """Return the kind of bug and a reason if the row is impossible."""
        if blocked_endpoint(self.query):
            return None
        if self.shortest is None:
            return (CauseKind.UNKNOWN, "reaches a target that walls cut off") if row.found else None
        if not row.found:
            return CauseKind.UNKNOWN, f"finds no path, but there is one of length {self.shortest:g}"
        moves = self.shortest if row.length is None else row.length - counts_cells
        stated = f"states a length of {moves + counts_cells:g}"
        if moves < self.shortest:
            return CauseKind.UNKNOWN, f"{stated}, but the shortest path has {self.shortest:g} moves"
        if (moves - self.shortest) % 2:
            parity = "odd" if self.shortest % 2 else "even"
            return (
                CauseKind.UNKNOWN,
                f"{stated}, but every walk to the target has an {parity} number of moves",
            )
        if row.replans == 0 and row.length is not None and moves != self.first_plan:
            kind = CauseKind.SEES_TOO_MUCH if moves == self.shortest else CauseKind.UNKNOWN
            return kind, (
                f"{stated} with no replanning, but the walls in sight of the start leave a "
                f"first plan of {self.first_plan:g} moves"
            )
        repairs = row.agent in AGENTS and AGENTS[row.agent].repairs
        if row.expanded is not None and row.expanded < moves - 1 and not repairs:
            return CauseKind.WRONG_TOTAL, (
                f"states {counted(row.expanded, 'expansion')} for {moves:g} moves, but its "
                "searches expand every cell that it moves through"
            )
        if row.length is not None and (row.replans or 0) > moves + 1:
            return (
                CauseKind.UNKNOWN,
                f"states {row.replans} replans, but makes only {moves:g} moves",
            )
        return None


def judge_results(
    rows: Sequence[ResultRow], problems: Sequence[Problem], options: Options
) -> Judgement:
    """Judge a results file, inferring whether ids count from 1 and whether lengths count cells."""
    numbers = {row.maze for row in rows}
    first = int(0 not in numbers and len(problems) in numbers)
    notes = ["took maze_id as counting from 1"] if first else []
    if unknown_ids := [each for each in numbers if each - first not in range(len(problems))]:
        given = counted(len(problems), "maze")
        raise InputError(f"the results name maze {min(unknown_ids)}, but the maps hold {given}")
    mazes = {number: MazeChecker(problems[number - first], options) for number in numbers}
    parities = [mazes[row.maze].has_wrong_parity(row) for row in rows]
    if counts_cells := parities.count(True) > parities.count(False):
        notes.append("took path_length as counting cells, one more than the moves")

    reasons, causes = [], []
    for step, row in enumerate(rows, 1):
        if check_row := mazes[row.maze].check_row(row, counts_cells):
            kind, text = check_row
            reasons.append(f"on maze {row.maze}, {row.agent} {text}")
            advice = "Its walk on that maze would say why: check it with --agent and --path."
            advice = f"Look at {DEBUGGING_HINTS[kind]}." if kind in DEBUGGING_HINTS else advice
            name = mazes[row.maze].query.problem.name
            causes.append(Cause(kind, step, name, observation=reasons[-1], advice=advice))
    if not causes:
        return Judgement(details={"rows": len(rows)}, notes=notes)
    notes.append(f"{len(causes)} of {counted(len(rows), 'row')} cannot be right")
    details = {"rows": len(rows), "wrong_rows": len(causes)}
    return Judgement(
        reasons[0], causes[0].step, details, causes=first_of_each_kind(causes), notes=notes
    )
