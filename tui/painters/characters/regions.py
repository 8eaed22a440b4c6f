"""Shades the regions that Anya's and Polyanya's roots see, on ground that is already painted.

Only bare ground is recoloured, so this works at every scale and never covers a wall.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.painters.characters.canvas import SPACE, Canvas
from anyangle.tui.painters.characters.pixels import draw_pixels
from anyangle.tui.painters.characters.polygons import polygon_pixels, segment_pixels
from anyangle.tui.painters.characters.terrain import walls_on
from anyangle.tui.painters.theme import DEPTH_LEVELS, SHADE_LEVELS, Ink
from anyangle.tui.view.elements import Role

if TYPE_CHECKING:
    from collections.abc import Sequence

    from numpy.typing import NDArray

    from anyangle.tui.painters.characters.layout import Layout
    from anyangle.tui.view.elements import Regions

REGION_INKS = {
    Role.OPEN_REGION: Ink.SEEN_AREA,
    Role.CLOSED_REGION: Ink.CLOSED_AREA,
    Role.CURRENT_REGION: Ink.CURRENT_AREA,
}
RIM_INKS = {Role.OPEN_REGION: Ink.OPEN, Role.CURRENT_REGION: Ink.SUCCESSOR}
"""The colour of the interval that ends a region."""
FILLED_ROLES = (Role.OPEN_SHAPE, Role.CURRENT_SHAPE)
"""The lines that the rims and the fill replace in a picture with colour."""
REGION_GLYPH = "░"
"""Stands for every region where there is no colour. Lines then show the intervals."""

IS_BARE = np.zeros(256, bool)
"""Whether an ink is free ground. It includes a closed root's square, which the regions replace."""
IS_BARE[[Ink.FLOOR, Ink.CLOSED_AREA, Ink.CLOSED_TINT]] = True
IS_BARE[Ink.DEPTH : Ink.DEPTH + DEPTH_LEVELS] = True
HAS_FEW_WALLS = np.zeros(256, bool)
HAS_FEW_WALLS[Ink.SHADE : Ink.SHADE + SHADE_LEVELS - 1] = True


def draw_regions(canvas: Canvas, regions: Sequence[Regions], layout: Layout) -> None:
    shading = _shading(canvas, regions, layout)
    if not canvas.theme.has_pixels:
        where = (shading[::2] > 0) & (shading[1::2] > 0) & (canvas.glyph == SPACE)
        canvas.fill(where & ~walls_on(canvas), ord(REGION_GLYPH), Ink.CLOSED)
        return
    is_upper, is_lower = canvas.glyph == ord("▀"), canvas.glyph == ord("▄")
    pixels = np.repeat(canvas.ground, 2, axis=0)
    pixels[::2][is_upper], pixels[1::2][is_lower] = canvas.ink[is_upper], canvas.ink[is_lower]
    pixels = np.where(IS_BARE[pixels], np.where(shading > 0, shading, Ink.FLOOR), pixels)
    pixels[HAS_FEW_WALLS[pixels] & (shading > 0)] = Ink.CLOSED_WITH_WALLS
    if (pixels == RIM_INKS[Role.OPEN_REGION]).any():
        canvas.notes.add((Role.OPEN_SHAPE, "█"))
    shaded = Canvas(canvas.theme, canvas.width, canvas.height)
    draw_pixels(shaded, pixels.astype(np.uint8))
    is_fill = is_upper | is_lower | (canvas.glyph == SPACE)
    canvas.fill(is_fill, shaded.glyph, shaded.ink, shaded.ground)
    canvas.fill(~is_fill, None, None, shaded.ground)


def _shading(canvas: Canvas, regions: Sequence[Regions], layout: Layout) -> NDArray[np.uint8]:
    """Return a pixel buffer of the regions and their rims, which is 0 elsewhere."""
    size = 2 * canvas.height, canvas.width
    shading, rims = np.zeros(size, np.uint8), np.zeros(size, np.uint8)
    for each in regions:
        places = layout.places(each.polygons.reshape(-1, 2)) - (canvas.left, canvas.top)
        corners = (places * (1, 2)).reshape(each.polygons.shape)
        shading[polygon_pixels(corners, *size)] = REGION_INKS[each.role]
        if each.role in RIM_INKS:
            # A rim moves half a pixel towards its root, so that a wall beyond does not hide it.
            ends, to_root = corners[:, 1:], corners[:, :1] - corners[:, 1:]
            ends = ends + to_root / (2 * np.abs(to_root).max(axis=2, keepdims=True)).clip(1)
            rims[segment_pixels(ends, *size)] = RIM_INKS[each.role]
    return np.where(rims > 0, rims, shading)
