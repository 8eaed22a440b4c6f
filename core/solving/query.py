"""A Query is a problem and its options, validated and ready to run.

Every command, the app and the Python API start a search through a Query, so they all agree on the
defaults, the graph, the endpoints and the notices.
"""

from __future__ import annotations

from collections.abc import Generator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from anyangle.core.catalog.defaults import best_heuristic, may_overestimate, resolve_options
from anyangle.core.catalog.graphs import GRAPHS, space_of
from anyangle.core.catalog.partial import check_partial_options
from anyangle.core.errors import InputError
from anyangle.core.frame import DECIMALS, in_metres
from anyangle.core.labels import coordinates_of, counted, is_label, name_of, parse_point
from anyangle.core.notices import NoticeKind, of_kind, roles_of
from anyangle.core.options import Options
from anyangle.core.planes import Mesh
from anyangle.core.problem import MAX_SIDE, Point, Problem, World
from anyangle.core.recording.log import Log
from anyangle.core.result import Result
from anyangle.core.search.support.guards import check_path
from anyangle.core.search.support.read_step import read_step
from anyangle.core.solving.endpoints import as_plane, place_endpoint
from anyangle.core.solving.no_path import blocked_endpoint, what_separates
from anyangle.core.solving.results import ResultBuilder
from anyangle.core.solving.timing import timed_advance
from anyangle.core.spaces.space import Space
from anyangle.core.step import Step

if TYPE_CHECKING:
    from anyangle.core.search.support.base import Search


class EndpointError(InputError):
    """The start or the goal is off the map, or is no place where a path can end."""


