"""Finds the pixels that many convex polygons or segments cover, with no loop over the shapes.

Coordinates are in pixels, and the first pixel's centre is (0.5, 0.5).
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from anyangle.core.spaces.polygon_mesh import ranks

if TYPE_CHECKING:
    from numpy.typing import NDArray


def polygon_pixels(polygons: NDArray[np.float64], height: int, width: int) -> NDArray[np.bool_]:
    """Return a mask of the pixels whose centre is in any of `[polygon, corner, x or y]`."""
    xs, ys = np.ascontiguousarray(polygons.T)
    top, bottom = (_first_pixel(y, height) for y in (ys.min(axis=0), ys.max(axis=0)))
    counts = (bottom - top) * ((xs.max(axis=0) > 0) & (xs.min(axis=0) < width))
    which = np.repeat(np.arange(len(counts)), counts)
    rows = top[which] + ranks(counts)

    # A row of pixels crosses a convex polygon in one span.
    left, right = np.full(len(rows), np.inf), np.full(len(rows), -np.inf)
    for corner in range(len(xs)):
        x, to_x = xs[corner, which], xs[corner - 1, which]
        y, to_y = ys[corner, which] - (rows + 0.5), ys[corner - 1, which] - (rows + 0.5)
        crosses = (y <= 0) != (to_y <= 0)
        at = x + (to_x - x) * y / np.where(crosses, y - to_y, 1)
        np.minimum(left, at, out=left, where=crosses)
        np.maximum(right, at, out=right, where=crosses)
    has_span, size = left <= right, height * (width + 1)
    begins, ends = (
        np.bincount((rows * (width + 1) + _first_pixel(x, width))[has_span], minlength=size)
        for x in (left, right)
    )
    return np.asarray((begins - ends).reshape(height, width + 1).cumsum(axis=1)[:, :-1] > 0)


def _first_pixel(values: NDArray[np.float64], size: int) -> NDArray[np.intp]:
    """Return the first pixel whose centre is at or after each value."""
    return np.asarray(np.ceil(values - 0.5).clip(0, size), np.intp)


def segment_pixels(segments: NDArray[np.float64], height: int, width: int) -> NDArray[np.bool_]:
    """Return a mask of the pixels along `[segment, start or end, x or y]`."""
    near = ((segments.max(axis=1) >= 0) & (segments.min(axis=1) < (width, height))).all(axis=1)
    starts, ways = segments[near, 0], segments[near, 1] - segments[near, 0]
    counts = np.ceil(np.abs(ways).max(axis=1)).astype(np.intp).clip(1)
    which = np.repeat(np.arange(len(counts)), counts)
    along = (ranks(counts) + 0.5) / counts[which]
    pixels = np.floor(starts[which] + along[:, None] * ways[which]).astype(np.intp)
    x, y = pixels[((pixels >= 0) & (pixels < (width, height))).all(axis=1)].T
    mask = np.zeros((height, width), bool)
    mask[y, x] = True
    return mask
