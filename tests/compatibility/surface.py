"""Reading the public surface, in the form in which it is recorded."""

import dataclasses
import inspect
import json
import re
from pathlib import Path

import pytest

HERE = Path(__file__).parent
FILES = HERE / "files"


def recorded(name):
    return json.loads((HERE / name).read_text("utf-8"))


def of_every_release(name):
    """Return test parameters (key, value) for the entries of each release's file of this name."""
    return [
        pytest.param(key, value, id=f"{path.parent.name} {key}")
        for path in sorted(HERE.rglob(name))
        for key, value in recorded(path).items()
    ]


def parameters(function):
    """As they are written in a `def`, with `*` and `/` but without annotations."""
    bare = [
        each.replace(annotation=each.empty)
        for each in inspect.signature(function).parameters.values()
        if each.name != "self"
    ]
    return str(inspect.Signature(bare))


def field_names(kind):
    return [each.name for each in dataclasses.fields(kind)]


def flags_in(help_text):
    """Each flag, with the count of values that it takes as argparse's `nargs` gives it."""
    flags = {}
    for heading in re.findall(r"^  (-\S.*?)(?:  |$)", help_text, re.MULTILINE):
        value = heading.split(", ")[-1].partition(" ")[2]
        count = "+" if "..." in value else "?" if "[" in value else str(len(value.split()))
        flags |= {each.split()[0]: count for each in heading.split(", ")}
    return flags


def choices_of(cli, *arguments):
    """From the refusal of a wrong one: a word may be in the help and yet not be accepted."""
    status, _, err = cli(*arguments, "no-such-choice")
    assert status == 2
    listed = re.search(r"choose from ([^()]*)", err)
    return re.findall(r"[\w-]+", listed[1]) if listed else []


def keys_in(value, prefix=""):
    """Every key by its path, such as `.rows[].start`."""
    if isinstance(value, list):
        return set().union(*(keys_in(each, f"{prefix}[]") for each in value))
    if isinstance(value, dict):
        own = {f"{prefix}.{key}": each for key, each in value.items()}
        return set(own).union(*(keys_in(each, path) for path, each in own.items()))
    return set()


def json_of(text, in_lines=False):
    return [json.loads(line) for line in text.splitlines()] if in_lines else json.loads(text)


def contents(problem):
    world = problem.world
    found = {"kind": world.kind, "origin": world.origin, "graph": problem.graph}
    found |= {"gaps": problem.gaps, "start": list(problem.start), "goal": list(problem.goal)}
    found["costs"] = None if world.costs is None else world.costs.tolist()
    if world.kind in ("grid", "volume"):
        found["blocked"] = world.blocked.astype(int).tolist()
    elif world.kind == "waypoints":
        found |= {"vertices": world.vertices.tolist(), "radii": world.radii.tolist()}
    else:
        found |= {"vertices": world.vertices.tolist(), "blocked": sorted(world.blocked)}
        found["polygons"] = [list(each) for each in world.polygons]
    if problem.published:
        found["published"] = problem.published.length
    return found
