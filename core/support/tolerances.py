"""How near two floating-point values must be to count as the same.

A compiled module imports these like any other, and declares in its .pxd those that its loops use.
The open list has no tolerance: it rounds its keys, as `queues/queue.py` explains.
"""

import math

# Values of g, h and f.
ROUNDING_ERROR = 5e-9
"""What summing the same lengths in another order may change. A better g must gain more."""
SAME_G = 2 * ROUNDING_ERROR
"""Two routes whose g are this near are equally good, since each may be off by a rounding error."""
SLACK = 1e-7
"""Values of g, h or f further apart than this really differ, and an open list tells them apart."""
CLEAR_MARGIN = 1e-6
"""No rounding explains a difference this large, and it shows in six decimals."""

# Geometry.
NEGLIGIBLE = 1e-9
"""A length, an angle or a fraction that is this small after a few operations is zero."""
TOUCHING = 1e-7
"""A point this near a line, a circle or a corner is on it. `touching` scales it to a mesh."""
SLIVER = 1e-6
"""A part of a cell's side that is too short to turn at, step along or divide by."""
AS_SHOWN = 0.75
"""How far rounding for display may move a point, in units of the last decimal that is shown."""

# Relative to the value.
RELATIVE_ERROR = 1e-12
"""What rounding may change in a whole path's length."""
SINGLE_PRECISION = 1e-6
"""What another program may lose by working in 32-bit floats."""
LAST_TERM = 1e-17
"""A term this much smaller than a sum no longer changes it."""


def touching(extent: float, largest_coordinate: float) -> float:
    """Return `TOUCHING` for a map of this width.

    It shrinks with a map that is less than 1 across. It stays above what a double can resolve, and
    above the rounding of `Mesh.from_polygons`, which keeps nine digits of the width.
    """
    return max(TOUCHING * min(extent, 1), NEGLIGIBLE * extent, 16 * math.ulp(largest_coordinate))
