"""Scales below one pixel per cell keep every wall and gap."""

import numpy as np
import pytest

from anyangle.tui.painters.characters.reduction import kept_cells


def count_regions(cells):
    left, count = {complex(*at) for at in np.argwhere(cells)}, 0
    while left:
        front, count = {left.pop()}, count + 1
        while front:
            front = {at + step for at in front for step in (1, -1, 1j, -1j)} & left
            left -= front
    return count


@pytest.mark.parametrize("scale", [3 / 4, 2 / 3])
def test_a_reduced_map_has_the_same_walls_and_rooms(scale):
    random, reduced = np.random.default_rng(0), 0
    for _ in range(100):
        walls = np.zeros((18, 23), bool)
        for x, y, length in random.integers(0, 18, (3, 3)):
            walls[y, x : x + length] = walls[:length, x] = True
        if kept := kept_cells(walls, scale):
            small, reduced = walls[np.ix_(kept[1], kept[0])], reduced + 1
            assert small.shape == (int(18 * scale), int(23 * scale))
            assert count_regions(small) == count_regions(walls)
            assert count_regions(~small) == count_regions(~walls)
    assert reduced > 20


def test_scattered_walls_are_not_reduced():
    assert kept_cells(np.random.default_rng(0).random((50, 100)) < 0.1, 3 / 4) is None
