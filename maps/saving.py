"""Write problems to files, and warn about anything that the chosen format cannot store.

>>> format_for(Path("maze.csv"), load("figure-1"))
'csv'
"""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from anyangle.core.catalog.graphs import GRAPHS, graphs_for
from anyangle.core.errors import InputError
from anyangle.core.labels import coordinates_of, parse_point
from anyangle.core.notices import Notice, NoticeKind
from anyangle.core.options import check_choice
from anyangle.core.problem import Problem
from anyangle.core.support.validation import as_flag, as_list, as_path, validates_call
from anyangle.maps import formats
from anyangle.maps.files import atomic_write, check_not_exists, make_folder
from anyangle.maps.formats import (
    assignment,
    image,
    json_maps,
    matrix,
    movingai,
    native,
    npy,
    scenario,
    voxel,
)
from anyangle.maps.formats.source import Source
from anyangle.maps.generators import check_count

AMBIGUOUS_FORMAT = "a map this small looks like another format: open it with --input-format"


@dataclass(frozen=True)
class Writer:
    suffix: str
    write: Callable[[Problem], bytes]
    write_many: Callable[[Sequence[Problem]], bytes] | None = None
    worlds: Collection[str] = ("grid",)
    """The kinds of world that the format can store."""
    is_scenario: bool = False
    """Whether the file lists only queries. `write` then produces the separate map file."""


WRITERS = {
    "assignment": Writer(".txt", assignment.write),
    "matrix": Writer(".txt", matrix.write_numbers),
    "letters": Writer(".txt", matrix.write_letters),
    "csv": Writer(".csv", matrix.write_csv),
    "npy": Writer(".npy", npy.write, worlds=("grid", "volume")),
    "json": Writer(".json", json_maps.write, json_maps.write_many, worlds=native.WORLD_CODECS),
    "mazes": Writer(".json", lambda each: json_maps.write_mazes([each]), json_maps.write_mazes),
    "movingai": Writer(".map", movingai.write),
    "scenario": Writer(".scen", movingai.write, is_scenario=True),
    "voxel": Writer(".3dmap", voxel.write, worlds=("volume",)),
    "voxel-scenario": Writer(".3dscen", voxel.write, worlds=("volume",), is_scenario=True),
    "png": Writer(".png", image.write_png),
    "pgm": Writer(".pgm", image.write_pgm),
}


def default_format(problem: Problem) -> str:
    """Return the format in which a problem is saved when the file name does not imply one."""
    if problem.world.kind not in WRITERS["matrix"].worlds or problem.world.costs is not None:
        return "json"
    return "assignment" if GRAPHS[problem.graph].on_corners else "matrix"


def format_for(path: Path, problem: Problem) -> str:
    """Return the format that a file's suffix implies."""
    suffix = path.suffix.lower()
    if suffix in ("", ".txt"):
        return default_format(problem)
    for name, writer in WRITERS.items():
        if writer.suffix == suffix:
            return name
    raise InputError(f"{path}: {suffix} is not a known suffix; choose from {', '.join(WRITERS)}")


def _validate_problem(problem: Problem) -> Problem:
    """Validate a problem, and return it with endpoint labels such as "A4" converted to points."""
    if not isinstance(problem, Problem):
        raise InputError(f"save takes a Problem or a list of them, not {type(problem).__name__}")
    world = problem.world
    check_choice("graph for this map", problem.graph, graphs_for(world.kind))
    ends = [
        parse_point(at, world) if isinstance(at, str) else at
        for at in (problem.start, problem.goal)
    ]
    for role, point in zip(("start", "goal"), ends, strict=True):
        fits = len(point) == world.dimensions
        if fits and world.has_cells:
            sides = problem.grid.blocked.shape[::-1]
            fits = all(
                at - world.origin in range(n + 1) for at, n in zip(point, sides, strict=True)
            )
        if not fits:
            raise InputError(f"{problem.name}: the {role} {coordinates_of(point)} is not a vertex")
    return replace(problem, start=ends[0], goal=ends[1])


