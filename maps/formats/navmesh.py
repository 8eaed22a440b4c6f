"""Polyanya's `.mesh`: `mesh`, the version, two counts, and then the vertices and the polygons.

Version 2 counts from 0, lists only free polygons, and gives the polygons at each vertex.
Version 3 counts from 1, and begins each polygon with 1 if it is free. Line ends mean nothing.
"""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.labels import tidy
from anyangle.core.planes import LARGEST_COORDINATE, MAX_CORNERS, MAX_VERTICES, Mesh
from anyangle.core.problem import Problem
from anyangle.core.spaces.regions import notice_of_choice
from anyangle.maps.text import NUMBER, TextFile, quoted

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Loader, Source

MAX_POLYGONS = 2 * MAX_VERTICES


class Words:
    """A file's words in turn. An error names the line of the latest."""

    def __init__(self, text: TextFile) -> None:
        self.text, self.line = text, 1
        self.rest = (
            (line.number, word) for line in text.lines() for word in " ".join(line.tokens).split()
        )

    def word(self, meaning: str) -> str:
        self.line, word = next(self.rest, (self.line, ""))
        if not word:
            raise self.text.error(self.line, f"the file ends here; expected {meaning}")
        return word

    def number(self, meaning: str, least: float, most: float, whole: bool = False) -> float:
        word = self.word(meaning)
        value = float(word) if NUMBER.fullmatch(word) else np.nan
        if not least <= value <= most or (whole and value % 1):
            cause = f"expected {meaning}, from {least:.0f} to {most:.0f}, but found {quoted(word)}"
            raise self.text.error(self.line, cause)
        return value

    def integer(self, meaning: str, least: int, most: int) -> int:
        return int(self.number(meaning, least, most, whole=True))


def recognise(source: Source) -> bool:
    lines = [line.tokens for line in islice(source.text.lines(), 2)]
    if not lines or lines[0][0].lower() != "mesh":
        return False
    # A grid may have the title "mesh", but no version follows that.
    version = lines[0][1:2] or lines[-1]
    return version in (["2"], ["3"]) or source.name.lower().endswith(".mesh")


def read(source: Source) -> list[Loader]:
    return source.only(with_far_endpoints(mesh_of(source.text)))


def mesh_of(text: TextFile) -> Mesh:
    words = Words(text)
    if words.word("`mesh`").lower() != "mesh":
        raise text.error(words.line, "expected `mesh`")
    version = words.integer("the version", 2, 3)
    vertex_count = words.integer("the number of vertices", 3, MAX_VERTICES)
    count = words.integer("the number of polygons", 1, MAX_POLYGONS)
    first, reach = version - 2, LARGEST_COORDINATE
    vertices = []
    for _ in range(vertex_count):
        vertices.append([words.number(f"a vertex's {axis}", -reach, reach) for axis in "xy"])
        if version == 2:
            for _ in range(words.integer("how many polygons meet at a vertex", 0, 2 * count + 1)):
                words.integer("a polygon at a vertex", -1, count - 1)

    polygons, blocked, barriers = [], [], []
    neighbours = (-1, count - 1) if version == 2 else (-count, count)
    for _ in range(count):
        is_free = version == 2 or words.integer("whether a polygon is free", 0, 1) == 1
        corners = range(words.integer("a polygon's number of corners", 3, MAX_CORNERS))
        last = vertex_count - 1 + first
        polygons.append([words.integer("a corner", first, last) - first for _ in corners])
        blocked.append(not is_free)
        for _ in corners:
            beyond = words.integer("a neighbouring polygon", *neighbours)
            if version == 3 and is_free and beyond < 0:
                barriers.append((words.line, -beyond - 1))
    for line, word in words.rest:
        raise text.error(line, f"found {quoted(word)} after the last of the {count:,} polygons")
    for line, beyond in barriers:
        if not blocked[beyond]:
            raise text.error(line, "a wall between two free polygons has no width, and needs one")
    if all(blocked):
        raise text.error(None, "no polygon is free")
    try:
        return Mesh(vertices, polygons, blocked)
    except InputError as error:
        raise text.error(None, f"{error}{' (counting from 0)' if first else ''}") from None


def with_far_endpoints(mesh: Mesh) -> Problem:
    """The two ends, along a diagonal, of the largest set of polygons that edges join."""
    unseen = set(range(len(mesh.polygons))) - mesh.blocked
    largest: list[int] = []
    for seed in sorted(unseen):
        region = [seed] if seed in unseen else []
        unseen.discard(seed)
        for number in region:
            polygon = mesh.polygons[number]
            for edge in zip(polygon[1:] + polygon[:1], polygon, strict=True):
                if (beyond := mesh.polygon_of_edge.get(edge, -1)) in unseen:
                    unseen.remove(beyond)
                    region.append(beyond)
        largest = max(largest, region, key=len)
    places = mesh.vertices[[vertex for number in largest for vertex in mesh.polygons[number]]]
    along = places.sum(axis=1)
    start, goal = (tidy(places[at].tolist()) for at in (along.argmin(), along.argmax()))
    return Problem(mesh, start, goal, "map", "navmesh", "closed", (notice_of_choice(start, goal),))
