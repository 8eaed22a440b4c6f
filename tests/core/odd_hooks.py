"""A user's hooks, with odd values. It runs as a program, so that a crash is a failure."""

import math
from contextlib import suppress

import numpy as np
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from anyangle.core import InputError, Options, navigate, solve, steps
from anyangle.core.recording.events import Status
from anyangle.core.replay.timeline import Timeline
from anyangle.core.search.theta import Theta
from anyangle.core.solving.query import Query
from tests.oracle import geometry_of
from tests.strategies import seeded

ODD = [-1, 0, 1, 7, 40, 10**6, -(10**6), 2**31 - 1, 10**30, 1.0, 2.5, math.nan, math.inf, None]
ODD += [True, "a", (1, 1), [], [(0, 0)], [10**6], np.int64(9), np.float32(2), np.array([1, 2])]
HARMLESS = """self.sees(x, t); self.sees(s, x); self.space.distance(x, t); self.space.cost(s, x)
self.space.obstacle(x, x); self.space.estimate(x, s, t); self.space.estimate(self.heuristic, x, t)
self.space.angle(s, x, t); self.space.point(x); self.space.cell_point(x); self.space.is_free(x)
self.space.vertex(x); self.space.path_cost(x); self.space.is_wall(x); self.space.moves(x)
self.open.contains(x); self.note(x, 1, 2); self.note(t, x, x); self.record(x, t); self.record(2, x)
self.log.add(0, x, s, 1.0); self.log.add(0, t, x, 1.0); self.log.add(7, t, x, 0)
self.log.add(x, t, s, 1.0); self.log.add(1, t, s, x); self.log.make_room(x); self.log.seek(x)"""
MEDDLING = """self.relax(x, s, 1.0); self.relax(t, x, 1.0); self.relax(t, s, x); self.close(x)
self.relax_straight(t, x); self.space.successors(x, t, self.edges); self.space.successors(s, x, x)
self.open.insert(x, 0.0, 0.0); self.open.insert(t, x, x); self.open.remove(x); self.open.pop()
self.open.decrease_key(x, 0.0, 0.0); self.g[t] = x; self.g[x] = 0; self.parent[t] = x
self.parent[s] = x; self.parent[s] = t; self.edges.to[1] = x; self.edges.length[1] = x
self.edges.count = x; self.edges.add(x, 1.0); self.goal = x; self.start = x; self.heuristic = x
self.finish(x); self.begin(s, x); self.space.free[t] = x; self.steps = 0"""
RETURNS = ["h", "tie_break", "path", "route", "explain", "select"]
LINES = {kind: kind.replace("\n", "; ").split("; ") for kind in (HARMLESS, MEDDLING)}
PYTHONS_OWN = TypeError, ValueError, IndexError, OverflowError, AttributeError


def class_with(line, x, at):
    if line in RETURNS:
        return type("Mine", (Theta,), {line: lambda *_: x})

    class Mine(Theta):
        def update_vertex(self, s, t, length):
            super().update_vertex(s, t, length)
            if self.expansions == at:
                exec(line, {"self": self, "s": s, "t": t, "x": x})

    return Mine


def played_back(problem, algo):
    timeline = Timeline(Query(problem, Options(algo=algo)))
    timeline.seek(10**6)
    timeline.links_to_parents(100)
    timeline.values("f", timeline.having(Status.CLOSED))
    for step in range(min(timeline.recorded, 4), -1, -1):
        timeline.seek(step)
        timeline.open_list(3)
        if (now := timeline.current()) and now.offers:
            assert isinstance(timeline.search.explain(now, now.offers[0], str), str)
    return timeline.result


def stepped(problem, algo):
    list(steps(problem, algo=algo))
    return solve(problem, algo=algo)


def walked(problem, algo):
    return navigate(problem, agent=algo)


@settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=700,
    suppress_health_check=list(HealthCheck),
)
@given(
    st.sampled_from([*LINES[HARMLESS], *LINES[MEDDLING], *RETURNS]),
    st.sampled_from(ODD),
    st.integers(1, 2),
    st.integers(0, 200),
    st.sampled_from(["corner8", "corner8", "cell8", "cube26", "navmesh"]),
)
def try_hooks(line, x, at, seed, graph):
    problem, algo = seeded(seed, graph), class_with(line, x, at)
    for run in played_back, stepped, walked:
        # Python's own complaint at the user's line, such as for self.g[None], is clear too.
        with suppress(InputError if line in RETURNS else PYTHONS_OWN):
            result = run(problem, algo)
            if result.found and result.graph == graph:
                path = result.trajectory if run is walked else result.path
                assert (path[0], path[-1]) == (problem.start, problem.goal)
                assert geometry_of(problem).allows(path)
            if line in LINES[HARMLESS] and run is not walked:
                assert result.path == solve(problem, algo="theta").path


if __name__ == "__main__":
    try_hooks()
