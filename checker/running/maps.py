"""Builds the test maps: the default traps and random maps, or the user's own files."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from anyangle.checker.diagnosis.walks import require_checkable_agent
from anyangle.checker.running.fixed_size import GridSize, fit_traps, pad
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.problem import Problem
from anyangle.core.solving.query import Query
from anyangle.maps.collection import list_files
from anyangle.maps.files import read_bytes
from anyangle.maps.formats.source import ReadOptions
from anyangle.maps.generators import generate
from anyangle.maps.generators.trap_mazes import trap_mazes
from anyangle.maps.generators.traps import traps
from anyangle.maps.loading import load_first, open_loaders
from anyangle.maps.saving import WRITERS, default_format

RANDOM_GRIDS = [(8, 7, 15), (7, 9, 25), (9, 6, 35)] * 5 + [(30, 20, 15), (30, 20, 30)] * 3
"""Each is (width, height, percent blocked). Some heap bugs show only on the larger maps."""
RANDOM_MAZES = [(8, 8, 30)] * 14 + [(20, 20, 30)] * 4
"""The mazes are square, like those of the replanning assignment."""
SMALL_SIDE = 10
"""A random map up to this size is padded to a fixed size, since it is then quick to check."""
TEXT_FORMATS = ("assignment", "matrix", "letters", "csv")


@dataclass(frozen=True)
class MapUnderTest:
    query: Query
    data: bytes
    """The contents of the file that the program reads."""
    write: Callable[[Problem], bytes] | None
    """Writes another map in the same format. If it is None, the map cannot be shrunk."""
    suffix: str = ".txt"
    file: Path | None = None
    """The user's file, or None for a generated map."""
    has_fixed_size: bool = False
    """The program reads only maps of this size, so shrinking must keep it."""

    @property
    def name(self) -> str:
        return self.query.problem.name

    @property
    def cells(self) -> int:
        problem = self.query.problem
        return problem.grid.blocked.size if problem.world.has_cells else self.query.space.size


def default_test_maps(options: Options, size: GridSize | None = None) -> list[MapUnderTest]:
    """Return the traps and the random maps. With a size, traps that do not fit are left out."""
    if options.start or options.goal or options.prefer:
        raise InputError("--start, --goal and --prefer name vertices, so they need --maps")
    if options.graph not in (None, "corner8", "corner4", "cell8", "cell4"):
        raise InputError(f"there are no trap maps for {options.graph}: give some with --maps")
    if options.diagonals and options.graph != "cell8":
        raise InputError("--diagonals is a rule of cell8: give --graph cell8 too")
    if options.radius:
        raise InputError("the trap maps are too narrow for --radius: give others with --maps")
    on_corners = GRAPHS[options.graph].on_corners if options.graph else not options.agent
    kind, sizes = ("random", RANDOM_GRIDS) if on_corners else ("maze", RANDOM_MAZES)
    problems = traps() if on_corners else trap_mazes()
    if size:
        problems = fit_traps(problems, size)
    for number, (width, height, blocked) in enumerate(sizes, 1):
        problems.append(_random_map(kind, number, GridSize(width, height), blocked, size))
    write = WRITERS[default_format(problems[0])].write
    return [
        MapUnderTest(
            _make_query(problem, options), write(problem), write, has_fixed_size=bool(size)
        )
        for problem in problems
    ]


def _random_map(
    kind: str, number: int, usual: GridSize, blocked: int, size: GridSize | None
) -> Problem:
    """Generate a map. With a fixed size, a large map fills it and a small one is padded."""
    width, height = usual
    if size:
        width, height = size if max(usual) > SMALL_SIDE else map(min, usual, size)
    problem = generate(kind, number=number, width=width, height=height, blocked=blocked)
    return pad(problem, size) if size else problem


def require_size(maps: Sequence[MapUnderTest], size: GridSize) -> list[MapUnderTest]:
    """Mark the user's maps as having a fixed size. Raise InputError if one has another size."""
    for each in maps:
        if (actual := GridSize.of(each.query.problem)) != size:
            raise InputError(f"{each.file}: the map has {actual} cells, but --size is {size}")
    return [replace(each, has_fixed_size=True) for each in maps]


def maps_in(source: Path, options: Options, reading: ReadOptions) -> list[MapUnderTest]:
    """Load the user's map, or every map in a folder."""
    maps = []
    for path in list_files(source) if source.is_dir() else [source]:
        data = read_bytes(path)
        problem = replace(load_first(open_loaders(str(path), reading)), name=path.name)
        names_vertices = options.start or options.goal or options.prefer
        write = None if names_vertices else _matching_writer(problem, data)
        maps.append(
            MapUnderTest(_make_query(problem, options), data, write, path.suffix, path.absolute())
        )
    return maps


def _make_query(problem: Problem, options: Options) -> Query:
    query = Query(problem, options)
    if options.agent:
        require_checkable_agent(query)  # Fail now, not after running the program on every map.
    return query


def _matching_writer(problem: Problem, data: bytes) -> Callable[[Problem], bytes] | None:
    """Return a writer that reproduces every line of the file, or None if there is none.

    The program may be unable to read any other variant of the format.
    """

    def lines(text: bytes) -> set[tuple[bytes, ...]]:
        return {tuple(line.split()) for line in text.splitlines()} - {()}

    if problem.world.kind != "grid" or problem.world.costs is not None:
        return None
    writers = (WRITERS[name].write for name in TEXT_FORMATS)
    return next((write for write in writers if lines(data) <= lines(write(problem))), None)
