"""Builds the `Drawing` of a scene, with one module for each kind of world.

To support a new kind of world, register a function with `draw_world.register`.
"""

from __future__ import annotations

from dataclasses import replace
from functools import singledispatch
from typing import TYPE_CHECKING

from anyangle.core.errors import InputError
from anyangle.core.planes import Mesh, Waypoints
from anyangle.core.problem import Grid, Volume, World
from anyangle.tui.view.worlds import cubes, planes, squares

if TYPE_CHECKING:
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.scene import Scene


@singledispatch
def draw_world(world: World, scene: Scene) -> Drawing:
    raise InputError(f"a world of the kind {world.kind!r} has no drawing")


draw_world.register(Grid, squares.draw)
draw_world.register(Volume, cubes.draw)
draw_world.register(Mesh, planes.draw_mesh)
draw_world.register(Waypoints, planes.draw_waypoints)


def drawing_of(scene: Scene) -> Drawing:
    return replace(draw_world(scene.world, scene), decimals=scene.world.decimals)
