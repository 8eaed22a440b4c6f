"""Judge a program's path and its stated length, and find the cause if either is wrong."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING

from anyangle.checker.diagnosis.known_bugs import KnownBug, known_graph_bugs, where_to_look
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.judging.missing_start import with_start
from anyangle.checker.judging.paths import judge_path, moves_and_fewest, with_comparisons
from anyangle.checker.judging.simulation.arithmetic import counts_moves
from anyangle.checker.judging.simulation.bug_model import BugModel
from anyangle.checker.judging.simulation.faulty_graph import faulty_graph_for, is_square_grid
from anyangle.checker.judging.simulation.routes import classify_blocked_line
from anyangle.checker.judging.verdicts import Cause, CauseKind, Judgement
from anyangle.checker.parsing.output import prints_as
from anyangle.core.support.polyline import path_length
from anyangle.core.support.tolerances import CLEAR_MARGIN

if TYPE_CHECKING:
    from anyangle.core.solving.query import Query

MAX_TOTAL_VERTICES = 60_000
"""Each candidate bug costs a search of each map, so maps beyond this total size are left out."""
START_LEFT_OUT = "its path leaves out the start, which is accepted"


def judge_path_and_length(
    case: Case, expectations: Expectations, measures_excess: bool = True
) -> Judgement:
    """Judge a path's legality, the algorithm's guarantees and the stated length.

    A wrong path gets the cause that it suggests on its own, without regard to other runs.
    """
    query, given = case.query, expectations.algorithm_is_given
    claims = with_start(query, case.output.path or ())
    notes = [START_LEFT_OUT] if len(claims) > len(case.output.path or ()) else []
    case = replace(case, output=replace(case.output, path=claims))
    on_edges = given and not query.algorithm.any_angle
    judgement = replace(judge_path(query, claims, on_edges, case.name), notes=notes)
    judgement = with_comparisons(query, judgement, any_angle=measures_excess)
    details, kind = judgement.details, None
    best = details.get("shortest_grid" if on_edges else "shortest_any_angle")
    if (
        given
        and query.finds_shortest
        and best is not None
        and details["cost"] > best + CLEAR_MARGIN
    ):
        reason = f"its path is {details['cost']:.6f} long, and the shortest is {best:.6f}"
        if query.problem.world.costs is not None:
            reason = f"its path costs {details['cost']:.6f}, and the cheapest costs {best:.6f}"
        judgement, kind = (
            replace(judgement, reason=reason, step=max(len(claims) - 1, 1)),
            CauseKind.NOT_SHORTEST,
        )
    elif (
        given
        and counts_moves(query)
        and "cost" in details
        and (moves := moves_and_fewest(query, claims))[0] > moves[1]
    ):
        reason = f"its path has {moves[0]} moves, and the fewest possible is {moves[1]}"
        judgement, kind = (
            replace(judgement, reason=reason, step=max(len(claims) - 1, 1)),
            CauseKind.NOT_SHORTEST,
        )
    elif (
        judgement.valid
        and claims
        and not _is_the_stated_length(case, details["length"], details["cost"])
    ):
        stated = case.output.length
        reason = f"it states the length {stated}, but its path is {details['length']:.6f} long"
        judgement, kind = (
            replace(judgement, reason=reason, step=max(len(claims) - 1, 1)),
            CauseKind.WRONG_TOTAL,
        )
    if judgement.valid:
        return judgement
    return replace(judgement, causes=[_cause(case, judgement, kind)])


def _is_the_stated_length(case: Case, length: float, cost: float) -> bool:
    """Return whether the stated length fits. A count of moves or of vertices is accepted too."""
    stated, count = case.output.length, len(case.output.path or ())
    if stated is None or prints_as(length, stated) or prints_as(cost, stated):
        return True
    return stated in (count, count - 1) and stated.as_tuple().exponent == 0


def _cause(case: Case, judgement: Judgement, kind: CauseKind | None) -> Cause:
    query, bug, walls, lines = case.query, "", [], []
    if kind is not CauseKind.WRONG_TOTAL and _is_the_closed_list(case):
        kind, bug = CauseKind.CLOSED_LIST_AS_PATH, "prints its expansions as the path"
    elif "gap" in judgement.details:
        kind = CauseKind.GAP_RULE
    elif segment := judgement.details.get("segment"):
        walls, lines = [judgement.details["cell"]], [segment]
        is_whole = is_square_grid(query) and not any(map(query.space.is_between_vertices, segment))
        is_move = max(abs(a - b) for a, b in zip(*segment, strict=True)) <= 1
        if is_whole:
            route = classify_blocked_line(
                query, faulty_graph_for(query, BugModel()), segment[0], segment[1], is_move
            )
            # A long segment in a grid path means that vertices are missing, not a bad sight test.
            if is_move or query.algorithm.any_angle or route.kind.cause is CauseKind.BORDER:
                kind, walls = route.kind.cause, [route.wall]
        if kind is CauseKind.BORDER:
            bug = "treats the outside of the map as free"
    look = f"Look at {where_to_look(kind, query)}." if kind else "The path alone does not say why."
    return Cause(
        kind or CauseKind.UNKNOWN,
        judgement.step,
        query.problem.name,
        walls,
        lines,
        bug=bug,
        observation=str(judgement.reason),
        advice=look,
    )


def _is_the_closed_list(case: Case) -> bool:
    """Return whether the path looks like a list of expansions.

    In such a list each vertex is next to an earlier one, but not always to the previous one.
    """
    points = [claim.point for claim in case.output.path or ()]
    if points[:1] != [case.query.start] and case.query.start in points[-1:]:
        points.reverse()
    if len(points) < 3 or points[0] != case.query.start or not is_square_grid(case.query):
        return False
    seen = {points[0]}
    for point in points[1:]:
        if len(point) != 2 or not any(
            (point[0] + dx, point[1] + dy) in seen for dx in (-1, 0, 1) for dy in (-1, 0, 1)
        ):
            return False
        seen.add(point)
    expanded = {claim.point for claim in case.output.expansions or ()}
    return expanded <= seen and any(math.dist(a, b) > 1.5 for a, b in pairwise(points))


def has_fewest_moves(cases: Sequence[Case], judgements: Sequence[Judgement]) -> bool:
    """Return whether every path is legal and has the fewest moves, as if diagonals cost 1."""
    for case, judgement in zip(cases, judgements, strict=True):
        if path := case.output.path:
            if not (judgement.details.get("along_edges") and is_square_grid(case.query)):
                return False
            moves, fewest = moves_and_fewest(case.query, with_start(case.query, path))
            if moves > fewest:
                return False
    return True


def find_move_bug(
    cases: Sequence[Case], judgements: Sequence[Judgement], on_edges: bool
) -> KnownBug | None:
    """Return a bug in the moves under which every path would be the shortest, or None.

    At least two paths must be too long or missing, and all the bugs that fit must be of one kind.
    """
    pairs = [
        (case, judgement)
        for case, judgement in zip(cases, judgements, strict=True)
        if case.output.path is not None and is_square_grid(case.query)
    ]
    pairs.sort(key=lambda pair: (pair[1].valid, pair[0].query.space.size))
    while len(pairs) > 1 and sum(case.query.space.size for case, _ in pairs) > MAX_TOTAL_VERTICES:
        pairs.pop()
    too_long = [
        j for case, j in pairs if not j.valid and (not case.output.path or "cost" in j.details)
    ]
    if len(too_long) < 2:
        return None
    fitting = list(_fitting_bugs([case for case, _ in pairs], on_edges))
    return fitting[0] if len({each.kinds for each in fitting}) == 1 else None


def _fitting_bugs(cases: Sequence[Case], on_edges: bool) -> Iterator[KnownBug]:
    for bug in known_graph_bugs(cases[0].query, has_lines=False):
        for case in cases:
            best, path = _shortest_length(case.query, BugModel(**bug.changes)), case.output.path
            path = path and with_start(case.query, path)
            length = path_length([claim.point for claim in path]) if path else None
            if (best is None) != (length is None) or (
                on_edges and abs((best or 0) - (length or 0)) > CLEAR_MARGIN
            ):
                break
        else:
            yield bug


def _shortest_length(query: Query, bugs: BugModel) -> float | None:
    """Return the length of the shortest path along the moves that these bugs allow."""
    graph, space, start = (
        faulty_graph_for(query, bugs),
        query.space,
        query.space.vertex(query.start),
    )
    waiting, closed = [(0.0, 0.0, start)], set()
    while waiting:
        _, g, vertex = heapq.heappop(waiting)
        if vertex == graph.goal:
            return g
        if vertex not in closed:
            closed.add(vertex)
            for other, length in graph.moves(vertex):
                heapq.heappush(
                    waiting, (g + length + space.distance(other, graph.goal), g + length, other)
                )
    return None
