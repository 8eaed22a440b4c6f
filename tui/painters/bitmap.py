"""Renders a `Page` as PNG or GIF with Pillow.

Pillow does not anti-alias shapes, so the page is drawn oversized and then scaled down.
"""

from __future__ import annotations

import io
import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import cycle
from typing import TYPE_CHECKING

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from anyangle.tui.painters import font
from anyangle.tui.painters.figure.page import PAPER, Cells, Circles, Lines, Page, Pen, Polygons

if TYPE_CHECKING:
    from anyangle.tui.painters.figure.page import Places

PNG_PIXELS, GIF_PIXELS = 3, 1.5
"""The resolution of each format, in pixels per point."""
OVERSAMPLING = 2
LAST_FRAME_MS = 3000
ANCHORS = {"start": "ls", "middle": "ms", "end": "rs"}


def png(page: Page) -> bytes:
    stream = io.BytesIO()
    paint(page, PNG_PIXELS).save(stream, "PNG", dpi=(72 * PNG_PIXELS,) * 2)
    return stream.getvalue()


def gif(pages: Sequence[Page], frame_ms: int) -> bytes:
    """Return an animated GIF. Frames share one size and palette, so only changes are stored."""
    width, height = max(page.width for page in pages), max(page.height for page in pages)
    images = [paint(Page(width, height, page.items), GIF_PIXELS) for page in pages]
    samples = [np.asarray(images[at]) for at in (len(images) // 4, len(images) // 2, -1)]
    palette = Image.fromarray(np.vstack(samples)).quantize(255, Image.Quantize.MAXCOVERAGE)
    first, *rest = (image.quantize(palette=palette, dither=Image.Dither.NONE) for image in images)
    stream, durations = io.BytesIO(), [*[frame_ms] * len(rest), LAST_FRAME_MS]
    first.save(stream, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
    return stream.getvalue()


def paint(page: Page, pixels: float) -> Image.Image:
    zoom = pixels * OVERSAMPLING
    width, height = (math.ceil(side * pixels) * OVERSAMPLING for side in (page.width, page.height))
    image = Image.new("RGB", (width, height), PAPER)
    draw = ImageDraw.Draw(image)
    for item in page.items:
        if isinstance(item, Lines):
            for path in item.paths:
                _stroke(draw, path, item.pen, zoom)
        elif isinstance(item, Polygons):
            for outline in item.outlines if item.fill else ():
                draw.polygon((outline * zoom).ravel().tolist(), item.fill)
            for outline in item.outlines:
                if item.pen:
                    _stroke(draw, np.vstack([outline, outline[:1]]), item.pen, zoom)
        elif isinstance(item, Circles):
            edge, line = (item.pen.colour, item.pen.width * zoom) if item.pen else (None, 0)
            reach = max(item.radius * zoom + line / 2 - 0.5, 0)
            for x, y in (item.centres * zoom).tolist():
                box = x - reach, y - reach, x + reach, y + reach
                draw.ellipse(box, item.fill, edge, max(round(line), 1))
        elif isinstance(item, Cells):
            _cells(image, item, zoom)
        else:
            place, face = (item.x * zoom, item.y * zoom), _font(item.size * zoom)
            draw.text(place, font.showable(item.words), item.colour, face, ANCHORS[item.anchor])
    return image.reduce(OVERSAMPLING)


def _cells(image: Image.Image, cells: Cells, zoom: float) -> None:
    rows, columns = cells.filled.shape
    left, top = round(cells.left * zoom), round(cells.top * zoom)
    width = max(round((cells.left + columns * cells.side) * zoom) - left, 1)
    height = max(round((cells.top + rows * cells.side) * zoom) - top, 1)
    mask = Image.fromarray(cells.filled).resize((width, height), Image.Resampling.NEAREST)
    image.paste(cells.colour, (left, top), mask)


def _stroke(draw: ImageDraw.ImageDraw, path: Places, pen: Pen, zoom: float) -> None:
    width = max(round(pen.width * zoom), 1)
    reach = (width - 1) / 2
    for part in _dashes(path, pen.dashes) if pen.dashes else [path]:
        points = part * zoom
        draw.line(points.ravel().tolist(), pen.colour, width)
        for x, y in points.tolist() if width > 2 else ():
            draw.ellipse((x - reach, y - reach, x + reach, y + reach), pen.colour)


def _dashes(path: Places, pattern: Sequence[float]) -> Iterator[Places]:
    along = np.concatenate([[0], np.linalg.norm(np.diff(path, axis=0), axis=1).cumsum()])
    start = 0.0
    for on, off in cycle(zip(pattern[::2], pattern[1::2], strict=True)):
        if start >= along[-1]:
            return
        first, last = along.searchsorted([start, start + on])
        stops = [start, *along[first:last], start + on]
        yield np.column_stack([np.interp(stops, along, path[:, axis]) for axis in (0, 1)])
        start += on + off


@cache
def _font(size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font.font_file(), size * font.SCALE)
