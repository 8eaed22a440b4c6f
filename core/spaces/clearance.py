"""Clearance tables, which let a line-of-sight check skip over open ground.

A cell's clearance is the side of the largest free square that has the cell in one corner
(Harabor and Botea, 2008). Sight is mutual, so every line can be followed down the map, and two
squares are enough: the one to the south-east, and the one to the south-west.
"""

from __future__ import annotations

from anyangle.core.support.buffers import Ints, uint8s

LARGEST = 255
"""Clearances are capped so that each fits in a byte."""


def clearances(free: Ints, stride: int) -> Ints:
    """Return every cell's south-east clearance, followed by every cell's south-west clearance."""
    size = len(free)
    sides = uint8s(2 * size)
    for cell in range(size - 1, -1, -1):
        if free[cell]:
            below = cell + stride
            least = min(sides[below], sides[below + 1], sides[cell + 1])
            sides[cell] = min(least + 1, LARGEST)
    for row in range(size // stride - 1, -1, -1):
        for cell in range(size + row * stride, size + (row + 1) * stride):
            if free[cell - size]:
                below = cell + stride
                least = min(sides[below], sides[below - 1], sides[cell - 1])
                sides[cell] = min(least + 1, LARGEST)
    return sides
