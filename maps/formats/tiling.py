"""Detect the grid of cells in an image that draws each cell with many pixels.

Walls begin and end only on cell boundaries, so the distances between wall edges reveal the cell
size. Three styles are recognised: filled cells, filled cells with grid lines, and thin walls.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Mask = NDArray[np.bool_]
    Indices = NDArray[np.intp]

MAX_MISMATCH = 0.1
"""A tiling is rejected if it misclassifies more than this fraction of the walls' area."""


@dataclass(frozen=True)
class Tiling:
    """A division of an image into cells. `rows` and `columns` are the boundaries, in pixels."""

    rows: Indices
    columns: Indices
    size: float
    """The width in pixels of a cell, or of a corridor between thin walls."""
    wall: float = 0
    """The thickness of thin walls, which get rows and columns of their own, or else 0."""
    has_grid_lines: bool = False
    """Whether the image has grid lines around every cell, which are not walls."""

    def has_size(self, size: int) -> bool:
        """Return whether a size matches, measured either with or without the wall."""
        return self.size - 1 < size < self.size + self.wall + 1

    def coverage(self, mask: Mask) -> NDArray[np.float64]:
        """Return the fraction of each cell that a mask covers."""
        return np.asarray(self._counts(mask) / self._areas())

    def fits(self, walls: Mask) -> bool:
        """Return whether the cells are each clearly wall or clearly free.

        Grid lines darken every cell, so with them it is enough that some cell is over 70% dark and
        no cell is close to half dark.
        """
        if self.has_grid_lines:
            coverage = self.coverage(walls)
            return bool(coverage.max() > 0.7 and (np.abs(coverage - 0.5) > 0.05).all())
        counts = self._counts(walls)
        wrong = np.minimum(counts, self._areas() - counts)
        if self.wall:
            wrong[::2, ::2] = 0  # A wall with a flat end covers only a part of its joint.
        return bool(wrong.sum() <= MAX_MISMATCH * counts.sum())

    def cell_at(self, x: int, y: int) -> tuple[int, int]:
        """Return the cell that contains a pixel. A pixel in the margin gives a cell off the map."""
        column, row = (
            np.searchsorted(self.columns, x, "right"),
            np.searchsorted(self.rows, y, "right"),
        )
        return int(column) - 1, int(row) - 1

    def _counts(self, mask: Mask) -> NDArray[np.int32]:
        bands = [
            mask[top:bottom].sum(axis=0, dtype=np.int32) for top, bottom in pairwise(self.rows)
        ]
        return np.add.reduceat(np.array(bands)[:, : self.columns[-1]], self.columns[:-1], axis=1)

    def _areas(self) -> Indices:
        return np.outer(np.diff(self.rows), np.diff(self.columns))


def detect(walls: Mask, min_edges: int) -> Tiling | None:
    """Return the first tiling that fits the image, or None.

    At least `min_edges` wall edges are required, because a few edges can line up by chance.
    """
    profiles = _profiles(walls)
    for fit, blur, min_strength in (
        *((_fit_thin_walls, blur, min_strength) for blur in (1, 4) for min_strength in (0, 0.1)),
        (_fit_flat_ended_walls, 1, 0),
        *((_fit_equal_cells, 1, min_strength) for min_strength in (0, 0.1)),
        (_fit_grid_lines, 0, 0),
    ):
        rows, columns = (_edges(profile, blur, min_strength) for profile in profiles)
        if min(len(rows), len(columns)) < 2 or len(rows) + len(columns) < min_edges:
            continue
        if (tiling := fit(rows, columns, walls)) and tiling.fits(walls):
            return tiling
    return None


def of_size(walls: Mask, size: int) -> Tiling:
    """Return a tiling with a given cell size, aligned with as many wall edges as possible."""
    size, boundaries = min(size, max(walls.shape)), []
    for profile, side in zip(_profiles(walls), walls.shape, strict=True):
        # A picture's own edge may cut a cell short.
        first = np.bincount(np.arange(1, side) % size, profile[1:-1], minlength=1).argmax()
        boundaries.append(_extend_to_edges(np.array([first]), size, side))
    return Tiling(boundaries[0], boundaries[1], size)


def _profiles(walls: Mask) -> list[Indices]:
    """Count the wall-edge pixels on each boundary between pixel rows, and between pixel columns."""
    padded = np.pad(walls, 1)
    return [np.count_nonzero(side[1:] != side[:-1], axis=1) for side in (padded, padded.T)]


def _edges(profile: Indices, blur: int, min_strength: float) -> Indices:
    """Return the positions of the wall edges in a profile.

    An edge is dropped as blur if one at least three times as strong lies within `blur` pixels. It
    is dropped as noise unless it exceeds `min_strength` times the strongest edge.
    """
    is_distinct = profile > sliding_window_view(np.pad(profile, blur), 2 * blur + 1).max(axis=1) / 3
    return np.flatnonzero(is_distinct & (profile > min_strength * profile.max()))


def _common_unit(gaps: Indices | NDArray[np.float64]) -> float | None:
    """Return the length of which all gaps are multiples, or None. The smallest gap is one unit.

    Resizing an image moves edges by a pixel or so. That error is tolerated only if the unit is at
    least 4 pixels and there are enough gaps, because otherwise almost any gaps would fit.
    """
    total = count = 0.0
    for gap, times in zip(*np.unique(gaps, return_counts=True), strict=True):
        count += times * (round(gap * count / total) if total else 1)
        total += times * gap
    unit = total / count
    fits_by_chance = unit < 4 or unit * len(gaps) < 120
    tolerance = 0 if fits_by_chance else 1 if unit < 12 else 1.5 + unit / 40
    return unit if np.abs(gaps - np.rint(gaps / unit) * unit).max() <= tolerance + 1e-9 else None