@validates_call
def save(
    problem: Problem | Sequence[Problem],
    path: str | os.PathLike[str],
    *,
    output_format: str | None = None,
    overwrite: bool = False,
) -> list[str]:
    """Write one problem or several to a file, atomically.

    Parameters
    ----------
    problem : Problem or sequence of Problem
        What to write.
    path : str or path
        The file to write.
    output_format : str, optional
        The format to write, such as "json" or "movingai". By default the suffix decides.
    overwrite : bool, default False
        Replace the file if it exists.

    Returns
    -------
    list of str
        A warning for each thing that the format could not store, such as the endpoints.

    Raises
    ------
    InputError
        If the file exists and `overwrite` is false, if the file cannot be written, or if the
        format cannot store this kind of map.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(load("figure-1"), f"{folder}/map.json")
    []
    """
    given = [problem] if isinstance(problem, Problem) else as_list(problem, "the problems to save")
    problems, path = [_validate_problem(each) for each in given], Path(as_path(path))
    overwrite = as_flag(overwrite, "overwrite")
    if not problems:
        raise InputError(f"{path}: there are no problems to save")
    check_choice("output format", output_format, WRITERS)
    name = output_format or format_for(path, problems[0])
    writer, warnings = WRITERS[name], []
    for kind in {each.world.kind for each in problems}:
        if kind not in writer.worlds:
            capable = [other for other, each in WRITERS.items() if kind in each.worlds]
            if not capable:
                raise InputError(f"{path}: no format can hold a world of the kind {kind!r}")
            raise InputError(
                f"{path}: {name} cannot hold this map; those that can: {', '.join(capable)}"
            )
    if writer.is_scenario:
        data = _save_scenario(problems, path, writer, overwrite)
    else:
        if len(problems) > 1 and writer.write_many is None:
            warnings.append(
                f"{name} holds one problem, so only the first of {len(problems)} is in it"
            )
        many = writer.write_many if len(problems) > 1 else None
        data = many(problems) if many else writer.write(problems[0])
        with atomic_write(path, overwrite) as stream:
            stream.write(data)
    try:
        return warnings + _losses(problems[0], formats.read(Source(str(path), data))[0]())
    except InputError:
        return [*warnings, AMBIGUOUS_FORMAT]


def save_set(
    make: Callable[[int], Problem], kind: str, count: int, folder: Path, overwrite: bool
) -> list[Path]:
    """Write problems 1 to `count` into a folder.

    Unless `overwrite` is set, nothing is written if any of the files already exists.
    """
    check_count(count)
    digits = max(2, len(str(count)))
    suffix = WRITERS[default_format(make(1))].suffix
    paths = [folder / f"{kind}-{number:0{digits}}{suffix}" for number in range(1, count + 1)]
    if not overwrite:
        for path in paths:
            check_not_exists(path)
    for number, path in enumerate(paths, 1):
        problem = make(number)
        make_folder(folder)
        save(problem, path, overwrite=overwrite)
    return paths


def _save_scenario(problems: list[Problem], path: Path, writer: Writer, overwrite: bool) -> bytes:
    """Write a scenario with its map beside it, and return the scenario's bytes.

    An existing map file with identical content is left alone.
    """
    if any(not np.array_equal(each.grid.blocked, problems[0].grid.blocked) for each in problems):
        raise InputError(f"{path}: a scenario needs all its problems to be on one map")
    map_path, suffix = path.with_suffix(""), ".3dmap" if writer.suffix == ".3dscen" else ".map"
    if map_path.suffix != suffix:
        map_path = map_path.with_name(map_path.name + suffix)
    rows, map_data = scenario.write(problems, map_path.name), writer.write(problems[0])
    if not overwrite:
        check_not_exists(path)
    if not (map_path.is_file() and map_path.read_bytes() == map_data):
        with atomic_write(map_path, overwrite) as stream:
            stream.write(map_data)
    with atomic_write(path, overwrite) as stream:
        stream.write(rows)
    return rows


def _losses(before: Problem, after: Problem) -> list[str]:
    """Return a warning for each difference between a problem and its saved copy.

    Reading the file back avoids a list of each format's limits, which could go out of date.
    """
    losses: list[str] = []
    if before.world.has_cells and not np.array_equal(before.grid.blocked, after.grid.blocked):
        return [AMBIGUOUS_FORMAT]
    shift = after.world.origin - before.world.origin
    if shift:
        losses.append(f"coordinates now count from {after.world.origin}")
    for role, old, new in ("start", before.start, after.start), ("goal", before.goal, after.goal):
        if tuple(value + shift for value in old) != new:
            text = f"the {role} {coordinates_of(old)} is lost; it opens as {coordinates_of(new)}"
            losses.append(Notice.of(NoticeKind.ENDPOINT_LOST, text, (role,), (old,)))
    if before.graph != after.graph:
        losses.append(f"the graph {before.graph} is lost; it opens as {after.graph}")
    elif before.gaps != after.gaps and GRAPHS[after.graph].on_corners:
        losses.append(f"the gap rule is lost; it opens with gaps {after.gaps}")
    if before.world.costs is not None and after.world.costs is None:
        losses.append("the traversal costs are lost; json holds them")
    if before.published and not after.published:
        losses.append("the published length is lost")
    return losses
