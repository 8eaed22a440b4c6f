"""A run of the user's own program, as a timeline that the app can step through.

Nothing here searches. The log holds one event for each expansion that the program reported, so it
has no open list, and only the values that the program gave.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.recording.events import Event, Status
from anyangle.core.recording.log import Log
from anyangle.core.replay.playback import Playback, VertexState
from anyangle.core.replay.timeline import Timeline

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.checker.judging.cases import Case
    from anyangle.checker.judging.verdicts import Judgement
    from anyangle.checker.parsing.output import PrintedVertex
    from anyangle.core.problem import Point
    from anyangle.core.search.support.base import Search
    from anyangle.core.solving.query import Query


class SourceLine(NamedTuple):
    file: str
    number: int
    text: str

    def __str__(self) -> str:
        return f"{self.file}:{self.number}: {self.text}"


@dataclass(frozen=True)
class ProgramRecord:
    """What a program did on one map, and the checker's judgement of it."""

    name: str
    case: Case
    """The run, in the map's coordinates."""
    judgement: Judgement
    source_of: Callable[[int], SourceLine | None]
    """Returns the line of code or of output behind an expansion, which counts from 1."""
    notices: Sequence[str] = ()
    failure: str = ""
    """How the program crashed or hung, as a phrase that follows "The program"."""
    is_path_judged: bool = False
    """Whether the judgement is about the path, so that its step is a segment."""
    is_function: bool = False
    """The program is a Python function, whose points are (row, column) from 0."""

    @property
    def expansions(self) -> Sequence[PrintedVertex]:
        return self.case.output.expansions or ()

    @property
    def path(self) -> list[Point] | None:
        """The path, [] if the program found none, or None if it did not say."""
        output = self.case.output
        path = output.extra_path if output.path is None else output.path
        return None if path is None else [each.point for each in path]


class _ReportedSearch:
    """The part of `Search` that `Playback` reads. It has no heuristic."""

    ordered_by, from_both_ends = "f", False

    def __init__(self, query: Query) -> None:
        self.space, self.point = query.space, query.space.point
        self.start, self.goal = query.space.vertex(query.start), query.space.vertex(query.goal)
        self.picks: dict[int, int] = {}
        self.repeats: list[int] = []

    def h(self, vertex: int) -> float:
        return math.nan

    def f_from(self, g: Any, h: Any) -> Any:
        return g + h

    def shape(self, node: int) -> tuple[Point, ...]:
        return ()

    def note_names(self) -> tuple[str, ...]:
        return ()

    def repeated_expansions(self) -> list[int]:
        return self.repeats


class ProgramTimeline(Timeline):
    """Step N is the program's Nth expansion, and event N of the log. One more step ends the run."""

    def __init__(self, record: ProgramRecord) -> None:
        self.query, self.result, self.claims = record.case.query, None, record.expansions
        search, log = _ReportedSearch(self.query), Log(self.query.space.size)
        Playback.__init__(self, cast("Search", search), log)
        self._values = {
            letter: np.array(
                [math.nan, *(float(each.values.get(letter, math.nan)) for each in self.claims)]
            )
            for letter in "ghf"
        }
        self.known_values = "".join(k for k, v in self._values.items() if not np.isnan(v).all())
        self.knows_parents = any(each.parent for each in self.claims)
        self.knows_open_list = False
        seen = set()
        for step, claim in enumerate(self.claims, 1):
            vertex, parent = self.vertex_at(claim.point), self.vertex_at(claim.parent)
            if vertex is None:  # It still takes a step, which changes no vertex.
                log.add(Event.EXHAUSTED, search.goal, search.goal, math.nan)
                continue
            via = vertex if parent is None else parent
            log.add(Event.EXPANDED, vertex, via, self._values["g"][step])
            if vertex in seen:
                search.repeats.append(log.expansions)
            seen.add(vertex)
        log.add(Event.EXHAUSTED, search.goal, search.goal, math.nan)
        self.seek(0)

    def vertex_at(self, point: Point | None) -> int | None:
        """Return a point's vertex, or None if it is off the map."""
        try:
            return None if point is None else self.space.vertex(point)
        except InputError:
            return None

    @property
    def claim(self) -> PrintedVertex | None:
        """The expansion under the playhead, or None at either end of the run."""
        return self.claims[self.step - 1] if 0 < self.step <= len(self.claims) else None

    @property
    def is_complete(self) -> bool:
        return True

    def record(self, steps: int, timeout: float = math.inf) -> None:
        pass

    def step_of(self, expansion: int) -> int:
        return min(expansion, self.recorded + 1)

    def steps_at(self, point: Point) -> list[int]:
        """Return the steps so far that expanded a vertex."""
        steps, step = [], self.log.latest[self.space.vertex(point)]
        while step:
            steps.append(step)
            step = self.log.replaced[step]
        return steps[::-1]

    def state_of(self, vertex: int, tied: bool = False) -> VertexState:
        point, step = self.space.point(vertex), self.log.latest[vertex]
        if not step:
            return VertexState(point, Status.UNSEEN, math.nan)
        claim = self.claims[step - 1]
        g, h, f = (float(claim.values.get(letter, math.nan)) for letter in "ghf")
        parent = None if self.vertex_at(claim.parent) is None else claim.parent
        return VertexState(point, Status.CLOSED, h, g, f, parent, node=vertex)

    def values(self, letter: str, vertices: NDArray[np.intp]) -> NDArray[np.float64]:
        return np.asarray(self._values[letter][np.asarray(self.log.latest)[vertices]])
