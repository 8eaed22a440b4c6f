"""Convert problems to and from anyangle's own JSON format, which stores every built-in world.

docs/formats.md describes the format. Files written by any release must remain readable.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.errors import InputError
from anyangle.core.labels import normalise_point
from anyangle.core.options import GAP_RULES, check_choice
from anyangle.core.planes import CORNER_COUNTS, Mesh, Waypoints
from anyangle.core.problem import Grid, Point, Problem, Volume, World
from anyangle.core.support.validation import as_flag
from anyangle.maps.formats import cells
from anyangle.maps.formats.geometries import DEGREES_NOTICE

if TYPE_CHECKING:
    from numpy.typing import NDArray

FORMAT, VERSION = "anyangle-map", 1
MESH_FLAGS = ("y_up", "is_unbounded", "in_degrees")
"""The optional keys of a mesh, which are written only if they are true."""


@dataclass(frozen=True)
class WorldCodec:
    """The functions that convert one kind of world to and from the keys of the JSON object."""

    write: Callable[[Any], dict[str, Any]]
    read: Callable[[dict[str, Any]], World]


def to_json(problem: Problem) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "version": VERSION,
        "graph": problem.graph,
        "gaps": problem.gaps,
        "start": problem.start,
        "goal": problem.goal,
        **_codec_for(problem.world.kind).write(problem.world),
    }


def from_json(value: dict[str, Any]) -> Problem:
    if value["format"] != FORMAT:
        raise InputError(f'"format" must be "{FORMAT}"')
    if required_value(value, "version") != VERSION:
        raise InputError(f"this release reads version {VERSION}, not {value['version']!r}")
    graph, gaps = str(required_value(value, "graph")), str(value.get("gaps", "open"))
    check_choice("graph", graph, GRAPHS)
    check_choice("gap rule", gaps, GAP_RULES)
    start, goal = (
        _parse_point(required_value(value, role), f"the {role}") for role in ("start", "goal")
    )
    world = _codec_for(GRAPHS[graph].world).read(value)
    notices = (DEGREES_NOTICE,) if isinstance(world, Mesh) and world.in_degrees else ()
    return Problem(world, start, goal, graph=graph, gaps=gaps, notices=notices)


def _codec_for(kind: str) -> WorldCodec:
    if kind not in WORLD_CODECS:
        raise InputError(f"json cannot hold a world of the kind {kind!r}")
    return WORLD_CODECS[kind]


def _write_grid(grid: Grid) -> dict[str, Any]:
    if grid.costs is not None:
        return {"origin": grid.origin, "costs": np.where(grid.blocked, 0, grid.costs).tolist()}
    return {"origin": grid.origin, "rows": _format_rows(grid.blocked)}


def _read_grid(value: dict[str, Any]) -> Grid:
    origin = _parse_origin(value)
    if "costs" in value:
        return Grid.from_costs(_parse_numbers(value["costs"], "the costs", 2), origin)
    return Grid(_parse_rows(required_value(value, "rows")), origin)


def _write_volume(volume: Volume) -> dict[str, Any]:
    return {"origin": volume.origin, "layers": [_format_rows(layer) for layer in volume.blocked]}


def _read_volume(value: dict[str, Any]) -> Volume:
    origin, layers = _parse_origin(value), required_value(value, "layers")
    layers = [_parse_rows(layer) for layer in layers] if isinstance(layers, list) else []
    if len({layer.shape for layer in layers}) != 1:
        raise InputError("the layers must be a list, and all of one size")
    return Volume(layers, origin)


def _write_waypoints(world: Waypoints) -> dict[str, Any]:
    return {"circles": np.column_stack([world.vertices, world.radii]).tolist()}


def _read_waypoints(value: dict[str, Any]) -> Waypoints:
    return Waypoints(_parse_numbers(required_value(value, "circles"), "the circles", 2))


def _write_mesh(mesh: Mesh) -> dict[str, Any]:
    vertices, blocked = mesh.vertices.tolist(), sorted(mesh.blocked)
    flags = {key: True for key in MESH_FLAGS if getattr(mesh, key)}
    return {"vertices": vertices, "polygons": mesh.given_polygons, "blocked": blocked, **flags}


def _read_mesh(kind: str, value: dict[str, Any]) -> Mesh:
    polygons = required_value(value, "polygons")
    if not isinstance(polygons, list):
        raise InputError("the polygons must be a list")
    flags = {key: as_flag(value.get(key), f'"{key}"') for key in MESH_FLAGS}
    return Mesh(
        _parse_numbers(required_value(value, "vertices"), "the vertices", 2),
        [_parse_indices(polygon, f"polygon {number}") for number, polygon in enumerate(polygons)],
        _parse_indices(value.get("blocked", []), '"blocked"'),
        kind,
    ).with_style(**flags)


WORLD_CODECS = {
    "grid": WorldCodec(_write_grid, _read_grid),
    "volume": WorldCodec(_write_volume, _read_volume),
    "waypoints": WorldCodec(_write_waypoints, _read_waypoints),
    **{kind: WorldCodec(_write_mesh, partial(_read_mesh, kind)) for kind in CORNER_COUNTS},
}


def _parse_indices(value: Any, meaning: str) -> list[int]:
    indices = _parse_numbers(value, meaning, 1)
    if (indices % 1).any():
        raise InputError(f"{meaning} must hold whole numbers")
    return [int(index) for index in indices]


def _parse_origin(value: dict[str, Any]) -> int:
    if value.get("origin", 0) not in (0, 1):
        raise InputError('"origin" must be 0 or 1')
    return int(value.get("origin", 0))


def _format_rows(blocked: NDArray[np.bool_]) -> list[str]:
    return cells.format_table(blocked, ".#").decode().split()


def _parse_rows(rows: Any) -> NDArray[np.bool_]:
    if not (isinstance(rows, list) and rows and all(isinstance(row, str) for row in rows)):
        raise InputError("the rows must be a list of strings")
    for number, row in enumerate(rows):
        if not row or len(row) != len(rows[0]) or set(row) - set(".#"):
            raise InputError(f"row {number} must be as long as the first, and hold only . and #")
    return np.asarray(cells.letter_table(rows) == ord("#"))


def required_value(value: dict[str, Any], key: str) -> Any:
    if key not in value:
        raise InputError(f'the key "{key}" is missing')
    return value[key]


def _parse_numbers(value: Any, meaning: str, dimensions: int) -> NDArray[np.float64]:
    """Convert a JSON value to an array of finite numbers. `meaning` names it in an error."""
    try:
        array = np.array(value, float)
    except (TypeError, ValueError, OverflowError):
        array = np.array(np.nan)
    if array.ndim != dimensions or not np.isfinite(array).all():
        shape = "a list of " + "equally long lists of " * (dimensions - 1)
        raise InputError(f"{meaning} must be {shape}finite numbers")
    return array


def _parse_point(value: Any, meaning: str) -> Point:
    return normalise_point(tuple(_parse_numbers(value, meaning, 1).tolist()))
