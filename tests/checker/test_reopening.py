"""Reopening a vertex for a better route is no cause, and advice must suit the program."""

import heapq
import math
import random
from dataclasses import replace

import pytest

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.diagnosis.causes import unknown_cause_text
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.parsing.output import PrintedVertex, ProgramOutput
from anyangle.core import Options
from anyangle.core.problem import Grid, Problem
from anyangle.core.solving.query import Query

SIZE, START, GOAL = 9, (1, 2), (8, 6)


def run(seed, key):
    """Run a four-neighbour search with no closed list, which reopens on a better route."""
    chance = random.Random(seed)
    cells = [(x, y) for y in range(SIZE) for x in range(SIZE)]
    free = {cell for cell in cells if chance.random() > 0.28} | {START, GOAL}
    heap, g, expanded = [(0, 0, START)], {START: 0}, []
    while heap:
        _, so_far, (x, y) = heapq.heappop(heap)
        if so_far > g[x, y]:
            continue
        expanded.append(PrintedVertex((x, y)))
        if (x, y) == GOAL:
            break
        for to in (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1):
            if to in free and so_far + 1 < g.get(to, math.inf):
                g[to] = so_far + 1
                dx, dy = abs(to[0] - GOAL[0]), abs(to[1] - GOAL[1])
                heapq.heappush(heap, (key(g[to], dx, dy), g[to], to))
    grid = Grid([[(x, y) not in free for x in range(SIZE)] for y in range(SIZE)])
    query = Query(Problem(grid, START, GOAL, graph="cell4"), Options(algo="astar"))
    return Case(query, ProgramOutput(expanded))


@pytest.mark.parametrize(
    ("key", "kind"),
    [(lambda g, dx, dy: g + dx**2 + dy**2, "heuristic"), (lambda g, dx, dy: -g, "unknown")],
)
def test_reopening_is_not_blamed_for_the_bug_that_makes_it_necessary(key, kind):
    cases = [run(seed, key) for seed in range(16)]
    points = [[each.point for each in case.output.expansions] for case in cases]
    assert any(len(each) > len(set(each)) for each in points)
    assert [cause.kind for cause in assess(cases, Expectations()).causes] == [kind]


def test_a_tie_gets_a_note_only_if_a_rule_was_named():
    case = run(3, lambda g, dx, dy: g + dx + dy)
    plain, named = (
        assess([case], Expectations(ties_is_given=given)).judgements[0] for given in (False, True)
    )
    assert plain.valid and not plain.notes
    assert named.valid and "--strict-ties" in named.notes[0]


def test_a_traced_function_is_not_told_to_print():
    case = run(0, lambda g, dx, dy: g)
    traced = replace(case, output=replace(case.output, is_traced=True))
    assert "Print" in unknown_cause_text(case) and "Print" not in unknown_cause_text(traced)
