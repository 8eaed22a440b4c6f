"""`Subfigure`, which holds one map's position on a page and the items drawn on it so far."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from anyangle.tui.painters.figure.page import Item, Pen, rectangle
from anyangle.tui.painters.figure.style import Marker

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from anyangle.tui.painters.figure.page import Places
    from anyangle.tui.view.elements import Box

Legend = dict[str, Pen | Marker | str | None]
"""Maps each legend label to its sample: a pen, a marker, a fill colour, or None for a note."""


@dataclass
class Subfigure:
    bounds: Box
    left: float
    top: float
    scale: float
    """The length of one world unit, in points."""
    spacing: float
    """The distance between neighbouring vertices, in points."""
    legend: Legend
    items: list[Item] = field(default_factory=list)
    first_cell: tuple[int, int] = (0, 0)
    """The column and row at the top left, if the map is cropped."""
    y_up: bool = False

    @property
    def right(self) -> float:
        return self.left + self.bounds.width * self.scale

    @property
    def bottom(self) -> float:
        return self.top + self.bounds.height * self.scale

    @property
    def outline(self) -> Places:
        return rectangle(self.left, self.top, self.right, self.bottom)

    @property
    def dot_radius(self) -> float:
        return min(max(self.spacing * 0.27, 0.7), 2.8)

    @property
    def mark_radius(self) -> float:
        return 6.0 if self.spacing > 25 else 4.8

    def at(self, places: ArrayLike) -> Places:
        """Convert world coordinates to page coordinates, ignoring any z."""
        shifted = np.asarray(places, float)[..., :2] - self.bounds[:2]
        if self.y_up:
            shifted[..., 1] = self.bounds.height - shifted[..., 1]
        return np.asarray(shifted * self.scale + (self.left, self.top))
