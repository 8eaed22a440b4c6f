"""The range and the precision of coordinates in the plane."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

LARGEST_COORDINATE = 1e8
"""Room for UTM and Web Mercator coordinates, in metres or in feet."""


def extent_of(points: NDArray[np.float64]) -> float:
    """Return the longer side of the points' bounding box."""
    return float(np.ptp(points, axis=0).max())


def decimals_for(points: NDArray[np.float64]) -> int:
    """Return how many decimals to keep: nine digits of the extent, if a float has room for them."""
    step = max(extent_of(points) * 1e-9, float(abs(points).max()) * 1e-14, 1e-30)
    return -math.floor(math.log10(step))
