"""Volumes as large as those of the Moving AI voxel set."""

import math

import numpy as np
import pytest

from anyangle.core import InputError, Problem, Volume, solve
from anyangle.core.problem import MAX_SIDE, MAX_VOXELS, check_size
from anyangle.core.spaces.regions import ends_in_a_window
from anyangle.core.support import buffers


def test_only_volumes_may_be_vast():
    check_size(896, 390, 719)
    for sides in (8193, 8192), (769, 768, 768):
        with pytest.raises(InputError, match="too large"):
            check_size(*sides)


def test_no_volume_overflows_32_bits():
    """With the shell, a volume has xyz + 2(xy + yz + zx) + 4(x + y + z) + 8 vertices.

    If x <= y <= z, then yz <= xyz, zx <= z * sqrt(xyz / z), and xy <= zx.
    """
    smaller_faces = math.sqrt(MAX_SIDE * MAX_VOXELS)
    assert 3 * MAX_VOXELS + 4 * smaller_faces + 12 * MAX_SIDE + 8 < 2**31
    # A line of sight counts time up to 3 * dx * dy * dz, which this bounds too.


def test_a_volume_copies_only_what_could_change():
    walls = np.zeros((2, 2, 2), bool)
    assert not np.shares_memory(Volume(walls).blocked, walls)
    frozen_view = walls[:]
    frozen_view.flags.writeable = False
    assert not np.shares_memory(Volume(frozen_view).blocked, walls)
    walls.flags.writeable = False
    assert not np.shares_memory(Volume(walls).blocked, walls)  # Its owner can unlock it.
    vast = np.zeros((256, 256, 256), bool)
    vast.flags.writeable = False
    assert np.shares_memory(Volume(vast).blocked, vast)


@pytest.mark.parametrize("room", [np.s_[:, :, :], np.s_[17:, 1:3, 20:], np.s_[9:12, 5:, :]])
def test_endpoints_from_a_window_are_joined(room):
    blocked = np.ones((20, 12, 30), bool)
    blocked[room] = False
    start, goal = ends_in_a_window(blocked, 4)
    assert solve(Problem(Volume(blocked), start, goal, graph="voxel26")).length > 3


def test_a_solid_volume_has_no_endpoints():
    assert ends_in_a_window(np.ones((9, 9, 9), bool), 4) is None


def test_a_search_runs_in_small_pages(monkeypatch):
    monkeypatch.setattr(buffers, "VAST", 1)
    problem = Problem(Volume(np.zeros((4, 4, 4))), (0, 0, 0), (3, 3, 3), graph="voxel26")
    assert solve(problem).length == pytest.approx(3 * math.sqrt(3))
