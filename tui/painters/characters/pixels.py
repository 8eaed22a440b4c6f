"""Writes a pixel buffer to a canvas. A pixel is half a character, and so is about square."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.recording.events import Status
from anyangle.tui.painters.characters.canvas import SPACE, Canvas, codes
from anyangle.tui.painters.characters.terrain import COST_GLYPHS, HALF_BLOCKS, IS_WALL, MARGIN_GLYPH
from anyangle.tui.painters.theme import Ink

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Inks = NDArray[np.uint8]

STATUS_AREAS = np.zeros(max(Status) + 1, np.uint8)
"""The fill for each `Status`. Zero means no fill."""
STATUS_AREAS[[Status.OPEN, Status.CLOSED]] = Ink.OPEN_AREA, Ink.CLOSED_AREA
STATUS_AREAS[Status.EARLIER] = Ink.EARLIER_AREA
STATUS_AREAS[Status.OPEN_FROM_GOAL] = Ink.BACK_OPEN_AREA
STATUS_AREAS[Status.CLOSED_FROM_GOAL] = Ink.BACK_CLOSED_AREA
RUN_AREAS = np.array([0, Ink.FIRST_AREA, Ink.SECOND_AREA, Ink.BOTH_AREA], np.uint8)
"""In a comparison, the fill for a vertex that neither run, one run or both runs expanded."""
IS_CLOSED = np.isin(
    np.arange(256), (Ink.CLOSED_AREA, Ink.BACK_CLOSED_AREA, *range(Ink.DEPTH, Ink.HEAT))
)

# Without colour a character shows one of its two pixels, and the later in this table wins.
GLYPHS = {
    **{Ink.COST + level: (glyph, Ink.FAINT) for level, glyph in enumerate(COST_GLYPHS[1:])},
    Ink.FOG: ("░", Ink.GRID),
    Ink.SOME_WALL: ("▚", Ink.FAINT),
    Ink.MARGIN: (MARGIN_GLYPH, Ink.MARGIN),
    Ink.EARLIER_AREA: ("•", Ink.EARLIER),
    Ink.OPEN_AREA: ("o", Ink.OPEN),
    Ink.CLOSED_AREA: ("●", Ink.CLOSED),
    Ink.BACK_OPEN_AREA: ("△", Ink.BACK_OPEN),
    Ink.BACK_CLOSED_AREA: ("▲", Ink.BACK_CLOSED),
    Ink.FIRST_AREA: ("1", Ink.FIRST),
    Ink.SECOND_AREA: ("2", Ink.SECOND),
    Ink.BOTH_AREA: ("◊", Ink.BOTH),
    Ink.CULPRIT: ("▒", Ink.CULPRIT),
}


def draw_pixels(canvas: Canvas, inks: Inks, left: int = 0, top: int = 0) -> None:
    """Draw an array of inks as half blocks, two pixels to a character."""
    pixels = np.pad(inks, ((0, len(inks) % 2), (0, 0)))
    upper, lower = pixels[::2], pixels[1::2]
    part = Canvas(canvas.theme, upper.shape[1], len(upper), left, top)
    if canvas.theme.has_pixels:
        # The background is what shows behind a line: the free half, and the searched one if any.
        is_bare = np.isin(lower, (Ink.PAPER, Ink.FLOOR, Ink.FOG, Ink.UNSEEN_WALL))
        # A path runs through closed vertices, so those win over open ones.
        is_rim = np.isin(lower, (Ink.OPEN_AREA, Ink.BACK_OPEN_AREA)) & IS_CLOSED[upper]
        flip = IS_WALL[lower] | (is_bare & ~IS_WALL[upper]) | is_rim
        part.glyph = np.where(upper == lower, SPACE, codes("▀▄")[flip.astype(int)])
        part.ink, part.ground = np.where(flip, lower, upper), np.where(flip, upper, lower)
        if canvas.theme.colours == 16:
            part.fill((upper == Ink.FOG) & (lower == Ink.FOG), ord("░"), Ink.GRID)
            is_costly = (lower >= Ink.COST) & (lower < Ink.DEPTH)
            for level, glyph in enumerate(COST_GLYPHS[1:], Ink.COST):
                part.fill(is_costly & (upper == level), ord(glyph), Ink.ON_BRIGHT)
    else:
        fill_with_glyphs(part, upper, lower)
        halves = (upper == Ink.WALL) + 2 * (lower == Ink.WALL)
        part.fill(halves > 0, HALF_BLOCKS[halves], Ink.WALL)
    paste_part(canvas, part)


def fill_with_glyphs(canvas: Canvas, upper: Inks, lower: Inks) -> None:
    for pixel, (glyph, ink) in GLYPHS.items():
        canvas.fill((upper == pixel) | (lower == pixel), ord(glyph), ink)
    level = np.maximum(upper, lower).astype(int) - Ink.HEAT
    canvas.fill(level >= 0, ord("0") + level, Ink.HEAT + level)


def paste_part(canvas: Canvas, part: Canvas) -> None:
    canvas.paste(part, part.left - canvas.left, part.top - canvas.top)
