"""Pictures: dark is blocked, white is free, grey is unknown, and green and red are endpoints."""

from __future__ import annotations

import io
import math
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.analysis.reach import reachable
from anyangle.core.labels import coordinates_of
from anyangle.core.notices import (
    endpoint_notice,
)
from anyangle.core.problem import Grid, Point, Problem
from anyangle.maps.formats import border, cells, pixels, tiling
from anyangle.maps.formats.marks import COLOURS, find_marks
from anyangle.maps.formats.occupancy import BLOCKED, FREE, GREYS, UNKNOWN, grid_of, states_of

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.maps.formats.source import Loader, Source

FEWEST_EDGES, EDGES_TO_BE_SURE = 4, 8


def recognise(source: Source) -> bool:
    return pixels.is_image(source.data)


def read(source: Source) -> list[Loader]:
    picture = pixels.decode(source, upright=True)
    grey, colour = _on_white(picture)
    marks = {} if colour is None else find_marks(colour, source.notices)
    for mark in marks.values():
        grey = np.where(mark.covers, np.uint8(255), grey)
    if picture.is_lossy:
        grey = _without_noise(grey)
    states = states_of((255 - GREYS) / 255)[grey]
    ends: dict[str, Point] = {role: mark.centre for role, mark in marks.items()}
    walls = grey < 128 if (grey < 128).any() else states != FREE
    openings: list[Point] = []
    found = tiling.detect(walls, FEWEST_EDGES if source.reading.cell_size else EDGES_TO_BE_SURE)
    maze = None if found else border.without_captions(walls)
    if maze is not None:
        found = tiling.detect(maze, EDGES_TO_BE_SURE)
    if source.reading.cell_size:
        if found and maze is not None:
            source.notices.append("left out what is drawn beside the maze")
            walls, states = maze, np.where(maze, states, np.uint8(FREE))
        states, ends = _in_cells(source, found, states, walls, ends)
        states, ends, openings = _without_margin(states, ends)
    elif found and found.size >= 3:
        source.notices.append(
            f"each pixel is a cell, but this seems to be drawn with {_described(found)}; "
            "--cell-size auto reads it so"
        )
    problem = _with_endpoints(grid_of(source, states), ends, openings)
    return source.only(problem, is_picture=True)