def _fit_equal_cells(rows: Indices, columns: Indices, walls: Mask) -> Tiling | None:
    """Fit a tiling of equal square cells."""
    gaps = np.concatenate([np.diff(rows), np.diff(columns)])
    size = _common_unit(gaps) or float(np.gcd.reduce(gaps))
    if size < 2:
        return None
    boundaries = [
        _extend_to_edges(_subdivide(edges, size), size, side)
        for edges, side in zip((rows, columns), walls.shape, strict=True)
    ]
    return Tiling(boundaries[0], boundaries[1], size)


def _fit_grid_lines(rows: Indices, columns: Indices, walls: Mask) -> Tiling | None:
    """Fit a tiling to grid lines, which cross the whole map as thin walls never do.

    Edges within 3 pixels of each other belong to one line. Cells must be at least 8 pixels wide.
    """
    inside, lines = walls[rows[0] : rows[-1], columns[0] : columns[-1]], []
    for edges, side in (rows, inside), (columns, inside.T):
        is_uniform = np.abs(side.mean(axis=1) - 0.5) > 0.49
        groups = np.split(edges, np.flatnonzero(np.diff(edges) > 3) + 1)
        spans = [
            is_uniform[each[0] - edges[0] - 1 : each[-1] - edges[0] + 1] for each in groups[1:-1]
        ]
        if len(spans) < 2 or not all(span.any() for span in spans):
            return None
        lines.append(np.array([int(group.mean()) for group in groups]))
    tiling = _fit_equal_cells(lines[0], lines[1], walls)
    return replace(tiling, has_grid_lines=True) if tiling and tiling.size >= 8 else None


def _fit_thin_walls(rows: Indices, columns: Indices, walls: Mask) -> Tiling | None:
    """Fit a tiling in which thin walls alternate with wider corridors.

    The outer walls may be thicker than the inner walls.
    """
    if any(len(edges) % 2 or len(edges) < 6 for edges in (rows, columns)):
        return None
    gaps = np.diff(rows), np.diff(columns)
    widths = np.concatenate([each[2:-2:2] for each in gaps])
    corridors = np.concatenate([each[1::2] for each in gaps])
    thickest, wall = max(each[::2].max() for each in gaps), float(widths.mean())
    if np.ptp(widths) > 1 or corridors.min() <= max(thickest, wall + 1):
        return None
    # A thicker outer wall narrows the corridor beside it, so the inner corridors are tried alone.
    inner = np.concatenate([each[3:-3:2] for each in gaps])
    pitch = _common_unit(corridors + wall) or (
        thickest > wall + 1 and len(inner) and _common_unit(inner + wall)
    )
    if not pitch:
        return None
    boundaries = []
    for edges in rows, columns:
        # A grid line with no wall on it has no edges, so its position is interpolated.
        ends = [edges[:1]]
        for left, right in edges[1:-1].reshape(-1, 2):
            count = max(round((right - left + wall) / pitch), 1)
            lefts = np.linspace(left, right + wall, count + 1)
            ends.append(np.column_stack([lefts[:-1], lefts[1:] - wall]).ravel())
        boundaries.append(np.floor(np.concatenate([*ends, edges[-1:]]) + 0.5).astype(np.intp))
    return Tiling(boundaries[0], boundaries[1], pitch - wall, wall)


def _fit_flat_ended_walls(rows: Indices, columns: Indices, walls: Mask) -> Tiling | None:
    """Fit thin walls that are drawn as lines from the middle of one joint to that of another.

    The end of such a line adds an edge halfway between the two sides of the walls across it.
    """
    # Most runs of dark pixels cross a wall, so the commonest length is the walls' thickness.
    sample = np.pad(walls[:: len(walls) // 200 + 1], 1).ravel()
    runs = np.diff(np.flatnonzero(sample[1:] != sample[:-1]))[::2]
    thickness = np.bincount(runs, minlength=1).argmax()
    sides = []
    for edges in rows, columns:
        has_partner = np.isin(edges[:, None] + thickness + [-1, 0, 1], edges).any(axis=1)
        kept: list[int] = []
        for edge in edges[has_partner]:
            if not kept or edge > kept[-1]:
                kept += [edge, edges[np.abs(edges - edge - thickness).argmin()]]
        sides.append(np.array(kept, np.intp))
    tiling = _fit_thin_walls(sides[0], sides[1], walls) if thickness > 1 else None
    if tiling is None:
        return None
    for edges, kept_edges, lines in (
        (rows, sides[0], tiling.rows),
        (columns, sides[1], tiling.columns),
    ):
        middles = (lines[::2] + lines[1::2]) / 2
        if any(np.abs(middles - end).min() > 1.5 for end in np.setdiff1d(edges, kept_edges)):
            return None
    return tiling


def _subdivide(edges: Indices, size: float) -> Indices:
    """Return the cell boundaries, adding evenly spaced ones between edges several cells apart."""
    numbers = np.cumsum([0, *np.maximum(np.rint(np.diff(edges) / size), 1)])
    return np.asarray(np.rint(np.interp(np.arange(numbers[-1] + 1), numbers, edges)), np.intp)


def _extend_to_edges(boundaries: Indices, size: float, side: int) -> Indices:
    """Continue the boundaries to the image's edges. Less than half a cell is left as a margin."""
    before = boundaries[0] - size * np.arange(int(boundaries[0] / size + 0.5), 0, -1)
    after = boundaries[-1] + size * np.arange(1, int((side - boundaries[-1]) / size + 0.5) + 1)
    every = np.unique(np.rint(np.concatenate([before, boundaries, after])).clip(0, side))
    return every.astype(np.intp) if len(every) > 1 else np.array([0, side])
