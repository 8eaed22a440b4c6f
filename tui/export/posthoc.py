"""Writes a trace for the Posthoc search viewer, in version 1.4.0 of its format.

Posthoc draws a `.map` cell from x to x + 1, counting from 0. Events keep anyangle's own
coordinates, and the view defined in the header shifts them onto Posthoc's map.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.planes import Plane
from anyangle.core.problem import Grid

if TYPE_CHECKING:
    from anyangle.core.problem import Point
    from anyangle.core.solving.query import Query
    from anyangle.core.step import Step, Update

COLOURS = {
    "source": "#00e676",
    "destination": "#ff1744",
    "expanding": "#673ab7",
    "generating": "#ffc107",
    "updating": "#ff9800",
    "closing": "#e91e63",
    "end": "#2979ff",
}
"""Posthoc's standard event types, with the colours that it uses in its list of steps."""


def _head(query: Query) -> dict[str, Any]:
    world, shift, size = query.problem.world, 0.0, 1.0
    if isinstance(world, Grid):
        shift = (0 if query.on_corners else 0.5) - world.origin
    elif isinstance(world, Plane):  # Its units are arbitrary, so marks are scaled to fit.
        size = float(np.ptp(world.vertices, axis=0).max() / len(world.vertices) ** 0.5 / 2) or 1.0

    def place(x: str, y: str) -> dict[str, str]:
        moved = f" {'-' if shift < 0 else '+'} {abs(shift):g}" if shift else ""
        return {"x": f"${{{{ $.{x}{moved} }}}}", "y": f"${{{{ $.{y}{moved} }}}}"}

    # Posthoc hides an event's `fill` behind a grey of its own, so the colour has another name.
    here, fill = place("x", "y"), "${{ $.colour }}"
    line = {"$": "path", "points": [place("px", "py"), here], "fill": fill}
    return {
        "version": "1.4.0",
        "views": {
            "main": [
                {"$": "circle", **here, "radius": size / 4, "fill": fill},
                # A parent may change, so only the lines of the path stay.
                {**line, "lineWidth": size / 16, "clear": True, "$if": "${{ $.type != 'end' }}"},
                {**line, "lineWidth": size / 6, "$if": "${{ $.type == 'end' }}"},
            ]
        },
        "pivot": {**here, "scale": 1},
    }


def posthoc_trace(query: Query, steps: Iterable[Step], path: Iterable[Point]) -> Iterator[str]:
    yield json.dumps(_head(query))[:-1] + ', "events": [\n'
    for at, event in enumerate(_events(query, steps, list(path))):
        yield (",\n" if at else "") + json.dumps(event).replace(": Infinity", ": null")
    yield "\n]}\n"


def _events(query: Query, steps: Iterable[Step], path: list[Point]) -> Iterator[dict[str, Any]]:
    ids: dict[Point, int] = {}

    def event(
        kind: str, point: Point, parent: Point, of: Step | Update | None = None
    ) -> dict[str, Any]:
        own, parents = (
            ids.setdefault(each, len(ids) + 1) for each in (point, parent)
        )  # Ids start at 1.
        return {
            "type": kind,
            "id": own,
            "pId": None if parent == point else parents,
            **dict(zip("xyz", point, strict=False)),
            **{"px": parent[0], "py": parent[1]},
            **dict.fromkeys(("colour", "fill"), COLOURS[kind]),  # Scripts may read `fill`.
            **({"g": of.g, "h": of.h, "f": of.f} if of else {}),
        }

    yield event("source", query.start, query.start)
    for goal in query.goals:
        yield event("destination", goal, goal)
    for step in steps:
        yield event("expanding", step.vertex, step.parent, step)
        for update in step.updates:
            kind = "generating" if update.outcome == "opened" else "updating"
            yield event(kind, update.vertex, update.parent, update)
        yield event("closing", step.vertex, step.parent, step)
    for parent, point in pairwise(path):
        yield event("end", point, parent)
