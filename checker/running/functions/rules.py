"""Infers a function's movement rule, and whether it is A*, Dijkstra or breadth-first search.

Only the standard choices are tried, so that inference cannot explain a bug away.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from anyangle.checker.judging.expansions import judge_expansions
from anyangle.checker.judging.paths import judge_path
from anyangle.checker.parsing.output import PrintedVertex
from anyangle.checker.running.functions.maps import function_test_maps
from anyangle.checker.running.functions.results import FunctionRun
from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.problem import Grid, Problem
from anyangle.core.solving.query import Query
from anyangle.core.spaces.space import Edges
from anyangle.core.support.tolerances import CLEAR_MARGIN

if TYPE_CHECKING:
    from anyangle.checker.running.functions.runner import FunctionProgram

Evidence = Sequence[tuple[Problem, FunctionRun]]
MIN_WALL_CROSSINGS = 4
MIN_SHARE = 0.75
"""Any algorithm but A* must fit this share of the runs, as every order fits a tiny map."""


class Rule(NamedTuple):
    graph: str
    diagonals: str | None
    description: str


RULES = (
    Rule("cell4", None, "4 neighbours"),
    Rule("cell8", "both-sides", "8 neighbours and no corner cutting"),
    Rule("cell8", "one-side", "8 neighbours, cutting corners but not between two walls"),
    Rule("cell8", "any", "8 neighbours, cutting corners even between two walls"),
)
"""The strictest rule is first, and wins a tie."""


def allowed_rules(given: Options) -> list[Rule]:
    """Return the rules that the user's options leave open."""
    if given.agent:
        raise InputError("a function is tested as one search, so --agent does not apply")
    if given.graph not in (None, "cell4", "cell8"):
        raise InputError("a function moves between cells: give --graph cell4 or cell8, or neither")
    if given.diagonals and given.graph == "cell4":
        raise InputError("--diagonals is a rule of cell8, not of cell4")
    return [
        rule
        for rule in RULES
        if given.graph in (None, rule.graph) and given.diagonals in (None, rule.diagonals)
    ]


def usable_options(given: Options) -> list[Options]:
    """Return the options under each allowed rule that the algorithm can search by."""
    usable, errors = [], []
    sample = Problem(Grid([[False] * 2] * 2), (0, 0), (1, 1), graph="cell4")
    for rule in allowed_rules(given):
        options = replace(given, graph=rule.graph, diagonals=rule.diagonals)
        try:
            Query(sample, replace(options, start=None, goal=None, prefer=(), radius=None))
            usable.append(options)
        except InputError as error:
            errors.append(error)
    if not usable:
        raise errors[0]
    return usable


def describe_rule(options: Options) -> str:
    diagonals = (options.diagonals or "both-sides") if options.graph == "cell8" else None
    return next(rule.description for rule in RULES if rule.diagonals == diagonals)


def infer_options(program: FunctionProgram, given: Options, algorithm_is_given: bool) -> Options:
    """Run the function on the test maps, and return `given` with its rule and its algorithm."""
    evidence = []
    for test_map in function_test_maps(Options(graph="cell4")):
        run = program.run_on(test_map.query.problem)
        if run.has_hung:
            break
        evidence.append((test_map.query.problem, run))
    plain = replace(given, start=None, goal=None, prefer=(), radius=None)
    found = best_options(evidence, plain, algorithm_is_given)
    return replace(given, graph=found.graph, diagonals=found.diagonals, algo=found.algo)


def best_options(evidence: Evidence, given: Options, algorithm_is_given: bool) -> Options:
    """Return `given` with the rule, and then the algorithm, under which most runs are right."""
    evidence = [(problem, run) for problem, run in evidence if run.path is not None]
    grades = {
        index: [_grade(Query(problem, options), run) for problem, run in evidence]
        for index, options in enumerate(usable_options(given))
    }
    best = max(grades, key=lambda index: _score(grades[index]))
    options = usable_options(given)[best]
    if algorithm_is_given or given.heuristic or given.weight not in (None, 1):
        return options
    return replace(options, algo=_algorithm(evidence, options, grades[best]))


