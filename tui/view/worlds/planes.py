"""Draws navigation meshes as polygons and waypoint graphs as circles."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.view.drawing import Drawing, Shapes
from anyangle.tui.view.elements import Box
from anyangle.tui.view.vertices import ScatteredVertices

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from anyangle.core.planes import Mesh, Plane, Waypoints
    from anyangle.tui.view.scene import Scene

MAX_LABELLED_VERTICES = 70
"""A figure labels every vertex if the world has at most this many."""


def draw_mesh(world: Mesh, scene: Scene) -> Drawing:
    return _draw(world, scene, _polygons(world), reach=0)


def draw_waypoints(world: Waypoints, scene: Scene) -> Drawing:
    return _draw(world, scene, _circles(world), reach=world.radii[:, None])


def _draw(world: Plane, scene: Scene, shapes: Shapes, reach: ArrayLike) -> Drawing:
    low = np.subtract(world.vertices, reach).min(axis=0)
    high = np.add(world.vertices, reach).max(axis=0)
    added = map(scene.space.point, range(len(world.vertices), scene.space.size))  # The endpoints.
    return Drawing.of(
        scene,
        Box(*low.tolist(), *high.tolist()),
        ScatteredVertices(scene, np.vstack([world.vertices, *added])),
        shapes=shapes,
        is_small=len(world.vertices) <= MAX_LABELLED_VERTICES,
    )


@lru_cache(maxsize=2)
def _polygons(world: Mesh) -> Shapes:
    return Shapes(
        polygons=[world.vertices[each] for each in world.polygons],
        blocked=world.blocked,
        is_enclosed=True,
        corner_ids=np.concatenate(world.polygons),
    )


@lru_cache(maxsize=2)
def _circles(world: Waypoints) -> Shapes:
    circles = np.column_stack([world.vertices, world.radii])
    return Shapes(circles=circles, is_enclosed=True, circle_ids=np.arange(len(circles)))
