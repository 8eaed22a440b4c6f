"""Labels the points of a Matplotlib scatter plot, keeping the labels clear of each other."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.transforms import Bbox

if TYPE_CHECKING:
    from matplotlib.axes import Axes

OFFSETS = [
    (radius * math.cos(angle), radius * math.sin(angle))
    for radius in (6, 14, 24, 36, 50, 68, 90)
    for angle in np.radians([0, 180, 30, -30, 150, -150, 60, -60, 120, -120, 85, -85])
]
"""The places to try for a label, in typographic points from its marker, nearest first."""


def label_points(axes: Axes, points: Mapping[str, tuple[float, float]]) -> None:
    """Put each name at the nearest free place, with a line to its point. Call after the layout."""
    scale, frame = axes.figure.dpi / 72, axes.bbox
    pixels = axes.transData.transform(list(points.values()))
    markers = [Bbox([at, at]).padded(3.5 * scale) for at in pixels]
    labels, leaders = list[Bbox](), np.empty((0, 2))
    # Crowded points have the fewest free places, so they choose first.
    crowding = (np.linalg.norm(pixels[:, None] - pixels, axis=2) < 30 * scale).sum(axis=1)
    for index in np.argsort(-crowding, kind="stable"):
        (name, point), at = list(points.items())[index], pixels[index]
        probe = axes.text(0, 0, name, fontsize=8)
        width, height = probe.get_window_extent().size
        probe.remove()
        choices = []
        for rank, (dx, dy) in enumerate(OFFSETS):
            end = at + scale * np.array([dx, dy])
            box = Bbox.from_bounds(end[0] - width * (dx < 0), end[1] - height / 2, width, height)
            box, leader = box.padded(scale), np.linspace(at, end, 30)
            outside = not (frame.contains(*box.min) and frame.contains(*box.max))
            crossings = box.count_contains(leaders) + sum(b.count_contains(leader) for b in labels)
            cost = outside + box.count_overlaps(markers + labels), crossings
            choices.append((cost, rank, box, leader))
            if not any(cost):
                break
        _, rank, box, leader = min(choices, key=lambda choice: choice[:2])
        labels.append(box)
        leaders = np.vstack([leaders, leader])
        is_left = bool(OFFSETS[rank][0] < 0)
        line = {"arrowstyle": "-", "color": "0.45", "lw": 0.5, "shrinkA": 0, "patchA": None}
        axes.annotate(
            name,
            point,
            OFFSETS[rank],
            textcoords="offset points",
            fontsize=8,
            ha="right" if is_left else "left",
            va="center",
            arrowprops={**line, "relpos": (int(is_left), 0.5)},
        )
