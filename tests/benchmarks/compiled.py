"""The compiled core against the same files interpreted, on 512x512 with 20% blocked."""

import tempfile

from anyangle.core import solve
from tests.benchmarks.tools import best_seconds, far_queries, in_fresh_process, row, scattered
from tests.stage import interpreted_environment


def seconds_and_expansions(algo):
    problems = far_queries(scattered(), 4, "corner8")
    expansions = sum(solve(problem, algo=algo).expansions for problem in problems)
    return best_seconds(lambda: [solve(problem, algo=algo) for problem in problems]), expansions


def measure():
    with tempfile.TemporaryDirectory() as folder:
        environment = interpreted_environment(folder)
        for algo in "astar", "theta":
            fast, expansions = seconds_and_expansions(algo)
            (slow, same), _ = in_fresh_process(seconds_and_expansions, algo, env=environment)
            assert same == expansions
            yield row(f"{algo}, compiled, for each expansion", fast / expansions * 1e6, "us")
            yield row(f"{algo}, compiled over interpreted", slow / fast, "x", least=30)
