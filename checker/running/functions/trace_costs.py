"""Decides which variables are g, h and f. A name is not enough: the values must agree with it."""

from __future__ import annotations

import math
from typing import NamedTuple

from .trace_choice import around
from .trace_values import Cell

_TOLERANCE = 1e-6


class CostSample(NamedTuple):
    """One expansion of a probe, with the value of each (cost, expression) that might apply."""

    run: int
    cell: Cell
    goal: Cell
    first: bool
    values: dict[tuple[str, str], float | None]


def choose_costs(samples: list[CostSample]) -> dict[str, str]:
    """Return an expression for each of "g", "h" and "f" that is certain."""
    # Many programs give the start no h or f, or a placeholder.
    later = [sample for sample in samples if not sample.first]
    columns: dict[str, dict[str, list[float]]] = {"g": {}, "h": {}, "f": {}}
    for cost, expression in samples[0].values if later else ():
        values = [each.values.get((cost, expression)) for each in later]
        if None not in values:
            columns[cost][expression] = [value for value in values if value is not None]
    g = _agreed({name: each for name, each in columns["g"].items() if _is_g(name, samples)})
    if g is None:
        return {}
    gs = columns["g"][g]
    estimates = {
        "h": columns["h"],
        "f": {
            name: [f - cost for f, cost in zip(each, gs, strict=True)]
            for name, each in columns["f"].items()
        },
    }
    # An estimate is certain if it is a standard distance, or if h and f - g confirm each other.
    standard = [list(each) for each in zip(*map(_distances, later), strict=True)]
    chosen = {"g": g}
    for cost, other in ("hf", "fh"):
        known = standard + [each for each in estimates[other].values() if any(each)]
        name = _agreed(
            {
                name: each
                for name, each in estimates[cost].items()
                if any(_same(each, reference) for reference in known)
            }
        )
        if name:
            chosen[cost] = name
    # An h that no f confirms may be computed and never used.
    return chosen if "f" in chosen else {"g": g}


def _same(first: list[float], second: list[float]) -> bool:
    return all(abs(a - b) < _TOLERANCE for a, b in zip(first, second, strict=True))


def _agreed(columns: dict[str, list[float]]) -> str | None:
    """Return the first expression, unless another one contradicts it."""
    first = next(iter(columns), None)
    return first if first and all(_same(columns[first], c) for c in columns.values()) else None


def _is_g(expression: str, samples: list[CostSample]) -> bool:
    """Check that the value starts at 0, and then exceeds an expanded neighbour's by one move."""
    seen: dict[tuple[int, Cell], set[float]] = {}
    for run, cell, _, first, values in samples:
        g = values.get(("g", expression))
        if g is None or (first and g != 0):
            return False
        # A diagonal may cost anything from 1 to 2, since a wrong cost is a bug to be reported.
        follows = any(
            1 - _TOLERANCE < g - before < math.dist(cell, other) ** 2 + _TOLERANCE
            for other in around(cell)
            for before in seen.get((run, other), ())
        )
        if not (first or follows):
            return False
        seen.setdefault((run, cell), set()).add(g)
    return True


def _distances(sample: CostSample) -> tuple[float, ...]:
    """Return the Manhattan, Euclidean, octile and Chebyshev distances to the goal."""
    short, long = sorted(abs(a - b) for a, b in zip(sample.cell, sample.goal, strict=True))
    return short + long, math.hypot(short, long), long + (math.sqrt(2) - 1) * short, long
