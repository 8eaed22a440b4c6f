"""Read Polyanya's `.mesh` navigation meshes.

A file holds the word `mesh`, the version, two counts, the vertices and the polygons. Line breaks
are not significant. Version 2 counts from 0, lists only free polygons, and gives the polygons at
each vertex. Version 3 counts from 1, and begins each polygon with 1 if it is free.
"""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.planes import MAX_CORNERS, MAX_VERTICES, Mesh
from anyangle.core.problem import Problem
from anyangle.core.spaces.mesh_ground import far_endpoints
from anyangle.core.spaces.regions import endpoints_chosen_notice
from anyangle.core.support.polygons.precision import LARGEST_COORDINATE
from anyangle.maps.text import NUMBER, TextFile, quoted

if TYPE_CHECKING:
    from anyangle.maps.formats.source import Loader, Source

MAX_POLYGONS = 2 * MAX_VERTICES


class TokenReader:
    """Reads a file one token at a time, and remembers the current line for error messages."""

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

    def number(self, meaning: str, minimum: float, maximum: float, whole: bool = False) -> float:
        word = self.word(meaning)
        value = float(word) if NUMBER.fullmatch(word) else np.nan
        if not minimum <= value <= maximum or (whole and value % 1):
            cause = (
                f"expected {meaning}, from {minimum:.0f} to {maximum:.0f}, but found {quoted(word)}"
            )
            raise self.text.error(self.line, cause)
        return value

    def integer(self, meaning: str, minimum: int, maximum: int) -> int:
        return int(self.number(meaning, minimum, maximum, whole=True))


def recognise(source: Source) -> bool:
    lines = [line.tokens for line in islice(source.text.lines(), 2)]
    if not lines or lines[0][0].lower() != "mesh":
        return False
    # A grid may have the title "mesh", but no version follows that.
    version = lines[0][1:2] or lines[-1]
    return version in (["2"], ["3"]) or source.name.lower().endswith(".mesh")


def read(source: Source) -> list[Loader]:
    return source.only(with_far_endpoints(read_mesh(source.text)))


def read_mesh(text: TextFile) -> Mesh:
    reader = TokenReader(text)
    if reader.word("`mesh`").lower() != "mesh":
        raise text.error(reader.line, "expected `mesh`")
    version = reader.integer("the version", 2, 3)
    vertex_count = reader.integer("the number of vertices", 3, MAX_VERTICES)
    count = reader.integer("the number of polygons", 1, MAX_POLYGONS)
    first, limit = version - 2, LARGEST_COORDINATE
    vertices = []
    for _ in range(vertex_count):
        vertices.append([reader.number(f"a vertex's {axis}", -limit, limit) for axis in "xy"])
        if version == 2:
            for _ in range(reader.integer("how many polygons meet at a vertex", 0, 2 * count + 1)):
                reader.integer("a polygon at a vertex", -1, count - 1)

    polygons, blocked, barriers = [], [], []
    neighbours = (-1, count - 1) if version == 2 else (-count, count)
    for _ in range(count):
        is_free = version == 2 or reader.integer("whether a polygon is free", 0, 1) == 1
        corners = range(reader.integer("a polygon's number of corners", 3, MAX_CORNERS))
        last = vertex_count - 1 + first
        polygons.append([reader.integer("a corner", first, last) - first for _ in corners])
        blocked.append(not is_free)
        for _ in corners:
            neighbour = reader.integer("a neighbouring polygon", *neighbours)
            if version == 3 and is_free and neighbour < 0:
                barriers.append((reader.line, -neighbour - 1))
    for line, word in reader.rest:
        raise text.error(line, f"found {quoted(word)} after the last of the {count:,} polygons")
    for line, neighbour in barriers:
        if not blocked[neighbour]:
            raise text.error(line, "a wall between two free polygons has no width, and needs one")
    if all(blocked):
        raise text.error(None, "no polygon is free")
    try:
        return Mesh(vertices, polygons, blocked)
    except InputError as error:
        raise text.error(None, f"{error}{' (counting from 0)' if first else ''}") from None


def with_far_endpoints(mesh: Mesh) -> Problem:
    start, goal = far_endpoints(mesh, by_area=False)
    return Problem(
        mesh,
        start,
        goal,
        "map",
        "navmesh",
        "closed",
        (endpoints_chosen_notice(start, goal, mesh.decimals),),
    )
