"""Records a run as the tables that the web page replays.

A moment is the end of a step, or of one successor within a step. To keep the page small, each line,
mark and vertex state is stored once, with the moments at which it appears and disappears.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from anyangle.core.errors import InputError
from anyangle.core.recording.events import SHOWN_WITH_NEXT_EVENT, Status
from anyangle.core.replay.timeline import Timeline
from anyangle.core.replay.walk_timeline import WalkTimeline
from anyangle.tui.export.page.background import background_of
from anyangle.tui.view.words import LETTERS
from anyangle.tui.view.worlds import drawing_of

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from anyangle.core.problem import Point
    from anyangle.core.replay.playback import Playback
    from anyangle.tui.export.trace import StepRange
    from anyangle.tui.view.drawing import Drawing
    from anyangle.tui.view.presenter import Presenter

MAX_STEPS = 40_000
"""A run with more steps is refused, to keep the page small enough for a browser."""
MAX_ROWS = 1_000_000
"""The limit on the rows of lines, marks and vertex states together, for the same reason."""
MAX_SUCCESSORS = 40_000
"""A run with more successors is recorded only in whole steps."""
MAX_SUCCESSORS_WITH_LINES = 4_000
"""The lower limit for searches that draw edges, jumps or intervals, often thousands at a time."""
MAX_UNSEEN = 20_000
"""On a map with more vertices, h is stored only for the vertices that the search reaches."""
FOREVER = 2**31 - 1
RANGE_HINT = "choose a range, as with --steps"


def record(presenter: Presenter, chosen: StepRange) -> dict[str, Any]:
    run, steps = presenter.run, _steps_in(presenter, chosen)
    if len(steps) > MAX_STEPS + 1:
        raise InputError(
            f"a page holds {MAX_STEPS:,} steps, and this has {len(steps) - 1:,}: "
            f"{RANGE_HINT} {chosen.first}:{chosen.first + 4999}"
        )
    by_successor = presenter.playback.knows_open_list and _has_room_for_successors(presenter, steps)
    run.seek(steps[0])
    recorder = Recorder(presenter)
    recorder.note(is_whole=True)
    for step in steps[1:]:
        if by_successor:
            run.step_successor(1)
        while by_successor and run.step == step:
            recorder.note(is_whole=False)
            if not run.mid_step:
                break
            run.step_successor(1)
        run.seek(step)
        recorder.note(is_whole=True)
        if len(recorder.figures.rows) + len(recorder.states.rows) > MAX_ROWS:
            raise InputError(f"this run draws too much for one page: {RANGE_HINT} A:B")
    return {**recorder.to_json(), "bySuccessor": by_successor}


def _steps_in(presenter: Presenter, chosen: StepRange) -> range:
    """Return the steps from just before the first chosen expansion to just before the next
    unchosen.
    """
    run = presenter.run

    def before(expansion: int) -> int:
        if isinstance(run, Timeline):
            return min(run.step_of(expansion) - 1, run.recorded)
        assert isinstance(run, WalkTimeline)
        if expansion > run.expansions_before[-1]:
            return run.recorded
        search = run.search_of(expansion)
        run.seek(run.first_steps[search])
        return run.step + run.playback.step_of(expansion - run.expansions_before[search]) - 1

    first = before(chosen.first) if chosen.first > 1 else 0
    last = before(chosen.last + 1)
    run.seek(run.recorded)
    return range(first, (run.recorded if chosen.last >= run.expansions else last) + 1)


def _has_room_for_successors(presenter: Presenter, steps: range) -> bool:
    run, algorithm = presenter.run, presenter.query.algorithm
    if isinstance(run, Timeline):
        kinds = np.asarray(run.log.kind)[run.end_of(steps[0]) : run.end_of(steps[-1])]
        successors = int(np.isin(kinds, list(SHOWN_WITH_NEXT_EVENT), invert=True).sum())
    else:
        successors = 5 * len(steps)  # An estimate: a walk keeps the log of one search only.
    has_lines = algorithm.draws_edges or algorithm.draws_jumps or algorithm.expands != "vertices"
    return successors <= (MAX_SUCCESSORS_WITH_LINES if has_lines else MAX_SUCCESSORS)


class Lifetimes:
    """A table of rows [first moment, end moment, *values], in which each key has one live row.

    The end moment is exclusive.
    """

    def __init__(self) -> None:
        self.rows: list[list[Any]] = []
        self.live: dict[Hashable, list[Any]] = {}

    def begin(self, key: Hashable, moment: int, values: Iterable[Any]) -> None:
        self.end(key, moment)
        self.live[key] = [moment, FOREVER, *values]
        self.rows.append(self.live[key])

    def end(self, key: Hashable, moment: int) -> None:
        if row := self.live.pop(key, None):
            row[1] = moment


class Recorder:
    """Collects the tables one moment at a time. replay.js names the columns of each table."""

    def __init__(self, presenter: Presenter) -> None:
        self.presenter, self.drawing = presenter, presenter.drawing()
        self.moments: list[list[Any]] = []
        self.points: dict[Point, int] = {}
        self.styles: dict[tuple[str, str], int] = {}
        self.figures, self.states = Lifetimes(), Lifetimes()
        self.sightings: list[tuple[int, list[int]]] = []
        """The cells that an agent sees for the first time, for each moment that has any."""
        self._unknown: NDArray[np.bool_] | None = None
        self._playback: Playback | None = None
        self._playhead = 0
        self._events: dict[int, int] = {}
        # The page shows two decimals. It needs more where it rounds again, or works out a new h.
        run = presenter.run
        learns = isinstance(run, WalkTimeline) and run.walk.planner.agent.learns
        self._decimals = 6 if self.drawing.is_small or learns else 2

    def note(self, is_whole: bool) -> None:
        """Record the current moment. `is_whole` is false for a successor within a step."""
        presenter, playback = self.presenter, self.presenter.playback
        presenter.by_successor = not is_whole
        scene = presenter.scenes()[0]
        # A 3D world has no single 2D drawing, so the page projects the scene itself.
        drawing = drawing_of(scene) if self.drawing.has_terrain else None
        shown = drawing or scene
        figures: list[tuple[Any, ...]] = [(self._style("CULPRIT", ""), p) for p in shown.blockers]
        for each in shown.segments:
            style = self._style(each.role.name, each.meaning)
            figures += [(style, a, b) for a, b in zip(each.starts, each.ends, strict=True)]
        figures += [(self._style(m.role.name, m.meaning), m.point) for m in shown.marks]
        self._note_figures(dict.fromkeys(figures))
        self._note_states(playback)
        if drawing:
            self._note_fog(drawing)
        # A vertex that the user picked to break a tie goes first in the open list.
        next_up = playback.open_list(1)[0] if playback.step + 1 in playback.search.picks else []
        self.moments.append(
            [
                int(is_whole),
                presenter.progress(),
                f"{presenter.sentence()}\n{presenter.source_line()}".rstrip("\n"),
                self._point(next_up[0].point) if next_up else None,
                _number(scene.learning_goal_g, self._decimals),
            ]
        )

    def _note_figures(self, figures: dict[tuple[Any, ...], None]) -> None:
        moment, live = len(self.moments), self.figures.live
        for gone in live.keys() - figures.keys():
            self.figures.end(gone, moment)
        for figure in figures:
            if figure not in live:
                self.figures.begin(figure, moment, [figure[0], *map(self._point, figure[1:])])

    def _note_states(self, playback: Playback) -> None:
        moment, log = len(self.moments), playback.log
        if playback is self._playback:
            first, last = sorted((self._playhead, log.playhead))
            touched = np.asarray(log.vertex)[first:last].tolist()
        else:
            for vertex in list(self.states.live):
                self.states.end(vertex, moment)
            self._events = {}
            touched = self._unseen() + np.flatnonzero(np.asarray(log.status)).tolist()
        self._playback, self._playhead = playback, log.playhead
        for vertex in touched:
            event = log.latest[vertex]
            if self._events.get(vertex) == event:
                continue
            self._events[vertex], state = event, playback.state_of(vertex)
            is_open = state.status is Status.OPEN
            values = [
                self._point(state.point),
                state.status.name.lower(),
                int(state.side == "goal"),
                *(_number(value, self._decimals) for value in (state.g, state.h, state.f)),
                None if state.parent is None else self._point(state.parent),
                int(vertex < playback.space.size or bool(state.side)),
                tuple(playback.search.pop_order(vertex, log.g[event], event)) if is_open else None,
            ]
            self.states.begin(vertex, moment, values)

    def _unseen(self) -> list[int]:
        """Return the vertices whose h is shown before the search reaches them."""
        drawing, space = self.drawing, self.presenter.playback.space
        is_one_search = isinstance(self.presenter.run, Timeline) and space.size <= MAX_UNSEEN
        if not self.presenter.playback.knows_open_list:
            return []
        if not (drawing.has_terrain and (drawing.is_small or is_one_search)):
            return []
        return list(filter(space.is_free, drawing.vertices.within(drawing.bounds).tolist()))

    def _note_fog(self, drawing: Drawing) -> None:
        if drawing.raster is None or (unknown := drawing.raster.unknown) is None:
            return
        seen = ~unknown if self._unknown is None else self._unknown & ~unknown
        if seen.any():
            self.sightings.append((len(self.moments), np.flatnonzero(seen).tolist()))
        self._unknown = unknown

    def _point(self, point: Point) -> int:
        return self.points.setdefault(point, len(self.points))

    def _style(self, role: str, meaning: str) -> int:
        return self.styles.setdefault((role, meaning), len(self.styles))

    def to_json(self) -> dict[str, Any]:
        query, playback = self.presenter.query, self.presenter.playback
        ordered_by = playback.search.ordered_by
        # Each queue key is replaced by its rank, and by an id shared by the keys that tie with it.
        keys = sorted({row[-1] for row in self.states.rows if row[-1] is not None})
        ties: dict[Any, int] = {}
        places = {key: (at, ties.setdefault(key[:1], len(ties))) for at, key in enumerate(keys)}
        return {
            "ground": background_of(self.drawing, query.problem.world.origin),
            "points": [[round(float(value), 6) for value in point] for point in self.points],
            "names": list(map(query.name, self.points)),
            "orderedBy": ordered_by,
            "letters": "".join(filter(playback.known_values.__contains__, LETTERS[ordered_by])),
            "knowsOpenList": playback.knows_open_list,
            "knowsParents": playback.knows_parents,
            "styles": list(self.styles),
            "moments": self.moments,
            "figures": self.figures.rows,
            "states": [[*row[:-1], *places.get(row[-1], ())] for row in self.states.rows],
            "sightings": self.sightings,
        }


def _number(value: float | None, decimals: int) -> float | str | None:
    """Round a value for JSON. Infinity and NaN become text, as JSON cannot represent them."""
    if value is None:
        return None
    return round(value, decimals) if math.isfinite(value) else str(value).replace("inf", "∞")
