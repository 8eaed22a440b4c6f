"""A user's subclass runs interpreted, but its space is compiled and must be usable from Python."""

import ast
import re
from pathlib import Path

import pytest

from anyangle.core import InputError, Options, Problem, Volume, solve
from anyangle.core.search.field_d_3d import FieldD3D
from anyangle.core.solving.query import Query
from anyangle.core.spaces.checked import ARGUMENTS, CheckedSpace
from anyangle.core.spaces.cubes import CubeSpace
from tests.strategies import seeded

CORE = Path(__file__).parents[2] / "core"
SPACE_NAMES = {"space", "grid", "cubes", "cells"}
"""The names of the variables and attributes in which searches keep their space."""
SPACE_DECLARATIONS = "\n".join(path.read_text() for path in CORE.glob("spaces/*.pxd"))


def members_used_by_searches():
    paths = [*CORE.glob("search/**/*.py"), CORE / "spaces/checked.py"]
    nodes = [node for path in paths for node in ast.walk(ast.parse(path.read_text("utf-8")))]
    return {
        node.attr
        for node in nodes
        if isinstance(node, ast.Attribute)
        and ast.unparse(node.value).rpartition(".")[2] in SPACE_NAMES
    }


def members_hidden_from_python():
    hidden = set()
    for block in SPACE_DECLARATIONS.split("cdef class ")[1:]:
        if re.match(
            r"\w+\(", block
        ):  # Every space but `Space` has a base class, and no helper does.
            for line in re.findall(r"(?m)^ +cdef (?!readonly|public)(.*)", block):
                hidden.update(re.findall(r"(\w+)\(" if "(" in line else r"(\w+)(?:,|$)", line))
    return hidden


def test_searches_use_only_members_that_python_can_reach():
    used, hidden = members_used_by_searches(), members_hidden_from_python()
    assert {"is_closed_at", "stride", "successors"} <= used
    assert {"cells_around", "doorway", "first_corner"} <= hidden
    assert used & hidden == set()
    assert "polygons" not in hidden  # `CheckedSpace` reads it with getattr.


def test_compiled_methods_that_searches_pass_numbers_to_are_checked():
    takes_numbers = set(re.findall(r"cpdef .*?(\w+)\(self, .*\bint ", SPACE_DECLARATIONS))
    unchecked = (members_used_by_searches() & takes_numbers) - set(ARGUMENTS)
    assert unchecked == {"angle"}  # It only does arithmetic, and reads no array.


@pytest.mark.parametrize("gaps", ["open", "closed"])
def test_a_subclass_of_3d_field_d_finds_the_same_path(gaps):
    world = Volume([[[0, 1, 0], [1, 0, 0]], [[0, 0, 0], [0, 0, 1]]])
    problem = Problem(world, (0, 0, 0), (3, 2, 1), graph="cube26", gaps=gaps)
    mine = solve(problem, algo=type("Mine", (FieldD3D,), {"__module__": "mine"}))
    assert mine.found
    assert mine.path == solve(problem, algo="field-d").path


def test_is_closed_at_refuses_steps_that_could_leave_the_map():
    space = CheckedSpace(CubeSpace(Volume([[[0, 1], [1, 0]]]), 26, True))
    gap, steps = space.vertex((1, 1, 0)), (1, space.stride, space.plane)
    assert space.is_closed_at(gap, *steps)
    assert not space.is_closed_at(space.vertex((0, 0, 0)), *steps)
    for arguments in (0, *steps), (gap, 10**6, 0, 0), (gap, 0, 1, 0), (gap, 0, 0, 0.0):
        with pytest.raises(InputError, match="is_closed_at got"):
            space.is_closed_at(*arguments)


def test_a_wall_outside_a_mesh_can_be_named():
    problem = seeded(0, "tri6", side=4)
    raw = Query(problem, Options(algo="theta")).space
    last = raw.size - 1
    outside = len(problem.world.polygons) + last
    assert CheckedSpace(raw).cell_point(outside) == raw.point(last)


def test_the_search_package_lists_every_algorithm():
    listed = re.findall(r"(?m)^    (\w+) ", (CORE / "search/__init__.py").read_text())
    modules = {path.stem for path in CORE.glob("search/*.py")} - {"__init__", "best_first"}
    assert sorted(listed) == sorted(modules)
