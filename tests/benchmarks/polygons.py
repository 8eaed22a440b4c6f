"""Shortest paths between any two points among polygons, against extremitypathfinder.

That library pins an old NumPy, so it runs in the Python that ANYANGLE_EXTREMITY_PYTHON names.
"""

import json
import os
import subprocess
import time

import numpy as np
import shapely

from anyangle.core import Mesh, Problem, solve
from tests.benchmarks.tools import row

VARIABLE = "ANYANGLE_EXTREMITY_PYTHON"
PAIRS, ROUNDS = 20, 3
PEER = """
import json, sys, time
from extremitypathfinder import PolygonEnvironment

boundary, holes, pairs, rounds = json.load(sys.stdin)
world = PolygonEnvironment()
world.store(boundary, holes)  # This also builds its visibility graph.
times = []
for _ in range(rounds):
    began = time.process_time()
    lengths = [world.find_shortest_path(tuple(a), tuple(b), verify=False)[1] for a, b in pairs]
    times.append(time.process_time() - began)
print(json.dumps([lengths, min(times)]))
"""


def scene(side):
    """One obstacle of six corners, often concave, in each 10x10 square, and free points."""
    random, holes = np.random.RandomState(0), []
    for x, y in np.ndindex(side, side):
        angles = -(np.arange(6) + random.uniform(-0.3, 0.3, 6)) * np.pi / 3  # Clockwise.
        arms = random.uniform(1.5, 4.8, (6, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
        holes.append(np.add(arms, (10 * x + 5, 10 * y + 5)).tolist())
    boundary = [[0, 0], [10 * side, 0], [10 * side, 10 * side], [0, 10 * side]]
    points = random.uniform(0, 10 * side, (8 * PAIRS, 2))
    free = points[shapely.contains_xy(shapely.Polygon(boundary, holes), points)]
    return boundary, holes, free[: 2 * PAIRS].reshape(-1, 2, 2).tolist()


def ours(boundary, holes, pairs):
    problem, times = Problem(Mesh.from_polygons(holes, boundary), *pairs[0]), []
    for _ in range(ROUNDS):
        began = time.process_time()
        lengths = [solve(problem, start=a, goal=b, algo="polyanya").length for a, b in pairs]
        times.append(time.process_time() - began)
    return lengths, min(times)


def measure():
    python = os.environ.get(VARIABLE)
    for side in 3, 7:
        name, given = f"{side * side} obstacles", scene(side)
        lengths, seconds = ours(*given)
        yield row(f"{name}: a call of solve with polyanya", 1000 * seconds / PAIRS, "ms")
        if not python:
            yield f"  {name}: SKIPPED against extremitypathfinder; set {VARIABLE} to its Python"
            continue
        # Our PYTHONPATH could give that Python the wrong NumPy.
        command, question = [python, "-I", "-c", PEER], json.dumps([*given, ROUNDS])
        theirs, peer = json.loads(subprocess.check_output(command, input=question, text=True))
        differing = np.count_nonzero(~np.isclose(lengths, theirs, rtol=1e-9))
        yield row(f"{name}: lengths that differ from extremitypathfinder's", differing, most=0)
        yield row(f"{name}: against extremitypathfinder", peer / seconds, "x", 20)
