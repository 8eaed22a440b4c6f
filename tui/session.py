"""What the user is looking at: a map among several, the options, the run and the cursor."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from anyangle.core.catalog import AGENTS, ALGORITHMS
from anyangle.core.defaults import graph_for
from anyangle.core.errors import InputError
from anyangle.core.graphs import graphs_for
from anyangle.core.labels import parse_point
from anyangle.core.query import Query
from anyangle.tui.render import lines
from anyangle.tui.render.fog_story import FogStory
from anyangle.tui.render.scene import Scene, Stroke
from anyangle.tui.render.story import SearchStory, Story

if TYPE_CHECKING:
    from anyangle.core.options import Options
    from anyangle.core.problem import Point, Problem
    from anyangle.maps.formats.source import Page, Reading

A_MOMENT = 0.02
STEPS_RECORDED_AHEAD = 5000


def fitted(options: Options, problem: Problem) -> Options:
    """The options, less those that this map cannot have."""
    if options.graph not in graphs_for(problem.world.kind):
        options = replace(options, graph=None)
    if options.agent and not graph_for(AGENTS[options.agent], problem, options.graph):
        options = replace(options, agent=None)
    if not graph_for(ALGORITHMS[options.algo], problem, options.graph):
        options = replace(options, algo="astar")
    return options


class Session:
    """A method that raises InputError leaves the session as it was."""

    def __init__(
        self, pages: Sequence[Page], options: Options, reading: Reading | None = None
    ) -> None:
        self.reading = reading
        self.colouring = "state"
        self.shows_shortest = False
        self.last_agent = options.agent or "forward"
        self.message = ""
        """Shown in place of the step's sentence, until the next step."""
        self._show(pages, 0, 1, options)

    def open(self, pages: Sequence[Page], options: Options | None = None, page: int = 0) -> None:
        self._show(pages, page, 1, options or self._portable_options())

    def turn(self, direction: int) -> None:
        if len(self.pages) == 1:
            raise InputError("Only one map is open. Press o to open a folder, or g to generate.")
        self._show(self.pages, self.page + direction, direction, self._portable_options())

    def _portable_options(self) -> Options:
        """Vertices mean nothing on another map."""
        return replace(self.options, start=None, goal=None, prefer=(), picks={})

    def _show(self, pages: Sequence[Page], first: int, direction: int, options: Options) -> None:
        """Show the first page from `first` on that can be read."""
        errors: list[InputError] = []
        strict = not hasattr(self, "problem")  # Options from the command line must be obeyed.
        for attempt in range(len(pages)):
            page = (first + attempt * direction) % len(pages)
            try:
                problem = pages[page]()
                self._begin(problem, options if strict else fitted(options, problem))
            except InputError as error:
                errors.append(error)
                continue
            self.pages, self.page = pages, page
            self.cursor: Point = self.query.start
            notes = [f"Skipped {error}." for error in errors[:1]]
            notes += [f"Skipped {len(errors) - 1} more."] * (len(errors) > 1)
            notes += [f"Note: {notice}." for notice in (*self.problem.notices, *self.query.notices)]
            self.message = " ".join(notes)
            return
        raise errors[0]

    def _begin(self, problem: Problem, options: Options) -> None:
        self.query = Query(problem, options)
        self.problem, self.options = problem, options
        self.story: Story = (FogStory if options.agent else SearchStory)(self.query)
        self.story.shows_shortest = self.shows_shortest
        self.last_agent = options.agent or self.last_agent
        self.timeline = self.story.timeline
        self.timeline.record(STEPS_RECORDED_AHEAD, 5 * A_MOMENT)

    def change(self, **changes: Any) -> None:
        """Run again on the same map, from the beginning."""
        self._begin(self.problem, replace(self.options, **{"picks": {}, **changes}))
        self.place_cursor(self.cursor)
        self.message = " ".join(f"Note: {notice}." for notice in self.query.notices)

    def pick(self, point: Point) -> int:
        """Run again with a tied vertex taken next. Returns the number of that step."""
        step = self.timeline.step + 1
        earlier = {number: pick for number, pick in self.options.picks.items() if number < step}
        self.change(picks={**earlier, step: point})
        return step

    def seek(self, step: int) -> None:
        self.timeline.seek(step)
        self.story.by_successor, self.message = False, ""

    def step(self, direction: int) -> None:
        """In the middle of an expansion, forward finishes it and back undoes it."""
        finishing = direction > 0 and self.timeline.mid_step
        self.seek(self.timeline.step + (0 if finishing else direction))

    def nudge(self, direction: int) -> None:
        self.timeline.nudge(direction)
        self.story.by_successor, self.message = True, ""

    def move_cursor(self, dx: int, dy: int) -> None:
        self.cursor = self.query.space.towards(self.cursor, dx, dy)

    def place_cursor(self, point: Point) -> None:
        """On the vertex nearest to a point."""
        self.cursor = self.query.space.nearest((*point, *self.cursor[len(point) :]))

    def go_to(self, text: str) -> None:
        named = {"start": self.query.start, "goal": self.query.goal}
        point = named.get(text.strip().lower()) or parse_point(text, self.problem.world)
        self.cursor = self.query.space.point(self.query.space.vertex(point))

    def scenes(self) -> list[Scene]:
        scenes = []
        for scene in self.story.scenes():
            if scene.playback is not None:
                route = scene.playback.route(self.cursor)
                lit = Stroke.along(lines.ROUTE, "route to cursor", route)
                scene = replace(scene, strokes=[lit, *scene.strokes])
            scenes.append(replace(scene, cursor=self.cursor, colouring=self.colouring))
        return scenes