def _on_white(picture: pixels.Pixels) -> tuple[NDArray[np.uint8], NDArray[np.uint8] | None]:
    """The mean of the colours, and the colours, with white behind whatever is transparent."""
    colour = picture.colour
    if picture.alpha is not None:
        ink = 255 - (picture.grey[..., None].repeat(3, 2) if colour is None else colour)
        colour = (255 - ink.astype(np.uint16) * picture.alpha[..., None] // 255).astype(np.uint8)
    if colour is None:
        return picture.grey, None
    # Rounded up, so that a mean of 205⅓ is free, as it is by the threshold.
    total = colour[..., 0].astype(np.uint16) + colour[..., 1] + colour[..., 2]
    return ((total + 2) // 3).astype(np.uint8), colour


def _without_noise(grey: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """Black, white, and the grey of any flat areas. JPEG's speckle is never flat."""
    flat = (grey > 90) & (grey < 215)
    for _ in range(3):
        flat = flat[1:, 1:] & flat[:-1, 1:] & flat[1:, :-1] & flat[:-1, :-1]
    if np.count_nonzero(flat) <= grey.size / 500:
        return np.where(grey < 128, np.uint8(0), np.uint8(255))
    level = int(np.median(grey[1:-2, 1:-2][flat]))
    nearest = np.select(
        [min(level / 2 + 30, 90) > GREYS, (level + 255) / 2 > GREYS], [0, min(level, 205)], 255
    )
    return np.asarray(nearest.astype(np.uint8)[grey])


def _described(found: tiling.Tiling) -> str:
    if found.wall:
        return f"corridors of {found.size:.3g} pixels and walls of {found.wall:.3g}"
    return f"cells of {found.size:.3g} pixels"


def _in_cells(
    source: Source,
    found: tiling.Tiling | None,
    states: NDArray[np.uint8],
    walls: NDArray[np.bool_],
    ends: dict[str, Point],
) -> tuple[NDArray[np.uint8], dict[str, Point]]:
    """Each cell is what most of its pixels are."""
    size = source.reading.cell_size
    if size and size != "auto" and not (found and found.has_size(int(size))):
        found = tiling.of_size(walls, int(size))
    if found is None:
        raise source.error("found no regular cells in this picture; give --cell-size in pixels")
    if found.wall:
        source.notices.append(f"took {_described(found)}, each as one cell wide")
    elif size == "auto":
        source.notices.append(f"took {_described(found)}")
    if not found.fits(walls):
        source.notices.append(f"the walls do not fit {_described(found)}, so some may be lost")
    shrunk = np.where(found.shares(walls) >= 0.5, np.uint8(BLOCKED), np.uint8(FREE))
    if found.wall:
        _close_joints(shrunk)
    else:
        shrunk[found.shares(states == UNKNOWN) > 0.5] = UNKNOWN
    return shrunk, {role: found.cell_at(int(x), int(y)) for role, (x, y) in ends.items()}


def _close_joints(states: NDArray[np.uint8]) -> None:
    """Lines that are drawn with square ends leave a notch where they meet."""
    walls = np.pad(states == BLOCKED, 1)
    beside = walls[:-2, 1:-1] | walls[2:, 1:-1] | walls[1:-1, :-2] | walls[1:-1, 2:]
    states[::2, ::2][beside[::2, ::2]] = BLOCKED


def _without_margin(
    states: NDArray[np.uint8], ends: dict[str, Point]
) -> tuple[NDArray[np.uint8], dict[str, Point], list[Point]]:
    """Also the openings of a maze. A mark in the margin moves to the nearest of them."""
    part = border.walled_part(states != FREE)
    rows, columns = part or (slice(0, None), slice(0, None))
    states = states[rows, columns]
    openings = border.openings(states != FREE) if part else []
    (height, width), moved = states.shape, dict[str, Point]()
    for role, end in ends.items():
        at = end[0] - columns.start, end[1] - rows.start
        moved[role] = min(max(at[0], 0), width - 1), min(max(at[1], 0), height - 1)
        if moved[role] != at and openings:
            moved[role] = openings[int(np.argmin([math.dist(at, each) for each in openings]))]
    return states, moved, openings


def _with_endpoints(grid: Grid, marked: dict[str, Point], openings: list[Point]) -> Problem:
    ends, why = dict(marked), {role: f"the {COLOURS[role]} mark" for role in marked}
    for role in COLOURS:
        unused = [each for each in openings if each not in ends.values()]
        if role not in ends and unused:
            taken = next(iter(ends.values()), None)
            distances = [math.dist(each, taken) if taken else 0 for each in unused]
            ends[role], why[role] = unused[int(np.argmax(distances))], "the opening"
    if not ends:
        return cells.with_far_endpoints(grid)
    for role in COLOURS.keys() - ends.keys():
        (other,) = ends.values()
        rows, columns = reachable(~grid.blocked, grid.index(other))
        ends[role] = (int(columns[-1]), int(rows[-1])) if len(rows) else other
        why[role] = "the farthest cell"
    notices = tuple(
        endpoint_notice(f"took {why[role]} at {coordinates_of(ends[role])} as the {role}", role)
        for role in COLOURS
    )
    return Problem(grid, ends["start"], ends["goal"], "map", "cell8", "closed", notices)


def _write(problem: Problem, kind: str) -> bytes:
    from PIL import Image

    stream = io.BytesIO()
    Image.fromarray(np.where(problem.grid.blocked, 0, 255).astype(np.uint8)).save(stream, kind)
    return stream.getvalue()


def write_png(problem: Problem) -> bytes:
    return _write(problem, "PNG")


def write_pgm(problem: Problem) -> bytes:
    return _write(problem, "PPM")
