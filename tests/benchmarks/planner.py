"""`Planner` and `line_of_sight` beside tcod. Above 1, ours is faster."""

import numpy as np

from anyangle.core import Grid, Planner, line_of_sight
from tests.benchmarks.tools import duel, far_queries, row, scattered

COUNT = 300


def short_trips(blocked, reach=6):
    """A cell to toggle, and two connected cells near it. Each cell is toggled twice."""
    random, trips = np.random.RandomState(2), []
    trial = Planner(Grid(blocked), graph="cell4")
    while len(trips) < COUNT:
        corner = random.randint(np.array(blocked.shape[::-1]) - reach)
        cell, start, goal = map(tuple, (corner + random.randint(reach + 1, size=(3, 2))).tolist())
        if len({cell, start, goal}) == 3 and not blocked[cell[::-1]]:
            trial.set_blocked([cell], True)
            if trial.plan(start, goal).found:
                trips += [(cell, True, start, goal), (cell, False, start, goal)]
            trial.set_blocked([cell], False)
    return trips


def change_and_plan(blocked):
    """`AStar` is tcod's fastest search for this job, since it reads the caller's array in place."""
    from tcod.path import AStar

    trips, cost = short_trips(blocked), (~blocked).T.astype(np.int8)
    planner, peer = Planner(Grid(blocked), graph="cell4"), AStar(cost, diagonal=0)

    def ours():
        moves = []
        for cell, is_wall, start, goal in trips:
            planner.set_blocked([cell], is_wall)
            moves.append(len(planner.plan(start, goal).path) - 1)
        return moves

    def theirs():
        moves = []
        for cell, is_wall, start, goal in trips:
            cost[cell] = not is_wall
            moves.append(len(peer.get_path(*start, *goal)))
        return moves

    (own, own_time), (other, other_time) = duel([ours, theirs], 15)
    assert all(a <= b for a, b in zip(own, other, strict=True))
    return other_time / own_time


def sight(blocked, reach):
    """tcod lists a line's cells, and NumPy looks them up. Its lines touch fewer cells than ours."""
    from tcod.los import bresenham

    random, grid, walls = np.random.RandomState(3), Grid(blocked), blocked.T
    corners = random.randint(len(blocked) - reach, size=(COUNT, 1, 2))
    pairs = corners + random.randint(reach + 1, size=(COUNT, 2, 2))
    pairs = [(tuple(a), tuple(b)) for a, b in pairs.tolist()]
    (own, own_time), (other, other_time) = duel(
        [
            lambda: [line_of_sight(grid, a, b, graph="cell8") for a, b in pairs],
            lambda: [not walls[tuple(bresenham(a, b).T)].any() for a, b in pairs],
        ],
        15,
    )
    assert all(a <= b for a, b in zip(own, other, strict=True))
    return other_time / own_time


def replanning(blocked):
    """A robot finds a wall three moves ahead after each of its first 50 moves."""
    problem = far_queries(blocked, 1, "cell8")[0]
    planners = [Planner(problem.world, graph="cell8", algo=a) for a in ("astar", "dstar-lite")]
    path, _ = (planner.plan(problem.start, problem.goal).path for planner in planners)
    seconds = np.zeros(2)
    for _ in range(50):

        def replan(planner, path=path):
            planner.set_blocked([path[4]])
            return planner.plan(path[1], problem.goal)

        (fresh, slow), (repaired, fast) = duel([lambda p=p: replan(p) for p in planners], 1)
        assert fresh.found == repaired.found
        if fresh.found:
            assert abs(fresh.cost - repaired.cost) < 1e-6
            path, seconds = fresh.path, seconds + np.array([slow, fast])
        else:  # That wall closed the only way, so it is taken out again.
            for planner in planners:
                planner.set_blocked([path[4]], False)
                planner.plan(path[1], problem.goal)
            path = path[1:]
    return seconds[0] / seconds[1]


def measure():
    for name, blocked in ("65x81", scattered()[:81, :65]), ("512x512", scattered()):
        what = f"Planner against tcod: change a cell and plan a short path, {name}"
        yield row(what, change_and_plan(blocked), "x", least=1)
    open_ground = np.random.RandomState(0).random_sample((512, 512)) < 0.002
    for reach in 10, 400:
        what = f"line_of_sight against tcod, within {reach} cells"
        yield row(what, sight(open_ground, reach), "x", least=1)
    yield row("dstar-lite against our astar, replanning on 512x512", replanning(scattered()), "x")