class Query:
    """A problem with its algorithm, graph and endpoints resolved.

    `options` holds the given options with every default filled in, and `notices` says what was
    changed. A query and its options are always in cells or pixels. If the user asked for metres,
    `frame` converts between the two.
    """

    def __init__(self, problem: Problem, options: Options) -> None:
        self.problem = problem
        self.algorithm, options, self.notices = resolve_options(problem, options)
        self.options = options
        check_partial_options(self.algorithm, options)
        self.graph = str(self.options.graph)
        self.frame = problem.world.frame if options.metres else None
        if options.metres and self.frame is None:
            usual = "--metres needs a ROS map: a YAML file with a `resolution` and an `origin`"
            why = next(iter(of_kind(NoticeKind.NO_METRES, problem.notices)), usual)
            raise InputError(f"{problem.name}: {why}")
        if isinstance(problem.world, Mesh) and problem.world.is_unbounded:
            self.problem = problem = self._with_room_for_endpoints(problem.world)
        if options.radius:
            self.problem = problem = self._with_margin(options.radius)
        self.space = self._space_on(problem.world)
        self.fits_other_endpoints = True
        """False if an endpoint was added to the space, or was moved with a notice."""
        self.start = self._endpoint("start", options.start, problem.start)
        if options.goals and options.goal:
            raise InputError("give goal or goals, not both")
        places: Sequence[Point | str | None] = options.goals or (options.goal,)
        self.goal, *others = dict.fromkeys(
            self._endpoint("goal", at, problem.goal) for at in places
        )
        self._other_goals = tuple(others)
        if options.goals:
            self.options = self.options.filled_in(goals=self.goals)
        if options.metres:
            start, goal = options.start and self.start, options.goal and self.goal
            self.options = self.options.but(metres=False, start=start, goal=goal)
        elif problem.world.frame and self._could_be_metres():
            self.notices.append("took the endpoints as pixels; --metres takes them as metres")
        self.preferred: tuple[Point, ...] = ()
        if options.prefer:
            self.preferred = tuple(self._locate("preferred vertex", at) for at in options.prefer)
            self.options = replace(self.options, prefer=self.preferred)
        if options.clear_endpoints and (reason := blocked_endpoint(self) or self._blocked_goal()):
            world = problem.grid.with_cells(
                map(self._cell_at, (self.start, *self.goals)), blocked=False
            )
            self.problem = replace(problem, world=world)
            self.space = self._space_on(world)
            self.notices.append(f"{reason}; freed the endpoints")

    @property
    def goals(self) -> tuple[Point, ...]:
        """Every goal, without repeats. `goal` is the first of them."""
        return self.goal, *self._other_goals

    def _blocked_goal(self) -> str | None:
        for goal in self.goals:
            if not self.space.is_free(self.space.vertex(goal)):
                return f"the goal {self.where(goal)} is blocked"
        return None

    def _cell_at(self, point: Point) -> Point:
        """Return a vertex's cell. A corner on the last row or column takes the nearest cell."""
        grid = self.problem.grid
        sides = zip(point, grid.blocked.shape[::-1], strict=True)
        return tuple(min(at, grid.origin + side - 1) for at, side in sides)

    def move_endpoints(self, start: Point | str, goal: Point | str) -> None:
        """Set new endpoints, in cells or pixels. The map and the notices do not change."""
        self.start, self.goal = self._locate("start", start), self._locate("goal", goal)

    def _space_on(self, world: World) -> Space:
        return space_of(world, self.graph, str(self.options.gaps), self.options.diagonals)

    def _with_room_for_endpoints(self, mesh: Mesh) -> Problem:
        from anyangle.core.spaces.mesh_ground import enlarged

        problem, options, points = self.problem, self.options, []
        for at in (
            options.start or problem.start,
            *(options.goals or [options.goal or problem.goal]),
        ):
            with suppress(InputError):  # It is reported when the endpoint is placed.
                points.append(parse_point(at, mesh) if isinstance(at, str) else at)
        if (larger := enlarged(mesh, points)) is mesh:
            return problem
        self.notices.append("enlarged the box around the obstacles, so that it holds the endpoints")
        return replace(problem, world=larger)

    def _with_margin(self, radius: float) -> Problem:
        from anyangle.core.spaces.margin import with_radius

        if self.frame:
            radius = min(round(radius / self.frame.resolution, DECIMALS), MAX_SIDE)
            self.options = self.options.but(radius=radius)
        problem = with_radius(self.problem, radius)
        if radius <= 0.5 and problem.world.has_cells:
            may_be_metres = problem.world.frame and not self.frame
            hint = "; --metres takes it as metres" if may_be_metres else ""
            self.notices.append(f"a radius of half a cell or less blocks nothing{hint}")
        elif self.options.agent:
            self.notices.append("the agent learns of the margin as of walls: by seeing its cells")
        return problem

    @property
    def radius_in_words(self) -> str:
        """The radius as text, in the units that the user asked for."""
        radius = self.problem.world.radius
        return f"radius {self.frame.length(radius):g} m" if self.frame else f"radius {radius:g}"

    @property
    def problem_without_margin(self) -> Problem:
        """The problem without the margin that a radius adds, as a file should hold it."""
        bare = self.problem.world.without_margin()
        return self.problem if bare is self.problem.world else replace(self.problem, world=bare)

    @property
    def on_corners(self) -> bool:
        return GRAPHS[self.graph].on_corners

    def _endpoint(self, role: str, given: Point | str | None, default: Point) -> Point:
        frame = self.problem.world.frame
        if not given or frame is None or is_label(given):
            return self._locate(role, given or self._file_endpoint(role, default))
        hint = ""
        try:
            point = parse_point(given, self.problem.world) if isinstance(given, str) else given
            if self.frame:
                return frame.vertex(point, self.on_corners)
            hint = "; coordinates are pixels unless --metres is given"
            return self.space.point(self.space.vertex(point))
        except InputError as error:
            raise EndpointError(f"{self.problem.name}: the {role} {error}{hint}") from None

    def _could_be_metres(self) -> bool:
        """Return whether the typed endpoints, read as metres, would be other vertices."""
        frame = self.problem.world.frame
        assert frame is not None
        ends = (self.options.start, self.start), (self.options.goal, self.goal)
        points = [point for given, point in ends if isinstance(given, str) and not is_label(given)]
        try:
            return [frame.vertex(point, self.on_corners) for point in points] != points
        except InputError:
            return False

    def _file_endpoint(self, role: str, point: Point) -> Point:
        """Convert a file's endpoint from a corner to a cell, if the graph is one of cells.

        A corner on the last row or column has no cell of its own, so it takes the nearest cell.
        """
        if (
            isinstance(point, str)
            or GRAPHS[self.graph].on_corners
            or not GRAPHS[self.problem.graph].on_corners
        ):
            return point
        if len(point) != self.problem.world.dimensions:
            return point
        cell = self.space.nearest(point)
        if any(at - to not in (0, 1) for at, to in zip(point, cell, strict=False)):
            return point  # It is off the map, and will be refused.
        if cell != point:
            self.notices.append(f"took cell {coordinates_of(cell)} as the {role}")
        return cell

    def _locate(self, role: str, place: Point | str) -> Point:
        vertex = self.vertex_at(role, place)  # This may replace the space.
        return self.space.point(vertex)

    def vertex_at(self, role: str, place: Point | str) -> int:
        try:
            point = parse_point(place, self.problem.world) if isinstance(place, str) else place
            if role in ("start", "goal") and not self.problem.world.has_cells:
                point = self._admit(role, point, isinstance(place, str))
            return self.space.vertex(point)
        except InputError as error:
            kind = EndpointError if role in ("start", "goal") else InputError
            raise kind(f"{self.problem.name}: the {role} {error}") from None

    def _admit(self, role: str, point: Point, is_typed: bool) -> Point:
        """Make a point on a mesh a vertex of this query's space, or move it onto a vertex."""
        world = self.problem.world
        if (plane := as_plane(world, self.space)) is None:
            return point
        self.space, vertex, is_moved = place_endpoint(world, plane, point, is_typed)
        if is_moved:
            given, exact = (coordinates_of(at, world.decimals + 6) for at in (point, vertex))
            self.notices.append(f"moved the {role} {given} onto the vertex {exact}")
        if is_moved or self.space is not plane:
            self.fits_other_endpoints = False
        return vertex

    @property
    def all_notices(self) -> list[str]:
        """The file's notices that still apply under these options, and then the query's own."""
        kept = []
        for notice in self.problem.notices:
            roles = roles_of(notice)
            unset = [role for role in roles if not self.is_given(role)]
            if len(unset) == len(roles) and not (roles and self.frame):
                kept.append(notice)
            else:
                kept += [f"took {self.where(getattr(self, role))} as the {role}" for role in unset]
        return [*kept, *self.notices]

    def is_given(self, role: str) -> bool:
        """Return whether the options, and not the file, name the "start" or the "goal"."""
        return bool(getattr(self.options, role) or (role == "goal" and self.options.goals))

    def plain_notices(self) -> tuple[str, ...]:
        return tuple(map(str, self.all_notices))

    @property
    def finds_shortest(self) -> bool:
        best, options = best_heuristic(self.algorithm, self.graph), self.options
        in_3d = self.algorithm.any_angle and self.problem.world.dimensions == 3
        return (
            self.algorithm.optimal
            and not in_3d
            and not may_overestimate(str(options.heuristic), options.weight, best)
        )

    def name(self, point: Point) -> str:
        return name_of(point, self.problem.world)

    def place(self, point: Point) -> Point:
        """Convert a vertex to the units that the user asked for."""
        return self.frame.place(point, self.on_corners) if self.frame else point

    def where(self, point: Point, with_unit: bool = True) -> str:
        return in_metres(self.place(point), with_unit) if self.frame else self.name(point)

    def in_requested_units(self, result: Result) -> Result:
        """Convert a result to metres, if the user asked. Drawing and judging need pixels."""
        if self.frame is None:
            return result
        length, cost = self.frame.length(result.length), self.frame.length(result.cost)
        path = tuple(map(self.place, result.path))
        return replace(result, length=length, cost=cost, path=path, metres=True)

    def begin(self, log: Log | None = None, joined: bool = True) -> Search:
        """Build the search and put the start on its open list.

        `joined=False` avoids the inlined loops that only some algorithms have, so that the times
        of different algorithms can be compared.
        """
        search = self.algorithm.build(self.space, self.options, joined)
        search.log = log
        if self.options.goals:
            search.set_goals([self.space.vertex(goal) for goal in self.goals])
        search.begin(self.space.vertex(self.start), self.space.vertex(self.goal))
        return search

    def run(self, joined: bool = True) -> Result:
        search = self.begin(joined=joined)
        return self.conclude(search, timed_advance(search))

    def steps(self) -> Generator[Step, None, Result]:
        """Run the same search as `run`, with a log, and yield each expansion."""
        log = Log(vertices=0)
        search = self.begin(log)
        seconds = 0.0
        while not search.finished:
            log.forget()
            seconds += timed_advance(search, 1)
            step = read_step(search, log, search.expansions, log.step_starts[0], log.length)
            if step.kind == "expanded":
                yield step
        return self.in_requested_units(self.conclude(search, seconds))

    def conclude(self, search: Search, seconds: float) -> Result:
        """Return the result of a finished search, and release its arrays."""
        check = None if self.algorithm.is_built_in else partial(self._check_path, search)
        result = self.result_builder().from_search(search, seconds, check)
        if not result.found:
            result = self.with_reason(result)
        search.release()
        return result

    def result_builder(self) -> ResultBuilder:
        cost_space = None if self.problem.world.costs is None else self.space
        return ResultBuilder(self.algorithm.name, self.graph, self.plain_notices(), cost_space)

    def with_reason(self, result: Result) -> Result:
        if result.limit_reached and not blocked_endpoint(self):
            limit = counted(result.expansions, "expansion")
            return replace(result, reason=f"the search stopped at its limit of {limit}")
        return replace(result, reason=self.why_no_path())

    def why_no_path(self) -> str:
        if not (self.algorithm.is_built_in or blocked_endpoint(self)):
            plain = self.options.but(algo="astar", agent=None, heuristic=None, picks={}, sight=1)
            plain = plain.but(closest=False, max_expansions=None)
            if Query(self.problem, plain).run().found:
                return f"{self.algorithm.name} gave up, but there is a path: A* finds one"
        return what_separates(self)

    def _check_path(self, search: Search, path: Sequence[Point]) -> None:
        algorithm = self.algorithm
        end = self.goal
        if not search.found:
            end = self.space.point(search.closest_vertex)
        elif path and path[-1] in self.goals:
            end = path[-1]
        check_path(self.space, path, self.start, end, algorithm.name, algorithm.interpolates)
