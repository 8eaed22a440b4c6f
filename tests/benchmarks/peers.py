"""Our `solve` beside other libraries, on the same maps and queries. Above 1, ours is faster."""

import math
from dataclasses import replace
from functools import cache, partial

from anyangle.core import solve
from anyangle.core.support.polyline import path_length
from tests.benchmarks import adapters
from tests.benchmarks.tools import RANDOM, ROOMS, STANDARD, duel, row, workload

PEERS = {
    "w9-pathfinding": adapters.w9,
    "tcod": adapters.tcod,
    "pathfinding": adapters.pathfinding,
    "pathfinding3d": adapters.pathfinding3d,
    "python-motion-planning Theta*": adapters.motion_planning("ThetaStar"),
    "python-motion-planning Lazy Theta*": adapters.motion_planning("LazyThetaStar"),
}


def against_peer(algo, peer, maps, count=None, rounds=5):
    prepare, ours, theirs, lengths = cache(lambda world: PEERS[peer](world.blocked)), 0, 0, []
    for problem in workload(maps)[:count]:
        search = prepare(problem.world)
        jobs = partial(solve, problem, algo=algo), partial(search, problem.start, problem.goal)
        jobs[0]()
        (result, own), (path, other) = duel(jobs, rounds, getattr(search, "reset", lambda: None))
        ours, theirs = ours + own, theirs + other
        lengths.append((result.length, path_length(path)))
    if "Theta" in peer:  # Neither is exact, and their lines of sight differ a little.
        own, other = map(sum, zip(*lengths, strict=True))
        assert math.isclose(own, other, rel_tol=0.03), (own, other)
    else:
        assert all(math.isclose(*pair, rel_tol=1e-5) for pair in lengths), (peer, lengths)
    return f"{algo} against {peer}, {maps}", theirs / ours, "x"


def measure():
    standard, random, halls = STANDARD, RANDOM, ROOMS
    for algo, title in ("theta", "Theta*"), ("lazy-theta", "Lazy Theta*"):
        peer = f"python-motion-planning {title}"
        against_peer(algo, peer, standard, 1, 1)  # It compiles itself on first use.
        for maps, count in (standard, 50), (random, 1), (halls, 1):
            yield row(
                *against_peer(algo, peer, maps, count, rounds=2 if count > 1 else 1), least=200
            )
    yield row(*against_peer("astar", "pathfinding3d", "100x100x100", rounds=1), least=10)
    for maps in standard, random, halls:
        yield row(*against_peer("astar", "tcod", maps, rounds=3))
        yield row(
            *against_peer("astar", "pathfinding", maps, 50 if maps == standard else 3, rounds=2)
        )

    corners = [replace(problem, graph="corner8") for problem in workload(halls)]
    times = [duel([partial(solve, each, algo=a) for a in ("theta", "anya")], 3) for each in corners]
    theta, anya = (sum(pair[side][1] for pair in times) for side in (0, 1))
    assert all(pair[1][0].length <= pair[0][0].length + 1e-9 for pair in times)
    yield row(f"anya against our theta, {halls}", theta / anya, "x", least=3)
