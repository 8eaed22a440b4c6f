"""Draws a grid of square cells, with vertices at the cells' corners or centres."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, cast

import numpy as np

from anyangle.core.labels import has_labels
from anyangle.tui.view.drawing import Drawing, Raster
from anyangle.tui.view.elements import Box
from anyangle.tui.view.vertices import LatticeVertices

if TYPE_CHECKING:
    from anyangle.core.problem import Grid
    from anyangle.core.spaces.lattice import Lattice
    from anyangle.tui.view.scene import Scene

MAX_LABELLED_SIDE = 12
"""A figure labels every vertex if the grid has at most this many cells on a side."""


def draw(world: Grid, scene: Scene) -> Drawing:
    vertices = LatticeVertices(scene, cast("Lattice", scene.space))
    walls = world.without_margin().blocked
    raster = Raster(
        walls=walls if scene.known is None else walls & scene.known,
        margin=world.margin,
        unknown=None if scene.known is None else ~scene.known,
        unseen_walls=None if scene.known is None else walls & ~scene.known,
        costs=world.costs,
        lattice=vertices,
        lettered=has_labels(world),
    )
    if scene.known is not None and world.costs is not None:
        seen = np.where(scene.known, world.costs, raster.cost_range[0])
        raster = replace(raster, costs=seen, true_costs=world.costs)
    is_small = max(world.width, world.height) <= MAX_LABELLED_SIDE
    return replace(lattice_drawing(world, scene, vertices), raster=raster, is_small=is_small)


def lattice_drawing(world: Grid, scene: Scene, vertices: LatticeVertices) -> Drawing:
    """Return the parts of a drawing that square and cubic grids share: all but the raster."""
    first = world.origin - (0 if vertices.on_corners else 0.5)
    bounds = Box(first, first, first + world.width, first + world.height)
    drawing = Drawing.of(scene, bounds, vertices)
    last_name = ",".join(str(side + 1) for side in world.blocked.shape)
    return drawing if has_labels(world) else replace(drawing, name_width=len(last_name))