def reads_transposed(evidence: Evidence, given: Options) -> bool:
    """Return whether the paths cross walls, but are all legal if rows and columns are swapped."""
    own, transposed = [], []
    for problem, run in evidence:
        grid = problem.grid
        if run.path and grid.width == grid.height:
            walls = grid.blocked.T
            if not any(walls[grid.index(end)] for end in (problem.start, problem.goal)):
                own.append((problem, run))
                transposed.append((replace(problem, world=Grid(walls, grid.origin)), run))
    loosest = usable_options(given)[-1]

    def count_illegal(runs: Evidence) -> int:
        return sum(not _grade(Query(problem, loosest), run).is_legal for problem, run in runs)

    return count_illegal(own) >= MIN_WALL_CROSSINGS and not count_illegal(transposed)


class _Grade(NamedTuple):
    is_legal: bool
    is_shortest: bool = False
    has_fewest_moves: bool = False


def _score(grades: Sequence[_Grade]) -> int:
    legal, shortest, fewest = (sum(each[at] for each in grades) for at in range(3))
    return legal + max(shortest, fewest)


def _grade(query: Query, run: FunctionRun) -> _Grade:
    path = run.case(query).output.path or ()
    judgement = judge_path(query, path, along_edges=not query.algorithm.any_angle)
    if not (judgement.valid and path):
        return _Grade(judgement.valid, judgement.valid, judgement.valid)
    plain = Query(query.problem, replace(query.options, algo="astar", heuristic=None, weight=1))
    steps = pairwise(run.path or ())
    moves = sum(max(abs(a - b) for a, b in zip(*step, strict=True)) for step in steps)
    is_shortest = judgement.details["cost"] <= (plain.run().cost or 0) + CLEAR_MARGIN
    return _Grade(True, is_shortest, moves == _depths(query).get(query.space.vertex(query.goal)))


def _depths(query: Query) -> dict[int, int]:
    """Return the fewest moves from the start to each vertex that can be reached."""
    space, edges = query.space, Edges(query.space.max_degree)
    start, goal = space.vertex(query.start), space.vertex(query.goal)
    depths, waiting = {start: 0}, deque([start])
    while waiting:
        vertex = waiting.popleft()
        space.successors(vertex, goal, edges)
        for other in edges.to[: edges.count]:
            if other not in depths:
                depths[other] = depths[vertex] + 1
                waiting.append(other)
    return depths


def _algorithm(evidence: Evidence, options: Options, grades: Sequence[_Grade]) -> str:
    """Choose by the expansions, or by the paths if there are none. A* wins a tie."""
    traced = [(problem, run) for problem, run in evidence if run.expansions]
    if not traced:
        shortest, fewest = (sum(each[at] for each in grades) for at in (1, 2))
        return "bfs" if fewest > shortest and fewest == len(grades) else "astar"
    scores = {algo: sum(_fits(algo, options, traced)) for algo in ("astar", "bfs", "dijkstra")}
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] >= MIN_SHARE * len(traced) else "astar"


def _fits(algo: str, options: Options, traced: Evidence) -> Iterator[bool]:
    """Yield whether each run expands its cells in that algorithm's order, apart from repeats."""
    for problem, run in traced:
        query = Query(problem, replace(options, algo=algo))
        claims = run.case(query).output.expansions or ()
        points = list(dict.fromkeys(claim.point for claim in claims))
        if query.goal in points:
            del points[points.index(query.goal) + 1 :]
        if algo == "bfs":
            depths = {query.space.point(v): depth for v, depth in _depths(query).items()}
            order = [depths.get(point, -1) for point in points]
            nearer = sum(depth < max(order) for depth in depths.values())
            yield order == sorted(order) and sum(0 <= at < order[-1] for at in order) == nearer
        else:
            yield judge_expansions(query, list(map(PrintedVertex, points))).valid
