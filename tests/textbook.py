"""A* and Theta* as a student would write them, sharing no code with ours."""

import math

from tests.oracle import Geometry


def octile(a, b):
    short, long = sorted(abs(p - q) for p, q in zip(a, b, strict=True))
    return math.sqrt(2) * short + long - short


def textbook(problem, algo, dice, h=None, graph=None, gaps=None):
    """Each expansion as (vertex, g, h, f, the other open vertices with their f), goal included.

    It breaks ties on f at random, visits neighbours in a random order, and compares g with a
    bare `<`, so that rounding error decides between equal routes.
    """
    rules = Geometry(problem.world, graph or problem.graph, gaps or problem.gaps)
    start, goal, vertices = problem.start, problem.goal, set(rules.points)
    h = h or (octile if algo == "astar" else math.dist)
    g, parent, fringe, closed, trace = {start: 0.0}, {start: start}, {start}, set(), []

    def neighbours(s):
        around = [(s[0] + dx, s[1] + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)]
        usable = [n for n in around if n in vertices and rules.is_edge(s, n) and rules.sees(s, n)]
        return dice.sample(usable, len(usable))

    while fringe:
        f = {v: g[v] + h(v, goal) for v in sorted(fringe)}
        s = dice.choice([v for v in f if f[v] < min(f.values()) + 1e-9])
        fringe.remove(s)
        trace.append((s, g[s], h(s, goal), f.pop(s), f))
        if algo == "lazy-theta" and not rules.sees(parent[s], s):
            options = [n for n in neighbours(s) if n in closed]
            parent[s] = min(options, key=lambda n: g[n] + math.dist(n, s))
            g[s] = g[parent[s]] + math.dist(parent[s], s)
        if s == goal:
            break
        closed.add(s)
        for n in neighbours(s):
            if n not in closed and (n == goal or rules.may_turn_at(n)):
                straight = algo == "lazy-theta" or (algo == "theta" and rules.sees(parent[s], n))
                via = parent[s] if straight else s
                if g[via] + math.dist(via, n) < g.get(n, math.inf):
                    g[n], parent[n] = g[via] + math.dist(via, n), via
                    fringe.add(n)
    return trace
