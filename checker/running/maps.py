"""The maps that a program is run on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from anyangle.checker.diagnosis.walks import require_judgeable
from anyangle.core.catalog.graphs import GRAPHS
from anyangle.core.errors import InputError
from anyangle.core.options import Options
from anyangle.core.problem import Problem
from anyangle.core.solving.query import Query
from anyangle.maps.collection import files_in
from anyangle.maps.files import read_bytes
from anyangle.maps.formats.source import ReadOptions
from anyangle.maps.generators import generate
from anyangle.maps.generators.trap_mazes import trap_mazes
from anyangle.maps.generators.traps import traps
from anyangle.maps.loading import first_of, loaders_in
from anyangle.maps.saving import WRITERS, usual_format

RANDOM_GRIDS = [(8, 7, 15), (7, 9, 25), (9, 6, 35)] * 5 + [(30, 20, 15), (30, 20, 30)] * 3
"""Width, height and percentage blocked. A broken heap may need a long open list to show."""
RANDOM_MAZES = [(8, 8, 30)] * 14 + [(20, 20, 30)] * 4
"""Square, as the assignment's are."""
TEXT_FORMATS = ("assignment", "matrix", "letters", "csv")


@dataclass(frozen=True)
class MapUnderTest:
    query: Query
    data: bytes
    """The map as the program reads it."""
    write: Callable[[Problem], bytes] | None
    """Writes another map in the same way, if we can."""
    suffix: str = ".txt"
    file: Path | None = None
    """Where the user has it."""

    @property
    def cells(self) -> int:
        problem = self.query.problem
        return problem.grid.blocked.size if problem.world.has_cells else self.query.space.size


def default_test_maps(options: Options) -> list[MapUnderTest]:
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
    problems = [
        *(traps() if on_corners else trap_mazes()),
        *(
            generate(kind, number=number, width=width, height=height, blocked=blocked)
            for number, (width, height, blocked) in enumerate(sizes, 1)
        ),
    ]
    write = WRITERS[usual_format(problems[0])].write
    return [MapUnderTest(_query(problem, options), write(problem), write) for problem in problems]


def maps_in(place: Path, options: Options, reading: ReadOptions) -> list[MapUnderTest]:
    """A folder of the user's maps, or one of them."""
    trials = []
    for path in files_in(place) if place.is_dir() else [place]:
        data = read_bytes(path)
        problem = replace(first_of(loaders_in(str(path), reading)), name=path.name)
        names_vertices = options.start or options.goal or options.prefer
        write = None if names_vertices else _writer_of(problem, data)
        trials.append(
            MapUnderTest(_query(problem, options), data, write, path.suffix, path.absolute())
        )
    return trials


def _query(problem: Problem, options: Options) -> Query:
    query = Query(problem, options)
    if options.agent:
        require_judgeable(query)  # Before the program has been run on every map.
    return query


def _writer_of(problem: Problem, data: bytes) -> Callable[[Problem], bytes] | None:
    """One that writes every line of this file, since the program may read no other dialect."""

    def lines(text: bytes) -> set[tuple[bytes, ...]]:
        return {tuple(line.split()) for line in text.splitlines()} - {()}

    if problem.world.kind != "grid" or problem.world.costs is not None:
        return None
    writers = (WRITERS[name].write for name in TEXT_FORMATS)
    return next((write for write in writers if lines(data) <= lines(write(problem))), None)
