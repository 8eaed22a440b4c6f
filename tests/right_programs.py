"""Right programs in plain floats, each with its own habits. They share no code with ours.

`python -m tests.right_programs 5000` checks one on each of so many seeded maps.
"""

import heapq
import math
import random
import sys
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import numpy as np

from anyangle.checker.diagnosis.assessment import assess
from anyangle.checker.judging.cases import Case, Expectations
from anyangle.checker.parsing.output import PrintedVertex, ProgramOutput
from anyangle.core import Grid, Options, Problem
from anyangle.core.solving.query import Query

SIZES = [(8, 6), (20, 12), (40, 9), (30, 20), (60, 30), (100, 50)]


def sees(is_wall, a, b):
    (x0, y0), (x1, y1) = sorted([a, b])
    if y0 == y1:
        return not any(is_wall(x, y0) and is_wall(x, y0 - 1) for x in range(x0, x1))
    if x0 == x1:
        return not any(is_wall(x0, y) and is_wall(x0 - 1, y) for y in range(y0, y1))
    slope = Fraction(y1 - y0, x1 - x0)
    for x in range(x0, x1):
        low, high = sorted([y0 + slope * (x - x0), y0 + slope * (x + 1 - x0)])
        if any(is_wall(x, y) for y in range(math.floor(low), math.ceil(high))):
            return False
    return True


def expansions(problem, algo, dice):
    """Each as the vertex, its parent, g and h."""
    rows, start, goal = problem.grid.blocked.tolist(), problem.start, problem.goal
    steps = dice.sample([(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y], 8)
    margin = dice.choice([0, 0, 1e-9, -1e-9])  # Below zero, the last of equal routes wins.
    digits, by_g, by_age = dice.choice([None, 9]), dice.choice([-1, 0, 1]), dice.choice([-1, 0, 1])
    length = dice.choice(
        [math.dist, lambda a, b: math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)]
    )

    def is_wall(x, y):
        return not (0 < y <= len(rows) and 0 < x <= len(rows[0])) or rows[y - 1][x - 1]

    def h(vertex):
        short, long = sorted(abs(p - q) for p, q in zip(vertex, goal, strict=True))
        return math.sqrt(2) * short + long - short if algo == "astar" else length(vertex, goal)

    g, parent, closed, fringe, ages = (
        {start: 0.0},
        {start: start},
        set(),
        [(0, 0, 0, start, 0.0)],
        0,
    )
    while fringe:
        *_, s, its_g = heapq.heappop(fringe)
        if s in closed or its_g != g[s]:
            continue
        yield s, parent[s], g[s], h(s)
        if s == goal:
            return
        closed.add(s)
        for n in ((s[0] + dx, s[1] + dy) for dx, dy in steps):
            if n not in closed and sees(is_wall, s, n):
                via = parent[s] if algo == "theta" and sees(is_wall, parent[s], n) else s
                if (new := g[via] + length(via, n)) < g.get(n, math.inf) - margin:
                    g[n], parent[n], ages = new, via, ages + 1
                    f = round(new + h(n), digits) if digits else new + h(n)
                    heapq.heappush(fringe, (f, by_g * new, by_age * ages or dice.random(), n, new))


def assessed(seed):
    dice, algo = random.Random(seed), "theta" if seed % 3 else "astar"
    (width, height), share = dice.choice(SIZES), dice.choice([0.02, 0.1, 0.1, 0.2, 0.3])
    walls = np.random.RandomState(seed).random_sample((height, width)) < share
    ends = [(dice.randint(1, width + 1), dice.randint(1, height + 1)) for _ in range(2)]
    problem = Problem(Grid(walls, 1), *ends)
    form, with_parents = dice.choice([None, None, "{!r}", "{:.2f}"]), dice.random() < 0.2
    claims = [
        PrintedVertex(
            vertex,
            values={
                k: Decimal(form.format(v))
                for k, v in zip("ghf", (g, h, g + h), strict=True)
                if form
            },
            parent=parent if with_parents else None,
        )
        for vertex, parent, g, h in expansions(problem, algo, dice)
    ]
    case = Case(Query(problem, Options(algo=algo)), ProgramOutput(claims))
    return assess([case], Expectations()).judgements[0]


if __name__ == "__main__":
    counts = Counter()
    for seed in range(int(sys.argv[1])):
        judgement = assessed(seed)
        counts[judgement.verdict] += 1
        counts["undecided"] += any("undecided" in note for note in judgement.notes)
        if not judgement.valid:
            print(seed, judgement.reason)
    print(dict(counts))
