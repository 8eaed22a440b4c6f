"""Read and write maps as images.

Dark pixels are blocked, white pixels are free and grey pixels are unknown. A green spot marks the
start and a red spot marks the goal, and two spots of other colours serve too. Each pixel is a cell
unless a cell size is given.
"""

from __future__ import annotations

import io
import math
from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.analysis.reach import reachable
from anyangle.core.labels import coordinates_of
from anyangle.core.notices import endpoint_notice
from anyangle.core.problem import Grid, Point, Problem
from anyangle.maps.formats import border, cells, pixels, tiling
from anyangle.maps.formats.colour_marks import COLOURS, find_marks
from anyangle.maps.formats.occupancy import (
    BLOCKED,
    FREE,
    GREYS,
    UNKNOWN,
    classify_occupancy,
    grid_from_states,
)

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.maps.formats.source import Loader, Source

MIN_EDGES_IF_REQUESTED, MIN_EDGES = 4, 8
"""The numbers of wall edges needed to detect a cell size.

Few edges can line up by chance, so more are required when the user did not ask for a cell size.
"""


def recognise(source: Source) -> bool:
    return pixels.is_image(source.data)


def read(source: Source) -> list[Loader]:
    picture = pixels.decode(source, upright=True)
    grey, colour = _composite_on_white(picture)
    marks = {} if colour is None else find_marks(colour, source.notices)
    for mark in marks.values():
        grey = np.where(mark.mask, np.uint8(255), grey)
    if picture.is_lossy:
        grey = _denoise(grey)
    states = classify_occupancy((255 - GREYS) / 255)[grey]
    pixels.note_if_dark(source, grey, states)
    ends: dict[str, Point] = {role: mark.centre for role, mark in marks.items()}
    walls = grey < 128 if (grey < 128).any() else states != FREE
    openings: list[Point] = []
    found = tiling.detect(walls, MIN_EDGES_IF_REQUESTED if source.reading.cell_size else MIN_EDGES)
    maze = None if found else border.without_captions(walls)
    if maze is not None:
        found = tiling.detect(maze, MIN_EDGES)
    if source.reading.cell_size:
        if found and maze is not None:
            source.notices.append("left out what is drawn beside the maze")
            walls, states = maze, np.where(maze, states, np.uint8(FREE))
        states, ends = _downsample(source, found, states, walls, ends)
        states, ends, openings = _crop_margin(states, ends)
    elif found and found.size >= 3:
        source.notices.append(
            f"each pixel is a cell, but this seems to be drawn with {_describe_tiling(found)}; "
            "--cell-size auto reads it that way"
        )
    colours = {role: mark.colour for role, mark in marks.items()}
    problem = _with_endpoints(grid_from_states(source, states), ends, colours, openings)
    return source.only(problem, is_picture=True)


def _composite_on_white(
    picture: pixels.Pixels,
) -> tuple[NDArray[np.uint8], NDArray[np.uint8] | None]:
    """Composite the image on white. Return its mean over the channels, and its colours if any."""
    colour = picture.colour
    if picture.alpha is not None:
        ink = 255 - (picture.grey[..., None].repeat(3, 2) if colour is None else colour)
        colour = (255 - ink.astype(np.uint16) * picture.alpha[..., None] // 255).astype(np.uint8)
    if colour is None:
        return picture.grey, None
    # Rounding up keeps a mean of 205⅓ free, as it would be if the threshold were applied exactly.
    total = colour[..., 0].astype(np.uint16) + colour[..., 1] + colour[..., 2]
    return ((total + 2) // 3).astype(np.uint8), colour


def _denoise(grey: NDArray[np.uint8]) -> NDArray[np.uint8]:
    """Remove JPEG noise by rounding each pixel to black, white or one shade of grey.

    Grey is kept only if solid 4x4 blocks of it cover over 1/500 of the image, since noise does not
    form solid blocks.
    """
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


def _describe_tiling(found: tiling.Tiling) -> str:
    if found.wall:
        return f"corridors of {found.size:.3g} pixels and walls of {found.wall:.3g}"
    return f"cells of {found.size:.3g} pixels"


def _downsample(
    source: Source,
    found: tiling.Tiling | None,
    states: NDArray[np.uint8],
    walls: NDArray[np.bool_],
    ends: dict[str, Point],
) -> tuple[NDArray[np.uint8], dict[str, Point]]:
    """Downsample pixels to cells by majority, and convert the endpoints to cell coordinates."""
    size = source.reading.cell_size
    if size and size != "auto" and not (found and found.has_size(int(size))):
        found = tiling.of_size(walls, int(size))
    if found is None:
        raise source.error("found no regular cells in this picture; give --cell-size in pixels")
    if found.wall:
        source.notices.append(f"took {_describe_tiling(found)}, each as one cell wide")
    elif size == "auto":
        source.notices.append(f"took {_describe_tiling(found)}")
    if not found.fits(walls):
        source.notices.append(
            f"the walls do not fit {_describe_tiling(found)}, so some may be lost"
        )
    shrunk = np.where(found.coverage(walls) >= 0.5, np.uint8(BLOCKED), np.uint8(FREE))
    if found.wall:
        _close_joints(shrunk)
    else:
        shrunk[found.coverage(states == UNKNOWN) > 0.5] = UNKNOWN
    return shrunk, {role: found.cell_at(int(x), int(y)) for role, (x, y) in ends.items()}


def _close_joints(states: NDArray[np.uint8]) -> None:
    """Fill the notches that are left where thin walls with square ends meet."""
    walls = np.pad(states == BLOCKED, 1)
    beside = walls[:-2, 1:-1] | walls[2:, 1:-1] | walls[1:-1, :-2] | walls[1:-1, 2:]
    states[::2, ::2][beside[::2, ::2]] = BLOCKED


def _crop_margin(
    states: NDArray[np.uint8], ends: dict[str, Point]
) -> tuple[NDArray[np.uint8], dict[str, Point], list[Point]]:
    """Crop to the maze's outer wall, and return the cells, the endpoints and the openings.

    An endpoint that was marked in the margin moves to the nearest opening.
    """
    part = border.enclosed_bounds(states != FREE)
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


def _with_endpoints(
    grid: Grid, marked: dict[str, Point], colours: dict[str, str], openings: list[Point]
) -> Problem:
    """Build the problem, taking each endpoint from a mark, an opening or the farthest cell."""
    ends, why = dict(marked), {role: f"the {colours[role]} mark" for role in marked}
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
