"""Draws a 3D grid as one horizontal layer, plus projections from the top, front and side."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, cast

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.view.caption import Caption, caption_parts
from anyangle.tui.view.drawing import Cubes, Drawing, Projection, Raster
from anyangle.tui.view.elements import RUN_PATHS, Role, Segments
from anyangle.tui.view.vertices import LatticeVertices
from anyangle.tui.view.worlds.squares import lattice_drawing

if TYPE_CHECKING:
    from anyangle.core.problem import Point, Volume
    from anyangle.core.spaces.cubic import CubicSpace
    from anyangle.tui.view.scene import Scene

VIEWS = {"Top": (0, 1), "Front": (0, 2), "Side": (1, 2)}
PATHS = (Role.PATH, *RUN_PATHS)


def draw(world: Volume, scene: Scene) -> Drawing:
    """Draw the layer that the cursor is in. Without a cursor, the drawing has no walls."""
    space = cast("CubicSpace", scene.space)
    z = world.origin if scene.cursor is None else int(scene.cursor[2])
    vertices = LatticeVertices(scene, space, z - world.origin)
    drawing = lattice_drawing(world, scene, vertices)
    cubes = Cubes(
        blocked=world.blocked,
        margin=world.margin,
        path_roles=PATHS,
        corner=world.origin - (0 if vertices.on_corners else 0.5),
        segments=scene.segments,
        marks=scene.marks,
    )
    drawing = replace(drawing, projections=list(_projections(scene, space)), cubes=cubes)
    return drawing if scene.cursor is None else _with_layer(drawing, world, vertices, z)


def _with_layer(drawing: Drawing, world: Volume, vertices: LatticeVertices, z: int) -> Drawing:
    """Add the walls of layer z to the drawing, and clip its lines to that layer.

    A layer of corners lies between two layers of cubes. A cell is a wall in it only if the cubes on
    both sides are blocked.
    """
    layer, solid = z - world.origin, np.ones(world.blocked.shape[1:], bool)
    after = world.blocked[layer] if layer < len(world.blocked) else solid
    walls, half_walls = after, None
    if vertices.on_corners:
        before = world.blocked[layer - 1] if layer else solid
        walls = before & after
        half_walls = before ^ after if 0 < layer < len(world.blocked) else None
    margin = None
    if world.margin is not None:
        touched = world.margin[max(layer - vertices.on_corners, 0) : layer + 1]
        margin = walls & touched.any(axis=0)
        walls = walls & ~margin
    reach = 1 if vertices.on_corners else 0.5
    return replace(
        drawing,
        raster=Raster(walls=walls, half_walls=half_walls, margin=margin, lattice=vertices),
        segments=[
            part for each in drawing.segments for part in _clip_to_layer(each, z - reach, z + reach)
        ],
        marks=[replace(mark, elsewhere=mark.point[2] != z) for mark in drawing.marks],
        blockers=[cell for cell in drawing.blockers if z - reach <= cell[2] <= z],
        caption=_caption_with_layer(drawing.caption, z),
    )


def _caption_with_layer(caption: Caption, z: int) -> Caption:
    if not caption:
        return f"Layer z = {z}"
    *others, last = caption_parts(caption)
    return *others, last._replace(text=f"{last.text}, z = {z}")


def _clip_to_layer(segments: Segments, low: float, high: float) -> Iterator[Segments]:
    """Yield the parts of the segments between two heights. A path is also drawn faintly in full."""
    if segments.role in PATHS:
        yield replace(segments, role=Role.OFF_LAYER, meaning="in other layers")
    parts: list[list[Point]] = []
    for a, b in zip(segments.starts, segments.ends, strict=True):
        if a[2] == b[2]:
            first, last = (0.0, 1.0) if low < a[2] < high else (0.0, 0.0)
        else:
            first, last = sorted(min(max((z - a[2]) / (b[2] - a[2]), 0), 1) for z in (low, high))
        if first < last:
            parts.append([_interpolate(a, b, first), _interpolate(a, b, last)])
    yield Segments.of(segments.role, segments.meaning, parts)


def _interpolate(a: Point, b: Point, share: float) -> Point:
    return tuple(p + share * (q - p) for p, q in zip(a, b, strict=True))


def _projections(scene: Scene, space: CubicSpace) -> Iterator[Projection]:
    statuses = scene.playback.statuses() if scene.playback else None
    reached = {
        status: space.places(np.flatnonzero(statuses == status.value))
        for status in (Status.OPEN, Status.CLOSED, Status.OPEN_FROM_GOAL, Status.CLOSED_FROM_GOAL)
        if scene.playback and (status <= Status.CLOSED or scene.playback.search.from_both_ends)
    }
    paths = [each for each in scene.segments if each.role in (*PATHS, Role.ROUTE)]
    for name, (across, down) in VIEWS.items():

        def flat(point: Point, across: int = across, down: int = down) -> Point:
            return point[across] - space.origin, point[down] - space.origin

        yield Projection(
            caption=f"{name} {'xyz'[across]}→{'xyz'[down]}↓",
            size=(space.counts[across], space.counts[down]),
            vertices={status: places[[across, down]] for status, places in reached.items()},
            segments=[
                replace(each, starts=list(map(flat, each.starts)), ends=list(map(flat, each.ends)))
                for each in paths
            ],
            marks=[replace(mark, point=flat(mark.point)) for mark in scene.marks],
            cursor=flat(scene.cursor) if scene.cursor and scene.shows_cursor else None,
        )
