"""Lazy Theta* across 100x100x100 cubes with 20% blocked."""

from anyangle.core import solve
from anyangle.maps import generate
from tests.benchmarks.tools import in_fresh_process, row


def cross():
    return solve(generate("cubes"), algo="lazy-theta", goal=(99, 99, 99)).seconds


def measure():
    seconds, megabytes = in_fresh_process(cross)
    yield row("from corner to corner", seconds, "s", most=1)
    yield row("the whole process", megabytes, "MB", most=150)
