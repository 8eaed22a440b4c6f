import gc
import tracemalloc
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from anyangle.core import COMPILED, Grid, InputError, Options, navigate
from anyangle.core.agents.walk import Walk
from anyangle.core.catalog import AGENTS
from anyangle.core.recording.events import Status
from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.core.solving.query import Query
from anyangle.core.spaces.space import Edges
from anyangle.core.support.polyline import path_length
from anyangle.maps import generate, load
from tests.oracle import Geometry
from tests.strategies import problems

PAIRS = [(agent.name, graph) for agent in AGENTS.values() for graph in agent.graphs]
FEWER = settings(max_examples=settings().max_examples // 3)
CHOICES = st.fixed_dictionaries(
    {
        "ties": st.sampled_from(["larger-g", "smaller-g"]),
        "sight": st.sampled_from([1, 1, 2, 3]),
        "seed": st.none() | st.integers(0, 9),
    }
)


@pytest.mark.parametrize(("agent", "expansions"), [("forward", [10, 13]), ("adaptive", [10, 10])])
def test_fog_figure_2(agent, expansions):
    journey = navigate(load("fog-figure-2"), agent=agent)
    assert [search.expansions for search in journey.searches[:2]] == expansions
    assert [search.length for search in journey.searches[:2]] == [8, 7]
    assert (journey.found, journey.moves) == (True, 12)


def test_fog_figure_8_begins_to_the_east():
    assert navigate(load("fog-figure-8")).trajectory[:2] == ((1, 4), (2, 4))


@pytest.mark.parametrize(("ties", "expansions"), [("larger-g", 8), ("smaller-g", 23)])
def test_fog_figure_9(ties, expansions):
    assert navigate(load("fog-figure-9"), ties=ties).expansions == expansions


@pytest.mark.parametrize(("agent", "graph"), PAIRS)
def test_an_agent_plans_well_moves_legally_and_arrives_if_it_can(agent, graph):
    @FEWER
    @given(problems(graph, side=8), CHOICES)
    def check(problem, options):
        world, start, goal = problem.world, problem.start, problem.goal
        truth = Geometry(world, graph, problem.gaps)
        replay = WalkTimeline(Query(problem, Options(agent=agent, **options)))
        replay.seek(10**9)
        journey = replay.result
        assert journey.found == (truth.shortest(start, goal) is not None)
        assert journey.found == (journey.trajectory[-1] == goal and truth.sees(goal, goal))
        assert all(truth.sees(*move) for move in pairwise(journey.trajectory))
        assert all(truth.may_turn_at(point) for point in journey.trajectory[1:-1] if point != start)
        if not truth.on_corners:
            assert journey.moves <= (~world.blocked).sum() ** 2
        for number, search in enumerate(journey.searches):
            replay.seek(replay.first_steps[number] + search.steps)
            belief = Grid(world.blocked & replay.known(), world.origin)
            presumed, here = Geometry(belief, graph, problem.gaps), journey.trajectory[search.move]
            if not presumed.may_turn_at(start):
                continue
            assert presumed.allows(replay.plan())
            assert search.length is None or search.length == pytest.approx(
                path_length(replay.plan())
            )
            shortest = presumed.shortest(here, goal)
            assert (search.length is None) == (shortest is None)
            if shortest is not None and not AGENTS[agent].any_angle:
                assert search.length == pytest.approx(shortest)

    check()


@given(problems("cell4", side=20) | problems("cell8", side=20), CHOICES)
def test_adaptive_h_stays_consistent_and_never_falls(problem, options):
    walk = Walk(Query(problem, Options(agent="adaptive", **options)))
    belief, search, edges = walk.planner.belief, walk.planner.search, Edges(8)
    cells = [belief.vertex(p) for p in Geometry(problem.world, problem.graph, "closed").points]
    before = dict.fromkeys(cells, 0)
    while not walk.finished:
        walk.advance()
        h = {cell: search.h(cell) for cell in cells}
        assert h[search.goal] == 0 and all(h[cell] >= before[cell] - 1e-9 for cell in cells)
        for cell in filter(belief.is_free, cells):
            belief.successors(cell, -1, edges)
            assert all(
                h[cell] <= edges.length[i] + h[edges.to[i]] + 1e-9 for i in range(edges.count)
            )
        before = h


@given(problems("cell4", side=30), CHOICES)
def test_compact_does_what_forward_does(problem, options):
    options["seed"] = None
    compact, forward = (navigate(problem, agent=name, **options) for name in ("compact", "forward"))
    assert (compact.trajectory, compact.searches) == (forward.trajectory, forward.searches)


@pytest.mark.skipif(not COMPILED, reason="takes minutes interpreted")
def test_compact_crosses_a_1001_maze_in_4_mb():
    maze = generate("maze", width=1001, height=1001).world.blocked.copy()
    maze[:4, :4] = maze[-4:, -4:] = False
    problem = replace(load("fog-figure-9"), world=Grid(maze), goal=(1000, 1000))
    query = Query(problem, Options(agent="compact"))
    tracemalloc.start()
    journey = Walk(query).run()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert journey.found and journey.moves >= 2000 and peak <= 4_000_000


@pytest.mark.parametrize("agent", AGENTS)
def test_walls_that_were_never_seen_change_nothing(agent):
    problem = generate("maze", width=25, height=25, solvable=True)
    replay = WalkTimeline(Query(problem, Options(agent=agent)))
    replay.seek(10**9)
    other = replace(problem, world=Grid(problem.world.blocked ^ ~replay.known()))
    again = navigate(other, agent=agent)
    assert (again.trajectory, again.searches) == (replay.result.trajectory, replay.result.searches)


@pytest.mark.parametrize("agent", AGENTS)
def test_the_planner_holds_no_reference_to_the_true_map(agent):
    query = Query(load("fog-figure-2"), Options(agent=agent))
    forbidden = {
        id(query),
        id(query.space),
        id(query.problem.world),
        id(query.problem.world.blocked),
    }
    seen, pending = set(), [Walk(query).planner]
    while pending:
        thing = pending.pop()
        if id(thing) not in seen and not callable(thing):
            seen.add(id(thing))
            pending += gc.get_referents(thing)
    assert len(seen) > 10 and not seen & forbidden


@pytest.mark.parametrize("agent", AGENTS)
def test_a_replay_shows_the_same_from_any_direction(agent):
    problem = generate("maze", seed=2, width=9, height=9, solvable=True)
    replay = WalkTimeline(Query(problem, Options(agent=agent)))

    def shown():
        playback = replay.playback
        counts = replay.search, replay.move, replay.expansions
        return counts, playback.open_list(99), playback.current(), replay.known().tolist()

    history = [shown()]
    while not replay.at_end:
        replay.seek(replay.step + 1)
        history.append(shown())
    assert history[-1][0][1:] == (replay.result.moves, replay.result.expansions)
    for step in np.random.RandomState(0).permutation(len(history))[:60].tolist():
        replay.seek(step)
        assert shown() == history[step]


def test_strides_by_move_and_by_search():
    replay = WalkTimeline(Query(load("fog-figure-2"), Options(agent="forward")))
    for by, moves in (1, range(1, 13)), (-1, range(11, -1, -1)):
        for move in moves:
            replay.seek(replay.stride("move", by))
            assert replay.move == move
    for by, search, expansions in (1, 0, 10), (1, 1, 23), (-1, 0, 10):
        replay.seek(replay.stride("search", by))
        assert (replay.search, replay.expansions) == (search, expansions)
    assert len(replay.playback.having(Status.CLOSED)) == 11


def test_a_wider_view_sees_the_detour_at_once():
    assert len(navigate(load("fog-figure-2"), sight=9).searches) == 1


def test_an_agent_that_remembers_refuses_an_h_that_overestimates():
    with pytest.raises(InputError, match="must not overestimate"):
        navigate(load("fog-figure-2"), agent="dstar-lite", weight=2)


def test_mazes():
    mazes = [generate("maze", number=number) for number in range(1, 6)]
    for maze in mazes:
        assert maze.world.blocked.shape == (101, 101) and 0.27 < maze.world.blocked.mean() < 0.31
        assert not maze.world.blocked[maze.start[::-1]] and not maze.world.blocked[maze.goal[::-1]]
    small = {"width": 9, "height": 9, "blocked": 45}
    assert not all(navigate(generate("maze", number=n, **small)).found for n in range(20))
    assert all(
        navigate(generate("maze", number=n, solvable=True, **small)).found for n in range(20)
    )
